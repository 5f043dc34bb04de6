#include "positional/search/tears.hpp"

#include <algorithm>

#include "kernels/tuning.hpp"
#include "positional/search/planner.hpp"

namespace duewin {
namespace {

// While far more is at stake than the mixture costs, a better schedule may yet close the count.
bool is_torn_by(const Region& region, std::size_t side, double best) {
  const Anchor* anchor = region.anchors[side].get();
  if (anchor == nullptr || region.stale[side] || region.box.one_cell() || anchor->one_cell)
    return false;
  const bool is_next_to =
      anchor->count + 1 >= region.counts.first && anchor->count <= region.counts.last + 1;
  return is_next_to && (anchor->is_mixed() || anchor->finest) &&
         anchor->bound < best * (1 - kAcceptedGap) &&
         anchor->gap() > std::max(0.0, tuning::kMixturePerStake * stake(region, best));
}

bool belong_together(const Region& lower, const Region& higher, double best) {
  return higher.open() && lower.counts.last < higher.counts.first && (lower.torn || higher.torn) &&
         lower.anchors[1] && lower.anchors[1] == higher.anchors[0] &&
         is_same(lower.home, higher.home) && (lower.anchors[0] || higher.anchors[1]) &&
         (is_torn_by(lower, 1, best) || is_torn_by(higher, 0, best));
}

}  // namespace

void join_torn(const Problem& problem, std::vector<Region>& regions, double best) {
  for (Region& region : regions) {
    for (const std::size_t side : {0, 1}) {
      if (!region.torn && width(region.counts) > 1 && is_torn_by(region, side, best))
        region.torn = region.anchors[side];
    }
  }
  if (std::ranges::none_of(regions, [](const Region& region) { return bool(region.torn); })) return;
  for (Region& lower : regions) {
    while (lower.open()) {
      const auto higher = std::ranges::find_if(
          regions, [&](const Region& other) { return belong_together(lower, other, best); });
      if (higher == regions.end()) break;
      problem.runtime.count(Counter::joins);
      lower.join(*higher);
    }
  }
  std::erase_if(regions, [](const Region& region) { return !region.open(); });
}

}  // namespace duewin
