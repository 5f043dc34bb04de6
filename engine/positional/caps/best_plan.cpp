#include "positional/caps/best_plan.hpp"

#include "model/best_window.hpp"
#include "model/endless.hpp"

namespace duewin {
namespace {

/// A plan that keeps its limits strictly is preferred if it costs no more than this share more.
constexpr double kWorthStrictness = 1e-10;
/// A plan with an endless job is no result. It counts as this share dearer, which is more than
/// kClosedGap, so that the search goes on to look for a tie without one.
constexpr double kEndlessSurcharge = 9e-10;

}  // namespace

void BestPlan::offer(Plan plan) {
  problem_.work += 1000 + 250 * static_cast<double>(plan.order.size());
  const Instance& instance = problem_.instance;
  const Timeline timeline(instance, plan);
  plan.window = best_window(instance, timeline);
  const auto [costs, uses] = tally(instance, plan, timeline, plan.window);
  bool strict = true;
  for (const Measure measure : problem_.limits.capped) {
    const double excess = uses[measure] - problem_.limits[measure];
    if (!(excess <= problem_.rounding(measure, uses))) return;
    strict = strict && excess <= 0;
  }
  double cost = total(costs);
  if (cost <= cost_ * (1 + kWorthStrictness))
    plan = without_idle_resources(instance, std::move(plan), cost);
  if (endless_position(instance, plan)) cost *= 1 + kEndlessSurcharge;
  const double allowed = strict == strict_ ? 1
                         : strict          ? 1 + kWorthStrictness
                                           : 1 - kWorthStrictness;
  const bool starts_sooner = plan_ && instance.agreed_window && strict == strict_ &&
                             uses[kWindowStart] > uses_[kWindowStart] * (1 + kStatedRounding);
  if (!(cost < allowed * cost_ || (starts_sooner && cost <= cost_ * (1 + kSumRounding)))) return;
  plan_ = std::move(plan);
  cost_ = cost;
  uses_ = uses;
  strict_ = strict;
}

}  // namespace duewin
