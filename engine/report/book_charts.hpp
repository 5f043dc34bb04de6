// The Gantt charts of an order book.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "duewin/result.hpp"

namespace duewin {

/// The jobs of each machine that has any. The rows must go by machine.
std::vector<std::span<const ScheduledJob>> by_machine(std::span<const ScheduledJob> jobs);

/// A lane for each machine or stage. Where a lane has too many jobs to tell apart, each short
/// stretch of time shows how it is shared between them.
std::string lane_chart(std::span<const ScheduledJob> jobs);

/// A labelled row for each of `count` jobs from `first` on, with its window, wait and changeover.
/// `jobs` are all of one machine.
std::string job_chart(std::span<const ScheduledJob> jobs, std::size_t first, std::size_t count);

}  // namespace duewin
