#include "positional/search/moat.hpp"

#include <algorithm>

#include "model/job.hpp"
#include "model/sum.hpp"
#include "positional/bounds/alignment.hpp"
#include "positional/bounds/sweep.hpp"

namespace duewin {
namespace {

/// By kind: no slot of a count up to that makes it cost more.
std::vector<double> dearest_costs(const Problem& problem, std::size_t count) {
  const TimeWeights weights(problem.instance, problem.positions, count, count);
  const double gap = std::max({weights.early(count + 1), weights.inside(), weights.tardy(1)});
  const double weight = problem.instance.machine_rate + weights.between(gap, gap);
  kernels::Slots slots =
      problem.slots_at(2, [&](std::size_t i) { return std::pair(i == 0 ? 1 : count, weight); });
  if (!slots.log_stretch.empty())
    std::fill_n(slots.log_stretch.begin(), 2, std::ranges::max(problem.prepared.log_stretch));
  std::vector<double> costs(problem.kinds.table.stride());
  std::vector<double> at_end(costs.size());
  kernels::theta_row(problem.kinds.table, slots, 0, 0, problem.kinds.size(), costs.data());
  kernels::theta_row(problem.kinds.table, slots, 1, 0, problem.kinds.size(), at_end.data());
  std::ranges::transform(costs, at_end, costs.begin(), std::ranges::max);
  return costs;
}

}  // namespace

std::optional<Moat> moat_around(const Problem& problem, Range counts,
                                std::span<const Region> regions,
                                std::span<const JournalEntry> journal, double floor) {
  const Kinds& kinds = problem.kinds;
  Moat moat{.counts = counts, .floor = floor};
  moat.box.spans = !problem.instance.due_date;
  for (const Region& region : regions) {
    if (!region.open()) continue;
    include(moat.core, region.counts);
    include(moat.box, region.box);
  }
  if (is_empty(moat.core) || moat.core.last == counts.last) return {};
  problem.runtime.count(Counter::moats);
  std::vector<double> least(kinds.size(), kInfinity);
  std::vector<double> highest(kinds.size(), -kInfinity);
  std::shared_ptr<const Anchor> last;
  for (const JournalEntry& entry : journal) {
    if (!entry.anchor) continue;
    if (!last || entry.anchor->count > last->count) last = entry.anchor;
    std::ranges::transform(least, entry.anchor->prices, least.begin(), std::ranges::min);
    std::ranges::transform(highest, entry.anchor->prices, highest.begin(), std::ranges::max);
  }
  const std::vector<double> costs = dearest_costs(problem, counts.last);
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    // An alignment's bound is that of prices which are scaled toward 0.
    least[kind] = std::min(least[kind], Alignment::kLeastScale * least[kind]);
    highest[kind] = std::max(highest[kind], Alignment::kLeastScale * highest[kind]);
    moat.new_price =
        std::max(moat.new_price, lowered(least[kind]) - costs[kind] * (1 + kOptimalGap));
  }
  for (const std::uint32_t kind : kinds.kind_of) moat.highest.push_back(highest[kind]);

  const Box box = useful_box(problem.instance, problem.positions, counts.last).trimmed(counts.last);
  const Curves curves = price_curves(
      problem, last->prices, {problem.instance, problem.positions, counts.last, counts.last},
      curve_ranges(problem.instance, box, counts.last), {tuning::kFarBelow * floor, counts.last});
  const Sweep sweep({problem, curves}, price_sum(kinds, last->prices), box,
                    {counts.last, counts.last});
  moat.last_floor = sweep.least(counts.last);
  return moat;
}

Moat moat_after_edits(const Problem& problem, const Memory& memory, const Recall& recall) {
  const Moat& before = memory.moat.value();
  const Kinds& kinds = problem.kinds;
  Moat moat = before;
  moat.highest.resize(recall.origins.size());
  std::vector<char> stays(before.highest.size());
  Sum change(problem.positions.unavoidable - memory.unavoidable);
  // Jobs come kind by kind often enough for the last comparison to be worth keeping.
  std::vector<std::uint32_t> same_as(kinds.size(), kNoIndex);
  for (std::size_t job = 0; job < recall.origins.size(); ++job) {
    const std::uint32_t origin = recall.origins[job];
    const std::uint32_t kind = kinds.kind_of[job];
    const std::uint32_t was = origin != kNoIndex ? memory.kinds.kind_of[origin] : kNoIndex;
    if (was != kNoIndex && same_as[kind] != was &&
        have_same_costs(kinds.table, kind, memory.kinds.table, was))
      same_as[kind] = was;
    const bool is_same = was != kNoIndex && same_as[kind] == was;
    moat.highest[job] =
        std::min(is_same ? before.highest[origin] : moat.new_price, kinds.charge[kind]);
    if (is_same) stays[origin] = 1;
    if (!is_same || moat.highest[job] != before.highest[origin])
      change += lowered(moat.highest[job] - (is_same ? before.highest[origin] : 0));
  }
  for (std::size_t job = 0; job < stays.size(); ++job) {
    if (stays[job] == 0) change += lowered(-before.highest[job]);
  }
  moat.floor += change.value();
  moat.last_floor += change.value();
  return moat;
}

// A plan with more jobs than the moat knows of costs no less without its last ones. Those then pay
// nothing, in place of their prices.
double floor_of(const Problem& problem, const Moat& moat) {
  const Range counts = allowed_counts(problem.instance);
  double floor = moat.floor;
  if (counts.first < moat.counts.first)
    floor = std::min(floor, problem.prepared.least_cost(moat.counts.first - 1));
  if (counts.last > moat.counts.last) {
    const auto more = static_cast<double>(counts.last - moat.counts.last);
    floor = std::min(floor, moat.last_floor - more * std::max(0.0, std::ranges::max(moat.highest)));
  }
  return floor;
}

}  // namespace duewin
