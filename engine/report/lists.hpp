// The lists for the shop floor, as parts of a report.
#pragma once

#include <string>

#include "write/floor_lists.hpp"

namespace duewin {

/// Empty if no job is tardy.
std::string late_section(const PlanContext& plan, const FloorLists& lists);

/// Each machine's list and what to subcontract. In print, each begins a page.
std::string floor_sections(const PlanContext& plan, const FloorLists& lists);

/// Empty if the result has no break-even prices.
std::string price_section(const PlanContext& plan, const FloorLists& lists);

}  // namespace duewin
