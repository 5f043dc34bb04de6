// Rectangles of one count's cells, and how bounds whittle them down.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "search/price_bounds.hpp"

namespace duewin {

inline constexpr Range kEmptyRange{kernels::kNone, 0};

inline void include(Range& range, Range other) {
  range = {std::min(range.first, other.first), std::max(range.last, other.last)};
}

inline bool holds(Range range, std::size_t value) {
  return range.first <= value && value <= range.last;
}

inline std::size_t width(Range range) {
  return range.last - range.first + 1;
}

/// The cells of these starts and ends that have start ≤ end, or start = end for a due date.
struct Box {
  Range starts;
  Range ends;
  double bound = 0;
  std::size_t start = 0;  ///< of its most promising cell
  std::size_t end = 0;
};

/// Cuts a box down to the rows and columns that hold a cell. False if none is left.
bool trim(Box& box, bool due_date);

/// Applies one count's bounds to boxes.
class Sieve {
 public:
  /// A box keeps one bound for all its cells, so boxes are halved until they are small beside both
  /// their distance from `source`, where the prices are exact, and `reach`, within which they are
  /// good.
  Sieve(const CountBounds& bounds, bool due_date, double cutoff, const Cell& source,
        std::size_t reach)
      : bounds_(bounds), due_date_(due_date), cutoff_(cutoff), source_(source), reach_(reach) {}

  /// The hull of a trimmed box's open cells, with the least bound of all its cells and where that
  /// is.
  Box survey(const Box& box) const;
  /// Appends boxes that cover the open cells of `box`, and returns their area.
  double sift(Box box, std::vector<Box>& out, int trials = 0) const;

 private:
  const CountBounds& bounds_;
  bool due_date_;
  double cutoff_;
  Cell source_;
  std::size_t reach_;
};

}  // namespace duewin
