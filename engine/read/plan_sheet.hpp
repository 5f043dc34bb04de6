// A plan as a sheet: one that duewin wrote, perhaps edited, or just a planner's own list of jobs.
#pragma once

#include <optional>
#include <vector>

#include "duewin/result.hpp"
#include "read/sheet.hpp"

namespace duewin {

const TableSpec& plan_columns();

struct PlanSheet {
  std::vector<ScheduledJob> schedule;  ///< in order; what is not stated is NaN
  std::vector<std::string> outsourced;
  bool has_resources = false;
};

PlanSheet plan_from_grid(const Grid& grid, const SheetOptions& options, Remarks& remarks);

}  // namespace duewin
