#include "proof/stated_plan.hpp"

#include <algorithm>
#include <cmath>

#include "model/best_window.hpp"
#include "model/rounding.hpp"

namespace duewin {
namespace {

bool is_feasible(const Result& result) {
  return std::ranges::all_of(result.budgets,
                             [](const Budget& each) { return each.used <= each.limit; });
}

}  // namespace

Result describe_as_meant(const Instance& instance, const Plan& plan, const StatedWindow& stated,
                         double objective) {
  const auto fits = [&](const Result& actual) {
    return is_feasible(actual) &&
           std::abs(objective - actual.objective) <= kAgreement * actual.objective;
  };
  const Timeline timeline(instance, plan);
  Result meant =
      describe(instance, plan, timeline, stated, read_window(instance, timeline, stated));
  if (fits(meant)) return meant;

  // Another program may charge a job that misses the window by no more than rounding.
  if (!std::isnan(objective)) {
    Result literal = describe(instance, plan, timeline, stated,
                              literal_window(timeline, stated.from_machine_start()));
    if (fits(literal)) return literal;
  }

  const Plan raised = with_resources_rounded_up(instance, plan);
  if (raised.resources == plan.resources) return meant;
  const Timeline shorter(instance, raised);
  const double doubt = 2 * (1 + instance.delivery_rate) * (timeline.end() - shorter.end());
  Result other =
      describe(instance, raised, shorter, stated, read_window(instance, shorter, stated, doubt));
  const bool better =
      is_feasible(other) &&
      (!is_feasible(meant) || other.objective < meant.objective * (1 - kStatedRounding));
  return fits(other) || better ? other : meant;
}

}  // namespace duewin
