#include "positional/search/region.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace duewin {

Region::Region(const Problem& problem, Range all, double cutoff)
    : counts(all),
      box{{0, all.last}, {0, all.last}, !problem.instance.due_date},
      bounds(width(all)) {
  // A moat also covers a few counts that are too low for the jobs that must stay today.
  const std::vector<double>& least = problem.prepared.least_outsourcing;
  const std::size_t fewest =
      std::ranges::lower_bound(least, std::numeric_limits<double>::max(), std::greater()) -
      least.begin();
  for (std::size_t i = 0; i < bounds.size(); ++i)
    bounds[i] = problem.prepared.least_cost(std::max(all.first + i, fewest));
  trim(cutoff);
  box.starts = box.ends = kEmptyRange;
  for (std::size_t count = counts.first; count <= counts.last; ++count)
    include(box, useful_box(problem.instance, problem.positions, count));
  trim(cutoff);
}

std::size_t Region::weakest() const {
  return counts.first + (std::ranges::min_element(bounds) - bounds.begin());
}

std::array<std::shared_ptr<const Anchor>, 2> Region::anchors_in_use() const {
  const auto& [low, high] = anchors;
  if (!high || (low && counts.last == low->count)) return {low, low};
  if (!low || counts.first == high->count) return {high, high};
  return anchors;
}

std::optional<Region> Region::take_anchor(const std::shared_ptr<const Anchor>& anchor) {
  const auto set = [&](Region& region, std::size_t side) {
    region.anchors[side] = anchor;
    region.stale[side] = false;
  };
  const std::size_t count = anchor->count;
  seed.reset();
  assert(holds(counts, count));
  if (count == counts.first || count == counts.last) {
    if (count == counts.first) set(*this, 0);
    if (count == counts.last) set(*this, 1);
    return {};
  }
  // The anchor's own count goes to the more promising side, which is likely to stay open anyway.
  const bool goes_low = anchors[0] && (!anchors[1] || anchors[0]->bound < anchors[1]->bound);
  Region lower = *this;
  lower.cut_to({0, goes_low ? count : count - 1});
  cut_to({lower.counts.last + 1, counts.last});
  set(lower, 1);
  set(*this, 0);
  return lower;
}

void Region::join(Region& higher) {
  assert(counts.last < higher.counts.first && is_same(home, higher.home));
  bounds.resize(higher.counts.first - counts.first, kernels::kInf);
  bounds.insert(bounds.end(), higher.bounds.begin(), higher.bounds.end());
  counts.last = higher.counts.last;
  include(box, higher.box);
  anchors[1] = higher.anchors[1];
  stale[1] = higher.stale[1];
  if (!probe || (higher.probe && higher.probe->bound < probe->bound)) probe = higher.probe;
  if (!torn || (higher.torn && higher.torn->bound < torn->bound)) torn = higher.torn;
  higher.cut_to(kEmptyRange);
}

void Region::cut_to(Range kept) {
  kept = overlap(kept, counts);
  if (is_empty(kept)) {
    bounds.clear();
  } else {
    const auto part = std::span(bounds).subspan(kept.first - counts.first, width(kept));
    if (part.size() < bounds.size()) bounds = std::vector(part.begin(), part.end());
  }
  counts = is_empty(kept) ? kEmptyRange : kept;
}

void Region::trim(double cutoff) {
  Range kept = kEmptyRange;
  if (!open()) return;
  assert(bounds.size() == width(counts));
  box = box.trimmed(counts.last);
  const std::size_t least_count = box.ends.first;
  for (std::size_t count = std::max(counts.first, least_count); count <= counts.last; ++count) {
    if (bounds[count - counts.first] < cutoff) include(kept, {count, count});
  }
  cut_to(kept);
  if (!open()) return;
  box = box.trimmed(counts.last);
  if (box.empty()) cut_to(kEmptyRange);
}

}  // namespace duewin
