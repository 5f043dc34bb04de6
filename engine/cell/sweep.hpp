// The least bound of a box's cells, for a range of counts at once.
//
// A cell is a path along the positions through the states Early, Inside and Tardy, in that order.
// Each position costs what the curve of its pair of states says, and its fee. So one sweep that
// keeps the cheapest path into each state finds the least bound, and since a path may stop at any
// position, it does so for every count. The curves stay the same for all those counts; blend.hpp
// says how that gives true bounds.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "cell/curves.hpp"
#include "model/sum.hpp"

namespace duewin {

/// The bound where there is no cell. It is finite, so that it can be summed.
inline constexpr double kNoCell = 1e300;

/// The curves and fees as costs of positions. Keeps references.
class PositionCosts {
 public:
  PositionCosts(const Problem& problem, const Curves& curves)
      : PositionCosts(problem, curves, curves) {}
  /// With the curves that have Tardy weights from a second set.
  PositionCosts(const Problem& problem, const Curves& curves, const Curves& tardy);

  double operator()(Pair pair, std::size_t position) const {
    if (position == 0) return 0;
    const Curve& curve = *curves_[pair];
    const double cost = curve.at(position) + table_.fee(pair, position);
    return curve.delay.empty() ? cost : cost + curve.delay[position - curve.positions.first];
  }
  /// Adds the costs of the positions `first` to `last - 1`.
  void add(Sum& sum, Pair pair, std::size_t first, std::size_t last) const;
  double toll(std::size_t count) const { return table_.toll(count); }

 private:
  const PositionTable& table_;
  std::array<const Curve*, kPairs> curves_{};
};

class Sweep {
 public:
  /// The box must be trimmed to the last count, and the curves must cover it.
  Sweep(const PositionCosts& costs, double price_sum, const Box& box, Range counts);

  double least(std::size_t count) const { return least_[count - counts_.first]; }
  /// The cell of least bound at the last count.
  const Cell& best() const { return best_; }
  /// The smallest box around the cells whose bound is below their count's limit.
  Box below(std::span<const double> limits) const;

 private:
  PositionCosts cost_;
  Box box_;
  Range counts_;
  std::vector<double> least_;
  std::vector<double> to_start_;  ///< by start: the cost of the Early positions before it
  std::vector<double> to_end_;    ///< by end: the least cost up to and including it
  Cell best_;
};

}  // namespace duewin
