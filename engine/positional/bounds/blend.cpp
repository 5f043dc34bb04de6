#include "positional/bounds/blend.hpp"

#include <algorithm>
#include <cassert>

#include "model/sum.hpp"
#include "positional/bounds/alignment.hpp"
#include "positional/bounds/tail.hpp"

namespace duewin {

std::vector<double> blended_prices(const Kinds& kinds, std::span<const double> low,
                                   std::span<const double> high, double t) {
  std::vector<double> prices(low.size(), -kernels::kInf);
  for (std::size_t kind = 0; kind < kinds.size(); ++kind)
    prices[kind] = std::min((1 - t) * low[kind] + t * high[kind], kinds.charge[kind]);
  return prices;
}

void Blend::sum_tardiness(const Problem& problem) {
  const std::size_t steps = sides_.last - sides_.first;
  const auto added = std::span(problem.positions.tardiness).subspan(sides_.first + 1, steps);
  const bool even = std::ranges::adjacent_find(added, std::not_equal_to<>()) == added.end();
  added_.assign(steps + 1, 0);
  to_add_.assign(steps + 1, 0);
  last_low_high_ = sides_.first;
  if (steps == 0) return;
  Sum forward;
  Sum backward;
  for (std::size_t i = 0; i < steps; ++i) {
    added_[i + 1] = (forward += even ? 1 : added[i]).value();
    to_add_[steps - 1 - i] = (backward += even ? 1 : added[steps - 1 - i]).value();
  }
  for (std::size_t i = 0; i <= steps; ++i) {
    added_[i] /= forward.value();
    to_add_[i] /= forward.value();
  }
  if (even) return;
  // A position beyond the low side that has a share s_r at its own count lies within the triangle
  // of the other three corners whenever s − t ≤ s_r·(1 − t). Then the low prices need not be
  // priced with the high weights.
  double lead = 0;
  uneven_ = true;
  for (std::size_t i = 1; i < steps; ++i) {
    const double t = static_cast<double>(i) / static_cast<double>(steps);
    lead = std::max(lead, (added_[i] - t) / (1 - t));
  }
  while (last_low_high_ < sides_.last && added_[last_low_high_ + 1 - sides_.first] < lead)
    ++last_low_high_;
}

// As much as possible goes to the two corners that the anchors were solved for. At the other two,
// the prices do not fit the weights, and the bound is far weaker.
Blend::Shares Blend::shares(std::size_t count, std::size_t tardy_count) const {
  if (sides_.first == sides_.last) return {1, 0, 0, 0};
  const auto steps = static_cast<double>(sides_.last - sides_.first);
  const double t = static_cast<double>(count - sides_.first) / steps;
  const double s = added_[tardy_count - sides_.first];
  if (s > t) return {to_add_[tardy_count - sides_.first], s - t, 0, t};
  return {static_cast<double>(sides_.last - count) / steps, 0, t - s, s};
}

// A position r beyond the low side's count has no Tardy weight there. It exists only for counts
// from r on, so it was priced as the last position in place of that. Between the two weights g lies
// above its chord, and the chord's extension back to s = 0 takes the place of the missing value.
// Both prices get the high side's chord, lowered as needed, so that it does not matter how a
// count's shares are spread over the corners.
void Blend::extend_beyond(Pair pair) {
  for (std::size_t corner = 0; corner < kCorners; ++corner) {
    Curve& curve = extended_[corner][pair];
    curve = priced_[corner][pair];
    if (corner != kLowHigh || is_empty(priced_[kHighLow][pair].positions)) continue;
    curve.positions = priced_[kHighLow][pair].positions;
    curve.least.resize(width(curve.positions));
  }
  const Range beyond = overlap(priced_[kLowLow][pair].positions, {sides_.first + 1, counts_.last});
  for (std::size_t r = beyond.first; r <= beyond.last; ++r) {
    const auto at = [&](Corner corner) -> double& { return extended_[corner][pair].at(r); };
    const double ahead = to_add_[r - sides_.first];
    const double rise = ahead > 1e-100 ? std::max(0.0, at(kHighHigh) - at(kHighLow)) : 0;
    const double back = rise > 0 ? rise * (added_[r - sides_.first] / ahead) : 0;
    const double low =
        r <= last_low_high_ ? std::min(at(kLowLow), at(kLowHigh) - rise) : at(kLowLow);
    const double high = std::min(at(kHighLow), at(kHighHigh));
    at(kLowLow) = lowered(low - back);
    at(kLowHigh) = low + rise;
    at(kHighLow) = lowered(high - back);
    at(kHighHigh) = high + rise;
  }
}

// What a wider blend knows of a corner with one side's prices and the other's Tardy weights.
Curves Blend::inherit(const Blend& wider, std::size_t corner, const CurveRanges& ranges) const {
  const std::size_t count = corner == kLowHigh ? sides_.first : sides_.last;
  const std::size_t tardy_count = corner == kLowHigh ? sides_.last : sides_.first;
  std::size_t last = sides_.first;
  // Beyond that position, the wider blend holds only where s is not far above t.
  if (corner == kLowHigh) last = std::min(last, wider.last_low_high_);
  Curves curves = wider.mixed(count, tardy_count, ranges, last);
  if (corner == kLowHigh) return curves;
  const Shares share = wider.shares(count, wider.sides_.first);
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    Curve& curve = curves[pair];
    const Range beyond = overlap(ranges[pair], {sides_.first + 1, counts_.last});
    for (std::size_t r = beyond.first; r <= beyond.last; ++r) {
      curve.least.push_back(share[kLowLow] * wider.priced_[kLowLow][pair].at(r) +
                            share[kHighLow] * wider.priced_[kHighLow][pair].at(r));
    }
    curve.positions = ranges[pair];
  }
  return curves;
}

