// Instances with caps, and their optima straight from the definition.
#pragma once

#include <cstdint>

#include "duewin/instance.hpp"

namespace duewin::testing {

/// With some caps near or below what its optimum uses, perhaps an agreed window, and perhaps κ.
Instance with_caps(Instance instance, std::uint64_t seed);

/// Infinite if there is no plan. It tries every order with every number of early and of tardy jobs,
/// and solves a linear program in the times, the machine's start and the window. Convex resource
/// costs get tangents until they are right to about 1e-7. It shares no code with the solver.
double brute_force_under_caps(const Instance& instance);

}  // namespace duewin::testing
