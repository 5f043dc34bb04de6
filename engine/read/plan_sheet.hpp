// A plan as a sheet: one that duewin wrote, perhaps edited, or just a planner's own list of jobs.
#pragma once

#include <optional>
#include <vector>

#include "duewin/result.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Those of an order book's plan include the machine, and in a flow shop each stage's times.
TableSpec plan_columns(const Instance* book = nullptr);

struct PlanSheet {
  std::vector<ScheduledJob> schedule;  ///< by machine and in order; what is not stated is NaN
  std::vector<std::string> outsourced;
  bool has_resources = false;
};

/// `book` is the instance, if that is an order book. A plan that `is_earlier` than the instance may
/// have other machines, and dates that no calendar explains.
PlanSheet plan_from_grid(const Grid& grid, const SheetOptions& options, Remarks& remarks,
                         const Instance* book = nullptr, bool is_earlier = false);

}  // namespace duewin
