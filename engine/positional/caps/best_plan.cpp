#include "positional/caps/best_plan.hpp"

#include "model/best_window.hpp"
#include "model/endless.hpp"
#include "positional/caps/borderline.hpp"

namespace duewin {
namespace {

/// A plan that keeps its limits strictly is preferred if it costs no more than this share more.
constexpr double kWorthStrictness = 1e-10;
/// A plan with an endless job is no result. It counts as this share dearer, which is more than
/// kClosedGap, so that the search goes on to look for a tie without one.
constexpr double kEndlessSurcharge = 9e-10;

}  // namespace

std::optional<BestPlan::Costed> BestPlan::costed(const Plan& plan, const Timeline& timeline) const {
  const auto [costs, uses] = tally(problem_.instance, plan, timeline, plan.window);
  Costed made{total(costs), uses, true};
  for (const Measure measure : problem_.limits.capped) {
    const double excess = uses[measure] - problem_.limits[measure];
    if (!(excess <= problem_.rounding(measure, uses))) return {};
    made.strict = made.strict && excess <= 0;
  }
  return made;
}

void BestPlan::offer(Plan plan) {
  problem_.work += 1000 + 250 * static_cast<double>(plan.order.size());
  const Instance& instance = problem_.instance;
  const Timeline timeline(instance, plan);
  plan.window = best_window(instance, timeline);
  std::optional<Costed> offered = costed(plan, timeline);
  if (!offered || offered->cost > best_.cost * (1 + kWorthStrictness)) return;
  if (is_borderline(problem_, plan, offered->uses)) {
    problem_.has_borderline = true;
    return;
  }
  if (std::optional<Plan> plainer = without_idle_resources(instance, plan, offered->cost)) {
    if (const std::optional<Costed> other = costed(*plainer, Timeline(instance, *plainer)))
      std::tie(plan, offered) = std::pair(std::move(*plainer), other);
  }
  auto& [cost, uses, strict] = offered.value();
  if (endless_position(instance, plan)) cost *= 1 + kEndlessSurcharge;
  const double allowed = strict == best_.strict ? 1
                         : strict               ? 1 + kWorthStrictness
                                                : 1 - kWorthStrictness;
  const bool starts_sooner = plan_ && instance.agreed_window && strict == best_.strict &&
                             uses[kWindowStart] > best_.uses[kWindowStart] * (1 + kStatedRounding);
  if (!(cost < allowed * best_.cost || (starts_sooner && cost <= best_.cost * (1 + kSumRounding))))
    return;
  plan_ = std::move(plan);
  best_ = {cost, uses, strict};
}

}  // namespace duewin
