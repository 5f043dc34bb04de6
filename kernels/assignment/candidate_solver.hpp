// An exact assignment from a few candidates per row: solve on those, price all entries, give the
// rows that can do better their new candidates, and repeat. Candidates are only ever added, so
// this ends, and then the duals prove the optimum of the full problem. With good starting prices
// two to five rounds do.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "kernels/assignment/sparse_assignment.hpp"

namespace duewin::kernels {

/// Sets each row's least cost − price and its candidates. The prices are followed by 2·kPad
/// entries of −∞.
using PriceRows = std::function<void(const double* prices, double* minima, Candidates* candidates)>;

class CandidateSolver {
 public:
  /// Starts from the given prices, and gives each row its first candidates.
  void start(std::size_t rows, std::size_t columns, const double* outside, const double* prices,
             const PriceRows& price_rows);
  const Candidates& first_candidates(std::size_t row) const { return candidates_[row]; }
  /// Further candidates, such as those that make sure that an assignment exists.
  void add(std::size_t row, const Candidates& candidates) { sparse_.add(row, candidates); }

  /// True if `out` is optimal to within `accuracy` times the size of its costs, rounding aside.
  /// False if the candidates allow no assignment, or if the prices are so large beside the costs
  /// that rounding could hide a better one; the dense routine has neither weakness.
  bool finish(const PriceRows& price_rows, double accuracy, const Poll& poll, Assignment& out);

 private:
  SparseAssignment sparse_;
  std::vector<double> prices_, minima_;
  std::vector<Candidates> candidates_;
};

}  // namespace duewin::kernels
