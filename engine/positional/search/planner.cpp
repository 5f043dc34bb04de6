#include "positional/search/planner.hpp"

#include <algorithm>
#include <utility>

#include "kernels/tuning.hpp"
#include "positional/bounds/knock_on_bound.hpp"
#include "positional/search/box_cut.hpp"
#include "positional/search/forecast.hpp"

namespace duewin {
namespace {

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
    } else if (region_.torn && !region_.box.one_cell()) {
      add_parts(parts_for(region_.box, *region_.torn), region_.torn.get());
    } else if (const auto& seed = region_.seed;
               seed && holds(region_.between(low->count, high->count), seed->count)) {
      add(seed->count, stake_);
    } else if (region_.stale[0] || region_.stale[1]) {
      renew();
    } else if (low == high && (width(region_.counts) > 1 || region_.counts.first != low->count)) {
      stride(*low);
    } else {
      improve(*low, *high);
    }
    return std::move(steps_);
  }

 private:
  double finest_accuracy() const { return std::max(accuracy_, best_ * kTolerance / 2); }

  Task& add(std::size_t count, double stake) {
    return steps_.tasks.emplace_back(
        Task{count, {best_, std::max(tuning::kLossPerStake * stake, finest_accuracy())}});
  }

  std::size_t nearest_open(double count) const {
    return std::clamp(static_cast<std::size_t>(count), region_.counts.first, region_.counts.last);
  }

  void begin(double guess) {
    const std::size_t low = nearest_open(guess / tuning::kFirstAnchorSpread);
    const std::size_t high = nearest_open(guess * tuning::kFirstAnchorSpread + 1);
    // A lone count must be solved as finely as any, and the best cost so far says little about it.
    if (width(region_.counts) == 1) {
      Goal& goal = add(low, 0).goal;
      if (accuracy_ > 0) goal = {.best = best_, .share = accuracy_ / best_};
      if (accuracy_ == 0) goal.purpose = Purpose::first_look;
      return;
    }
    add(low, stake_);
    if (high > low) add(high, stake_);
  }

  // After a split of the box. Prices that were made for other windows may close these all the same.
  void renew() {
    const auto [first, last] = region_.counts;
    const double margin =
        first == last ? 0 : tuning::kMarginPerStake * stake_;  // for the counts in between
    // Under deterioration, a solve's own bound is too hopeful to tell.
    const double enough = problem_.instance.deterioration > 0 ? kernels::kInf : best_ + margin;
    if (region_.stale[0] || first == last) add(first, stake_).goal.enough = enough;
    if (region_.stale[1] && first != last) add(last, stake_).goal.enough = enough;
  }

  void stride(const Anchor& anchor) {
    // Where the cost still falls toward a near end, the optimum is often just there.
    const std::size_t end =
        region_.counts.last > anchor.count ? region_.counts.last : region_.counts.first;
    if (anchor.bound < best_ && weak_.count == end &&
        tuning::kLeapsPerCount * apart(end, anchor.count) <= anchor.count) {
      add(end, stake_);
      return;
    }
    const auto from = static_cast<double>(anchor.count);
    const auto first = static_cast<double>(region_.counts.first);
    const auto last = static_cast<double>(region_.counts.last);
    add(nearest_open(last > from ? std::min(from * tuning::kAnchorStride,
                                            from + tuning::kStrideShare * (last - from)) +
                                       1
                                 : std::max(from / tuning::kAnchorStride,
                                            from - tuning::kStrideShare * (from - first))),
        stake_);
  }

  // The weak spot's bound sags below the line between the anchors' bounds, which in turn lie below
  // their costs. Whichever is the greater part of the trouble is cured.
  void improve(const Anchor& low, const Anchor& high) {
    const Range inner = region_.between(low.count, high.count);
    const double t = share_of(weak_.count, {low.count, high.count});
    const std::array blame{(1 - t) * curable_gap(low), t * curable_gap(high)};
    const double sag = (1 - t) * low.bound + t * high.bound - weak_.bound;
    if (problem_.instance.deterioration > 0 && sag > blame[0] + blame[1] &&
        (halve_box(low, high, std::max(blame[0] + blame[1], tuning::kBoxLossPerSag * sag)) ||
         part_neighbours(low, high)))
      return;
    const bool is_high = t == 1 || (t > 0 && blame[1] > blame[0]);
    const Anchor& anchor = is_high ? high : low;
    // If a mixture of windows keeps both anchors' own counts open, the box must be split in any
    // case, and it is better split once than for every part of the counts.
    const bool mixed = anchor.is_mixed() && std::max(low.bound, high.bound) < best_;
    if (is_empty(inner) ||
        blame[is_high ? 1 : 0] > std::max(mixed ? 0 : sag, anchor.count == weak_.count
                                                               ? tuning::kBlamePerStake * stake_
                                                               : 0)) {
      replace(anchor, is_high ? region_.counts.last : region_.counts.first);
    } else {
      add(count_between(low, high, inner), std::max(stake_, sag));
    }
  }

  // Under deterioration, a count can stay open although its anchor's estimate is above the best
  // cost. Solving it again would change nothing.
  double curable_gap(const Anchor& anchor) const {
    return anchor.bound >= best_ && holds(region_.counts, anchor.count) ? 0 : anchor.gap();
  }

  // Even two neighbouring counts differ in their knock-ons. Says whether the region is those two.
  bool part_neighbours(const Anchor& low, const Anchor& high) {
    if (high.count != low.count + 1 || width(region_.counts) != 2) return false;
    for (const std::size_t count : {low.count, high.count})
      steps_.parts.emplace_back(region_).cut_to({count, count});
    return true;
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

  /// The likely best, but well inside.
  std::size_t count_between(const Anchor& low, const Anchor& high, Range inner) const {
    const std::size_t margin = width(inner) / tuning::kPartsForMargin;
    const Range candidates{inner.first + margin, inner.last - margin};
    if (const auto& probe = region_.probe; probe && holds(inner, probe->count))
      return likely_best_count(problem_.positions, low, high, *probe, candidates);
    return std::clamp((low.count + high.count + 1) / 2, candidates.first, candidates.last);
  }

  /// `count` is the open count nearest to the anchor.
  void replace(const Anchor& anchor, std::size_t count) {
    const bool one_cell = region_.box.one_cell();
    const bool coarse =
        !anchor.finest && anchor.loss > finest_accuracy() && (one_cell || !anchor.is_mixed());
    const bool alone = width(region_.counts) == 1 && count == anchor.count;
    const bool solved = anchor.cost < kernels::kInf;
    if (solved && coarse && !alone) {
      add(count, std::min(stake_, anchor.loss / (tuning::kRefinement * tuning::kLossPerStake)));
    } else if (solved && !coarse && !one_cell) {
      add_parts(parts_for(region_.box, anchor), &anchor);
    } else if (!solved || count != anchor.count) {
      add(count, stake_);
    } else if (coarse || !anchor.one_cell) {
      add(count, 0).goal.purpose = Purpose::first_look;
    } else {
      const bool close = best_ - region_.bound(count) <= kAcceptedGap * best_;
      add(count, 0).way = close ? Task::Way::accept : Task::Way::dense;
    }
  }

  // Under deterioration, an anchor's bound is only an estimate.
  bool closes_own_count(const Anchor& anchor) const {
    return problem_.instance.deterioration == 0 && anchor.bound >= best_ &&
           !holds(region_.counts, anchor.count);
  }

  /// Unless an anchor is `torn` between the parts, it stays good for the one that has its cell, and
  /// for both if it closes its own count.
  void add_parts(const std::array<Box, 2>& parts, const Anchor* torn) {
    problem_.runtime.count(Counter::box_splits);
    for (const Box& part : parts) {
      Region& half = steps_.parts.emplace_back(region_);
      half.box = part;
      half.seed = std::exchange(half.torn, nullptr);
      half.home = cut_alike(region_.home, region_.box, part);
      for (std::size_t i = 0; i < 2; ++i) {
        const Anchor* own = half.anchors[i].get();
        half.stale[i] = own != nullptr &&
                        (own == torn ||
                         !(part.holds(region_.box.nearest(own->cell)) || closes_own_count(*own)));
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

}  // namespace duewin
