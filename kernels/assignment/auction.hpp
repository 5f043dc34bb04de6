// Starting prices for a hard assignment problem: Bertsekas's auction with ε-scaling.
//
// On a matrix near rank one, shortest paths from zero prices scan about n²/2 rows; after the
// auction they scan a few per row. It works on a copy in single precision and within a budget of
// bids. Nothing depends on its prices being right.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

class Auction {
 public:
  /// Improves `prices` for a row-major matrix with rows ≤ columns, where a column left over is
  /// free.
  void run(const double* matrix, std::size_t rows, std::size_t columns, double* prices,
           const Poll& poll);
  /// The column that a row won, or kNone.
  std::size_t column(std::size_t row) const { return column_[row]; }

 private:
  double spread(const double* matrix, std::size_t rows, std::size_t columns, const double* prices);
  bool phase(std::size_t rows, std::size_t columns, float step, const Poll& poll);

  std::vector<float> costs_, charges_;
  std::vector<double> sample_;
  std::vector<std::size_t> column_, owner_, waiting_;
  std::size_t bids_left_ = 0;
};

}  // namespace duewin::kernels
