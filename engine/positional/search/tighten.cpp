#include "positional/search/tighten.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/tuning.hpp"
#include "positional/bounds/blend.hpp"
#include "positional/bounds/tail.hpp"

namespace duewin {
namespace {

/// What a region is to reach.
struct Aim {
  /// What the pricing passes may give up: at least the slack. If one side is far below, nothing is
  /// closed in any case.
  Tolerance tolerance(const Region& region) const {
    const double least = std::min(excess[0], excess[1]);
    const double spare = least < -tuning::kFarBelow * cutoff ? -least : least;
    return {std::max(slack, tuning::kSlackPerExcess * spare), region.counts.last};
  }

  double cutoff;
  double slack;                  ///< what the finer anchor's own curves may lose in a cell
  std::array<double, 2> excess;  ///< how far the bounds at the two sides are above the cutoff
  Means means;
  bool prices_tails;  ///< they are allowed, and the last one paid
};

/// Where a blend's counts are halved.
struct Middle {
  std::size_t count;
  std::vector<double> prices;
  std::size_t tail;  ///< how far before the low side's count the new pricing starts
  Curves curves;
  double price_sum = 0;
  double bound = 0;
};

/// Tightens one region, or one part of it.
class Tightener {
 public:
  Tightener(const Problem& problem, const KnockOnBound& pricing, Region& region, const Aim& aim)
      : problem_(problem), pricing_(pricing), region_(region), aim_(aim) {}

  /// `tail` is a guess at how many positions halving must price. See Blend for `wider`.
  std::vector<Certificate::Blend> run(const Side& low, const Side& high, std::size_t tail,
                                      const Blend* wider = nullptr) {
    Blend blend(problem_, pricing_, low, high, region_.box, region_.counts, tolerance_, wider);
    const bool is_aligned = aim_.means.tails && blend.align(problem_);
    used_.push_back({{}, {low.count, high.count}, region_.box.starts, region_.box.ends});
    double lack = 0;  // of this blend alone, at a count that is still open
    for (std::size_t i = 0; i < region_.bounds.size(); ++i) {
      const double bound = blend.bound(region_.counts.first + i);
      if (region_.bounds[i] < cutoff_) lack = std::max(lack, cutoff_ - bound);
      region_.bounds[i] = std::max(region_.bounds[i], bound);
    }
    if (aim_.prices_tails && !is_aligned && needs_many_halvings(lack) &&
        !is_empty(region_.between(low.count, high.count))) {
      const std::vector<double> bounds = blend.bounds_with_tail(problem_, tolerance_);
      std::ranges::transform(region_.bounds, bounds, region_.bounds.begin(), std::ranges::max);
      aim_.prices_tails = cutoff_ - std::ranges::min(bounds) < tuning::kTailGain * lack;
    }
    if (region_.bound() < cutoff_) region_.box = blend.open_box(region_.bounds, cutoff_);
    region_.trim(cutoff_);
    region_.probe.reset();
    if (const Range inner = region_.between(low.count, high.count);
        aim_.means.halvings && !is_empty(inner)) {
      // The chord's error goes by the ratio of the counts more than by their difference.
      const auto mean = static_cast<std::size_t>(std::sqrt(inner.first * inner.last));
      // A pass looks at every kind, which takes about as long as pricing this many more positions.
      const Middle middle = price_middle(
          blend, mean, std::max(tail, problem_.kinds.size() / tuning::kKindsPerPosition));
      if (middle.bound >= cutoff_) {
        halve(blend, middle);
      } else {
        region_.probe = {middle.count, middle.bound};
      }
    }
    return std::move(used_);
  }

 private:
  // A halving about halves the chord's error, which must become less than the sides' excess.
  bool needs_many_halvings(double lack) const {
    const double excess = std::abs(std::min(aim_.excess[0], aim_.excess[1]));
    return lack > tuning::kHalvingsPerTail * std::max(excess, tuning::kFarBelow * cutoff_);
  }

  /// Lengthens the tail until that no longer matters.
  Middle price_middle(const Blend& blend, std::size_t count, std::size_t tail) const {
    const Side low = blend.low();
    const Side high = blend.high();
    Middle middle{count,
                  blended_prices(problem_.kinds, low.prices, high.prices,
                                 share_of(count, {low.count, high.count})),
                  tail};
    const CurveRanges ranges = curve_ranges(problem_.instance, region_.box, region_.counts.last);
    middle.price_sum = price_sum(problem_.kinds, middle.prices);
    middle.curves = blend.mixed(count, count, ranges, count);
    const Curve chord = middle.curves[kTardy];
    for (Curves priced;; middle.tail *= tuning::kTailGrowth) {
      const std::size_t inherited = low.count - std::min(low.count, middle.tail);
      const Range anew{inherited + 1, region_.counts.last};
      CurveRanges fresh;
      for (std::size_t pair = 0; pair < kPairs; ++pair)
        fresh[pair] = has_tardy_weight(pair) ? overlap(ranges[pair], anew) : kEmptyRange;
      priced = pricing_.curves(middle.prices, count, count, fresh, tolerance_, priced);
      for (std::size_t pair = 0; pair < kPairs; ++pair) {
        Curve& curve = middle.curves[pair];
        curve.positions = ranges[pair];
        curve.least.resize(width(ranges[pair]));
        std::ranges::copy_backward(priced[pair].least, curve.least.end());
      }
      middle.bound = Sweep({problem_, middle.curves}, middle.price_sum, region_.box.trimmed(count),
                           {count, count})
                         .least(count);
      if (inherited < chord.positions.first) return middle;
      double gain = 0;
      for (std::size_t r = anew.first; r <= inherited + (middle.tail + 1) / 2; ++r)
        gain += priced[kTardy].at(r) - chord.at(r);
      if (gain < tuning::kWorthPricing * std::abs(middle.bound - cutoff_)) return middle;
    }
  }

