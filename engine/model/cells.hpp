// Cells: the windows that can be optimal, and what a time unit costs at each position in one.
//
// In the cell (c, k, w) the gap between the marks of positions r − 1 and r is Early for r ≤ k,
// Inside for k < r ≤ w and Tardy beyond. A position's weight φ depends on the states of the gaps
// on its two sides. docs/algorithm.md derives this.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "duewin/cell.hpp"
#include "model/schedule.hpp"

namespace duewin {

/// The states of the gaps before and after a position's mark.
enum Pair : std::uint8_t {
  kEarly,
  kEarlyInside,
  kEarlyTardy,
  kInside,
  kInsideTardy,
  kTardy,
  kPairs
};

inline Pair pair_at(const Cell& cell, std::size_t position) {
  if (position < cell.start) return kEarly;
  if (position == cell.start) return cell.start < cell.end ? kEarlyInside : kEarlyTardy;
  if (position < cell.end) return kInside;
  return position == cell.end ? kInsideTardy : kTardy;
}

/// Under a slack window, the weights change one position before the window does.
inline std::size_t lag_of(const Instance& instance) {
  return instance.window == WindowKind::slack ? 1 : 0;
}

/// What the search under caps adds to an instance; see positional/caps/rules.hpp.
struct Terms {
  // Per time unit, however many jobs there are.
  double window_start = 0;
  double window_size = 0;
  // Per job in-house.
  double per_job = 0;  ///< a part of the scheduling cost
  double toll = 0;     ///< beside it
  /// How many jobs may be early, and how many may be not tardy. Fees that all such plans pay are
  /// charged in every cell.
  Range early{0, std::numeric_limits<std::uint32_t>::max()};
  Range punctual{0, std::numeric_limits<std::uint32_t>::max()};

  /// The cells of a count between whose marks those windows lie.
  Range starts(std::size_t count) const { return {early.first, std::min(count, early.last + 1)}; }
  Range ends(std::size_t count) const {
    return {punctual.first, std::min(count, punctual.last + 1)};
  }
};

/// The weights of the scheduling cost, times κ. Lists count from 1.
struct PositionTable {
  explicit PositionTable(const Instance& instance, const Terms& terms = {});

  /// σ and γ of the positions that are early and tardy in the cell, and the toll of its count.
  double fees(const Cell& cell) const;
  /// What all cells of a count pay.
  double toll(std::size_t count) const { return unavoidable + (tolls.empty() ? 0 : tolls[count]); }
  /// What all jobs together pay per time unit of the window's start, and of its size.
  double start_weight(std::size_t count) const {
    return static_cast<double>(count) * window_start + terms.window_start;
  }
  double size_weight(std::size_t count) const {
    return static_cast<double>(count) * window_size + terms.window_size;
  }

  /// The fee of a position with the given pair of states.
  double fee(Pair pair, std::size_t position) const {
    return pair == kEarly ? early_fee[position] : pair == kTardy ? tardy_fee[position] : 0;
  }

  Terms terms;
  double window_start, window_size;
  std::vector<double> early_fee, tardy_fee, tardiness;
  std::vector<double> earliness_sum, tardiness_sum;  ///< of the positions up to this one
  /// The positions are cut into blocks, from 1 on, so that the sum of β over any range can be had
  /// without a subtraction, in which one huge weight would swamp the others.
  static constexpr std::size_t kBlock = 64;
  std::vector<double> tardiness_in_block;  ///< from this position to the end of its block
  std::vector<double> tolls;               ///< by count, from the terms; empty for none
  double unavoidable = 0;  ///< for the table's owner to set: the sum of unavoidable_cost()
};

/// The starts and ends worth trying for a count: any other cell costs no less than one of these.
/// A cell also needs start ≤ end, and start = end for a due date. The terms must allow the count.
struct WindowRanges {
  Range starts;
  Range ends;
};
WindowRanges useful_windows(const Instance& instance, const PositionTable& table,
                            std::size_t count);

/// Under deterioration, a time unit at position r also lengthens every later job. What that costs
/// is its knock-on, D_r = δ·Σ over l > r of (φ_l + D_l). Replaces each φ, from index 1 on, by its
/// D.
void turn_into_knock_ons(double deterioration, std::vector<double>& weights);

/// The weight of each position, for each pair of states: φ, and a knock-on if one is set.
class TimeWeights {
 public:
  /// With the cell's knock-ons.
  TimeWeights(const Instance& instance, const PositionTable& table, const Cell& cell)
      : TimeWeights(instance, table, cell.count, cell.count) {
    take_knock_ons(cell);
  }
  /// With the Early and Inside weights of one count and the Tardy weights of another. A position
  /// beyond `tardy_count` is weighted as if it were the last.
  TimeWeights(const Instance& instance, const PositionTable& table, std::size_t count,
              std::size_t tardy_count);

  /// Those of a cell of this count.
  void take_knock_ons(const Cell& cell);

  // W of the gap before a position, in each state.
  double early(std::size_t gap) const { return early_ + table_.earliness_sum[gap - 1]; }
  double inside() const { return inside_; }
  [[gnu::always_inline]] double tardy(std::size_t gap) const {
    if (gap <= in_blocks_)
      return table_.tardiness_in_block[gap] + after_block_[(gap - 1) / PositionTable::kBlock];
    return beyond_blocks_[std::min(gap - in_blocks_, PositionTable::kBlock) - 1];
  }
  /// What gaps of these weights add to the φ of the position between them.
  double between(double before, double after) const {
    return share_before_ * before + share_after_ * after;
  }

  /// φ alone.
  [[gnu::always_inline]] double direct(Pair pair, std::size_t position) const {
    const double next_tardy = tardy(position + 1);
    return machine_rate_ + between(pair <= kEarlyTardy ? early(position)
                                   : pair == kTardy    ? next_tardy + table_.tardiness[position]
                                                       : inside_,
                                   pair == kEarly                            ? early(position + 1)
                                   : pair == kEarlyInside || pair == kInside ? inside_
                                                                             : next_tardy);
  }
  [[gnu::always_inline]] double at(Pair pair, std::size_t position) const {
    return direct(pair, position) + (knock_ons.empty() ? 0 : knock_ons[position]);
  }
  [[gnu::always_inline]] double at(const Cell& cell, std::size_t position) const {
    return at(pair_at(cell, position), position);
  }

  std::vector<double> knock_ons;  ///< by position; empty for none

 private:
  const PositionTable& table_;
  double deterioration_, share_before_, share_after_, early_, inside_, machine_rate_;
  // Sums of β up to the Tardy count.
  std::size_t in_blocks_;            ///< how many positions lie in its whole blocks
  std::vector<double> after_block_;  ///< by block
  std::array<double, PositionTable::kBlock> beyond_blocks_{};  ///< from each later position on
};

/// The given jobs in the given order, with the cell's best resources and its window. A job may be
/// endless; see endless.hpp.
Plan plan_in_cell(const Instance& instance, const PositionTable& table, const Cell& cell,
                  std::span<const std::size_t> order);

}  // namespace duewin
