// A region is a set of cells that are still open: a range of counts and a box of windows, with an
// anchor at or beyond each end of the range.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "positional/cell/count_solver.hpp"

namespace duewin {

/// A count at which halving stopped, and its bound when the blended prices were priced for it.
struct Probe {
  std::size_t count;
  double bound;
};

struct Region {
  /// The useful cells of these counts, but for those whose outsourcing alone reaches the cutoff.
  Region(const Problem& problem, Range all, double cutoff);

  bool open() const { return !is_empty(counts); }
  /// The count of least bound.
  std::size_t weakest() const;
  double bound(std::size_t count) const { return bounds[count - counts.first]; }
  double bound() const { return bound(weakest()); }
  /// Its counts that lie strictly between two others.
  Range between(std::size_t low, std::size_t high) const {
    return overlap(counts, strictly_between(low, high));
  }

  /// The low and the high anchor whose prices bound it; the same twice if there is only one, or if
  /// just that one's count is open.
  std::array<std::shared_ptr<const Anchor>, 2> anchors_in_use() const;

  /// Takes an anchor at one of its counts. If that is not at an end, the lower part is cut off and
  /// returned.
  std::optional<Region> take_anchor(const std::shared_ptr<const Anchor>& anchor);
  /// Takes over the cells and the high anchor of a region with higher counts and the same home.
  /// That one is then closed.
  void join(Region& higher);
  /// Keeps only these counts.
  void cut_to(Range kept);
  /// Drops the counts at both ends that are closed or have no cell, and trims the box to the rest.
  void trim(double cutoff);

  Range counts;
  Box box;
  Box home = kAllWindows;      ///< its box with the windows that were closed or useless
  std::vector<double> bounds;  ///< by count
  std::array<std::shared_ptr<const Anchor>, 2> anchors;  ///< low and high; may be null
  std::array<bool, 2> stale{};                           ///< the anchor was made for other windows
  std::optional<Probe> probe;
  std::shared_ptr<const Anchor> torn;  ///< by this anchor, if it is; see tears.hpp
  /// What tore the region that this is a part of. Its count is solved first, from its prices.
  std::shared_ptr<const Anchor> seed;
  bool is_passing = false;  ///< it is about to be cut again, so one blend is all that it gets
};

}  // namespace duewin
