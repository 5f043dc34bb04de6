// Placing all jobs by their best options alone, without regard to what they cost elsewhere. It is
// the cheapest placement only if the duals are exactly right, but it always fills every bin.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "positional/cell/duals.hpp"

namespace duewin {

struct RoughPlacement {
  /// From the items' choices, which must be those of `duals`.
  RoughPlacement(Runtime& runtime, const Level& level, const Items& items, const Duals& duals);

  /// Puts the better of the two placements first. If that loses no more than `loss`, it is
  /// to stand, and the items get their prices and the duals their shift. Says whether it is.
  bool settle(Runtime& runtime, const Level& level, Items& items, Duals& duals, double cap,
              double loss);

  /// With items in place of kinds. Jobs that a bin has no room for go to its neighbours in the
  /// first, and to bins of similar dual in the second. Such bins suit the same jobs even if they
  /// lie far apart, unless the jobs learn at very different rates.
  std::array<std::vector<Placement>, 2> placements;
  std::vector<char> contends;  ///< by item: it stays in-house, or nearly does
  /// Added to every charge, this would make just these jobs want to stay. As near to 0 as can be.
  double charge_shift = 0;
};

}  // namespace duewin
