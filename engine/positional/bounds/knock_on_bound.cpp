#include "positional/bounds/knock_on_bound.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/sum.hpp"

namespace duewin {
namespace {

/// How far a Tardy weight may stray from the line between its values at the first and the last
/// count. It is twice the width of the band that it keeps to, so that the checker's lines for any
/// part of the counts lie within ours.
double tardy_margin(const PositionTable& table, Range counts) {
  Sum all;
  all.add_all(counts.first + 1, counts.last + 1, [&](std::size_t r) { return table.tardiness[r]; });
  double low = 0;
  double high = 0;
  Sum added;
  for (std::size_t count = counts.first + 1; count < counts.last; ++count) {
    added += table.tardiness[count];
    const double stray = added.value() - share_of(count, counts) * all.value();
    low = std::min(low, stray);
    high = std::max(high, stray);
  }
  return width(counts) > 2 ? 2 * (high - low) + 1e-12 * all.value() : 0;
}

}  // namespace

Range Box::*side_of_wider_knock_ons(const Problem& problem, const Box& box, std::size_t count) {
  const Instance& instance = problem.instance;
  const TimeWeights weights(instance, problem.positions, count, count);
  // What the gaps' changes of state add to the weights, times the delay of a job there.
  const auto spread = [&](Range side, bool is_start) {
    double sum = 0;
    for (std::size_t gap = side.first + 1; gap <= side.last; ++gap) {
      const double before = is_start || instance.due_date ? weights.early(gap) : weights.inside();
      const double after = !is_start || instance.due_date ? weights.tardy(gap) : weights.inside();
      sum += std::abs(before - after);
    }
    const double middle = static_cast<double>(side.first + side.last) / 2;
    return std::pair(sum * std::expm1(std::log1p(instance.deterioration) * middle), width(side));
  };
  return spread(box.starts, true) >= spread(box.ends, false) ? &Box::starts : &Box::ends;
}

KnockOnBound::KnockOnBound(const Problem& problem, const Box& box, Range counts)
    : problem_(problem), box_(box), counts_(counts) {
  if (problem.instance.deterioration == 0) return;
  sloped_.fill(kEmptyRange);
  sloped_[kEarly] = strictly_between(0, box.starts.first);
  sloped_[kInside] = strictly_between(box.starts.last, box.ends.first);
  sloped_[kTardy] = strictly_between(box.ends.last, counts.last + 1);
  problem.runtime.count(Counter::knock_on_bounds);
  draw_lines();
}

// Each gap gets the least and the greatest weight of the states that the box allows it. A gap that
// not all counts have weighs at least nothing.
void KnockOnBound::draw_lines() {
  const Instance& instance = problem_.instance;
  const double margin = tardy_margin(problem_.positions, counts_);
  const TimeWeights first(instance, problem_.positions, counts_.first, counts_.first);
  const TimeWeights last(instance, problem_.positions, counts_.last, counts_.last);
  problem_.runtime.for_each(2, 40.0 * static_cast<double>(counts_.last), [&](std::size_t side) {
    const TimeWeights& weights = side == 0 ? first : last;
    std::vector<double>& lower = lines_[0][side];
    std::vector<double>& upper = lines_[1][side];
    lower.resize(counts_.last + 2);
    upper.resize(counts_.last + 2);
    for (std::size_t gap = 1; gap <= counts_.last; ++gap) {
      double least = kernels::kInf;
      const auto allow = [&](double weight, double doubt) {
        least = std::min(least, weight - doubt);
        upper[gap] = std::max(upper[gap], weight + doubt);
      };
      const bool tardy = gap > box_.ends.first;
      if (gap <= box_.starts.last) allow(weights.early(gap), 0);
      if (!instance.due_date && gap > box_.starts.first && gap <= box_.ends.last)
        allow(weights.inside(), 0);
      if (tardy) allow(weights.tardy(gap), margin);
      if (gap <= counts_.first && !(tardy && first.tardy(gap) < margin)) lower[gap] = least;
    }
    for (std::vector<double>* line : {&lower, &upper}) {
      const std::size_t charged = line == &lower ? counts_.first : counts_.last;
      for (std::size_t r = 1; r <= counts_.last; ++r) {
        (*line)[r] = weights.between((*line)[r], (*line)[r + 1]) +
                     (r <= charged ? instance.machine_rate : 0);
      }
      turn_into_knock_ons(instance.deterioration, *line);
    }
  });
}

KnockOnBound::Priced KnockOnBound::price(std::span<const double> prices, std::size_t count,
                                         std::size_t tardy_count, const CurveRanges& ranges,
                                         Tolerance tolerance, const Curves& known) const {
  const TimeWeights direct(problem_.instance, problem_.positions, count, tardy_count);
  Priced priced{{direct, direct}};
  const double t = share_of(count, counts_);
  const auto work = static_cast<double>(50 * (counts_.last + problem_.kinds.size()));
  problem_.runtime.for_each(2, work, [&](std::size_t line) {
    std::vector<double>& knock_ons = priced.weights[line].knock_ons;
    knock_ons.resize(counts_.last + 1);
    for (std::size_t r = 1; r <= counts_.last; ++r)
      knock_ons[r] = (1 - t) * lines_[line][0][r] + t * lines_[line][1][r];
    CurveRanges wanted = ranges;
    for (std::size_t pair = 0; line == 1 && pair < kPairs; ++pair) {
      wanted[pair] = overlap(ranges[pair], sloped_[pair]);
      // The lines part at some position, and stay apart before it.
      const std::size_t r = wanted[pair].first;
      if (!is_empty(wanted[pair]) && lines_[0][1][r] == lines_[1][1][r] &&
          lines_[0][0][r] == lines_[1][0][r])
        wanted[pair] = kEmptyRange;
    }
    priced.curves[line] =
        price_curves(problem_, prices, priced.weights[line], wanted, tolerance, known);
  });
  return priced;
}

Curves KnockOnBound::combine(Priced priced, const Curves& known) const {
  const auto& [lower, upper] = priced.weights;
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    Curve& curve = priced.curves[0][pair];
    const Curve& heavier = priced.curves[1][pair];
    for (std::size_t r = curve.positions.first; r <= curve.positions.last; ++r) {
      if (holds(known[pair].positions, r)) continue;
      double least = curve.at(r) + lowered(-slopes_[r] * lower.knock_ons[r]);
      if (holds(heavier.positions, r))
        least = std::min(least, heavier.at(r) + lowered(-slopes_[r] * upper.knock_ons[r]));
      curve.at(r) = least + lowered(lower.direct(static_cast<Pair>(pair), r) * delays_[r]);
    }
  }
  return std::move(priced.curves[0]);
}

