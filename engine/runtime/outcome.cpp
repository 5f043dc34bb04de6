#include "runtime/outcome.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/simd.hpp"
#include "model/advice.hpp"
#include "model/schedule.hpp"

namespace duewin {

Result conclude(Result result, const Options& options, Runtime& runtime, const Outcome& outcome) {
  if (!std::isfinite(result.objective)) {
    throw InputError("the schedule's times overflow; use smaller numbers, or set min_resource");
  }
  result.stop_reason = outcome.stop_reason;
  result.lower_bound = outcome.stop_reason == StopReason::proved
                           ? result.objective
                           : std::min(outcome.lower_bound, result.objective);
  result.gap = relative_gap(result.objective, result.lower_bound);
  result.status = result.gap <= kOptimalGap && !options.cell ? Status::optimal : Status::feasible;
  if (result.status == Status::optimal && result.stop_reason == StopReason::effort)
    result.stop_reason = StopReason::proved;
  result.stats = {0, outcome.cells_solved, runtime.threads_at_hand(), kernels::simd_name()};
  runtime.report(result.objective, result.lower_bound, outcome.cells_solved);
  return result;
}

Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome) {
  assert(plan.resources.size() == plan.order.size());
  Result result = describe(instance, plan);
  warn_about_resources(instance, plan, result);
  return conclude(std::move(result), options, runtime, outcome);
}

}  // namespace duewin
