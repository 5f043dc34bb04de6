// A time limit that covers more than the search.
#pragma once

#include <algorithm>

namespace duewin {

/// What a caller does around a solve, within its time limit.
struct Overhead {
  double spent = 0;    ///< seconds, on reading the input
  double writing = 0;  ///< seconds that the output is likely to take
};

/// What that leaves of the limit.
inline double time_for_search(double limit, const Overhead& overhead) {
  const double left = std::max(0.0, limit - overhead.spent);
  return std::max(left / 2, left - overhead.writing);
}

}  // namespace duewin
