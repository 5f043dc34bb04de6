// The duals of a level's options. An item's best option is that of least θ less the dual.
#pragma once

#include <span>
#include <vector>

#include "positional/cell/items.hpp"

namespace duewin {

/// Keeps its memory between levels.
struct Duals {
  /// From the curves of the prices that the level starts from. Higher costs count as `cap`.
  void start(const Level& level, double cap);
  /// Those of a thinned level's options.
  void take(const Duals& whole, const Level& thinned);
  /// Changes them as those of a thinned level have changed since take(). Bins that it lacks go with
  /// their neighbours.
  void follow(const Level& level, const Duals& moved, const Level& thinned);
  /// So that no option's dual exceeds its entry in `least`.
  void lower_to(const Level& level, std::span<const double> least);
  /// Of one of an item's choices.
  double value(const kernels::Choices& choices, std::size_t rank) const {
    return choices.cost[rank] - of_option[choices.slot[rank]];
  }

  std::vector<double> offset;     ///< by option: what its edges cost beyond θ
  std::vector<double> of_option;  ///< its bin's dual, less the offset; padded

 private:
  void follow_bins(const Level& level);
};

}  // namespace duewin
