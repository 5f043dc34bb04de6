#include "write/plan_context.hpp"

#include "model/replanning.hpp"

namespace duewin {

PlanContext::PlanContext(const Result& plan, const Instance* solved, const JobOrigin* sheet)
    : result(plan), instance(solved), origin(sheet), clock(plan.calendar) {
  if (instance != nullptr) frozen_.insert(instance->frozen.begin(), instance->frozen.end());
}

std::optional<DateTime> PlanContext::date(double time, Side side) const {
  if (!clock) return {};
  return side == Side::start ? clock->opening(time) : clock->closing(time);
}

double PlanContext::available_from(std::size_t machine) const {
  return instance != nullptr ? duewin::available_from(*instance, machine - 1) : 0;
}

}  // namespace duewin
