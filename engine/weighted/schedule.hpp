// From the jobs' states to a plan.
#pragma once

#include <vector>

#include "model/book_plan.hpp"
#include "weighted/jobs.hpp"

namespace duewin::weighted {

struct Schedule {
  double cost = kInfinity;
  std::vector<std::uint32_t> order;
  double start = 0;  ///< of the machine
  Window window;
};

/// Orders the jobs by their states, and gives that order the best start or window with edges near
/// those that the states mean. The longest job inside comes first, since it can start the soonest.
/// Jobs may end up in other states, so any states give a plan.
Schedule schedule_of(const Jobs& jobs, const std::vector<State>& states, std::uint32_t straddler);

BookPlan plan_of(const Jobs& jobs, const Schedule& schedule);

}  // namespace duewin::weighted
