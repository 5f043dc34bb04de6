// The names that fields and choices have in files, on the command line and in Python.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

template <class Owner, class Value = double>
struct Field {
  std::string_view name;
  std::string_view label;  ///< for people
  Value Owner::*member;
};

inline constexpr std::array<Field<Costs>, 8> kCostFields{{
    {"early_fee", "Early fees", &Costs::early_fee},
    {"tardy_fee", "Tardy fees", &Costs::tardy_fee},
    {"earliness", "Earliness", &Costs::earliness},
    {"tardiness", "Tardiness", &Costs::tardiness},
    {"window_start", "Window start", &Costs::window_start},
    {"window_size", "Window size", &Costs::window_size},
    {"resource", "Resource", &Costs::resource},
    {"outsourcing", "Outsourcing", &Costs::outsourcing},
}};

inline constexpr std::array<Field<ScheduledJob>, 8> kRowFields{{
    {"resource", "Resource", &ScheduledJob::resource},
    {"start", "Start", &ScheduledJob::start},
    {"processing_time", "Processing", &ScheduledJob::processing_time},
    {"completion", "Completion", &ScheduledJob::completion},
    {"due_start", "Due from", &ScheduledJob::due_start},
    {"due_end", "Due by", &ScheduledJob::due_end},
    {"earliness", "Early by", &ScheduledJob::earliness},
    {"tardiness", "Tardy by", &ScheduledJob::tardiness},
}};

inline constexpr std::array<Field<Weights>, 5> kWeightFields{{
    {"window_start", "A price, not a time: per job and time unit until the window opens",
     &Weights::window_start},
    {"window_size", "A price, not a time: per job and time unit that the window is open",
     &Weights::window_size},
    {"resource", "Factor on all resource costs", &Weights::resource},
    {"outsourcing", "Factor on all outsourcing costs", &Weights::outsourcing},
    {"scheduling", "Factor on all fees, earliness, tardiness and window costs",
     &Weights::scheduling},
}};

/// Its name as a flag or a keyword.
inline std::string setting_name(const Field<Weights>& field) {
  return std::string(field.name) + (field.name.starts_with("window") ? "" : "_weight");
}

inline constexpr std::array<Field<Positions, PositionWeight>, 4> kPositionFields{{
    {"early_fee", "Fee for a job that is early", &Positions::early_fee},
    {"tardy_fee", "Fee for a job that is tardy", &Positions::tardy_fee},
    {"earliness", "Cost per time unit that a job is early", &Positions::earliness},
    {"tardiness", "Cost per time unit that a job is tardy", &Positions::tardiness},
}};

/// A job's number: exactly one of the two members is set.
struct JobField {
  std::string_view name;
  double Job::*plain;
  std::optional<double> Job::*optional;

  /// Nothing if it has its default.
  std::optional<double> stated(const Job& job) const {
    if (plain == nullptr) return job.*optional;
    return job.*plain != 0 ? std::optional(job.*plain) : std::nullopt;
  }
  void set(Job& job, double value) const {
    if (plain != nullptr) {
      job.*plain = value;
    } else {
      job.*optional = value;
    }
  }
};

inline constexpr std::array<JobField, 9> kJobFields{{
    {"time", &Job::time, nullptr},
    {"learning", &Job::learning, nullptr},
    {"compression", &Job::compression, nullptr},
    {"min_resource", &Job::min_resource, nullptr},
    {"max_resource", nullptr, &Job::max_resource},
    {"resource_cost", &Job::resource_cost, nullptr},
    {"outsourcing_cost", nullptr, &Job::outsourcing_cost},
    {"learning_floor", &Job::learning_floor, nullptr},
    {"deterioration", nullptr, &Job::deterioration},
}};

// In the order of the enumerations.
inline constexpr std::array<std::string_view, 2> kWindowNames{"common", "slack"};
inline constexpr std::array<std::string_view, 4> kProcessingNames{"fixed", "linear", "convex",
                                                                  "proportional"};
inline constexpr std::array<std::string_view, 2> kMethodNames{"bounded", "exhaustive"};
inline constexpr std::array<std::string_view, 2> kStatusNames{"optimal", "feasible"};
inline constexpr std::array<std::string_view, 6> kStopReasonNames{
    "proved", "gap", "time_limit", "interrupted", "cell", "effort"};

template <class Enum, std::size_t kSize>
std::string_view name_of(Enum value, const std::array<std::string_view, kSize>& names) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace duewin
