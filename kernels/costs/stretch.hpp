// A run of neighbouring slots, summed up so that one test per job can rule it out for all of them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "kernels/costs/theta.hpp"

namespace duewin::kernels {

/// Relative room for rounding in every bound on a stretch.
inline constexpr double kStretchRounding = 1e-13;

/// The factor of a slot is this times weight^(1 / (m + 1)).
inline double convex_constant(double m) {
  return std::pow(m, -m / (m + 1)) + std::pow(m, 1 / (m + 1));
}

/// Slots `first` to `last - 1`, whose positions ascend, and a line in ln r below their weights.
struct Stretch {
  std::size_t first = 0;
  std::size_t last = 0;
  double width = 0;                ///< in ln r
  double contact = 0;              ///< the ln r at which tangents are taken
  std::array<double, 2> reach{};   ///< from there to the two ends
  std::array<double, 2> weight{};  ///< at the line's two ends
  std::array<double, 2> factor{};

  Stretch() = default;
  Stretch(const JobTable& jobs, const Slots& slots, std::size_t begin, std::size_t end)
      : first(begin), last(end), width(slots.log_position[end - 1] - slots.log_position[begin]) {
    // On a wide stretch, the tangent of a learning curve in the middle would end below zero.
    reach[1] = std::max(0.0, width / 2 * (1 - width / 2));
    reach[0] = reach[1] - width;
    contact = slots.log_position[end - 1] - reach[1];
    // A power shape reads only the factor, and is linear in it.
    const double* values = jobs.shape() == Shape::power ? slots.factor.data() : slots.weight.data();
    weight = {values[first], values[last - 1]};
    const double drop =
        -gaps(slots, values, weight)[0] + kStretchRounding * (weight[0] + weight[1]);
    weight = {weight[0] - drop, weight[1] - drop};
    if (weight[0] < 0 || weight[1] < 0)
      weight.fill(*std::min_element(values + first, values + last));
    factor = weight;
    if (jobs.shape() == Shape::clamped) {
      const double m = jobs.convex_exponent();
      for (double& value : factor) value = convex_constant(m) * std::pow(value, 1 / (m + 1));
    }
  }

  double slope(std::array<double, 2> ends) const {
    return width > 0 ? (ends[1] - ends[0]) / width : 0;
  }

  /// The least and the greatest height of values[slot] above the line with the given ends.
  std::array<double, 2> gaps(const Slots& slots, const double* values,
                             std::array<double, 2> ends) const {
    const double* z = slots.log_position.data();
    const double slope = this->slope(ends);
    double least = kInf;
    double greatest = -kInf;
#pragma omp simd reduction(min : least) reduction(max : greatest)
    for (std::size_t i = first; i < last; ++i) {
      const double gap = values[i] - (ends[0] + slope * (z[i] - z[first]));
      least = gap < least ? gap : least;
      greatest = gap > greatest ? gap : greatest;
    }
    return {least, greatest};
  }
};

}  // namespace duewin::kernels
