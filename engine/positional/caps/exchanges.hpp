// Bringing an order close to its limits by exchanges of jobs.
//
// At the multipliers, a plan that keeps the caps costs its value, less a constant, plus μ for each
// unit of a limit that it leaves unused. So the moves to make are those that lose little value and
// leave little unused: a knapsack problem, which single moves and pairs of moves solve well enough.
#pragma once

#include <cstddef>
#include <vector>

#include "positional/caps/ledger.hpp"

namespace duewin {

/// What missing the limits costs.
struct Penalty {
  Uses under{}, over{};  ///< per unit
  Uses breach{};         ///< once, for passing the limit at all
};

/// Lowers the order's value plus its penalty. Moves that lose more than `most` are not tried. Says
/// whether the order changed.
bool exchange_jobs(CappedProblem& problem, const Ledger& ledger, const Penalty& penalty,
                   double most, std::vector<std::size_t>& order);

}  // namespace duewin
