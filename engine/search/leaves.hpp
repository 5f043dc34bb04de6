// Where windows nearly tie, a count's box must be split, and each part needs prices of its own. The
// counts next to it need about the same parts, whose prices differ in about the same way.
#pragma once

#include <memory>
#include <vector>

#include "search/region.hpp"

namespace duewin {

/// Windows that the search of one count kept together, and their last anchor.
struct Leaf {
  Box windows;
  std::shared_ptr<const Anchor> anchor;
};

/// Together they hold all windows. The first holds the best one.
using Leaves = std::vector<Leaf>;

/// A region of one count in parts, one for each leaf.
std::vector<Region> parts_like(const Region& region, const Leaves& leaves);

/// The parts' anchor must have been solved for the first. Each other open part gets a start of its
/// own: that anchor's prices, plus what its leaf's prices differ by from the first leaf's.
void suggest_prices(const Kinds& kinds, const Leaves& leaves, std::vector<Region>& parts);

}  // namespace duewin
