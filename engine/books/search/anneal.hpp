// Simulated annealing of one plan, on one thread.
//
// It goes in *episodes*. Each heats the jobs of a stretch of time, cools them again, and is undone
// if the plan is then dearer. So a gain in one place need not wait for luck in all others. The
// stretch, the length and the temperature are drawn from wide ranges, since no one choice suits all
// books, whose fees and rates lie orders of magnitude apart.
//
// The focus sweeps through the stretch from its first job to its last, and moves are tried around
// it. So the heads and tails that price one move mostly serve the next as well.
#pragma once

#include <cstdint>

#include "books/timing/best_choices.hpp"

namespace duewin::books {

struct Annealing {
  double work = 0;
  double scale = 0;  ///< of its temperatures; with 0 it takes no dearer move
  /// It changes only the jobs between these shares of all, in the order of time.
  std::pair<double, double> part{0, 1};
  std::uint64_t seed = 0;
  double enough = 0;  ///< it ends once a plan costs no more
  /// Its first episode upsets the plan and is never undone, so the plan may end up dearer than it
  /// was.
  bool kicks = false;
  bool changes_orders = true;
  Freedom freedom;
};

/// Leaves the cheapest plan that it has met in `draft`, also if it throws Stopped.
void anneal(const Book& book, Draft& draft, const Annealing& annealing, Runtime& runtime);

}  // namespace duewin::books
