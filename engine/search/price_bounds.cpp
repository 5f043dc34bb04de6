#include "search/price_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace duewin {
namespace {

/// Each sum gives up this share of its size to rounding, so huge prices give weak bounds and never
/// wrong ones.
constexpr double kRounding = 1e-14;

/// These positions are priced for all curves together, in tasks of four positions.
constexpr std::size_t kFirstPositions = 12;

double lowered(double value) {
  return value - kRounding * std::abs(value);
}

/// Under a slack window φ depends only on the gap after the mark, so some pairs coincide.
Pair representative(const Instance& instance, Pair pair) {
  if (instance.window == WindowKind::common || pair == kEarly) return pair;
  return pair == kEarlyInside || pair == kInside ? kInside : kTardy;
}

}  // namespace

/// Prices the curves of one of the step's counts.
class PriceBounds::Sample {
 public:
  Sample(PriceBounds& bounds, std::size_t index, const double* prices, double tolerance)
      : bounds_(bounds),
        problem_(bounds.problem_),
        curves_(bounds.curves_[index]),
        prices_(prices),
        count_(bounds.step_.counts[index]),
        top_(bounds.top(index)),
        tolerance_(tolerance / static_cast<double>(top_ + 1)) {}

  void run() {
    for (const Pair pair : {kEarly, kEarlyTardy, kTardy, kEarlyInside}) price(pair, {1, top_});
    const std::size_t last = price_inside();
    price(kInsideTardy, {1, last});
    for (const Pair pair : {kInside, kInsideTardy}) copy_tardy(pair, last + 1);
  }

 private:
  void price(Pair pair, Range within) {
    auto& [range, points] = curves_[pair];
    const std::size_t first = std::max({range.first, within.first, kFirstPositions + 1});
    std::size_t last = std::min(range.last, within.last);
    while (last > count_ && last >= first && points[last].weight == 0) --last;
    if (first > last) return;
    slots_.resize(last - first + 1);
    least_.resize(slots_.size);
    for (std::size_t r = first; r <= last; ++r) {
      slots_.weight[r - first] = points[r].weight;
      slots_.log_position[r - first] = problem_.log_position[r];
    }
    kernels::compute_factors(problem_.jobs, slots_);
    problem_.price({problem_.jobs, prices_, slots_, least_.data(), nullptr, tolerance_});
    for (std::size_t r = first; r <= last; ++r) points[r].least = lowered(least_[r - first]);
  }

  // Prices the Inside curve, and returns how far. It stops once a later end has cost far more than
  // all the tardy fees that are still to be saved: beyond that, the Tardy curve is bound enough.
  std::size_t price_inside() {
    const Curve& inside = curves_[kInside];
    const Curve& tardy = curves_[kTardy];
    const std::vector<double>& fee = problem_.positions.tardy_fee;
    std::size_t last = std::max(bounds_.source_.end + 1, tardy.positions.first);
    double to_save = 0;
    for (std::size_t r = last + 1; r <= top_; ++r) to_save += fee[r];
    double lost = 0;
    std::size_t priced = kFirstPositions;
    for (auto step = static_cast<std::size_t>(2 * std::sqrt(top_)); priced < inside.positions.last;
         step *= 2) {
      for (; last < priced; ++last) {
        const std::size_t r = last + 1;
        if (r < inside.positions.first) continue;
        lost = std::max(0.0, lost + inside.points[r].least - tardy.points[r].least - fee[r]);
        to_save -= fee[r];
      }
      if (last == priced && lost > 2 * to_save) return priced;
      price(kInside, {priced + 1, last + step});
      priced = last + step;
    }
    return top_;
  }

  // g rises with φ, so a lighter curve bounds a heavier one.
  void copy_tardy(Pair pair, std::size_t first) {
    auto& [range, points] = curves_[pair];
    const Curve& tardy = curves_[kTardy];
    for (std::size_t r = std::max({first, range.first, tardy.positions.first, kFirstPositions + 1});
         r <= std::min(range.last, tardy.positions.last); ++r) {
      if (points[r].weight >= tardy.points[r].weight) {
        points[r].least = tardy.points[r].least;
      } else {
        price(pair, {r, r});
      }
    }
  }

