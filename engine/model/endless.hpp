// Convex jobs that never end.
//
// Where time costs nothing, a convex job is best given no resource, and then takes for ever. The
// searches accept such a plan at the cost that it tends to. Only the last job under a slack window
// may stay so in a result, since nothing waits for it. Any other is called endless here.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "duewin/instance.hpp"
#include "model/plan.hpp"

namespace duewin {

/// That of the plan's first endless job.
std::optional<std::size_t> endless_position(const Instance& instance, const Plan& plan);

/// Takes the resource from jobs that get next to none and would do as well with none. They are
/// endless but for rounding. `cost` is the plan's. Nothing if there is no such job.
std::optional<Plan> without_idle_resources(const Instance& instance, const Plan& plan, double cost);

/// A time unit that adds to the scheduling cost at all adds at least about this, before κ. Infinite
/// if none does.
double least_time_weight(const Instance& instance);

/// Gives each endless job the resource that it would get if its time cost the least that time costs
/// anywhere in the instance. Nothing if the plan then breaks a cap.
std::optional<Plan> with_ends(const Instance& instance, const Plan& plan);

/// A plan without an endless job that is as cheap as `optimum`, which has one; or nothing. Which of
/// several optima a search finds depends on the order of the jobs, and must not decide whether
/// there is a result. `search` finds the optimum of an instance with other least resources.
std::optional<Plan> tie_that_ends(
    const Instance& instance, const Plan& optimum,
    const std::function<std::optional<Plan>(const Instance&)>& search);

}  // namespace duewin
