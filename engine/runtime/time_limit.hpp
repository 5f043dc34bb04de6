#pragma once

#include <algorithm>
#include <cstddef>

namespace duewin {

/// What a search may take of a time limit that also covers reading the input, which took `spent`
/// seconds, and writing so many rows of output.
inline double time_for_search(double limit, double spent, std::size_t rows) {
  constexpr double kSecondsPerRow = 3e-6;
  const double left = std::max(0.0, limit - spent);
  return std::max(left / 2, left - kSecondsPerRow * static_cast<double>(rows));
}

}  // namespace duewin
