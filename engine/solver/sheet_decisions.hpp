// The decisions that a planner's sheet states, whatever the model.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "duewin/result.hpp"
#include "read/plan_sheet.hpp"

namespace duewin {

/// The index of each row's job; nothing if jobs are unknown, repeated or wrongly outsourced. Those
/// that the sheet does not list are added to its outsourced ones.
std::optional<std::vector<std::size_t>> find_jobs(const Instance& instance, PlanSheet& sheet,
                                                  Remarks& remarks);

struct SheetWindow {
  Window window;
  double shift = 0;  ///< that was taken off a slack window, and whose rounding it so has
};

/// The one that these rows share, if any of them states it.
std::optional<SheetWindow> window_in(const Instance& instance, std::span<const ScheduledJob> rows,
                                     Remarks& remarks);

/// A result that states the sheet's jobs and these resources, by row, and no other figure.
Result bare_decisions(const PlanSheet& sheet, std::span<const double> resources);

/// If the sheet has other completions than the plan that was made of it.
void warn_if_stale(const PlanSheet& sheet, const Result& actual, Remarks& remarks);

}  // namespace duewin
