// The part of a report that has the Gantt charts. Both are empty for a plan without in-house jobs.
#pragma once

#include <string>
#include <string_view>

#include "write/plan_context.hpp"

namespace duewin {

/// One chart of the whole plan, under its legend.
std::string overview(const PlanContext& plan, std::string_view id);

/// That under a heading, and charts with a row for each job.
std::string timeline_section(const PlanContext& plan);

}  // namespace duewin
