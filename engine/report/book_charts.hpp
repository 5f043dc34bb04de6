// The Gantt charts of an order book.
#pragma once

#include <span>
#include <string>

#include "write/plan_context.hpp"

namespace duewin {

/// A lane for each machine or stage. Where a lane has too many jobs to tell apart, each short
/// stretch of time shows how it is shared between them.
std::string lane_chart(const PlanContext& plan);

/// A labelled row for each of `count` jobs from `first` on, with its window, wait and changeover.
/// `jobs` are all of one machine.
std::string job_chart(const PlanContext& plan, std::span<const ScheduledJob> jobs,
                      std::size_t first, std::size_t count);

}  // namespace duewin
