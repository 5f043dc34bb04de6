// What one vector of job prices says about many cells.
//
// With g(r, φ) = min over jobs of θ − price, any prices at or below the outsourcing charges give
//
//     cost(c, k, w) ≥ Σ prices + Σ_{r ≤ c} g(r, φ_r) + fees.
//
// g is concave in φ, and φ rises with the count. So pricing passes at two counts bound every count
// between them, along the chord, with a loss that is of second order in their distance.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "cell/problem.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// The bounds of one count's cells, in a form that separates start and end.
struct CountBounds {
  std::vector<double> by_start;  ///< a cell with start < end: by_start[start] + by_end[end]
  std::vector<double> by_end;
  std::vector<double> by_date;  ///< a cell with start = end

  double at(std::size_t start, std::size_t end) const {
    return start == end ? by_date[start] : by_start[start] + by_end[end];
  }
};

/// Prices, and the cells that they are to bound.
struct Step {
  std::vector<std::size_t> counts;  ///< those that get a pricing pass, ascending
  Range starts;
  Range ends;
  std::vector<double> prices;
};

class PriceBounds {
 public:
  /// Runs the pricing passes. At each of the step's counts, a cell's bound may give up that
  /// count's tolerance to save work. `source` is the cell that the prices come from.
  PriceBounds(const Problem& problem, Step step, const std::vector<double>& tolerances,
              const Cell& source);

  const Step& step() const { return step_; }
  const Cell& source() const { return source_; }
  /// The step's starts and ends, each cut off at the count.
  WindowRanges windows(std::size_t count) const;
  /// Sets `out` on windows(count). The count must be in the step's range; `weights` is scratch.
  void bound(std::size_t count, TimeWeights& weights, CountBounds& out) const;
  double bound(const Cell& cell) const;
  /// From one count to the next, the least bound on windows() falls by at most this.
  double fall() const { return std::max(0.0, highest_price_); }

 private:
  struct Point {
    double weight;  ///< φ
    double least;   ///< g, or less
    double slope;   ///< of the chord to the next count
  };

  /// One pair of states at one of the step's counts.
  struct Curve {
    Range positions{1, 0};
    std::vector<Point> points;  ///< by position
  };
  using Curves = std::array<Curve, kPairs>;

  class Sample;

  Range positions(Pair pair, std::size_t top) const;
  /// The last position of a count's curves: they anchor chords as far as the next count.
  std::size_t top(std::size_t sample) const {
    return step_.counts[std::min(sample + 1, curves_.size() - 1)];
  }
  void lay_out(std::size_t sample, TimeWeights& weights);
  void price_first_positions(const double* prices);
  void draw_chords();

  const Problem& problem_;
  Step step_;
  Cell source_;
  double price_sum_ = 0;
  double highest_price_ = -kernels::kInf;
  std::vector<Curves> curves_;
};

}  // namespace duewin
