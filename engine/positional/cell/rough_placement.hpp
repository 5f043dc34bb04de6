// Placing all jobs by their best options alone, without regard to what they cost elsewhere. It is
// the cheapest placement only if the duals are exactly right, but it always fills every bin.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "positional/cell/items.hpp"

namespace duewin {

struct RoughPlacement {
  /// From the items' choices, which must be those of `duals`, by option. Jobs that a bin has no
  /// room for go to its neighbours.
  RoughPlacement(const Level& level, const Items& items, std::span<const double> duals);

  /// The same jobs, but those go to bins of similar dual. Such bins suit the same jobs even if they
  /// lie far apart, unless the jobs learn at very different rates.
  std::vector<Placement> by_dual(const Level& level, const Items& items,
                                 std::span<const double> duals) const;

  std::vector<Placement> placements;  ///< with items in place of kinds
  std::vector<char> contends;         ///< by item: it stays in-house, or nearly does
  /// Added to every charge, this would make just these jobs want to stay. As near to 0 as can be.
  double charge_shift = 0;
};

}  // namespace duewin
