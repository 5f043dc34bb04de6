#include "search/planner.hpp"

#include <algorithm>
#include <cmath>

#include "search/blend.hpp"
#include "search/box_cut.hpp"

namespace duewin {
namespace {

/// A new anchor may lose this share of what is at stake in its region.
constexpr double kAccuracy = 0.02;
/// The first two anchors lie this factor below and above the first guess.
constexpr double kSpread = 1.3;
/// Beyond the outermost anchor, the next lies up to this factor further out, but at most this share
/// of the way to the last open count. Extreme counts have extreme prices, which blend poorly.
constexpr double kStride = 2;
constexpr double kStrideShare = 0.6;

/// The region's least bound, but for the part of it that pricing every count would remove.
Probe weak_spot(const Region& region) {
  if (!region.probe || !holds(region.counts, region.probe->count) || !region.anchors[0] ||
      !region.anchors[1])
    return {region.weakest(), region.bound()};
  Probe weak = *region.probe;
  for (const auto& anchor : region.anchors) {
    if (holds(region.counts, anchor->count) && region.bound(anchor->count) < weak.bound)
      weak = {anchor->count, region.bound(anchor->count)};
  }
  return {weak.count, std::max(weak.bound, region.bound())};
}

double own_gap(const Anchor& anchor) {
  return anchor.cost < kernels::kInf ? anchor.cost - anchor.bound : 0;
}

class Planner {
 public:
  Planner(const Problem& problem, const Region& region, double best, double accuracy)
      : problem_(problem),
        region_(region),
        best_(best),
        accuracy_(accuracy),
        weak_(weak_spot(region)),
        stake_(best - weak_.bound) {}

  Steps run(std::size_t guess) {
    const auto [low, high] = region_.anchors_in_use();
    if (!low) {
      begin(static_cast<double>(guess));
    } else if (region_.stale[0] || region_.stale[1]) {
      renew();
    } else if (low == high && (width(region_.counts) > 1 || region_.counts.first != low->count)) {
      stride(static_cast<double>(low->count));
    } else {
      improve(*low, *high);
    }
    return std::move(steps_);
  }

 private:
  double finest_accuracy() const { return std::max(accuracy_, best_ * kTolerance / 2); }

  Task& add(std::size_t count, double stake) {
    return steps_.tasks.emplace_back(
        Task{count, {best_, std::max(kAccuracy * stake, finest_accuracy())}});
  }

  std::size_t nearest_open(double count) const {
    return std::clamp(static_cast<std::size_t>(count), region_.counts.first, region_.counts.last);
  }

  void begin(double guess) {
    const std::size_t low = nearest_open(guess / kSpread);
    const std::size_t high = nearest_open(guess * kSpread + 1);
    // A lone count must be solved as finely as any, and the best cost so far says little about it.
    if (width(region_.counts) == 1) {
      Goal& goal = add(low, 0).goal;
      if (accuracy_ > 0) goal = {.best = best_, .share = accuracy_ / best_};
      goal.one_level = accuracy_ == 0;
      return;
    }
    add(low, stake_);
    if (high > low) add(high, stake_);
  }

  // After a split of the box. Prices that were made for other windows may close these all the same.
  void renew() {
    const auto [first, last] = region_.counts;
    const double margin = first == last ? 0 : stake_ / 3;  // for the counts in between
    // Under deterioration, a solve's own bound is too hopeful to tell.
    const double enough = problem_.instance.deterioration > 0 ? kernels::kInf : best_ + margin;
    if (region_.stale[0] || first == last) add(first, stake_).goal.enough = enough;
    if (region_.stale[1] && first != last) add(last, stake_).goal.enough = enough;
  }

  void stride(double from) {
    const auto first = static_cast<double>(region_.counts.first);
    const auto last = static_cast<double>(region_.counts.last);
    add(nearest_open(last > from ? std::min(from * kStride, from + kStrideShare * (last - from)) + 1
                                 : std::max(from / kStride, from - kStrideShare * (from - first))),
        stake_);
  }

