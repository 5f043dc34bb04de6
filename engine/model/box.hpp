// Ranges of positions, and boxes: the windows whose start and end lie in two such ranges.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "kernels/common.hpp"
#include "model/cells.hpp"

namespace duewin {

inline constexpr Range kEmptyRange{kernels::kNone, 0};

inline bool is_empty(Range range) {
  return range.first > range.last;
}

inline bool holds(Range range, std::size_t value) {
  return range.first <= value && value <= range.last;
}

inline std::size_t width(Range range) {
  return is_empty(range) ? 0 : range.last - range.first + 1;
}

inline std::size_t apart(std::size_t a, std::size_t b) {
  return std::max(a, b) - std::min(a, b);
}

inline Range overlap(Range a, Range b) {
  return {std::max(a.first, b.first), std::min(a.last, b.last)};
}

inline Range strictly_between(std::size_t low, std::size_t high) {
  return high > low + 1 ? Range{low + 1, high - 1} : kEmptyRange;
}

/// Widens `range` until it holds `other`.
inline void include(Range& range, Range other) {
  if (is_empty(other)) return;
  range = is_empty(range)
              ? other
              : Range{std::min(range.first, other.first), std::max(range.last, other.last)};
}

/// How far along the range a value lies, from 0 to 1.
inline double share_of(std::size_t value, Range range) {
  return range.first == range.last ? 0
                                   : static_cast<double>(value - range.first) /
                                         static_cast<double>(range.last - range.first);
}

struct Box {
  Range starts = kEmptyRange;
  Range ends = kEmptyRange;
  bool spans = true;  ///< it holds windows with start < end, and not only dates

  bool empty() const { return is_empty(starts) || is_empty(ends); }
  bool one_cell() const { return width(starts) == 1 && width(ends) == 1; }
  bool holds(const Cell& cell) const {
    return duewin::holds(starts, cell.start) && duewin::holds(ends, cell.end) &&
           (cell.start == cell.end || (spans && cell.start < cell.end));
  }

  /// In a trimmed box, its start is not after its end.
  Cell nearest(const Cell& cell) const {
    return {cell.count, std::clamp(cell.start, starts.first, starts.last),
            std::clamp(cell.end, ends.first, ends.last)};
  }

  /// Without the starts, ends and shapes that are in no cell of a count up to `count`.
  Box trimmed(std::size_t count) const {
    Box box = *this;
    box.ends.last = std::min(ends.last, count);
    box.spans = spans && starts.first < box.ends.last;
    box.ends.first = std::max(ends.first, starts.first);
    box.starts.last = std::min(starts.last, box.ends.last);
    if (!box.spans) box.starts = box.ends = overlap(box.starts, box.ends);
    return box.empty() ? Box{} : box;
  }
};

inline constexpr Box kAllWindows{{0, kernels::kNone}, {0, kernels::kNone}};

inline bool is_same(const Box& a, const Box& b) {
  return a.starts.first == b.starts.first && a.starts.last == b.starts.last &&
         a.ends.first == b.ends.first && a.ends.last == b.ends.last && a.spans == b.spans;
}

/// Not trimmed.
inline Box overlap(const Box& a, const Box& b) {
  return {overlap(a.starts, b.starts), overlap(a.ends, b.ends), a.spans && b.spans};
}

/// Widens the ranges of `box` until they hold those of `other`.
inline void include(Box& box, const Box& other) {
  include(box.starts, other.starts);
  include(box.ends, other.ends);
}

/// The two parts of a box whose starts or whose ends are cut after `last`. Not trimmed.
inline std::array<Box, 2> cut_after(const Box& box, Range Box::*side, std::size_t last) {
  std::array parts{box, box};
  (parts[0].*side).last = last;
  (parts[1].*side).first = last + 1;
  return parts;
}

inline std::array<Box, 2> halves_of(const Box& box, Range Box::*side) {
  return cut_after(box, side, ((box.*side).first + (box.*side).last) / 2);
}

inline Box box_of(const Cell& cell) {
  return Box{{cell.start, cell.start}, {cell.end, cell.end}}.trimmed(cell.count);
}

/// The windows of a count that are worth trying; see useful_windows().
inline Box useful_box(const Instance& instance, const PositionTable& table, std::size_t count) {
  const auto [starts, ends] = useful_windows(instance, table, count);
  return {starts, ends, !instance.due_date};
}

/// Calls visit(cell) for each of the count's cells in the box, by start and then by end.
template <class Visit>
void for_each_cell(std::size_t count, const Box& box, Visit visit) {
  for (std::size_t start = box.starts.first; start <= box.starts.last; ++start) {
    const Range ends = overlap(box.ends, {start, box.spans ? count : start});
    for (std::size_t end = ends.first; end <= ends.last; ++end) visit(Cell{count, start, end});
  }
}

}  // namespace duewin
