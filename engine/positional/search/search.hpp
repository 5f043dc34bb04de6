// The ways to search the cells of a range of counts. A search that is stopped still returns its
// best schedule and a valid lower bound.
#pragma once

#include "positional/cell/count_solver.hpp"
#include "positional/search/incumbent.hpp"
#include "runtime/recall.hpp"

namespace duewin {

class Rounds;

/// The best of a few schedules that take no solving, at counts a factor of about 1.4 apart.
/// If the solve has to stop meanwhile, its stop reason says so.
Incumbent first_guess(const Problem& problem, Range counts);

/// Solves every useful cell with the dense routine.
Incumbent search_exhaustive(const Problem& problem, Range counts);

/// Solves a few counts, and closes the rest with their prices. Adds those to `proof`, if given.
Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof = nullptr);

/// The same from what the last search has left, and with a steady order. It leaves a memory too.
Incumbent search_again(const Problem& problem, Range counts, Recall& recall, Certificate* proof);

/// The schedule's order, or one that is as cheap in its cell and closer to the ranks.
std::vector<std::size_t> steady_order(const Problem& problem, const Incumbent& best,
                                      const Ranks& ranks);

/// Reaches a narrow gap first, if the time limit may well stop the search. The rounds must have
/// one region, without anchors.
void survey_if_hurried(const Problem& problem, Rounds& rounds);

/// By the method that the options name.
Incumbent search_counts(const Problem& problem, Range counts, Certificate* proof = nullptr);

/// Solves one cell. Its prices give the lower bound for all of `counts`.
Incumbent search_cell(const Problem& problem, Range counts, const Cell& cell);

struct Tradeoff : Outcome {
  std::vector<TradeoffPoint> points;  ///< ascending; only those that were finished
};

/// The least cost of every count. Meanwhile, progress keeps showing the last report, and counts the
/// points.
Tradeoff search_tradeoff(const Problem& problem, Range counts);

}  // namespace duewin
