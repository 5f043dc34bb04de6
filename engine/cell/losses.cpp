#include "cell/losses.hpp"

#include <algorithm>

namespace duewin {
namespace {

Cell cell_like(const Instance& instance, const Lineup& lineup) {
  std::size_t early = 0;
  std::size_t not_tardy = 0;
  for (const Pair pair : lineup.pair) {
    early += pair <= kEarlyTardy ? 1 : 0;
    not_tardy += pair != kTardy ? 1 : 0;
  }
  // Under a slack window, the weights change one position before the window does.
  const std::size_t lag = instance.window == WindowKind::slack ? 1 : 0;
  return {lineup.pair.size(), early > 0 ? early + lag : 0, not_tardy > 0 ? not_tardy + lag : 0};
}

}  // namespace

Losses::Losses(const Problem& problem, const TimeWeights& weights, std::span<const double> prices,
               const Curves& curves, const Box& box, const Cell& cell,
               const std::vector<WindowMove>& moves, const Lineup& lineup)
    : by_position(kernels::padded(cell.count)), reached(cell_like(problem.instance, lineup)) {
  const Kinds& kinds = problem.kinds;
  kernels::Slots slots;
  slots.resize(cell.count);
  for (std::size_t r = 1; r <= cell.count; ++r) {
    slots.log_position[r - 1] = problem.log_position[r];
    slots.weight[r - 1] = weights.at(lineup.pair[r - 1], r);
  }
  kernels::compute_factors(kinds.table, slots);
  kernels::theta_each(kinds.table, lineup.kind.data(), slots, by_position.data());

  std::array<Pair, kPairs> stands_for{};
  for (std::size_t pair = 0; pair < kPairs; ++pair)
    stands_for[pair] = representative(problem.instance, static_cast<Pair>(pair));
  std::vector<std::uint32_t> outsourced = kinds.units;
  Sum in_house;
  bool moved = false;
  for (std::size_t r = 1; r <= cell.count; ++r) {
    const std::uint32_t kind = lineup.kind[r - 1];
    const Pair pair = lineup.pair[r - 1];
    const double theta = by_position[r - 1];
    double& loss = by_position[r - 1] = std::max(0.0, (theta - prices[kind]) - curves[pair].at(r));
    --outsourced[kind];
    in_house += theta;
    if (pair == stands_for[pair_at(cell, r)]) continue;
    moved = true;
    for (const WindowMove& move : moves) {
      if (move.pair != pair || !holds(move.surcharge.positions, r)) continue;
      loss += move.surcharge.at(r);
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

  const auto cost_in = [&](const Cell& where, const std::vector<std::uint32_t>& order) {
    problem.cell_slots(where, slots);
    return slot_costs(kinds.table, order.data(), slots) + charges.value() +
           problem.positions.fees(where);
  };
  schedule.cost = cost_in(cell, lineup.kind);
  if (!box.holds(reached)) return;
  std::vector<std::uint32_t> by_state;
  by_state.reserve(cell.count);
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    for (std::size_t i = 0; i < cell.count; ++i) {
      if (lineup.pair[i] == pair) by_state.push_back(lineup.kind[i]);
    }
  }
  if (const double cost = cost_in(reached, by_state); cost < schedule.cost)
    schedule = {reached, std::move(by_state), cost};
}

}  // namespace duewin
