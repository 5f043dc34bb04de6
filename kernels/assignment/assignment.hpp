// The assignment problem that the dense and the sparse routine solve.
//
// Give each row its own column, rows ≤ columns, at least cost; a column left over costs its
// `outside` value, which may be +∞. In place of columns − rows identical padding rows there is one
// outside row that holds all columns left over, so the problem stays rectangular and any prices
// are a valid start.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

/// An optimum and its proof:
///   cost(r, j) − price[j] ≥ dual[r], with equality where r has j;
///   outside[j] − price[j] ≥ outside_dual, with equality where j is left over.
struct Assignment {
  std::vector<std::size_t> column;  ///< by row
  std::vector<double> dual;         ///< by row
  std::vector<double> price;        ///< by column
  double outside_dual = -kInf;      ///< −∞ if no column is left over
  double cost = 0;
};

/// Moves the `count` columns of least outside − price to the front of `order`, and returns the
/// greatest such margin among them: the first outside dual. Ties go to the later columns.
inline double pick_left_over(const double* outside, const double* price, std::size_t columns,
                             std::size_t count,
                             std::vector<std::pair<double, std::size_t>>& order) {
  if (count == 0) return -kInf;
  order.resize(columns);
  for (std::size_t j = 0; j < columns; ++j) order[j] = {outside[j] - price[j], j};
  const auto last = order.begin() + static_cast<std::ptrdiff_t>(count - 1);
  std::nth_element(order.begin(), last, order.end(), [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first : a.second > b.second;
  });
  return last->first;
}

}  // namespace duewin::kernels