  // The weak spot's bound sags below the line between the anchors' bounds, which in turn lie below
  // their costs. Whichever is the greater part of the trouble is cured.
  void improve(const Anchor& low, const Anchor& high) {
    const Range inner = region_.between(low.count, high.count);
    // Over counts whose knock-ons differ severalfold, no blend is of use.
    if (static_cast<double>(width(inner)) * std::log1p(problem_.instance.deterioration) > 2) {
      add((inner.first + inner.last) / 2, stake_);
      return;
    }
    const double t = share_of(weak_.count, {low.count, high.count});
    const std::array blame{(1 - t) * curable_gap(low), t * curable_gap(high)};
    const double sag = (1 - t) * low.bound + t * high.bound - weak_.bound;
    if (problem_.instance.deterioration > 0 && sag > blame[0] + blame[1] &&
        (renew_strays(low, high) || halve_box(low, high, std::max(blame[0] + blame[1], sag / 2)) ||
         part_neighbours(low, high)))
      return;
    const bool is_high = t == 1 || (t > 0 && blame[1] > blame[0]);
    const Anchor& anchor = is_high ? high : low;
    // If a mixture of windows keeps both anchors' own counts open, the box must be split in any
    // case, and it is better split once than for every part of the counts.
    const bool mixed = anchor.loss < own_gap(anchor) / 2 && std::max(low.bound, high.bound) < best_;
    if (is_empty(inner) ||
        blame[is_high ? 1 : 0] >
            std::max(mixed ? 0 : sag, anchor.count == weak_.count ? stake_ / 2 : 0)) {
      replace(anchor, is_high ? region_.counts.last : region_.counts.first);
    } else {
      add(count_between(low, high, inner), std::max(stake_, sag));
    }
  }

  // Under deterioration, a count can stay open although its anchor's estimate is above the best
  // cost. Solving it again would change nothing.
  double curable_gap(const Anchor& anchor) const {
    return anchor.bound >= best_ && holds(region_.counts, anchor.count) ? 0 : own_gap(anchor);
  }

  // Even two neighbouring counts differ in their knock-ons. Says whether the region is those two.
  bool part_neighbours(const Anchor& low, const Anchor& high) {
    if (high.count != low.count + 1 || width(region_.counts) != 2) return false;
    for (const std::size_t count : {low.count, high.count})
      steps_.parts.emplace_back(region_).cut_to({count, count});
    return true;
  }

  // Prices fit only the knock-ons of windows near their own, so an anchor that the box has left far
  // behind is solved again. Says whether one is.
  bool renew_strays(const Anchor& low, const Anchor& high) {
    const Box& box = region_.box;
    const auto reach = std::max({width(box.starts), width(box.ends), width(region_.counts)}) / 2;
    const auto strays = [&](const Anchor& anchor) {
      const auto beyond = [&](Range side, std::size_t edge) {
        return edge + reach < side.first || edge > side.last + reach;
      };
      return beyond(box.starts, anchor.cell.start) || beyond(box.ends, anchor.cell.end);
    };
    const auto [first, last] = region_.counts;
    if (strays(low) || (strays(high) && first == last)) add(first, stake_);
    if (strays(high) && first != last) add(last, stake_);
    return !steps_.tasks.empty();
  }

  // The true bound at an anchor's count lies below the anchor's estimate by an amount that grows
  // with the box. If that exceeds `tolerable`, the box is halved, but not once it is as narrow as
  // the counts, which move the best window as far. Says whether it is.
  bool halve_box(const Anchor& low, const Anchor& high, double tolerable) {
    const auto loses = [&](const Anchor& anchor) {
      return holds(region_.counts, anchor.count) &&
             anchor.bound - region_.bound(anchor.count) > tolerable;
    };
    if (!loses(low) && !loses(high)) return false;
    const Box& box = region_.box;
    const auto side = side_of_wider_knock_ons(problem_, box, region_.counts.last);
    if (width(box.*side) <= width(region_.counts)) return false;
    add_parts(halves_of(box, side), nullptr);
    return true;
  }

