// Cells: the windows that can be optimal, and what a time unit costs at each position in one.
//
// In the cell (c, k, w) the gap between the marks of positions r − 1 and r is Early for r ≤ k,
// Inside for k < r ≤ w and Tardy beyond. A position's weight φ depends on the states of the gaps
// on its two sides. docs/algorithm.md derives this.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "duewin/cell.hpp"
#include "model/schedule.hpp"

namespace duewin {

/// The states of the gaps before and after a position's mark.
enum Pair : std::size_t {
  kEarly,
  kEarlyInside,
  kEarlyTardy,
  kInside,
  kInsideTardy,
  kTardy,
  kPairs
};

Pair pair_at(const Cell& cell, std::size_t position);

/// The position weights as lists that count from 1.
struct PositionTable {
  explicit PositionTable(const Instance& instance);

  /// σ and γ of the positions that are early and tardy in the cell.
  double fees(const Cell& cell) const;

  std::vector<double> early_fee, tardy_fee, tardiness;
  std::vector<double> earliness_sum, tardiness_sum;  ///< of the positions up to this one
};

/// The starts and ends worth trying for a count: any other cell costs no less than one of these.
/// A cell also needs start ≤ end, and start = end for a due date.
struct WindowRanges {
  Range starts;
  Range ends;
};
WindowRanges useful_windows(const Instance& instance, const PositionTable& table,
                            std::size_t count);

/// φ for one count. Positions beyond the count get the limit that keeps φ rising with the count.
class TimeWeights {
 public:
  TimeWeights(const Instance& instance, const PositionTable& table);

  /// Makes the positions up to max(count, positions) available.
  void set_count(std::size_t count, std::size_t positions = 0);

  /// A copy of what at() reads, which a loop can keep in registers.
  struct View {
    double operator()(Pair pair, std::size_t position) const {
      const double before = pair <= kEarlyTardy ? early + earliness_sum[position - 1]
                            : pair == kTardy    ? tardy[position]
                                                : inside;
      const double after = pair == kEarly ? early + earliness_sum[position]
                           : pair == kEarlyInside || pair == kInside ? inside
                                                                     : tardy[position + 1];
      return share_before * before + share_after * after;
    }

    double share_before, share_after, early, inside;
    const double* earliness_sum;
    const double* tardy;
  };

  View view() const { return view_; }
  double at(Pair pair, std::size_t position) const { return view_(pair, position); }

 private:
  const Weights& weights_;
  const PositionTable& table_;
  std::vector<double> tardy_;
  View view_{};
};

struct CellPlan {
  Plan plan;
  /// Where time is free, a convex job is best given no resource, and never ends. Only the last job
  /// under a slack window can be costed so. Any other gets a resource that makes its time 1, and
  /// the first such position is noted here.
  std::optional<std::size_t> starved_position;
};

/// The given jobs in the given order, with the cell's best resources and its window.
CellPlan plan_in_cell(const Instance& instance, const PositionTable& table, const Cell& cell,
                      std::span<const std::size_t> order);

}  // namespace duewin
