// How far the jobs' costs are from being linear in the position.
//
// With its resource fixed, a job's time is a power of the position, less a constant. So its cost at
// a position is nearly the mixture of its costs at one before and one after it: by Taylor's
// theorem, it is less only by a share that goes by the square of their distance.
#pragma once

#include <cstddef>

#include "duewin/instance.hpp"

namespace duewin {

class Bend {
 public:
  explicit Bend(const Instance& instance);

  /// Take two positions from `first` on, `distance` apart, and one a share t of the way between
  /// them. At any weight, a job's θ there is at least the mixture of its θ at those two, less the
  /// share t·(1 − t)·loss() of that. Infinite if the costs have kinks.
  double loss(std::size_t first, std::size_t distance) const;

 private:
  double curvature_ = 0;  ///< the greatest r²·θ''(r) / θ(r)
  double steepest_ = 0;   ///< the greatest size of a power
};

}  // namespace duewin
