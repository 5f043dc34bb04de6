// The report's charts, as SVG that takes its colours from the page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "duewin/result.hpp"
#include "report/svg.hpp"
#include "write/plan_context.hpp"

namespace duewin {

/// Up to this many jobs get a labelled row each.
inline constexpr std::size_t kLabelledJobs = 60;

/// More jobs than kLabelledJobs are squeezed to a fixed height. `jobs` must not be empty; it is the
/// `whole` schedule or a part.
std::string gantt_chart(const PlanContext& plan, std::span<const ScheduledJob> jobs, bool whole);

/// The least cost against the number of jobs in-house. The trade-off must not be empty.
std::string tradeoff_chart(const Result& result);

}  // namespace duewin
