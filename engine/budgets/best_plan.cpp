#include "budgets/best_plan.hpp"

#include <cmath>

#include "budgets/best_window.hpp"

namespace duewin {
namespace {

/// A plan that keeps its limits strictly is preferred if it costs no more than this share more.
constexpr double kWorthStrictness = 1e-10;

}  // namespace

void BestPlan::offer(Plan plan) {
  problem_.work += 1000 + 250 * static_cast<double>(plan.order.size());
  const std::vector<double> all = marks(problem_.plain, plan);
  if (!std::isfinite(all.back())) return;
  plan.window = best_window(problem_, all);
  const auto [costs, uses] = tally(problem_.instance, plan);
  bool strict = true;
  for (const Measure measure : problem_.limits.capped) {
    const double excess = uses[measure] - problem_.limits[measure];
    if (!(excess <= problem_.rounding(measure, uses))) return;
    strict = strict && excess <= 0;
  }
  const double cost = total(costs);
  const double allowed = strict == strict_ ? 1
                         : strict          ? 1 + kWorthStrictness
                                           : 1 - kWorthStrictness;
  if (!(cost < allowed * cost_)) return;
  plan_ = std::move(plan);
  cost_ = cost;
  uses_ = uses;
  strict_ = strict;
}

}  // namespace duewin
