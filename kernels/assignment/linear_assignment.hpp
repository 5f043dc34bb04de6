// The assignment problem on a stored matrix, by whichever routines suit it.
//
// Small matrices go to the dense routine. Larger ones are solved on candidates, from the column
// minima as prices; if those leave most rows wanting the same few columns, an auction improves
// them first. Whatever the candidates cannot prove goes to the dense routine from zero prices.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/assignment/auction.hpp"
#include "kernels/assignment/candidate_solver.hpp"
#include "kernels/assignment/dense_assignment.hpp"

namespace duewin::kernels {

/// Keeps its memory between solves.
class LinearAssignment {
 public:
  /// The matrix is row-major with rows ≤ columns, and +∞ forbids an entry. Throws
  /// std::invalid_argument for NaN, −∞, or a matrix that allows no assignment.
  const Assignment& solve(const double* matrix, std::size_t rows, std::size_t columns,
                          const Poll& poll = {});

 private:
  bool solve_on_candidates(const double* matrix, std::size_t rows, const Poll& poll);
  bool contested(std::size_t rows);

  std::vector<double> outside_, prices_, scaled_;
  std::vector<char> wanted_;
  Auction auction_;
  CandidateSolver candidates_;
  DenseAssignment dense_;
  Assignment assignment_;
};

}  // namespace duewin::kernels
