// Maximising a smooth concave function within a box, by limited-memory BFGS on the variables that
// no side of the box holds back.
#pragma once

#include <cstddef>
#include <functional>
#include <valarray>

namespace duewin::books {

using Vector = std::valarray<double>;

struct Climb {
  Vector low, high;
  double first_step = 1;  ///< times the gradient
  double least_gain = 0;  ///< it ends once a few steps gain less than this
  /// Returns the value and sets the gradient.
  std::function<double(const Vector& point, Vector& gradient)> evaluate;
  std::function<bool()> must_end;
};

/// Moves the point, which must lie in the box.
void climb(const Climb& task, Vector& point);

}  // namespace duewin::books
