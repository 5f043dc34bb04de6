#include "proof/claims.hpp"

#include <algorithm>
#include <cmath>

#include "model/job.hpp"

namespace duewin::proof {
namespace {

constexpr double kWorkPerEntry = 0.1;

/// Rounding must never help a proof.
double down(double value) {
  return value - 2e-15 * std::abs(value);
}

bool has(Range positions, std::size_t position) {
  return positions.first <= position && position <= positions.last;
}

/// φ, with the Early and Inside weights of `count`. `earlier` is the sum of α before the position,
/// and `later` that of β after it.
double time_weight(const Instance& instance, std::size_t position, std::size_t pair,
                   std::size_t count, double earlier, double later) {
  const Positions& weights = instance.positions;
  const double inside = static_cast<double>(count) * instance.weights.window_size;
  const double early = static_cast<double>(count) * instance.weights.window_start + earlier;
  const double before = pair <= kET  ? early
                        : pair < kTT ? inside
                                     : later + weight_at(weights.tardiness, position);
  const double after = pair == kEE                  ? early + weight_at(weights.earliness, position)
                       : pair == kEI || pair == kII ? inside
                                                    : later;
  const double x = instance.delivery_rate;
  return instance.machine_rate +
         (instance.window == WindowKind::common ? before + x * after : (1 + x) * after);
}

/// g is concave in the prices and the weight together. So at a share `t` of the way between the two
/// prices and `s` between the two Tardy weights, it is at least any mixture of its four corners
/// that has those shares. The two extreme mixtures are tried.
inline double mixture(const std::array<std::array<double, 2>, 2>& g, double t, double s) {
  const double along = s > t ? (1 - s) * g[0][0] + (s - t) * g[0][1] + t * g[1][1]
                             : (1 - t) * g[0][0] + (t - s) * g[1][0] + s * g[1][1];
  const double across = s > 1 - t ? (1 - s) * g[1][0] + (1 - t) * g[0][1] + (s - (1 - t)) * g[1][1]
                                  : t * g[1][0] + s * g[0][1] + ((1 - t) - s) * g[0][0];
  return std::max(along, across);
}

}  // namespace

Claim::Claim(const Instance& instance, Range counts, Range starts, Range ends,
             const std::array<Prices, 2>& prices)
    : counts_(counts), starts_(starts), ends_(ends), prices_(prices) {
  const auto clipped = [&](std::size_t first, std::size_t last) {
    return Range{std::max<std::size_t>(first, 1), std::min(last, counts.last)};
  };
  auto& [some, every] = positions_;
  some.fill({1, 0});
  every.fill({1, 0});
  some[kEE] = clipped(1, starts.last);
  some[kET] = clipped(std::max(starts.first, ends.first), std::min(starts.last, ends.last));
  some[kTT] = clipped(ends.first + 1, counts.last);
  if (!instance.due_date) {
    some[kEI] = clipped(starts.first, starts.last);
    some[kII] = clipped(starts.first + 1, ends.last);
    some[kIT] = clipped(ends.first, ends.last);
  }
  if (instance.deterioration == 0) return;
  const auto before = [](std::size_t position) { return std::max<std::size_t>(position, 1) - 1; };
  every[kEE] = clipped(1, before(starts.first));
  every[kTT] = clipped(ends.last + 1, counts.last);
  if (!instance.due_date) every[kII] = clipped(starts.last + 1, before(ends.first));
}

std::size_t Claim::entries() const {
  std::size_t entries = 0;
  for (const auto& by_pair : positions_) {
    for (const auto& [first, last] : by_pair) entries += first <= last ? 4 * (last - first + 1) : 0;
  }
  return entries;
}

double Claim::pricing_work(std::size_t jobs) const {
  return kWorkPerEntry * static_cast<double>(jobs * entries());
}

void Claim::prepare(const Instance& instance) {
  for (std::size_t side = 0; side < 2; ++side) {
    const auto& [from, to, share] = prices_[side];
    for (std::size_t j = 0; j < instance.jobs.size(); ++j)
      (price_sum_[side] += down((1 - share) * from[j])) += down(share * to[j]);
    // A position beyond the first count is weighted there as the last, which is the least that any
    // count gives it.
    later_[side] =
        later_tardiness(instance, side == 0 ? counts_.first : counts_.last, counts_.last);
  }
  if (instance.deterioration > 0) knock_ons_ = knock_on_limits(instance, counts_, starts_, ends_);
  for (std::size_t limit = 0; limit < 2; ++limit) {
    for (std::size_t pair = 0; pair < kPairCount; ++pair) {
      const auto [first, last] = positions_[limit][pair];
      if (first <= last) least_[limit][pair].resize(last - first + 1);
    }
  }
}

template <class Use>
void Claim::on_run(const Instance& instance, std::size_t first, std::span<const double> earlier,
                   Use use) {
  for (std::size_t curve = 0; curve < 2 * std::size_t{kPairCount}; ++curve) {
    const std::size_t limit = curve / kPairCount;
    const std::size_t pair = curve % kPairCount;
    const Range positions = positions_[limit][pair];
    const std::size_t from = std::max(first, positions.first);
    const std::size_t to = std::min(first + kRun - 1, positions.last);
    for (std::size_t corner = 0; corner < 4 && from <= to; ++corner) {
      const std::size_t side = corner % 2;
      Question question{prices_[side]};
      for (std::size_t i = 0; i < kRun; ++i) {
        const std::size_t r = std::clamp(first + i, from, to);
        question.weight[i] =
            time_weight(instance, r, pair, side == 0 ? counts_.first : counts_.last, earlier[r],
                        later_[corner / 2][r]);
        if (instance.deterioration > 0) question.weight[i] += knock_ons_[limit][side][r];
      }
      use(question, [&](const Lanes& g) {
        for (std::size_t r = from; r <= to; ++r)
          least_[limit][pair][r - positions.first][side][corner / 2] = down(g[r - first]);
      });
    }
  }
}

void Claim::price(const Instance& instance, std::span<Claim> claims, Effort& effort) {
  const std::size_t jobs = instance.jobs.size();
  std::size_t top = 0;
  for (Claim& claim : claims) {
    top = std::max(top, claim.counts_.last);
    claim.prepare(instance);
  }
  std::vector<double> earlier(top + 1);
  for (std::size_t r = 1; r < top; ++r)
    earlier[r + 1] = earlier[r] + weight_at(instance.positions.earliness, r);
  effort.for_each(0, top / kRun, 30 * static_cast<double>(top * jobs), [&](std::size_t run) {
    const std::size_t first = 1 + run * kRun;
    std::vector<Question> questions;
    for (Claim& claim : claims)
      claim.on_run(instance, first, earlier,
                   [&](const Question& question, auto /*keep*/) { questions.push_back(question); });
    const auto work = kWorkPerEntry * static_cast<double>(jobs * kRun * questions.size());
    // Many claims ask the same.
    std::sort(questions.begin(), questions.end());
    questions.erase(std::unique(questions.begin(), questions.end()), questions.end());
    const std::vector<Lanes> answers = minima(instance, first, questions);
    for (Claim& claim : claims) {
      claim.on_run(instance, first, earlier, [&](const Question& question, auto keep) {
        keep(answers[std::lower_bound(questions.begin(), questions.end(), question) -
                     questions.begin()]);
      });
    }
    return work;
  });
}

// g is concave in the weight. So between the two limits it lies above a line, whose slope s is
// taken from its chord where the position has one pair in every cell, and is 0 elsewhere. A machine
// whose jobs have the own times s_r has a clock S, and in every cell Σ s_r·D_r = Σ φ_r·δ·S_(r−1):
// both are what deterioration adds to that machine's cost. That sum depends on each position's pair
// alone.
void Claim::deteriorate(const Instance& instance, std::size_t count, double t, Values& lower,
                        const Values& upper) const {
  const std::vector<double> later = later_tardiness(instance, count, count);
  double earlier = 0;
  Sum clock;
  for (std::size_t r = 1; r <= count; ++r) {
    const auto limit = [&](const Line& line) { return (1 - t) * line[0][r] + t * line[1][r]; };
    const double low = limit(knock_ons_[0]);
    const double high = limit(knock_ons_[1]);
    const double delay = instance.deterioration * clock.value();
    clock += delay;
    for (std::size_t pair = 0; pair < kPairCount; ++pair) {
      if (!has(positions_[0][pair], r)) continue;
      double& g = lower[pair][r - positions_[0][pair].first];
      const double weight = time_weight(instance, r, pair, count, earlier, later[r]);
      if (has(positions_[1][pair], r) && high - low > 1e-12 * (weight + high)) {
        const double heavier = upper[pair][r - positions_[1][pair].first];
        const double slope = std::max(0.0, (1 - 1e-13) * (heavier - g) / (high - low));
        g = std::min(g + down(-slope * low), heavier + down(-slope * high));
        clock += slope;
      }
      g += (1 - 1e-13) * weight * delay;
    }
    earlier += weight_at(instance.positions.earliness, r);
  }
}

Bounds Claim::bounds(const Instance& instance, std::size_t count) const {
  const double t = count == counts_.first ? 0
                                          : static_cast<double>(count - counts_.first) /
                                                static_cast<double>(counts_.last - counts_.first);
  // By position from the first count on: this count's share of the β that the last adds after it.
  std::vector<double> s(count - counts_.first + 1);
  double later = 0;
  for (std::size_t r = count + 1; r-- > counts_.first;) {
    s[r - counts_.first] = later_[1][r] > 0 ? std::min(1.0, later / later_[1][r]) : t;
    if (r > 0) later += weight_at(instance.positions.tardiness, r);
  }
  std::array<Values, 2> mixed;
  for (std::size_t limit = 0; limit < 2; ++limit) {
    for (std::size_t pair = 0; pair < kPairCount; ++pair) {
      const auto [first, last] = positions_[limit][pair];
      std::vector<double>& values = mixed[limit][pair];
      if (first <= std::min(last, count)) values.resize(std::min(last, count) + 1 - first);
      for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = mixture(least_[limit][pair][i], t,
                            s[std::max(first + i, counts_.first) - counts_.first]);
      }
    }
  }
  if (instance.deterioration > 0) deteriorate(instance, count, t, mixed[0], mixed[1]);
  // Outside a pair's positions the value is never part of a cell of the rectangle.
  const auto g = [&](std::size_t pair, std::size_t r) {
    return has(positions_[0][pair], r) ? mixed[0][pair][r - positions_[0][pair].first] : 0;
  };
  // By position: the cost of all later ones, if they are Tardy.
  const std::size_t size = std::min(count, ends_.last) + 1;
  std::vector<double> tardy(size);
  const auto if_tardy = [&](std::size_t r) {
    return g(kTT, r) + weight_at(instance.positions.tardy_fee, r);
  };
  Sum sum;
  sum.add_all(size, count + 1, if_tardy);
  for (std::size_t r = size; r-- > ends_.first;) {
    tardy[r] = down(sum.value());
    if (r > ends_.first) sum += if_tardy(r);
  }

  Bounds bounds{starts_, ends_, std::vector<double>(size), std::vector<double>(size),
                std::vector<double>(size)};
  Sum early((1 - t) * price_sum_[0].value() + t * price_sum_[1].value());
  Sum inside;
  for (std::size_t r = 0; r < size; ++r) {
    bounds.end[r] = down(down(inside.value()) + g(kIT, r) + tardy[r]);
    inside += g(kII, r);
    if (r > starts_.last) continue;
    bounds.start[r] = down(down(early.value()) + g(kEI, r) + down(-inside.value()));
    bounds.date[r] = down(early.value()) + g(kET, r) + tardy[r];
    if (r > 0) early += g(kEE, r) + weight_at(instance.positions.early_fee, r);
  }
  return bounds;
}

}  // namespace duewin::proof