  /// The middle must be closed.
  void halve(const Blend& blend, const Middle& middle) {
    assert(middle.bound >= cutoff_);
    problem_.runtime.count(Counter::halvings);
    const std::array sides{blend.low(),
                           Side{middle.count, middle.prices, middle.price_sum, middle.curves},
                           blend.high()};
    std::array halves{region_, region_};
    halves[0].cut_to({0, middle.count - 1});
    halves[1].cut_to({middle.count + 1, region_.counts.last});
    std::array<std::vector<Certificate::Blend>, 2> used;
    const auto work = static_cast<double>(100 * (problem_.kinds.size() + region_.counts.last));
    problem_.runtime.for_each(2, work, [&](std::size_t i) {
      halves[i].trim(cutoff_);
      if (!halves[i].open()) return;
      Aim aim = aim_;
      aim.excess[1 - i] = middle.bound - cutoff_;
      used[i] = Tightener(problem_, pricing_, halves[i], aim)
                    .run(sides[i], sides[i + 1], (middle.tail + 1) / 2, &blend);
    });

    used_.push_back({{}, {middle.count, middle.count}, region_.box.starts, region_.box.ends});
    std::ranges::fill(region_.bounds, cutoff_);
    region_.box.starts = region_.box.ends = kEmptyRange;
    for (std::size_t i = 0; i < 2; ++i) {
      used_.insert(used_.end(), used[i].begin(), used[i].end());
      const Region& half = halves[i];
      if (!half.open()) continue;
      std::ranges::copy(half.bounds, &region_.bounds[half.counts.first - region_.counts.first]);
      include(region_.box, half.box);
      if (half.probe && (!region_.probe || half.probe->bound < region_.probe->bound))
        region_.probe = half.probe;
    }
    region_.trim(cutoff_);
  }

  const Problem& problem_;
  const KnockOnBound& pricing_;
  Region& region_;
  Aim aim_;
  double cutoff_ = aim_.cutoff;
  Tolerance tolerance_ = aim_.tolerance(region_);
  std::vector<Certificate::Blend> used_;
};

std::size_t extent(const Region& region) {
  return width(region.counts) + width(region.box.starts) + width(region.box.ends);
}

// The anchors' curves are no bounds here, and the true ones gain as the region shrinks. So its own
// first and last count are the sides, and all is done again while that halves the region.
std::vector<Certificate::Blend> tighten_deteriorating(const Problem& problem, Region& region,
                                                      const Anchor& low, const Anchor& high,
                                                      const Aim& aim) {
  const auto prices_at = [&](std::size_t count) {
    return blended_prices(problem.kinds, low.prices, high.prices,
                          share_of(count, {low.count, high.count}));
  };
  std::vector<Certificate::Blend> used;
  for (std::size_t before = kernels::kNone; region.open() && extent(region) <= before / 2;) {
    before = extent(region);
    const Range counts = region.counts;
    const std::array prices{prices_at(counts.first), prices_at(counts.last)};
    KnockOnBound pricing(problem, region.box, counts);
    const std::array curves = pricing.fit({prices[0], prices[1]}, aim.tolerance(region));
    std::ranges::move(
        Tightener(problem, pricing, region, aim)
            .run({counts.first, prices[0], price_sum(problem.kinds, prices[0]), curves[0]},
                 {counts.last, prices[1], price_sum(problem.kinds, prices[1]), curves[1]},
                 width(counts)),
        std::back_inserter(used));
  }
  return used;
}

}  // namespace

std::vector<Certificate::Blend> tighten(const Problem& problem, Region& region, double cutoff,
                                        Means means) {
  const auto [low, high] = region.anchors_in_use();
  assert(region.open() && low && high);
  // Without an anchor on one side, the other's prices stay as they are up to the region's end.
  const Range counts{std::min(low->count, region.counts.first),
                     std::max(high->count, region.counts.last)};
  // How far each end's bound is above the cutoff; the pricing passes may be rougher the further it
  // is. An end without an anchor has no bound yet, and is taken to be far above.
  const std::array excess{counts.first == low->count ? low->bound - cutoff : cutoff,
                          counts.last == high->count ? high->bound - cutoff : cutoff};
  const Aim aim{cutoff, std::min(low->tolerance, high->tolerance), excess, means,
                means.tails && Tail::holds_for(problem)};
  if (problem.instance.deterioration > 0)
    return tighten_deteriorating(problem, region, *low, *high, aim);
  const Curves unknown;
  const auto side = [&](const Anchor& anchor, std::size_t count) {
    return Side{count, anchor.prices, price_sum(problem.kinds, anchor.prices),
                count == anchor.count ? anchor.curves : unknown};
  };
  return Tightener(problem, {problem, region.box, counts}, region, aim)
      .run(side(*low, counts.first), side(*high, counts.last), width(counts));
}

}  // namespace duewin
