// A patch is a run of neighbouring slots, summed up so that one test can rule a job out for all.
//
// Slots are points (ln r, φ) on a curve, which is wiggly if the position weights are. A patch gives
// each of its slots two coordinates from −1 to 1: x says how far along it lies, by ln r, and y how
// far its weight strays from the straight line between the patch's ends. A job's θ lies above a
// plane in x and y, and comparing two planes takes a few operations, however many slots there are.
#pragma once

#include <array>
#include <cstddef>

namespace duewin::kernels {

/// Relative room for rounding in every bound on a patch.
inline constexpr double kPatchRounding = 2e-14;

/// centre + along·x + across·y.
struct Plane {
  double centre = 0;
  double along = 0;
  double across = 0;
};

/// The numbers from middle − radius to middle + radius.
struct Spread {
  double middle = 0;
  double radius = 0;
};

struct Patch {
  std::size_t first = 0;  ///< slot
  std::size_t last = 0;   ///< one past the last slot

  // The rectangle around the slots. In it, x is the scaled ln r, and v the weight scaled likewise.
  Spread log_position;
  Spread height;                   ///< of what θ is concave in: the weight or the factor
  std::array<double, 2> weight{};  ///< the least and the greatest
  std::array<double, 2> factor{};
  double contact = 0;             ///< the ln r at which tangents are taken
  std::array<double, 2> reach{};  ///< from there to the rectangle's two sides
  /// A line in ln r that lies below the logarithms of the slots' stretches: its value at the
  /// contact, and its slope.
  double log_stretch = 0;
  double stretch_slope = 0;
  bool has_one_stretch = true;

  double tilt = 0;  ///< v = tilt·x + stray
  Spread stray;     ///< y is the stray, scaled
  Spread product;   ///< of x·v
};

}  // namespace duewin::kernels
