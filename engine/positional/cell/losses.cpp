#include "positional/cell/losses.hpp"

#include <algorithm>

#include "model/sum.hpp"
#include "positional/cell/items.hpp"

namespace duewin {
namespace {

Cell cell_like(std::size_t lag, const Lineup& lineup) {
  std::size_t early = 0;
  std::size_t not_tardy = 0;
  for (const Pair pair : lineup.pair) {
    early += pair <= kEarlyTardy ? 1 : 0;
    not_tardy += pair != kTardy ? 1 : 0;
  }
  return {lineup.pair.size(), early > 0 ? early + lag : 0, not_tardy > 0 ? not_tardy + lag : 0};
}

/// Around the edge up to which the positions should have a pair before `beyond`.
Blur blur_of(std::size_t lag, const Lineup& lineup, std::size_t edge, Pair beyond) {
  Blur blur{{edge, edge}};
  for (std::size_t i = 0; i < lineup.pair.size(); ++i) {
    const std::size_t mark = i + lag;  // the last edge that leaves this position beyond it
    if ((lineup.pair[i] < beyond) == (mark < edge)) continue;
    include(blur.marks, {mark, mark + 1});
    blur.disorder += mark < edge ? edge - mark : mark + 1 - edge;
  }
  return blur;
}

}  // namespace

Losses::Losses(const Problem& problem, const TimeWeights& weights, std::span<const double> prices,
               const Curves& curves, const Box& box, const Cell& cell,
               const std::vector<WindowMove>& moves, const Lineup& lineup)
    : by_position(problem.costs_of(
          lineup.kind, [&](std::size_t r) { return weights.at(lineup.pair[r - 1], r); })),
      reached(cell_like(lag_of(problem.instance), lineup)) {
  const Kinds& kinds = problem.kinds;
  std::array<Pair, kPairs> stands_for{};
  for (std::size_t pair = 0; pair < kPairs; ++pair)
    stands_for[pair] = representative(problem.instance, static_cast<Pair>(pair));
  std::vector<std::uint32_t> outsourced = kinds.units;
  Sum in_house;
  in_house.add_all(0, cell.count, [&](std::size_t i) { return by_position[i]; });
  bool moved = !weights.knock_ons.empty();  // which may be another cell's
  problem.runtime.for_pieces(cell.count, 5, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      by_position[i] = std::max(
          0.0, (by_position[i] - prices[lineup.kind[i]]) - curves[lineup.pair[i]].at(i + 1));
    }
  });
  for (std::size_t r = 1; r <= cell.count; ++r) {
    const Pair pair = lineup.pair[r - 1];
    --outsourced[lineup.kind[r - 1]];
    if (pair == stands_for[pair_at(cell, r)]) continue;
    moved = true;
    for (const WindowMove& move : moves) {
      if (move.pair != pair || !holds(move.surcharge.positions, r)) continue;
      by_position[r - 1] += move.surcharge.at(r);
      of_states += move.surcharge.at(r);
    }
  }
  Sum charges;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (outsourced[kind] == 0) continue;
    charges += outsourced[kind] * kinds.charge[kind];
    of_outsourced += outsourced[kind] * (kinds.charge[kind] - prices[kind]);
  }
  schedule = {cell, lineup.kind,
              (in_house + charges.value() + problem.positions.fees(cell)).value()};
  if (!moved) return;
  start = blur_of(lag_of(problem.instance), lineup, reached.start, kInside);
  end = blur_of(lag_of(problem.instance), lineup, reached.end, kTardy);

  const auto cost_in = [&](const Cell& where, const std::vector<std::uint32_t>& order) {
    const TimeWeights own(problem.instance, problem.positions, where);
    const std::vector<double> costs =
        problem.costs_of(order, [&](std::size_t r) { return own.at(where, r); });
    Sum sum(charges.value() + problem.positions.fees(where));
    sum.add_all(0, order.size(), [&](std::size_t i) { return costs[i]; });
    return sum.value();
  };
  schedule.cost = cost_in(cell, lineup.kind);
  if (!box.holds(reached)) return;
  std::vector<std::uint32_t> by_state =
      order_by(std::vector<std::uint32_t>(lineup.pair.begin(), lineup.pair.end()), kPairs);
  for (std::uint32_t& index : by_state) index = lineup.kind[index];
  if (const double cost = cost_in(reached, by_state); cost < schedule.cost)
    schedule = {reached, std::move(by_state), cost};
}

}  // namespace duewin
