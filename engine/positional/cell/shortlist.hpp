// Where few jobs stay in-house, most kinds are far from staying, and a level can do without them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "positional/cell/level.hpp"

namespace duewin {

/// What a kind loses by staying in-house, and the kind.
struct Ranked {
  double loss;
  std::uint32_t index;
  std::uint32_t units;

  bool operator<(const Ranked& other) const {
    return loss < other.loss || (loss == other.loss && index < other.index);
  }
};

/// Moves the best to the front, the worst of them last, until they have `units` units. Returns how
/// many they are.
std::size_t select_units(std::span<Ranked> ranked, std::size_t units);

/// The kinds that come nearest to staying, each judged at the position that `hints` gives it. Empty
/// if they would be most of the kinds. It is a guess: the caller must check the others.
std::vector<Kinds::Group> shortlist(const Problem& problem, const Level& level,
                                    std::span<const std::uint32_t> hints);

}  // namespace duewin
