// The cells that are still open: for each count, a few boxes of starts and ends.
#pragma once

#include <cstddef>

#include <optional>
#include <vector>

#include "search/box.hpp"

namespace duewin {

struct OpenCell {
  Cell cell;
  double bound = 0;
};

class Frontier {
 public:
  Frontier(const Problem& problem, Range counts);

  /// Drops the boxes whose bound has reached the cutoff, and returns the most promising cell of
  /// each count that is still open.
  std::vector<OpenCell> open_cells(double cutoff);
  double lower_bound() const;
  /// The promising cell farthest from `cell`, among boxes with a bound below `depth` and a count up
  /// to `ceiling`.
  std::optional<OpenCell> farthest(const Cell& cell, double depth, std::size_t ceiling) const;

  /// The least step, prices aside, that covers the cell and what is open among `counts`.
  Step around(const Cell& cell, Range counts) const;

  /// Raises the bounds, and closes what reaches the cutoff. See Sieve for `reach`.
  void apply(const PriceBounds& bounds, double cutoff, std::size_t reach);
  void close(const Cell& cell);

 private:
  std::vector<Box>& boxes(std::size_t count) { return boxes_[count - counts_.first]; }
  void apply_to(Range counts, const PriceBounds& bounds, double cutoff, std::size_t reach);

  const Problem& problem_;
  Range counts_;
  std::vector<std::vector<Box>> boxes_;
};

}  // namespace duewin
