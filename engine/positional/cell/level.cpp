#include "positional/cell/level.hpp"

#include <algorithm>
#include <cassert>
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
    : count(cell.count), problem_(problem), weights_(weights) {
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
    for (std::uint32_t bin = bin_of(surcharge.positions.first);
         bin < ends.size() && ends[bin] <= surcharge.positions.last; ++bin) {
      double sum = 0;
      for (std::size_t r = first_position(bin); r <= ends[bin]; ++r) sum += surcharge.at(r);
      options.push_back({bin, pair, sum / room[bin], 0});
    }
    runs.push_back(options.size());
  }

  problem.resize(slots, options.size());
  problem.runtime.for_pieces(
      options.size(), 10 + 5 * static_cast<double>(cell.count) / static_cast<double>(ends.size()),
      [&](std::size_t first, std::size_t last) {
        for (std::size_t i = first; i < last; ++i) {
          Option& option = options[i];
          double weight = 0;
          double log_position = 0;
          for (std::size_t r = first_position(option.bin); r <= ends[option.bin]; ++r) {
            weight += weights.at(option.pair, r);
            log_position += problem.prepared.log_position[r];
            option.least += curves[option.pair].at(r);
          }
          option.least /= room[option.bin];
          // Exactly equal weights must stay so, since the pricing pass has a short cut for them.
          slots.weight[i] = option.pair == kInside && weights.knock_ons.empty()
                                ? weights.at(kInside, 1)
                                : weight / room[option.bin];
          slots.log_position[i] = log_position / room[option.bin];
          if (slots.log_stretch.empty()) continue;
          const double* stretch = &problem.prepared.log_stretch[first_position(option.bin)];
          slots.log_stretch[i] =
              std::reduce(stretch, stretch + room[option.bin]) / room[option.bin];
        }
        kernels::compute_factors(problem.kinds.table, slots, first, last);
      });
}

Level::Level(const Level& whole, std::size_t stride)
    : problem_(whole.problem_), weights_(whole.weights_) {
  constexpr std::uint32_t kLeftOut = ~std::uint32_t{0};
  std::vector<std::uint32_t> own(whole.bins(), kLeftOut);
  for (std::size_t bin = 0; bin < whole.bins(); ++bin) {
    const std::size_t up_to = thinned_size(whole.ends[bin], stride);
    if (up_to == count) continue;
    own[bin] = ends.size();
    ends.push_back(whole.ends[bin]);
    room.push_back(up_to - count);
    count = up_to;
  }
  ends.back() = whole.ends.back();
  std::size_t option = 0;
  for (const std::size_t end : whole.runs) {
    for (; option < end; ++option) {
      const std::uint32_t bin = own[whole.options[option].bin];
      if (bin == kLeftOut) continue;
      origin.push_back(option);
      options.emplace_back(whole.options[option]).bin = bin;
    }
    if (options.size() > (runs.empty() ? 0 : runs.back())) runs.push_back(options.size());
  }
  slots.gather(whole.slots, origin);
}

// Within a bin, states come in their order. Within a state, the job that a later position would
// cost the most goes first.
Lineup Level::line_up(const std::vector<Placement>& placements) const {
  std::vector<std::uint32_t> first_entry(bins() + 2);
  for (const Placement& placement : placements) ++first_entry[options[placement.option].bin + 2];
  std::partial_sum(first_entry.begin(), first_entry.end(), first_entry.begin());
  std::vector<Entry> entries(placements.size());
  for (const Placement& placement : placements) {
    const Option& option = options[placement.option];
    entries[first_entry[option.bin + 1]++] = {option.pair, 0, placement};
  }
  assert(std::transform_reduce(placements.begin(), placements.end(), std::size_t{0}, std::plus(),
                               [](const Placement& each) { return each.units; }) == ends.back());
  Lineup lineup{std::vector<std::uint32_t>(ends.back()), std::vector<Pair>(ends.back())};
  const std::size_t pieces = std::min(bins(), 1 + entries.size() / 512);
  problem_.runtime.for_each(
      pieces, 60.0 * static_cast<double>(entries.size()), [&](std::size_t piece) {
        const std::size_t first = bins() * piece / pieces;
        const std::size_t last = bins() * (piece + 1) / pieces;
        const auto of_bins = [&](std::size_t from, std::size_t to) {
          return std::span(entries).subspan(first_entry[from], first_entry[to] - first_entry[from]);
        };
        set_gains(of_bins(first, last));
        for (std::size_t bin = first; bin < last; ++bin) {
          std::ranges::sort(of_bins(bin, bin + 1), [](const Entry& a, const Entry& b) {
            return std::tie(a.pair, a.gain, a.placement.kind) <
                   std::tie(b.pair, b.gain, b.placement.kind);
          });
        }
        std::size_t r = first_position(first) - 1;
        for (const auto& [pair, gain, placement] : of_bins(first, last)) {
          std::fill_n(&lineup.kind[r], placement.units, placement.kind);
          std::fill_n(&lineup.pair[r], placement.units, pair);
          r += placement.units;
        }
      });
  return lineup;
}

void Level::set_gains(std::span<Entry> entries) const {
  std::vector<Entry*> sharing;
  std::vector<std::uint32_t> kinds;
  for (Entry& entry : entries) {
    if (entry.placement.units == room[options[entry.placement.option].bin]) continue;
    sharing.push_back(&entry);
    kinds.insert(kinds.end(), 2, entry.placement.kind);
  }
  const kernels::Slots sides = problem_.slots_at(kinds.size(), [&](std::size_t i) {
    const Option& option = options[sharing[i / 2]->placement.option];
    const std::size_t r = i % 2 == 0 ? first_position(option.bin) : ends[option.bin];
    return std::pair(r, weights_.at(option.pair, r));
  });
  const std::vector<double> costs = kernels::theta_each(problem_.kinds.table, kinds.data(), sides);
  for (std::size_t i = 0; i < sharing.size(); ++i)
    sharing[i]->gain = costs[2 * i] - costs[2 * i + 1];
}

}  // namespace duewin
