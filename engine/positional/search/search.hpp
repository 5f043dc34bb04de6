// The ways to search the cells of a range of counts. A search that is stopped still returns its
// best schedule and a valid lower bound.
#pragma once

#include "positional/cell/count_solver.hpp"
#include "positional/search/incumbent.hpp"

namespace duewin {

/// Solves every useful cell with the dense routine.
Incumbent search_exhaustive(const Problem& problem, Range counts);

/// Solves a few counts, and closes the rest with their prices. Adds those to `proof`, if given.
Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof = nullptr);

/// Solves one cell. Its prices give the lower bound for all of `counts`.
Incumbent search_cell(const Problem& problem, Range counts, const Cell& cell);

}  // namespace duewin