std::array<Curves, 2> KnockOnBound::fit(const std::array<std::span<const double>, 2>& prices,
                                        Tolerance tolerance) {
  const CurveRanges ranges = curve_ranges(problem_.instance, box_, counts_.last);
  const std::size_t sides = std::min<std::size_t>(2, width(counts_));
  std::array<std::optional<Priced>, 2> priced;
  const auto work = static_cast<double>(100 * (counts_.last + problem_.kinds.size()));
  problem_.runtime.for_each(sides, work, [&](std::size_t side) {
    const std::size_t count = side == 0 ? counts_.first : counts_.last;
    priced[side].emplace(price(prices[side], count, count, ranges, tolerance, {}));
  });

  // The lesser of the two counts' slopes is never worse than none. It gives up a little, or
  // rounding on an upper line that is far higher could spoil the bound at the lower one.
  slopes_.assign(counts_.last + 1, 0);
  for (const Pair pair : {kEarly, kInside, kTardy}) {
    const Range range = priced[0]->curves[1][pair].positions;
    for (std::size_t r = range.first; r <= range.last; ++r) {
      double slope = kernels::kInf;
      for (std::size_t side = 0; side < sides; ++side) {
        const auto& [weights, curves] = *priced[side];
        const double run = weights[1].knock_ons[r] - weights[0].knock_ons[r];
        if (run > 1e-11 * weights[1].at(pair, r))
          slope = std::min(slope, (curves[1][pair].at(r) - curves[0][pair].at(r)) / run);
      }
      if (slope > 0 && slope < kernels::kInf) slopes_[r] = (1 - 1e-12) * slope;
    }
  }
  delays_.resize(counts_.last + 1);
  Sum clock;
  for (std::size_t r = 1; r <= counts_.last; ++r) {
    delays_[r] = problem_.instance.deterioration * clock.value();
    clock += slopes_[r] + delays_[r];
  }
  std::array<Curves, 2> curves;
  for (std::size_t side = 0; side < sides; ++side)
    curves[side] = combine(std::move(*priced[side]), {});
  return curves;
}

Curves KnockOnBound::curves(std::span<const double> prices, std::size_t count,
                            std::size_t tardy_count, const CurveRanges& ranges, Tolerance tolerance,
                            const Curves& known) const {
  bool is_known = true;
  for (std::size_t pair = 0; pair < kPairs; ++pair)
    is_known =
        is_known && width(overlap(ranges[pair], known[pair].positions)) == width(ranges[pair]);
  if (problem_.instance.deterioration > 0 && !is_known)
    return combine(price(prices, count, tardy_count, ranges, tolerance, known), known);
  return price_curves(problem_, prices, {problem_.instance, problem_.positions, count, tardy_count},
                      ranges, tolerance, known);
}

}  // namespace duewin
