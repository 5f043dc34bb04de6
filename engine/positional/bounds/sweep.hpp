// The least bound of a box's cells, for a range of counts at once.
//
// A cell is a path along the positions through the states Early, Inside and Tardy, in that order.
// Each position costs what the curve of its pair of states says, and its fee. So one sweep that
// keeps the cheapest path into each state finds the least bound, and since a path may stop at any
// position, it does so for every count. The curves stay the same for all those counts; blend.hpp
// says how that gives true bounds.
//
// The positions are taken in short *runs*. The cheapest ways through a run, from each state to
// each, do not depend on what comes before. So the runs are worked out side by side, in plain
// arithmetic, and only the walk from run to run needs sums that keep their rounding errors.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "model/sum.hpp"
#include "positional/bounds/position_costs.hpp"

namespace duewin {

/// The bound where there is no cell. It is finite, so that it can be summed.
inline constexpr double kNoCell = 1e300;

class Sweep {
 public:
  /// The box must be trimmed to the last count, and the curves must cover it.
  Sweep(const PositionCosts& costs, double price_sum, const Box& box, Range counts);

  double least(std::size_t count) const { return least_[count - counts_.first]; }
  /// The cell of least bound at the last count.
  Cell best() const;
  /// By position from `first` to the box's last end: the cheapest path that turns Tardy there. At
  /// `first` it may have done so before.
  std::vector<double> turning(std::size_t first) const;
  /// The smallest box around the cells whose bound is below their count's limit.
  Box below(std::span<const double> limits) const;

 private:
  /// A cost for each state.
  template <class Number>
  struct States {
    Number early, inside, tardy;
  };
  using Paths = States<Sum>;

  struct Run {
    Range positions;
    /// The cheapest way through it, by the pair of the states before and after.
    std::array<double, kPairs> cost;
    Paths before;  ///< the cheapest paths up to it

    Sum opening() const { return before.early + cost[kEarlyInside]; }
    Sum dating() const { return before.early + cost[kEarlyTardy]; }
    Sum closing() const { return before.inside + cost[kInsideTardy]; }
    Paths after() const;
  };

  void cut_runs();
  void cross(Run& run);
  std::vector<Run> by_position(const Run& run, const Paths& before) const;
  States<double> stops(const Run& run, std::span<const double> limits) const;
  template <class Keep>
  void walk_back(std::span<const Run> runs, Paths onward, std::span<const double> limits,
                 Keep keep) const;

  PositionCosts cost_;
  Box box_;
  Range counts_;
  std::array<Range, kPairs> allowed_;  ///< by pair: the positions that have it in some cell
  std::vector<Run> runs_;
  /// By count: the cheapest ways to stop there, from each state at the beginning of its run.
  std::vector<States<double>> to_count_;
  std::vector<double> least_;
};

}  // namespace duewin
