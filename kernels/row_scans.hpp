// The vector loops of the assignment routines: one pass over one row of costs. No array needs
// padding.
#pragma once

#include <cstddef>

#include "kernels/common.hpp"

namespace duewin::kernels {

/// The state of a shortest-path search, by column.
struct Labels {
  const double* price;  ///< −∞ for a settled column
  const double* taken;  ///< 0 for a free column, +∞ for any other
  double* distance;     ///< +∞ for a settled column
  double* via;          ///< the row that gave the distance
  std::size_t size;
};

struct Nearest {
  double distance;
  std::size_t column;
};

/// Lowers each distance to base + cost − price where that is less, and returns the nearest column.
/// Among equals a free one wins, since it ends the search. With `first`, the old distances are not
/// read.
Nearest relax_row(const double* costs, double base, std::size_t row, const Labels& labels,
                  bool first);

}  // namespace duewin::kernels
