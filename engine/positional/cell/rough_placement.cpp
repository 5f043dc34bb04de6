#include "positional/cell/rough_placement.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"
#include "positional/cell/shortlist.hpp"

namespace duewin {
namespace {

std::vector<std::uint32_t> all_bins(const Level& level) {
  std::vector<std::uint32_t> bins(level.bins());
  std::iota(bins.begin(), bins.end(), 0);
  return bins;
}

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
  placements.reserve(std::min(items.size(), level.ends.back()) + level.bins());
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

}  // namespace

RoughPlacement::RoughPlacement(const Level& level, const Items& items,
                               std::span<const double> duals)
    : contends(items.size(), 1) {
  const std::size_t count = level.ends.back();
  if (count == items.jobs) {
    placements = fill_bins(level, items, items.units, all_bins(level));
    return;
  }
  std::vector<Ranked> ranked(items.size());
  for (std::uint32_t item = 0; item < items.size(); ++item) {
    const kernels::Choices& best = items.choices[item];
    ranked[item] = {best.cost[0] - duals[best.slot[0]] - items.charge[item], item,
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
  placements = fill_bins(level, items, staying, all_bins(level));
}

std::vector<Placement> RoughPlacement::by_dual(const Level& level, const Items& items,
                                               std::span<const double> duals) const {
  std::vector<std::uint32_t> staying(items.size());
  for (const Placement& placement : placements) staying[placement.kind] += placement.units;
  std::vector<std::uint32_t> bins = all_bins(level);
  std::ranges::stable_sort(bins, {}, [&](std::uint32_t bin) { return duals[bin]; });
  return fill_bins(level, items, staying, bins);
}

}  // namespace duewin
