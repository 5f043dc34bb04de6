// A planner's own plan for an order book, with what it leaves open chosen at least cost.
#pragma once

#include "duewin/result.hpp"
#include "read/plan_sheet.hpp"

namespace duewin {

/// The decisions alone, for verify to cost. If they are not feasible, it is left for verify to say
/// so.
Result complete_book_plan(const Instance& instance, PlanSheet sheet, Remarks& remarks);

}  // namespace duewin
