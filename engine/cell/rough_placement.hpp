// Placing all jobs by their best options alone, without regard to what they cost elsewhere. It is
// the cheapest placement only if the duals are exactly right, but it always fills every bin.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cell/items.hpp"

namespace duewin {

struct RoughPlacement {
  /// Where the jobs go that a bin has no room for. Bins of similar dual suit the same jobs even if
  /// they lie far apart, unless the jobs learn at very different rates.
  enum class Spill { by_position, by_dual };

  /// From the items' choices, which must be those of `duals`, by option.
  RoughPlacement(const Level& level, const Items& items, std::span<const double> duals,
                 Spill spill = Spill::by_position);

  std::vector<Placement> placements;  ///< with items in place of kinds
  std::vector<char> contends;         ///< by item: it stays in-house, or nearly does
  /// Added to every charge, this would make just these jobs want to stay. As near to 0 as can be.
  double charge_shift = 0;
};

}  // namespace duewin
