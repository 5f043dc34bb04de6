// The duals of a level's options. An item's best option is that of least θ less the dual.
#pragma once

#include <vector>

#include "positional/cell/items.hpp"

namespace duewin {

/// Keeps its memory between levels.
struct Duals {
  /// From the curves of the prices that the level starts from. Higher costs count as `cap`.
  void start(const Level& level, double cap);
  /// Of one of an item's choices.
  double value(const kernels::Choices& choices, std::size_t rank) const {
    return choices.cost[rank] - of_option[choices.slot[rank]];
  }

  std::vector<double> offset;     ///< by option: what its edges cost beyond θ
  std::vector<double> of_option;  ///< its bin's dual, less the offset; padded
};

}  // namespace duewin
