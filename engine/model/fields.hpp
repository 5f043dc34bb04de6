// The names that a result's fields and all choices have in files, on the command line and in
// Python. Those of an instance are in schema.hpp.
#pragma once

#include <array>
#include <string_view>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

template <class Owner>
struct Field {
  std::string_view name;
  std::string_view label;  ///< for people
  double Owner::*member;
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
