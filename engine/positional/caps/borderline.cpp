#include "positional/caps/borderline.hpp"

#include <algorithm>
#include <cmath>

#include "model/best_window.hpp"
#include "model/endless.hpp"
#include "model/job.hpp"
#include "model/schedule.hpp"

namespace duewin {
namespace {

bool spend_is_borderline(const CappedProblem& problem, Plan plan) {
  double spend = 0;
  for (std::size_t i = 0; i < plan.order.size(); ++i) {
    const Job& job = problem.plain.jobs[plan.order[i]];
    if (job.resource_cost > 0) plan.resources[i] = job.min_resource;
    spend += job.resource_cost * job.min_resource;
  }
  return spend >= problem.limits[kResourceSpend] * (1 - kSumRounding) &&
         (endless_position(problem.plain, plan) ||
          (problem.limits[kMachineTime] < kInfinity && std::ranges::count(plan.resources, 0) > 0));
}

// The jobs that have a greatest resource get it, and the others are made ever slower. In a
// borderline plan, the use starts at the limit and passes it by degrees. If their time is free for
// a while, as in a window with room to spare, it passes the limit with a jump.
bool time_is_borderline(const CappedProblem& problem, const Plan& plan, Measure measure) {
  constexpr double kStep = 10;
  const Instance& instance = problem.instance;
  const auto is_bounded = [&](std::size_t job) {
    return instance.jobs[job].max_resource.has_value();
  };
  if (std::ranges::all_of(plan.order, is_bounded)) return false;
  Plan other = plan;
  for (int power = -3; power < 40; ++power) {
    const double factor = std::pow(kStep, -power / instance.convex_exponent);
    for (std::size_t i = 0; i < plan.order.size(); ++i)
      other.resources[i] =
          instance.jobs[plan.order[i]].max_resource.value_or(factor * plan.resources[i]);
    const Timeline timeline(instance, other);
    const double use =
        tally(instance, other, timeline, best_window(instance, timeline)).uses[measure];
    const double excess = use / problem.limits[measure] - 1;
    if (!(std::abs(excess) <= kSumRounding)) return excess > 0 && excess < 3 * kStep * kSumRounding;
  }
  return false;
}

}  // namespace

bool is_borderline(const CappedProblem& problem, const Plan& plan, const Uses& uses) {
  const auto is_met = [&](Measure measure) {
    return uses[measure] >= problem.limits[measure] * (1 - kSumRounding);
  };
  return problem.plain.processing == Processing::convex &&
         ((is_met(kResourceSpend) && spend_is_borderline(problem, plan)) ||
          std::ranges::any_of(std::array{kSchedulingCost, kMachineTime}, [&](Measure measure) {
            return is_met(measure) && time_is_borderline(problem, plan, measure);
          }));
}

}  // namespace duewin
