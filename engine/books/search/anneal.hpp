// Simulated annealing of one plan, on one thread.
//
// The focus sweeps through the plan from its first job to its last, and moves are tried around it.
// So the heads and tails that price one move mostly serve the next as well.
#pragma once

#include <cstdint>

#include "books/timing/best_choices.hpp"

namespace duewin::books {

struct Annealing {
  double work = 0;
  /// The share of moves that are dearer and taken, at the start and at the end.
  double first_heat = 0;
  double last_heat = 0;
  std::uint64_t seed = 0;
  double enough = 0;  ///< it ends once a plan costs no more
  bool changes_orders = true;
  Freedom freedom;
};

/// Leaves the cheapest plan that it has met in `draft`, also if it throws Stopped.
void anneal(const Book& book, Draft& draft, const Annealing& annealing, Runtime& runtime);

}  // namespace duewin::books
