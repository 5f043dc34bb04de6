#include "positional/bounds/curves.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

#include "model/sum.hpp"

namespace duewin {

double price_sum(const Kinds& kinds, std::span<const double> prices) {
  // A price above its charge would make the sum no bound.
  assert(std::ranges::equal(prices.first(kinds.size()), kinds.charge, std::less_equal()));
  const double rounding = kinds.table.rounding();
  Sum sum;
  sum.add_all(0, kinds.size(), [&](std::size_t kind) {
    return lowered(prices[kind], rounding) * static_cast<std::int32_t>(kinds.units[kind]);
  });
  return sum.value();
}

Pair representative(const Instance& instance, Pair pair) {
  if (instance.window == WindowKind::slack) {
    return pair == kEarly ? kEarly : pair == kEarlyInside || pair == kInside ? kInside : kTardy;
  }
  if (instance.delivery_rate > 0) return pair;
  return pair <= kEarlyTardy ? kEarly : pair == kTardy ? kTardy : kInside;
}

CurveRanges curve_ranges(const Instance& instance, const Box& box, std::size_t count) {
  CurveRanges ranges;
  ranges.fill(kEmptyRange);
  const auto need = [&](Pair pair, Range range) {
    include(ranges[representative(instance, pair)], overlap(range, {1, count}));
  };
  // The three long curves reach one position further than any cell needs, for the window's moves.
  need(kEarly, {1, box.starts.last});
  need(kEarlyTardy, overlap(box.starts, box.ends));
  need(kTardy, {box.ends.first, count});
  if (box.spans) {
    need(kEarlyInside, box.starts);
    need(kInside, {box.starts.first, box.ends.last});
    need(kInsideTardy, box.ends);
  }
  return ranges;
}

Curves price_curves(const Problem& problem, std::span<const double> prices,
                    const TimeWeights& weights, const CurveRanges& ranges, Tolerance tolerance,
                    const Curves& known) {
  Curves curves;
  std::vector<std::pair<Pair, Range>> missing;
  std::size_t positions = 0;
  std::size_t last = 0;
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const Range range = curves[pair].positions = ranges[pair];
    curves[pair].least.resize(width(range));
    const auto lacks = [&](Range part) {
      if (is_empty(part)) return;
      missing.emplace_back(static_cast<Pair>(pair), part);
      positions += width(part);
      last = std::max(last, part.last);
    };
    const Range shared = overlap(range, known[pair].positions);
    if (is_empty(shared)) {
      lacks(range);
      continue;
    }
    std::copy_n(&known[pair].least[shared.first - known[pair].positions.first], width(shared),
                &curves[pair].at(shared.first));
    lacks({range.first, shared.first - 1});
    lacks({shared.last + 1, range.last});
  }
  if (missing.empty()) return curves;
  const Contenders few(problem.kinds.table, problem.prepared.dominance, prices, last);
  problem.runtime.count(Counter::kinds_beaten, problem.kinds.size() - few.table().size());
  const auto work = static_cast<double>(30 * (positions + missing.size() * few.table().size()));
  problem.runtime.for_each(missing.size(), work, [&](std::size_t i) {
    const Pair pair = missing[i].first;
    const Range range = missing[i].second;
    const kernels::Slots slots =
        problem.slots_in(range, [&](std::size_t r) { return weights.at(pair, r); });
    double* least = &curves[pair].at(range.first);
    // A cell has only one position on each of the curves between two states.
    const bool alone = pair != kEarly && pair != kInside && pair != kTardy;
    problem.price({few.table(), few.prices(), slots, least, nullptr,
                   alone ? tolerance.alone : tolerance.each, alone},
                  0, slots.size);
    const double rounding = problem.kinds.table.rounding();
    for (double& g : std::span(least, slots.size)) g = lowered(g, rounding);
  });
  return curves;
}

}  // namespace duewin
