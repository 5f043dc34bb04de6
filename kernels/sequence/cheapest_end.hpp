// What a job pays at each of many evenly spaced times, when machine time has prices.
//
// The prices are given as running sums at the points of a grid. A job that ends or starts at a
// point has its other end between two points, and at the same share of the way for every point.
#pragma once

#include <cstddef>

#include "kernels/sequence/profile.hpp"

namespace duewin::kernels {

/// A job at `count` neighbouring points of the grid.
struct Run {
  std::size_t count = 0;
  std::size_t on_grid = 0;   ///< the point of one end of the job, at the first of those
  std::size_t off_grid = 0;  ///< the point before its other end
  double share = 0;          ///< of the way from there to the next point
  double sign = 1;           ///< 1 if it starts on the grid, and −1 if it ends there
  double first_end = 0;
  double spacing = 0;
};

// The arrays must have room for kPad entries more than are used.

/// Writes the cost at each point, with infinities after the last, and returns the least.
double cost_run(const Run& run, const Step& step, const double* sums, double* costs);

/// Turns each cost into the weight exp((least − cost) / softness), or 0 if that is negligible.
/// Returns their total, and adds the weights times the ends to `weighted_ends`.
double weigh_run(const Run& run, double least, double softness, double* costs,
                 double& weighted_ends);

/// Adds to the gradient by the running sums, for weights that are each multiplied by `scale`.
void add_run_gradient(const Run& run, const double* weights, double scale, double* gradient);

/// A cost that is so many times the softness above the least has no weight.
inline constexpr double kWeightless = 14;

}  // namespace duewin::kernels
