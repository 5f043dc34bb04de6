#include "cell/level.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace duewin {
namespace {

/// The positions after which the cell's weights jump from one curve to another, and the last.
std::vector<std::size_t> jumps(const Instance& instance, const Cell& cell) {
  std::vector<std::size_t> after{cell.count};
  for (const std::size_t r : {cell.start - 1, cell.start, cell.end - 1, cell.end}) {
    if (r >= 1 && r < cell.count &&
        representative(instance, pair_at(cell, r)) !=
            representative(instance, pair_at(cell, r + 1)))
      after.push_back(r);
  }
  return after;
}

}  // namespace

Level::Level(const Problem& problem, const TimeWeights& weights, const Cell& cell, const Bins& bins,
             const Curves& curves, const std::vector<WindowMove>& moves)
    : problem_(problem), weights_(weights) {
  const std::vector<std::size_t> breaks = jumps(problem.instance, cell);
  std::vector<std::size_t> cuts = breaks;
  // The last position is the lightest, and under a slack window free: a giant job belongs there.
  cuts.push_back(cell.count - 1);
  for (const WindowMove& move : moves)
    cuts.insert(cuts.end(), {move.surcharge.positions.first - 1, move.surcharge.positions.last});
  std::erase(cuts, 0);
  std::sort(cuts.begin(), cuts.end());
  std::ranges::merge(bins.ends(), cuts, std::back_inserter(ends));
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());

  for (std::uint32_t bin = 0; bin < ends.size(); ++bin) {
    room.push_back(ends[bin] - (bin == 0 ? 0 : ends[bin - 1]));
    options.push_back({bin, representative(problem.instance, pair_at(cell, ends[bin])), 0, 0});
    if (std::ranges::find(breaks, ends[bin]) != breaks.end()) runs.push_back(options.size());
  }
  for (const auto& [pair, surcharge] : moves) {
    for (std::uint32_t bin =
             std::ranges::lower_bound(ends, surcharge.positions.first) - ends.begin();
         bin < ends.size() && ends[bin] <= surcharge.positions.last; ++bin) {
      double sum = 0;
      for (std::size_t r = first_position(bin); r <= ends[bin]; ++r) sum += surcharge.at(r);
      options.push_back({bin, pair, sum / room[bin], 0});
    }
    runs.push_back(options.size());
  }

  slots.resize(options.size());
  for (std::size_t i = 0; i < options.size(); ++i) {
    Option& option = options[i];
    double weight = 0;
    double log_position = 0;
    for (std::size_t r = first_position(option.bin); r <= ends[option.bin]; ++r) {
      weight += weights.at(option.pair, r);
      log_position += problem.log_position[r];
      option.least += curves[option.pair].at(r);
    }
    option.least /= room[option.bin];
    // Exactly equal weights must stay so, since the pricing pass has a short cut for them.
    slots.weight[i] = option.pair == kInside ? weights.at(kInside, 1) : weight / room[option.bin];
    slots.log_position[i] = log_position / room[option.bin];
  }
  kernels::compute_factors(problem.kinds.table, slots);
}

// Within a bin, states come in their order. Within a state, the job that a later position would
// cost the most goes first.
Lineup Level::line_up(const std::vector<Placement>& placements) const {
  std::vector<std::uint32_t> kinds, shared;
  for (std::uint32_t i = 0; i < placements.size(); ++i) {
    if (placements[i].units == room[options[placements[i].option].bin]) continue;
    shared.push_back(i);
    kinds.insert(kinds.end(), 2, placements[i].kind);
  }
  kernels::Slots sides;
  sides.resize(kinds.size());
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const Option& option = options[placements[shared[i / 2]].option];
    const std::size_t r = i % 2 == 0 ? first_position(option.bin) : ends[option.bin];
    sides.log_position[i] = problem_.log_position[r];
    sides.weight[i] = weights_.at(option.pair, r);
  }
  kernels::compute_factors(problem_.kinds.table, sides);
  std::vector<double> costs(kernels::padded(sides.size));
  kernels::theta_each(problem_.kinds.table, kinds.data(), sides, costs.data());

  struct Entry {
    double gain;
    std::uint32_t placement;
    std::uint32_t pair;
  };
  std::vector<std::uint32_t> next(bins() + 1);
  for (const Placement& placement : placements) ++next[options[placement.option].bin + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Entry> entries(placements.size());
  for (std::uint32_t i = 0, s = 0; i < placements.size(); ++i) {
    const Option& option = options[placements[i].option];
    Entry& entry = entries[next[option.bin]++] = {0, i, static_cast<std::uint32_t>(option.pair)};
    if (s == shared.size() || shared[s] != i) continue;
    entry.gain = costs[2 * s] - costs[2 * s + 1];
    ++s;
  }
  for (std::size_t bin = 0, first = 0; bin < bins(); first = next[bin++]) {
    if (next[bin] - first < 2) continue;
    std::ranges::sort(
        std::span(entries).subspan(first, next[bin] - first), [](const Entry& a, const Entry& b) {
          return std::tie(a.pair, a.gain, a.placement) < std::tie(b.pair, b.gain, b.placement);
        });
  }
  Lineup lineup;
  lineup.kind.resize(ends.back());
  lineup.pair.resize(ends.back());
  std::size_t r = 0;
  for (const Entry& entry : entries) {
    const Placement& placement = placements[entry.placement];
    std::fill_n(&lineup.kind[r], placement.units, placement.kind);
    std::fill_n(&lineup.pair[r], placement.units, static_cast<Pair>(entry.pair));
    r += placement.units;
  }
  return lineup;
}

}  // namespace duewin