  const PriceBounds& bounds_;
  const Problem& problem_;
  Curves& curves_;
  const double* prices_;
  std::size_t count_;
  std::size_t top_;
  double tolerance_;  ///< per position
  kernels::Slots slots_;
  std::vector<double> least_;
};

PriceBounds::PriceBounds(const Problem& problem, Step step, const std::vector<double>& tolerances,
                         const Cell& source)
    : problem_(problem), step_(std::move(step)), source_(source), curves_(step_.counts.size()) {
  long double sum = 0;
  for (const double price : step_.prices) {
    sum += lowered(price);
    highest_price_ = std::max(highest_price_, price);
  }
  price_sum_ = static_cast<double>(sum);
  std::vector<double> prices = step_.prices;
  prices.resize(problem.jobs.stride(), -kernels::kInf);
  TimeWeights weights(problem.instance, problem.positions);
  for (std::size_t sample = 0; sample < curves_.size(); ++sample) lay_out(sample, weights);
  price_first_positions(prices.data());
  if (step_.counts.back() > kFirstPositions) {
    const auto work = static_cast<double>(curves_.size() * step_.counts.back() *
                                          std::min<std::size_t>(prices.size(), 400));
    problem.runtime.for_each(curves_.size(), work, [&](std::size_t i) {
      Sample(*this, i, prices.data(), tolerances[i]).run();
    });
  }
  draw_chords();
}

void PriceBounds::lay_out(std::size_t sample, TimeWeights& weights) {
  Curves& curves = curves_[sample];
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const Range needed = positions(static_cast<Pair>(pair), top(sample));
    Range& range = curves[representative(problem_.instance, static_cast<Pair>(pair))].positions;
    if (needed.first > needed.last) continue;
    range = range.first > range.last
                ? needed
                : Range{std::min(range.first, needed.first), std::max(range.last, needed.last)};
  }
  weights.set_count(step_.counts[sample], top(sample));
  // θ is never negative, which bounds whatever is not priced.
  const double floor = lowered(-highest_price_);
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    auto& [range, points] = curves[pair];
    if (range.first > range.last) continue;
    points.resize(range.last + 1);
    for (std::size_t r = range.first; r <= range.last; ++r)
      points[r] = {weights.at(static_cast<Pair>(pair), r), floor};
  }
}

void PriceBounds::price_first_positions(const double* prices) {
  std::vector<Point*> points;
  std::array<std::size_t, kFirstPositions + 1> starts{};
  points.reserve(kFirstPositions * curves_.size() * kPairs);
  for (std::size_t r = 1; r <= kFirstPositions; ++r) {
    for (std::size_t sample = 0; sample < curves_.size(); ++sample) {
      for (auto& [range, all] : curves_[sample]) {
        if (r < range.first || r > range.last || (r > step_.counts[sample] && all[r].weight == 0))
          continue;
        points.push_back(&all[r]);
      }
    }
    starts[r] = points.size();
  }
  kernels::Slots slots;
  slots.resize(points.size());
  for (std::size_t i = 0, r = 1; i < points.size(); ++i) {
    while (i >= starts[r]) ++r;
    slots.weight[i] = points[i]->weight;
    slots.log_position[i] = problem_.log_position[r];
  }
  kernels::compute_factors(problem_.jobs, slots);
  std::vector<double> least(points.size());
  problem_.runtime.for_each(kFirstPositions / 4,
                            0.4 * static_cast<double>(points.size() * problem_.jobs.size()),
                            [&](std::size_t i) {
                              kernels::price_every_job({problem_.jobs, prices, slots, least.data()},
                                                       starts[4 * i], starts[4 * i + 4]);
                            });
  for (std::size_t i = 0; i < points.size(); ++i) points[i]->least = lowered(least[i]);
}

