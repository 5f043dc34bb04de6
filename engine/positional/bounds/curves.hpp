// What one vector of prices says that each position costs.
//
// With g(r, φ) = min over jobs of θ − price, any prices at or below the outsourcing charges give
//
//     cost of a cell ≥ Σ prices + Σ over its positions g(r, φ_r) + fees.
//
// At one count, φ_r depends only on the position's pair of states. A curve holds g for one pair
// over a range of positions, so a few curves bound all cells of a box.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "model/box.hpp"
#include "positional/jobs/problem.hpp"

namespace duewin {

/// Each term of a bound gives up a little of its size to rounding, so huge prices give weak bounds
/// and never wrong ones.
inline double lowered(double value, double share = 1e-14) {
  return value - share * std::abs(value);
}

/// Σ prices over all jobs, given one price per kind.
double price_sum(const Kinds& kinds, std::span<const double> prices);

/// Where φ depends on only one of a position's two gaps, the pair has the weights of another.
/// Returns the one whose curve serves both.
Pair representative(const Instance& instance, Pair pair);

inline bool has_tardy_weight(std::size_t pair) {
  return pair == kEarlyTardy || pair == kInsideTardy || pair == kTardy;
}

struct Curve {
  Range positions = kEmptyRange;
  std::vector<double> least;  ///< g or less, from the first position on
  std::vector<double> delay;  ///< empty, or a cost to add at each position; see delays.hpp

  double at(std::size_t position) const { return least[position - positions.first]; }
  double& at(std::size_t position) { return least[position - positions.first]; }
};

/// By representative pair; the others are empty.
using Curves = std::array<Curve, kPairs>;
using CurveRanges = std::array<Range, kPairs>;

/// The positions that each curve needs for the cells of a trimmed box with a count up to `count`.
CurveRanges curve_ranges(const Instance& instance, const Box& box, std::size_t count);

/// How far below g a curve may lie.
struct Tolerance {
  Tolerance() = default;
  /// A cell of `count` positions may lose about `total` in all.
  Tolerance(double total, std::size_t count)
      : each(total / static_cast<double>(count + 1)), alone(total / 4) {}

  double each = 0;   ///< on average, on the three long curves
  double alone = 0;  ///< anywhere on the others, since a sweep picks their lowest position
};

/// Prices the curves. What `known` holds is copied, so it must come from the same prices and
/// weights.
Curves price_curves(const Problem& problem, std::span<const double> prices,
                    const TimeWeights& weights, const CurveRanges& ranges, Tolerance tolerance,
                    const Curves& known = {});

}  // namespace duewin
