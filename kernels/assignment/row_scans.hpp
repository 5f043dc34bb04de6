// The vector loops of the assignment routines: one pass over one row of costs. Rows need no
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

/// The least value and its first place. The values must be followed by +∞ up to padded(size + 1).
Nearest least_of(const double* values, std::size_t size);

/// Lowers `minima` to the costs. Returns the largest finite size of a cost, or +∞ if one is NaN or
/// −∞.
double lower_minima(const double* costs, double* minima, std::size_t size);

/// The least cost − price.
double least_reduced(const double* costs, const double* prices, std::size_t size);

/// The same, and the row's candidates. Among equals, the first from column `start` on wins. The
/// prices must be followed by −∞ up to padded(size).
double select_candidates(const double* costs, const double* prices, std::size_t size,
                         std::size_t start, Candidates& out);

/// out = min(ceiling, scale·(cost − price − the least of those)).
void narrow_row(const double* costs, const double* prices, std::size_t size, double scale,
                double ceiling, float* out);

struct Bid {
  std::size_t column;  ///< of the least cost + charge
  float margin;        ///< to the second least
};

/// `size` must be a multiple of kPad.
Bid best_bid(const float* costs, const float* charges, std::size_t size);

}  // namespace duewin::kernels