void PriceBounds::draw_chords() {
  for (std::size_t sample = 0; sample + 1 < curves_.size(); ++sample) {
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      auto& [range, points] = curves_[sample][pair];
      for (std::size_t r = range.first; r <= range.last; ++r) {
        const Point& next = curves_[sample + 1][pair].points[r];
        const double rise = next.weight - points[r].weight;
        if (rise > 0)
          points[r].slope = std::clamp((next.least - points[r].least) / rise, 0.0, 1e300);
      }
    }
  }
}

WindowRanges PriceBounds::windows(std::size_t count) const {
  const auto cut = [&](Range range) {
    return Range{std::min(range.first, count), std::min(range.last, count)};
  };
  return {cut(step_.starts), cut(step_.ends)};
}

// The positions that have the pair in some cell of the step with a count up to `top`.
Range PriceBounds::positions(Pair pair, std::size_t top) const {
  const auto [low_start, low_end] = windows(step_.counts.front());
  const auto [high_start, high_end] = windows(top);
  const bool inside = !problem_.instance.due_date;
  Range range{1, 0};
  if (pair == kEarly && high_start.last > 0) range = {1, high_start.last - 1};
  if (pair == kEarlyInside && inside) range = {low_start.first, high_start.last};
  if (pair == kEarlyTardy)
    range = {std::max(low_start.first, low_end.first), std::min(high_start.last, high_end.last)};
  if (pair == kInside && inside && high_end.last > 0)
    range = {low_start.first + 1, high_end.last - 1};
  if (pair == kInsideTardy && inside) range = {low_end.first, high_end.last};
  if (pair == kTardy) range = {low_end.first + 1, top};
  return {std::max<std::size_t>(range.first, 1), range.last};
}

double PriceBounds::bound(const Cell& cell) const {
  TimeWeights weights(problem_.instance, problem_.positions);
  CountBounds all;
  bound(cell.count, weights, all);
  return all.at(cell.start, cell.end);
}

void PriceBounds::bound(std::size_t count, TimeWeights& weights, CountBounds& out) const {
  const auto& curves = curves_[std::upper_bound(step_.counts.begin(), step_.counts.end(), count) -
                               step_.counts.begin() - 1];
  weights.set_count(count);
  const auto term = [&]<Pair kPair>(std::integral_constant<Pair, kPair>) {
    return [points = curves[representative(problem_.instance, kPair)].points.data(),
            at = weights.view()](std::size_t r) {
      return r == 0 ? 0 : points[r].least + points[r].slope * (at(kPair, r) - points[r].weight);
    };
  };
  const auto [starts, ends] = windows(count);
  out.by_start.resize(count + 1);
  out.by_end.resize(count + 1);
  out.by_date.resize(count + 1);

  const auto early = term(std::integral_constant<Pair, kEarly>());
  double sum = price_sum_;
  for (std::size_t k = 0; k <= starts.last; ++k) {
    if (k > 1) sum += early(k - 1) + problem_.positions.early_fee[k - 1];
    out.by_start[k] = lowered(sum);
  }
  const auto tardy = term(std::integral_constant<Pair, kTardy>());
  sum = 0;
  for (std::size_t w = count + 1; w-- > ends.first;) {
    if (w < count) sum += tardy(w + 1) + problem_.positions.tardy_fee[w + 1];
    out.by_end[w] = lowered(sum);
  }
  const auto date = term(std::integral_constant<Pair, kEarlyTardy>());
  for (std::size_t k = std::max(starts.first, ends.first); k <= std::min(starts.last, ends.last);
       ++k) {
    out.by_date[k] = out.by_start[k] + date(k) + out.by_end[k];
  }
  if (problem_.instance.due_date) return;

  // The Inside positions of a cell are a difference of two running sums.
  const auto enter = term(std::integral_constant<Pair, kEarlyInside>());
  const auto inside = term(std::integral_constant<Pair, kInside>());
  const auto leave = term(std::integral_constant<Pair, kInsideTardy>());
  sum = 0;
  for (std::size_t r = starts.first; r < ends.last; ++r) {
    if (r > starts.first) sum += inside(r);
    if (r <= starts.last) out.by_start[r] += enter(r) + lowered(-sum);
    if (r + 1 >= ends.first) out.by_end[r + 1] += leave(r + 1) + lowered(sum);
  }
}

}  // namespace duewin
