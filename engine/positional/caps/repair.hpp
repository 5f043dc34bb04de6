// From a mixture to good plans: round it to one order, exchange jobs until the order fits the
// limits, and give each order on the way its best resources and window.
#pragma once

#include <cstddef>

#include "positional/caps/relaxation.hpp"

namespace duewin {

/// Offers the plans to `best`. Each `turn` rounds differently.
void repair(CappedProblem& problem, BestPlan& best, const Relaxation& relaxation, std::size_t turn);

/// Gives the best plan the best resources and window for its order and its fees. Returns the
/// multipliers of that problem, starting from `multipliers`.
Uses refine(CappedProblem& problem, BestPlan& best, const Uses& multipliers);

}  // namespace duewin
