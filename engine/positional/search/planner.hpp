// What to do next about an open region.
//
// A region stays open for one of three reasons, and each has its cure:
//
//   - Its anchors are far apart, so blended prices fit the counts between them poorly. Solve a
//     count in between.
//   - An anchor is coarse. Solve its count again, or the nearest open one, with finer bins.
//   - No single vector of prices fits all windows of the box. Split the box. Under deterioration
//     that is common, since a window changes the weights of all positions before it.
//
// These choices only steer the effort. Nothing here can close a cell.
#pragma once

#include <cstddef>
#include <vector>

#include "positional/search/region.hpp"

namespace duewin {

/// A count to solve for a region.
struct Task {
  enum class Way { levels, dense, accept };

  std::size_t count = 0;
  Goal goal;
  /// The last two are for a single cell that rounding keeps levels from closing: solve it with the
  /// dense routine, or accept its anchor, whose gap is well within the promised accuracy.
  Way way = Way::levels;
};

/// Either counts to solve, ascending, or the region in parts.
struct Steps {
  std::vector<Task> tasks;
  std::vector<Region> parts;
};

/// How far below `best` the region's bound would be if the blended prices were priced at every
/// count.
double stake(const Region& region, double best);

/// `guess` is the count at which to begin if the region has no anchor. No count is solved more
/// finely than to a loss of `accuracy`.
Steps next_steps(const Problem& problem, const Region& region, double best, std::size_t guess,
                 double accuracy);

}  // namespace duewin
