// Edges that a level's items are to get besides their best few options.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "positional/cell/items.hpp"

namespace duewin {

/// Keeps its memory between levels.
class Offers {
 public:
  struct Offer {
    std::uint32_t option;
    double cost;  ///< θ
  };

  void clear() {
    items_.clear();
    options_.clear();
  }
  void add(std::uint32_t item, std::uint32_t option) {
    items_.push_back(item);
    options_.push_back(option);
  }
  /// Unless it is one of the item's choices.
  void add_unless_chosen(const Items& items, std::uint32_t item, std::uint32_t option);

  /// Costs those that were added, and sorts them by item and option.
  void sort(const Problem& problem, const Level& level, const Items& items);
  /// May list an option more than once.
  std::span<const Offer> of(std::uint32_t item) const {
    return std::span(sorted_).subspan(first_[item], first_[item + 1] - first_[item]);
  }

 private:
  std::vector<std::uint32_t> items_, options_;
  std::vector<std::uint32_t> first_;  ///< by item: its place in `sorted_`
  std::vector<Offer> sorted_;
};

}  // namespace duewin