  /// At the lowest point of the parabola through the anchors and the probe, but well inside.
  std::size_t count_between(const Anchor& low, const Anchor& high, Range inner) const {
    double aim = 0.5;
    if (const auto& probe = region_.probe; probe && holds(inner, probe->count)) {
      const double t = share_of(probe->count, {low.count, high.count});
      const double bend = ((1 - t) * low.bound + t * high.bound - probe->bound) / (t * (1 - t));
      const double rise = high.bound - low.bound;
      aim = bend > 0 ? std::clamp(0.5 - rise / (2 * bend), 0.0, 1.0) : rise < 0 ? 1 : 0;
    }
    const auto offset = std::lround(aim * static_cast<double>(high.count - low.count));
    return std::clamp(low.count + static_cast<std::size_t>(offset), inner.first + width(inner) / 4,
                      inner.last - width(inner) / 4);
  }

  /// `count` is the open count nearest to the anchor.
  void replace(const Anchor& anchor, std::size_t count) {
    const bool one_cell = region_.box.one_cell();
    const bool coarse = !anchor.finest && anchor.loss > finest_accuracy() &&
                        (one_cell || anchor.loss >= own_gap(anchor) / 2);
    const bool alone = width(region_.counts) == 1 && count == anchor.count;
    const bool solved = anchor.cost < kernels::kInf;
    if (solved && coarse && !alone) {
      add(count, std::min(stake_, anchor.loss / (4 * kAccuracy)));
    } else if (solved && !coarse && !one_cell) {
      split_box(anchor);
    } else if (!solved || count != anchor.count) {
      add(count, stake_);
    } else if (coarse || !anchor.one_cell) {
      add(count, 0).goal.one_level = true;
    } else {
      const bool close = best_ - region_.bound(count) <= kAcceptedGap * best_;
      add(count, 0).way = close ? Task::Way::accept : Task::Way::dense;
    }
  }

  void split_box(const Anchor& anchor) {
    const Box& box = region_.box;
    std::array parts{box, box};
    if (box.dates && box.spans && representative(problem_.instance, kEarlyInside) == kEarlyInside) {
      // Here, opening a window has a price of its own, in the two positions at its edges.
      parts[0].spans = parts[1].dates = false;
    } else {
      parts = parts_for(box, anchor);
    }
    add_parts(parts, &anchor);
  }

  /// An anchor stays good for the part that has its cell, unless it is `torn` between the two.
  void add_parts(const std::array<Box, 2>& parts, const Anchor* torn) {
    for (const Box& part : parts) {
      Region& half = steps_.parts.emplace_back(region_);
      half.box = part;
      half.home = cut_alike(region_.home, region_.box, part);
      for (std::size_t i = 0; i < 2; ++i) {
        const Anchor* own = half.anchors[i].get();
        half.stale[i] =
            own != nullptr && (own == torn || !part.holds(region_.box.nearest(own->cell)));
      }
    }
  }

  const Problem& problem_;
  const Region& region_;
  double best_;
  double accuracy_;
  Probe weak_;
  double stake_;
  Steps steps_;
};

}  // namespace

double stake(const Region& region, double best) {
  return best - weak_spot(region).bound;
}

Steps next_steps(const Problem& problem, const Region& region, double best, std::size_t guess,
                 double accuracy) {
  return Planner(problem, region, best, accuracy).run(guess);
}

Anchor warm_start(const Problem& problem, const Region& region, const Task& task) {
  const auto [low, high] = region.anchors_in_use();
  if (!low) return cold_start(problem, task.count);
  for (const auto& same : {low, high}) {
    if (same->count == task.count) return {task.count, same->prices, same->curves, same->layout};
  }
  if (low == high) return {task.count, low->prices, {}, low->layout};
  // The nearer anchor's order fits the blended prices better.
  const double t = share_of(task.count, {low->count, high->count});
  return {task.count,
          blended_prices(problem.kinds, low->prices, high->prices, t),
          {},
          ((t < 0.5 && low->layout) || !high->layout ? low : high)->layout};
}

}  // namespace duewin
