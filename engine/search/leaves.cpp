#include "search/leaves.hpp"

#include <algorithm>

namespace duewin {

std::vector<Region> parts_like(const Region& region, const Leaves& leaves) {
  std::vector<Region> parts(leaves.size(), region);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i].home = leaves[i].windows;
    parts[i].box = overlap(region.box, leaves[i].windows);
  }
  return parts;
}

void suggest_prices(const Kinds& kinds, const Leaves& leaves, std::vector<Region>& parts) {
  const Anchor& solved = *parts[0].anchors[0];
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (!parts[i].open()) continue;
    Anchor start{solved.count, solved.prices, {}, solved.layout};
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const double change = leaves[i].anchor->prices[kind] - leaves[0].anchor->prices[kind];
      start.prices[kind] = std::min(start.prices[kind] + change, kinds.charge[kind]);
    }
    parts[i].take_anchor(std::make_shared<const Anchor>(std::move(start)));
    parts[i].stale = {true, true};
  }
}

}  // namespace duewin
