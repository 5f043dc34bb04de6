#include "runtime/outcome.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/simd.hpp"
#include "model/advice.hpp"
#include "model/schedule.hpp"
#include "runtime/recall.hpp"

namespace duewin {
namespace {

// Every time in an order book's plan is one number. A job that is shorter than the rounding of
// that number can seem to be on time together with its neighbour.
void refuse_lost_times(const Instance& instance, const Result& result) {
  for (std::size_t i = 1; i < result.schedule.size(); ++i) {
    const ScheduledJob& row = result.schedule[i];
    const bool slack = instance.window == WindowKind::slack && row.position > 1;
    const ScheduledJob& hidden = result.schedule[slack ? i - 1 : i];
    const double rounding = 2 * kSumRounding * row.start;
    if (hidden.processing_time == 0 || hidden.processing_time > rounding || row.tardiness > 0 ||
        row.due_end - row.completion > rounding)
      continue;
    throw InputError(fmt::format(
        "job {} takes {:.3g} at the time {:.3g}, which is too little to tell whether job {} is on "
        "time. In an order book, no time may be below 1e-11 of the time at which it runs",
        hidden.id, hidden.processing_time, hidden.start, row.id));
  }
}

Result with_outcome(Result result, const Options& options, Runtime& runtime,
                    const Outcome& outcome) {
  if (!std::isfinite(result.objective)) {
    throw InputError("the schedule's times overflow; use smaller numbers, or set min_resource");
  }
  result.stop_reason = outcome.stop_reason;
  result.lower_bound = outcome.stop_reason == StopReason::proved
                           ? result.objective
                           : std::min(outcome.lower_bound, result.objective);
  result.gap = relative_gap(result.objective, result.lower_bound);
  result.status = result.gap <= kOptimalGap && !options.cell ? Status::optimal : Status::feasible;
  if (result.status == Status::optimal &&
      (result.stop_reason == StopReason::effort || result.stop_reason == StopReason::cutoff) &&
      !options.certificate)
    result.stop_reason = StopReason::proved;
  result.stats = {0, outcome.cells_solved, runtime.threads_at_hand(), kernels::simd_name()};
  runtime.report(result.objective, result.lower_bound, outcome.cells_solved);
  return result;
}

}  // namespace

Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome) {
  assert(plan.resources.size() == plan.order.size());
  Result result = describe(instance, plan);
  warn_about_resources(instance, plan, result);
  if (runtime.recall != nullptr) runtime.recall->plan = {instance.jobs.size(), plan, result.window};
  return with_outcome(std::move(result), options, runtime, outcome);
}

Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const BookPlan& plan, double cost, Outcome outcome) {
  Result result = describe(instance, plan);
  refuse_lost_times(instance, result);
  if (runtime.recall != nullptr) runtime.recall->plan = {instance.jobs.size(), plan};
  // Only numbers that are very far apart make the two costs differ.
  if (outcome.stop_reason == StopReason::proved && result.objective > cost * (1 + kOptimalGap / 2))
    outcome.stop_reason = StopReason::effort;
  return with_outcome(std::move(result), options, runtime, outcome);
}

}  // namespace duewin
