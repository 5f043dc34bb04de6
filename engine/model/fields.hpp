// The names that a result's fields and all choices have in files, on the command line and in
// Python. Those of an instance are in schema.hpp.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

template <class Owner>
struct Field {
  std::string_view name;
  std::string_view label;  ///< for people
  double Owner::*member;
};

inline constexpr std::array<Field<Costs>, 10> kCostFields{{
    {"early_fee", "Early fees", &Costs::early_fee},
    {"tardy_fee", "Tardy fees", &Costs::tardy_fee},
    {"earliness", "Earliness", &Costs::earliness},
    {"tardiness", "Tardiness", &Costs::tardiness},
    {"window_start", "Window start", &Costs::window_start},
    {"window_size", "Window size", &Costs::window_size},
    {"resource", "Resource", &Costs::resource},
    {"outsourcing", "Outsourcing", &Costs::outsourcing},
    {"in_house", "Making in-house", &Costs::in_house},
    {"machine_time", "Machine time", &Costs::machine_time},
}};

/// The last two are listed only where the instance has them.
inline std::vector<Field<Costs>> cost_fields(const Result& result) {
  std::vector<Field<Costs>> fields(kCostFields.begin(), kCostFields.end() - 2);
  if (result.has_in_house_cost || result.costs.in_house > 0) fields.push_back(kCostFields[8]);
  if (result.settings.contains("machine_rate") || result.costs.machine_time > 0)
    fields.push_back(kCostFields[9]);
  return fields;
}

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

/// Sheets and tables have it, and the machine, for order books alone.
inline constexpr Field<ScheduledJob> kChangeoverField{"changeover", "Changeover",
                                                      &ScheduledJob::changeover};

inline constexpr std::array<Field<Stage>, 2> kStageFields{{
    {"start", "Start", &Stage::start},
    {"completion", "End", &Stage::completion},
}};

// In the order of the enumerations.
inline constexpr std::array<std::string_view, 2> kWindowNames{"common", "slack"};
inline constexpr std::array<std::string_view, 4> kProcessingNames{"fixed", "linear", "convex",
                                                                  "proportional"};
inline constexpr std::array<std::string_view, 2> kMethodNames{"bounded", "exhaustive"};
inline constexpr std::array<std::string_view, 2> kStatusNames{"optimal", "feasible"};
inline constexpr std::array<std::string_view, 7> kStopReasonNames{
    "proved", "gap", "time_limit", "interrupted", "cell", "effort", "cutoff"};

template <class Enum, std::size_t kSize>
std::string_view name_of(Enum value, const std::array<std::string_view, kSize>& names) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace duewin
