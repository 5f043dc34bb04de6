// The items of a level's transportation problem: the kinds, in the order of their likely positions.
// Neighbours in that order want the same options, which keeps vectors full and memory local.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/costs/best_slots.hpp"
#include "positional/cell/level.hpp"

namespace duewin {

/// The numbers below keys.size(), sorted by their keys, which are below `limit`. Stable.
std::vector<std::uint32_t> order_by(std::span<const std::uint32_t> keys, std::size_t limit);

/// Keeps its memory between levels.
struct Items {
  /// `hints` holds a position for each kind. An empty list stands for all kinds.
  void make(const Problem& problem, const Level& level, std::span<const Kinds::Group> list,
            std::span<const double> prices, std::span<const std::uint32_t> hints);
  std::size_t size() const { return kind.size(); }

  /// Finds the best options of the items `first` (a multiple of kPad) to `last - 1`, among those
  /// that beat the item's price by more than −`margin`.
  void choose(const kernels::SlotTree& tree, double margin, std::size_t first, std::size_t last);

  static constexpr std::uint32_t kNoItem = ~std::uint32_t{0};
  std::vector<std::uint32_t> item_of;  ///< by kind
  std::size_t jobs = 0;                ///< the units of all items

  // By item.
  std::vector<std::uint32_t> kind, units;
  std::vector<std::uint32_t> hint;  ///< an option near its best
  std::vector<double> charge, price;
  kernels::JobTable table;
  std::vector<kernels::Choices> choices;
};

}  // namespace duewin
