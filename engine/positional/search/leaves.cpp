#include "positional/search/leaves.hpp"

#include <algorithm>

#include "positional/search/rounds.hpp"
#include "positional/search/warm_start.hpp"

namespace duewin {
namespace {

/// Cuts the only region, whose anchor was solved for the first leaf, into a part for each leaf. A
/// part that this anchor does not close gets its prices, shifted as those of the two leaves differ.
void split_like(const Problem& problem, const Leaves& leaves, Rounds& rounds) {
  problem.runtime.count(Counter::leaves_passed_on, leaves.size());
  std::vector<Region>& parts = rounds.regions;
  const Region whole = parts.front();
  parts.assign(leaves.size(), whole);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i].home = leaves[i].windows;
    parts[i].box = overlap(whole.box, leaves[i].windows);
  }
  rounds.tighten_all(parts);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (!parts[i].open()) continue;
    parts[i].take_anchor(std::make_shared<const Anchor>(
        start_shifted(problem.kinds, *whole.anchors[0], *leaves[0].anchor, *leaves[i].anchor)));
    parts[i].stale = {true, true};
  }
}

}  // namespace

Incumbent search_from(const Problem& problem, CountSolution start, Leaves& leaves) {
  const std::size_t count = start.anchor.count;
  Rounds rounds(problem, Incumbent(problem, problem.likely_cell(count)));
  rounds.keep(start);
  rounds.regions.emplace_back(problem, Range{count, count}, kernels::kInf)
      .take_anchor(std::make_shared<const Anchor>(std::move(start.anchor)));
  rounds.tighten_all(rounds.regions);
  if (rounds.regions.front().open() && leaves.size() > 1) split_like(problem, leaves, rounds);

  leaves.clear();
  rounds.on_closed = [&](const Region& region) {
    leaves.push_back({region.home, region.anchors[0]});
  };
  Incumbent best = rounds.run([&] { rounds.close_all(); });
  std::ranges::for_each(rounds.regions, rounds.on_closed);
  std::stable_partition(leaves.begin(), leaves.end(),
                        [&](const Leaf& leaf) { return leaf.windows.holds(best.cell()); });
  return best;
}

}  // namespace duewin