Blend::Blend(const Problem& problem, const KnockOnBound& pricing, const Side& low, const Side& high,
             const Box& box, Range counts, Tolerance tolerance, const Blend* wider)
    : runtime_(problem.runtime),
      sides_{low.count, high.count},
      counts_(counts),
      box_(box),
      prices_{low.prices, high.prices},
      price_sums_{low.price_sum, high.price_sum} {
  assert(low.count <= counts.first && counts.last <= high.count);
  problem.runtime.count(Counter::blends);
  sum_tardiness(problem);
  const CurveRanges ranges = curve_ranges(problem.instance, box, counts.last);
  const std::size_t corners = low.count == high.count ? 1 : priced_.size();
  const auto is_own = [](std::size_t corner) { return corner == kLowLow || corner == kHighHigh; };
  const auto work = static_cast<double>(50 * (counts.last + problem.kinds.size()));
  problem.runtime.for_each(corners, wider != nullptr ? 0 : work, [&](std::size_t corner) {
    const Side& side = corner < kHighLow ? low : high;
    const std::size_t tardy_count = corner % 2 == 0 ? low.count : high.count;
    if (is_own(corner)) {
      CurveRanges own = ranges;
      if (corner == kHighHigh && !uneven_) own[kTardy].last = high.count;  // for align()
      priced_[corner] =
          pricing.curves(side.prices, side.count, tardy_count, own, tolerance, side.curves);
      return;
    }
    const Range wanted{uneven_ ? 1 : low.count + 1,
                       corner == kLowHigh ? last_low_high_ : counts.last};
    CurveRanges needed;
    for (std::size_t pair = 0; pair < kPairs; ++pair)
      needed[pair] = has_tardy_weight(pair) ? overlap(ranges[pair], wanted) : kEmptyRange;
    priced_[corner] = pricing.curves(side.prices, side.count, tardy_count, needed, tolerance,
                                     wider != nullptr ? inherit(*wider, corner, needed) : Curves());
  });
  for (const Pair pair : {kEarlyTardy, kInsideTardy, kTardy}) extend_beyond(pair);
  const std::size_t swept = width(box.starts) + width(box.ends) + counts.last / 2;
  problem.runtime.for_each(corners, 3.0 * static_cast<double>(swept), [&](std::size_t corner) {
    if (!uneven_ && !is_own(corner)) return;
    const bool lower = corner < kHighLow;
    const PositionCosts costs(problem, priced_[lower ? kLowLow : kHighHigh], extended_[corner]);
    sweeps_[corner].emplace(costs, price_sums_[lower ? 0 : 1], box, counts);
  });
}

