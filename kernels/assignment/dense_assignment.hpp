// Jonker and Volgenant's shortest augmenting paths on full rows: O(rows² · columns).
//
// It departs from their 1987 paper in having no augmenting row reduction, whose running time
// depends on the costs and is unbounded on near-ties. Every step here settles a column, so it ends
// on any input. +∞ forbids an entry. From zero prices, no dual outgrows the costs that the optimum
// pays, so huge entries that it avoids cost no precision.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "kernels/assignment/assignment.hpp"
#include "kernels/assignment/row_scans.hpp"

namespace duewin::kernels {

struct DenseProblem {
  std::size_t rows = 0;
  std::size_t columns = 0;
  /// A row's costs, valid until the next call: part of a stored matrix, or computed on the fly.
  std::function<const double*(std::size_t)> row;
  const double* outside = nullptr;       ///< needed if rows < columns
  const double* start_prices = nullptr;  ///< finite; null for zeros
  double cutoff = kInf;                  ///< stop once the optimum is known to be at least this
  Poll poll;
};

enum class Outcome { optimal, cut_off, infeasible };

/// Keeps its memory: a solve no larger than an earlier one allocates nothing.
class DenseAssignment {
 public:
  /// After `cut_off` the duals in `out` are feasible, and `cost` is the lower bound they give.
  Outcome solve(const DenseProblem& problem, Assignment& out);

 private:
  bool start(const DenseProblem& problem, Assignment& out);
  bool augment(const DenseProblem& problem, std::size_t row, Assignment& out);
  Nearest scan(const DenseProblem& problem, std::size_t row, double base, bool first);

  std::vector<std::size_t> owner_;  ///< by column: a row, `rows` for the outside row, or kNone
  std::vector<double> open_price_, taken_, distance_, via_;
  std::vector<std::pair<double, std::size_t>> settled_;  ///< distance and column
  std::size_t unpolled_ = 0;                             ///< entries read since the last poll
};

}  // namespace duewin::kernels
