#include "positional/cell/rough_placement.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"
#include "positional/cell/shortlist.hpp"

namespace duewin {
namespace {

/// Lines the staying units up by their best bins, and fills the bins in the given order.
std::vector<Placement> fill_bins(const Level& level, const Items& items,
                                 std::span<const std::uint32_t> staying,
                                 std::span<const std::uint32_t> bins) {
  const std::vector<std::uint32_t> rank = order_by(bins, bins.size());
  std::vector<std::uint32_t> keys(items.size());
  for (std::size_t item = 0; item < items.size(); ++item) {
    const auto& options = items.choices[item].slot;
    const std::uint32_t best = rank[level.options[options[0]].bin];
    const bool leans_later =
        options[1] != kernels::Choices::kNoSlot && rank[level.options[options[1]].bin] > best;
    keys[item] = 2 * best + (leans_later ? 1 : 0);
  }
  std::vector<Placement> placements;
  placements.reserve(std::min(items.size(), level.count) + level.bins());
  std::uint32_t at = 0;
  std::uint32_t room = level.room[bins[0]];
  for (const std::uint32_t item : order_by(keys, 2 * level.bins())) {
    for (std::uint32_t units = staying[item]; units > 0;) {
      if (room == 0) room = level.room[bins[++at]];
      const std::uint32_t taken = std::min(units, room);
      units -= taken;
      room -= taken;
      placements.push_back(
          {item, keys[item] / 2 == at ? items.choices[item].slot[0] : bins[at], taken});
    }
  }
  return placements;
}

std::array<std::vector<Placement>, 2> fill_both_ways(Runtime& runtime, const Level& level,
                                                     const Items& items, const Duals& duals,
                                                     std::span<const std::uint32_t> staying) {
  std::array<std::vector<Placement>, 2> ways;
  runtime.for_each(2, 40.0 * static_cast<double>(items.size()), [&](std::size_t way) {
    std::vector<std::uint32_t> bins(level.bins());
    std::iota(bins.begin(), bins.end(), 0);
    if (way == 1)
      std::ranges::stable_sort(bins, {}, [&](std::uint32_t bin) { return duals.of_option[bin]; });
    ways[way] = fill_bins(level, items, staying, bins);
  });
  return ways;
}

// At the starting duals, each item is worth its best option or its charge. A placement then costs
// no more above the level's optimum than its units lose against that.
double loss_of(const Level& level, const Items& items, const Duals& duals,
               std::vector<Placement> moved) {
  std::erase_if(moved, [&](const Placement& each) {
    return each.option == items.choices[each.kind].slot[0];
  });
  std::vector<std::uint32_t> jobs(moved.size());
  std::vector<std::uint32_t> options(moved.size());
  std::ranges::transform(moved, jobs.begin(), &Placement::kind);
  std::ranges::transform(moved, options.begin(), &Placement::option);
  kernels::Slots slots;
  slots.gather(level.slots, options);
  const std::vector<double> costs = kernels::theta_each(items.table, jobs.data(), slots);
  double lost = 0;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    lost += moved[i].units *
            (costs[i] - duals.of_option[options[i]] - duals.value(items.choices[jobs[i]], 0));
  }
  return lost;
}

}  // namespace

RoughPlacement::RoughPlacement(Runtime& runtime, const Level& level, const Items& items,
                               const Duals& duals)
    : contends(items.size(), 1) {
  const std::size_t count = level.count;
  if (count == items.jobs) {
    placements = fill_both_ways(runtime, level, items, duals, items.units);
    return;
  }
  std::vector<Ranked> ranked(items.size());
  for (std::uint32_t item = 0; item < items.size(); ++item) {
    ranked[item] = {duals.value(items.choices[item], 0) - items.charge[item], item,
                    items.units[item]};
  }
  // The runners-up: enough for the jobs that a level moves in or out, which are a few bins' worth.
  if (const std::size_t near = count + tuning::kSpareJobs + count / tuning::kJobsPerRunnerUp +
                               tuning::kRunnerUpBins * count / level.bins();
      near < items.jobs) {
    const std::size_t kept = select_units(ranked, near);
    for (const Ranked& entry : std::span(ranked).subspan(kept)) contends[entry.index] = 0;
    ranked.resize(kept);
  }
  const std::size_t kept = select_units(ranked, count);
  std::vector<std::uint32_t> staying(items.size());
  std::size_t left = count;
  for (const Ranked& entry : std::span(ranked).first(kept))
    left -= staying[entry.index] = std::min<std::size_t>(left, entry.units);
  const auto others = std::span(ranked).subspan(kept);
  const Ranked& last = ranked[kept - 1];
  charge_shift = staying[last.index] < last.units
                     ? last.loss
                     : std::clamp(0.0, last.loss, std::ranges::min(others, {}, &Ranked::loss).loss);
  placements = fill_both_ways(runtime, level, items, duals, staying);
}

bool RoughPlacement::settle(Runtime& runtime, const Level& level, Items& items, Duals& duals,
                            double cap, double loss) {
  std::array<double, 2> lost{};
  runtime.for_each(2, 20.0 * static_cast<double>(level.count), [&](std::size_t way) {
    lost[way] = loss_of(level, items, duals, placements[way]);
  });
  if (lost[1] < lost[0]) std::swap(placements[0], placements[1]);
  if (!(std::min(lost[0], lost[1]) <= loss)) return false;
  const auto value = [&](std::size_t item) { return duals.value(items.choices[item], 0); };
  double shift = charge_shift;
  if (items.jobs == level.count) {
    shift = -cap / static_cast<double>(items.jobs);
    for (std::size_t item = 0; item < items.size(); ++item)
      shift = std::max(shift, value(item) - items.charge[item]);
  }
  for (std::size_t item = 0; item < items.size(); ++item)
    items.price[item] = std::min(value(item) - shift, items.charge[item]);
  for (double& dual : duals.of_option) dual += shift;
  return true;
}

}  // namespace duewin