bool Blend::align(const Problem& problem) {
  const std::optional<Alignment> alignment = Alignment::find(problem, box_, sides_);
  if (!alignment) return false;
  problem.runtime.count(Counter::alignments);
  const auto least = [&](Corner corner, std::size_t side) {
    return alignment->least(problem, sweeps_[corner]->turning(alignment->junction).front(),
                            priced_[corner][kTardy], side, counts_);
  };
  aligned_ = least(kLowLow, sides_.first);
  const std::vector<double> high = least(kHighHigh, sides_.last);
  for (std::size_t i = 0; i < high.size(); ++i) {
    const Shares share = shares(counts_.first + i, counts_.first + i);
    aligned_[i] = (share[kLowLow] * aligned_[i] + share[kHighHigh] * high[i]) *
                  alignment->scale(share[kHighHigh]);
  }
  least_scale_ = alignment->scale(0.5);
  return true;
}

double Blend::bound(std::size_t count) const {
  const Shares share = shares(count, count);
  double sum = 0;
  for (std::size_t corner = 0; corner < kCorners; ++corner) {
    if (const auto& sweep = sweeps_[corner]) sum += share[corner] * lowered(sweep->least(count));
  }
  return aligned_.empty() ? sum : std::max(sum, aligned_[count - counts_.first]);
}

std::vector<double> Blend::bounds_with_tail(const Problem& problem, Tolerance tolerance) const {
  const std::size_t junction =
      sides_.first - std::min(sides_.first, tuning::kTailLength * (sides_.last - sides_.first));
  const Tail tail(problem, junction, counts_);
  std::array<std::vector<double>, kCorners> least;
  const auto work = static_cast<double>(50 * (width(sides_) + problem.kinds.size()));
  runtime_.for_each(2, work, [&](std::size_t side) {
    const Tail::Nodes g = tail.price(prices_[side], tolerance);
    for (const std::size_t corner : {2 * side, 2 * side + 1}) {
      if (const auto& sweep = sweeps_[corner])
        least[corner] = tail.least(sweep->turning(junction), g);
    }
  });
  std::vector<double> bounds(width(counts_), lowered(problem.positions.unavoidable));
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const Shares share = shares(counts_.first + i, counts_.first + i);
    for (std::size_t corner = 0; corner < kCorners; ++corner) {
      if (sweeps_[corner]) bounds[i] += share[corner] * least[corner][i];
    }
  }
  return bounds;
}

// A cell's bound exceeds its count's by a mixture of what it exceeds each corner's least by. For it
// to be open, that excess must be less than what the count lacks at one corner at least. An
// alignment changes all cells of a count alike, but scales their excess.
Box Blend::open_box(std::span<const double> bounds, double cutoff) const {
  Box open{.spans = box_.spans};
  std::vector<double> lacks(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i)
    lacks[i] = bounds[i] < cutoff ? (cutoff - bound(counts_.first + i)) / least_scale_ : 0;
  std::array<Box, kCorners> parts;
  runtime_.for_each(kCorners, 15.0 * static_cast<double>(bounds.size()), [&](std::size_t corner) {
    const auto& sweep = sweeps_[corner];
    if (!sweep) return;
    std::vector<double> limits(bounds.size());
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      const std::size_t count = counts_.first + i;
      limits[i] = lacks[i] > 0 && shares(count, count)[corner] > 0
                      ? -lowered(-sweep->least(count)) + lacks[i]
                      : -kNoCell;
    }
    parts[corner] = sweep->below(limits);
  });
  for (const Box& part : parts) include(open, part);
  return open;
}

Curves Blend::mixed(std::size_t count, std::size_t tardy_count, const CurveRanges& ranges,
                    std::size_t last) const {
  Curves curves;
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const bool tardy = has_tardy_weight(pair);
    Curve& curve = curves[pair];
    curve.positions = overlap(ranges[pair], {1, tardy ? last : counts_.last});
    curve.least.resize(width(curve.positions));
    const Shares share = shares(count, tardy_count);
    for (std::size_t corner = 0; corner < kCorners; ++corner) {
      if (share[corner] == 0 || curve.least.empty()) continue;
      const Curve& part =
          tardy ? extended_[corner][pair] : priced_[corner < kHighLow ? kLowLow : kHighHigh][pair];
      const double* from = &part.least[curve.positions.first - part.positions.first];
      for (std::size_t i = 0; i < curve.least.size(); ++i)
        curve.least[i] += share[corner] * from[i];
    }
  }
  return curves;
}

}  // namespace duewin
