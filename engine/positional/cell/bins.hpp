// A bin is a run of neighbouring positions that a level treats as one, with their mean weight. Its
// loss is what that costs: the part of the gap between the schedule and the bound that arises at
// its positions. Bins are split where the loss is, so they stay wide where positions or jobs are
// alike, and shrink to single positions around a giant job or where two kinds meet.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "duewin/cell.hpp"
#include "kernels/tuning.hpp"

namespace duewin {

/// Where a position of one cell lies in another: each state's positions are stretched evenly.
std::size_t carried(std::size_t position, const Cell& from, const Cell& to);

/// The cell of another count whose window has the same share of the positions.
Cell stretched(const Cell& cell, std::size_t count);

/// The cell to carry positions to: `to` itself, unless its window is far from that of `from`.
Cell like_enough(const Cell& from, const Cell& to);

class Bins {
 public:
  /// A first, coarse set.
  explicit Bins(std::size_t count);

  /// The last position of each bin, ascending.
  std::vector<std::size_t> ends() const;
  std::size_t size() const { return bins_.size(); }
  /// Splitting the rest of them would cost little.
  bool is_nearly_finest() const { return tuning::kPositionsPerFineBin * size() > bins_.back().end; }
  double loss() const;
  /// From the losses of the positions 1, 2, ...
  void set_losses(std::span<const double> losses);

  /// Moves the bins, with their losses, to another cell.
  void carry(const Cell& from, const Cell& to);
  /// Makes every position a bin.
  void split_all();
  /// Merges bins, except near the two ends, so as to bring the loss up toward `target`. The losses
  /// become forecasts.
  void coarsen(double target);
  /// The loss that would be expected if even a bin of one position had some.
  double potential() const;
  /// Splits bins so as to bring the loss down toward `target`, and replaces the losses by
  /// forecasts. Says whether any bin was split.
  bool refine(double target);

 private:
  struct Bin {
    std::size_t end;
    double loss = 0;
    /// The cube root of the loss, which adds up when bins merge. A bin of one position has no loss,
    /// and keeps its share of its parent's root.
    double root = 0;
  };
  std::vector<Bin> bins_;
};

}  // namespace duewin
