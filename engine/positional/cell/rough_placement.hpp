// Placing all jobs by their best options alone, without regard to what they cost elsewhere. It is
// the cheapest placement only if the duals are exactly right, but it always fills every bin.
#pragma once

#include <cstdint>
#include <vector>

#include "positional/cell/duals.hpp"

namespace duewin {

struct RoughPlacement {
  /// From the items' choices, which must be those of `duals`. Jobs that a bin has no
  /// room for go to its neighbours.
  RoughPlacement(const Level& level, const Items& items, const Duals& duals);

  /// Takes the better of this and another rough placement. If that loses no more than `loss`, it is
  /// to stand, and the items get their prices and the duals their shift. Says whether it is.
  bool settle(const Level& level, Items& items, Duals& duals, double cap, double loss);

  std::vector<Placement> placements;  ///< with items in place of kinds
  std::vector<char> contends;         ///< by item: it stays in-house, or nearly does
  /// Added to every charge, this would make just these jobs want to stay. As near to 0 as can be.
  double charge_shift = 0;
};

}  // namespace duewin
