#include "positional/caps/relaxation.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/tuning.hpp"
#include "runtime/outcome.hpp"

namespace duewin {
namespace {

using kernels::kInf;

}  // namespace

void Node::centre_on(const CappedProblem& problem, const Uses& centre, double spread) {
  multipliers = centre;
  const Limits limits = rules.limits(problem);
  for (const Measure measure : limits.capped) {
    const double middle = centre[measure];
    high[measure] = middle + spread * (middle > 0 ? middle : problem.typical[measure]);
    low[measure] = std::max(middle * (1 - spread),
                            problem.needs_price(measure) ? high[measure] / tuning::kFall : 0);
  }
}

Relaxation::Relaxation(CappedProblem& problem, BestPlan& best, Node node)
    : node(std::move(node)),
      problem_(problem),
      best_(best),
      limits_(this->node.rules.limits(problem)),
      pricer_(problem, this->node.rules) {
  for (const auto& column : this->node.columns) ingredients_.push_back(ingredient(*column));
  if (!ingredients_.empty())
    mixture_ = cheapest_mixture(ingredients_, limits_.capped, this->node.low, this->node.high);
}

Ingredient Relaxation::ingredient(const Column& column) const {
  const Uses uses = pricer_.uses(column);
  Ingredient made{dot(problem_.weights, uses), {}};
  for (const Measure measure : limits_.capped) {
    const double excess = uses[measure] - limits_[measure];
    made.excess[measure] = excess > 0 && excess <= problem_.rounding(measure, uses) ? 0 : excess;
  }
  return made;
}

double Relaxation::ceiling() const {
  return !mixture_.parts.empty() && std::ranges::max(mixture_.excess) <= 0 ? mixture_.cost : kInf;
}

Uses Relaxation::next_multipliers() const {
  Uses next{};
  for (const Measure measure : limits_.capped) {
    const double known =
        std::clamp(node.multipliers[measure], node.low[measure], node.high[measure]);
    const double suggested = mixture_.parts.empty() ? known : mixture_.multipliers[measure];
    next[measure] = cautious_ ? (known + suggested) / 2 : suggested;
  }
  return next;
}

double Relaxation::pricing_gap(const Uses& multipliers) const {
  const double above = std::min(best_.cost(), ceiling());
  const double cost = node.bound > 0 || above == kInf ? node.bound : above;
  const double loss =
      std::min(tuning::kPricingShare * (above - node.bound), tuning::kRoughestPricing * cost);
  return loss > 0 ? loss / (cost + limits_.allowance(multipliers)) : 0;
}

/// Says whether the mixture was held back by the range of a multiplier.
bool Relaxation::widen() {
  bool widened = false;
  for (const Measure measure : limits_.capped) {
    double& low = node.low[measure];
    double& high = node.high[measure];
    const double excess = mixture_.excess[measure];
    const double more = tuning::kWidening * (high - low);
    if (excess > 0 && high < 1e60 * problem_.typical[measure]) {
      high += more;
      widened = true;
    } else if (-excess * low > 1e-12 * mixture_.cost ||
               limits_[measure] * low > tuning::kMostAllowance * mixture_.cost) {
      low = std::max(low - more, problem_.needs_price(measure) ? low / tuning::kFall : 0);
      widened = true;
    }
  }
  return widened;
}

void Relaxation::add(std::shared_ptr<const Column> column) {
  if (ingredients_.size() == tuning::kMostColumns) {
    const auto dearest = std::ranges::max_element(ingredients_, {}, [&](const Ingredient& each) {
      return each.cost + dot(mixture_.multipliers, each.excess);
    });
    node.columns.erase(node.columns.begin() + (dearest - ingredients_.begin()));
    ingredients_.erase(dearest);
  }
  ingredients_.push_back(ingredient(*column));
  node.columns.push_back(std::move(column));
}

// If every plan uses more than the limits allow in some weighted sum, none keeps them all.
bool Relaxation::proves_no_plan(const Uses& multipliers, const Ingredient& cheapest) {
  Uses forbidden{};
  for (const Measure measure : limits_.capped)
    forbidden[measure] = measure != kResourceSpend && limits_[measure] == 0 ? 1 : 0;
  if (problem_.plain.processing == Processing::convex && dot(forbidden, cheapest.excess) > 0 &&
      pricer_.always_uses(forbidden))
    return true;
  const double excess = dot(multipliers, cheapest.excess);
  const double allowance = limits_.allowance(multipliers);
  return excess > 0 &&
         pricer_.bound(multipliers, tuning::kPricingShare * excess / (allowance + excess)) >
             allowance * (1 + kSumRounding);
}

// It may take one cap alone to show that, or the caps on resource or on time together with those on
// outsourcing, weighted by their multipliers.
bool Relaxation::has_only_borderline_plans(const Uses& multipliers, const Ingredient& cheapest) {
  const auto shows = [&](const Uses& prices) {
    const double allowance = limits_.allowance(prices);
    return dot(prices, cheapest.excess) >= -kOptimalGap * allowance &&
           pricer_.only_approaches(prices, allowance);
  };
  for (const Measure measure : {kResourceSpend, kSchedulingCost, kMachineTime}) {
    Uses alone{};
    alone[measure] = 1;
    if (!tried_alone_ && limits_[measure] < kInf && shows(alone)) return true;
  }
  tried_alone_ = true;
  if (dot(multipliers, cheapest.excess) > kOptimalGap * limits_.allowance(multipliers))
    return false;
  Uses on_time = multipliers;
  Uses on_resource = multipliers;
  on_time[kResourceSpend] = 0;
  for (const Measure measure : {kSchedulingCost, kMachineTime, kWindowSize, kWindowStart})
    on_resource[measure] = 0;
  return shows(on_time) || (multipliers[kResourceSpend] > 0 && shows(on_resource));
}

void Relaxation::step() {
  const Uses multipliers = next_multipliers();
  assert(std::ranges::min(multipliers) >= 0);  // or the bound would be none
  problem_.runtime.count(Counter::multiplier_steps);
  const double gap_before = std::min(ceiling(), best_.cost()) - node.bound;
  auto [least, column] = pricer_.price(problem_.weights + multipliers, pricing_gap(multipliers));
  if (!column) {
    node.bound = kInf;
    return;
  }
  const double bound = least - limits_.allowance(multipliers);
  const double rise = bound - node.bound;
  if (rise >= 0) std::tie(node.bound, node.multipliers) = std::pair(bound, multipliers);

  const Ingredient found = ingredient(*column);
  const auto at_duals = [&](const Ingredient& each) {
    return each.cost + dot(mixture_.multipliers, each.excess);
  };
  const double noise = 1e-14 * least;
  const bool is_new = std::ranges::all_of(ingredients_, [&](const Ingredient& known) {
    return at_duals(found) < at_duals(known) - noise;
  });
  if (std::max({found.excess[kResourceSpend], found.excess[kOutsourcingSpend],
                found.excess[kMachineTime]}) <= 0)
    best_.offer(column->plan);
  const bool widened = widen();
  stalled_ = ++steps_ == tuning::kMostSteps ||
             !(is_new || widened || cautious_ || rise > tuning::kStepProgress * gap_before);
  cautious_ = is_new && !widened && limits_.capped.size() > 1;
  add(std::move(column));
  mixture_ = cheapest_mixture(ingredients_, limits_.capped, node.low, node.high);
  problem_.work += 1000 * static_cast<double>(limits_.capped.size() + 1);

  if (ceiling() < best_.cost()) offer_mixture();
  if (best_.cost() == kInf && ceiling() == kInf && steps_ > 1 && proves_no_plan(multipliers, found))
    node.bound = kInf;
  if (problem_.has_borderline && node.bound < best_.cost() &&
      has_only_borderline_plans(multipliers, found))
    node.bound = kInf;
}

bool Relaxation::has_one_order(const Mixture& mixture) const {
  return std::ranges::all_of(mixture.parts, [&](const Mixture::Part& part) {
    return column(part).plan.order == column(mixture.parts[0]).plan.order;
  });
}

// The mixture meets its limits exactly, so rounding may take its plan past one. It is then mixed
// again for limits that are a little lower.
void Relaxation::offer_mixture() {
  Mixture mixture = mixture_;
  for (double margin = 1e-15; has_one_order(mixture); margin *= 50) {
    Plan plan = column(mixture.parts[0]).plan;
    const std::vector<double> first = plan.resources;
    for (const Mixture::Part& part : std::span(mixture.parts).subspan(1)) {
      for (std::size_t i = 0; i < first.size(); ++i)
        plan.resources[i] += part.share * (column(part).plan.resources[i] - first[i]);
    }
    const bool mixed = plan.resources != first;
    if (mixed) plan = with_resources_rounded_up(problem_.plain, std::move(plan));
    best_.offer(std::move(plan));
    if (!mixed || margin > 1e-11 ||
        (best_.is_strict() && best_.cost() <= mixture.cost * (1 + 1e-11)))
      return;
    std::vector<Ingredient> tighter = ingredients_;
    for (Ingredient& each : tighter) {
      for (const Measure measure : limits_.capped)
        each.excess[measure] += margin * limits_[measure];
    }
    mixture = cheapest_mixture(tighter, limits_.capped, node.low, node.high);
  }
}

}  // namespace duewin
