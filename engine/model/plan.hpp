// The decisions that make a schedule.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "duewin/cell.hpp"

namespace duewin {

/// A moment, given as a time after the mark of some position; position 0 is the machine's start.
/// One number could not do: after a job of 1e20 hours, it cannot tell the next marks apart.
struct Edge {
  std::size_t mark = 0;
  double offset = 0;
};

/// A window, as seen from the machine's start. Under an agreed window, it fixes when that is.
struct Edges {
  Edge start, end;
  std::optional<double> size;  ///< where a limit gives it more exactly than the edges do
};

inline Edges edges_of(const Cell& cell) {
  return {{cell.start}, {cell.end}};
}

/// Jobs that `order` does not list are outsourced.
struct Plan {
  std::vector<std::size_t> order;  ///< the index of the job at each position
  std::vector<double> resources;   ///< by position
  Edges window;
};

}  // namespace duewin
