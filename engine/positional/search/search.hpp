// The ways to search the cells of a range of counts. A search that is stopped still returns its
// best schedule and a valid lower bound.
#pragma once

#include "positional/cell/count_solver.hpp"
#include "positional/search/incumbent.hpp"

namespace duewin {

/// The best of a few schedules that take no solving, at counts a factor of about 1.4 apart.
/// If the solve has to stop meanwhile, its stop reason says so.
Incumbent first_guess(const Problem& problem, Range counts);

/// Solves every useful cell with the dense routine.
Incumbent search_exhaustive(const Problem& problem, Range counts);

/// Solves a few counts, and closes the rest with their prices. Adds those to `proof`, if given.
Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof = nullptr);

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
