#include "proof/claims.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "model/job.hpp"

namespace duewin::proof {
namespace {

using Sum = long double;

/// Rounding must never help a proof.
template <class Real>
Real down(Real value) {
  return value - 2e-15 * std::abs(value);
}

/// By position from 0 to `top`: the sum of β over the later positions up to `count`.
std::vector<double> later_tardiness(const Instance& instance, std::size_t count, std::size_t top) {
  std::vector<double> later(top + 1);
  for (std::size_t r = count; r >= 1; --r)
    later[r - 1] = later[r] + weight_at(instance.positions.tardiness, r);
  return later;
}

/// All jobs at one position.
class Position {
 public:
  Position(const Instance& instance, std::size_t position, double earlier_earliness)
      : instance_(instance), position_(position), earlier_(earlier_earliness) {
    const double m = instance.convex_exponent;
    const bool convex = instance.processing == Processing::convex;
    for (const Job& job : instance.jobs) {
      const double base = base_time(job, position);
      const double price = instance.weights.resource * job.resource_cost;
      auto [low, high] = resource_range(instance, job, base);
      if (!convex && job.compression == 0) high = low;
      low_.time.push_back(processing_time(instance, job, base, low));
      low_.spend.push_back(price * low);
      high_.time.push_back(processing_time(instance, job, base, high));
      high_.spend.push_back(price * high);
      if (convex) scale_.push_back(std::pow(price * base, m / (m + 1)));
    }
  }

  /// φ, with the Early and Inside weights of `count`, and `later` as the sum of the later β.
  double weight(std::size_t pair, std::size_t count, double later) const {
    const Positions& weights = instance_.positions;
    const double inside = static_cast<double>(count) * instance_.weights.window_size;
    const double early = static_cast<double>(count) * instance_.weights.window_start + earlier_;
    const double before = pair <= kET  ? early
                          : pair < kTT ? inside
                                       : later + weight_at(weights.tardiness, position_);
    const double after = pair == kEE ? early + weight_at(weights.earliness, position_)
                         : pair == kEI || pair == kII ? inside
                                                      : later;
    const double x = instance_.delivery_rate;
    return instance_.window == WindowKind::common ? before + x * after : (1 + x) * after;
  }

  /// g(φ): the least over jobs and resources of φ·t + λ·v·u − price. Many claims ask the same.
  double least(double phi, const Prices& prices) {
    const auto [known, is_new] = least_.try_emplace({phi, prices.from, prices.to, prices.share});
    if (!is_new) return known->second;
    const std::vector<double>& cost = costs(phi);
    const double* from = prices.from->data();
    const double* to = prices.to->data();
    double least = kInfinity;
#pragma omp simd reduction(min : least)
    for (std::size_t j = 0; j < cost.size(); ++j) {
      const double value = cost[j] - ((1 - prices.share) * from[j] + prices.share * to[j]);
      least = value < least ? value : least;
    }
    return known->second = down(least);
  }

 private:
  /// One end of each job's range of resources.
  struct Option {
    std::vector<double> time, spend;
    double cost(std::size_t j, double phi) const { return phi * time[j] + spend[j]; }
  };

  /// By job: the least over its resources of φ·t + λ·v·u.
  const std::vector<double>& costs(double phi) {
    if (phi == costed_phi_) return cost_;
    costed_phi_ = phi;
    cost_.resize(low_.time.size());
    if (instance_.processing != Processing::convex) {
      for (std::size_t j = 0; j < cost_.size(); ++j)
        cost_[j] = std::min(low_.cost(j, phi), high_.cost(j, phi));
      return cost_;
    }
    if (phi == 0) return cost_ = low_.spend;
    const double m = instance_.convex_exponent;
    const double factor = std::pow(m * phi, 1 / (m + 1));
    for (std::size_t j = 0; j < cost_.size(); ++j) {
      const double spend = factor * scale_[j];  // λ·v·u for the best unbounded u
      const double at_low = low_.cost(j, phi);
      const double at_high = high_.cost(j, phi);
      const double unless_high = spend < low_.spend[j] ? at_low : spend * (1 + 1 / m);
      cost_[j] = spend >= high_.spend[j] ? at_high : unless_high;
    }
    return cost_;
  }

  const Instance& instance_;
  std::size_t position_;
  double earlier_;  ///< the sum of α over the earlier positions
  Option low_, high_;
  std::vector<double> scale_, cost_;
  double costed_phi_ = -1;
  std::map<std::tuple<double, const void*, const void*, double>, double> least_;
};

/// g is concave in the prices and the weight together. So at a share `t` of the way between the two
/// prices and `s` between the two Tardy weights, it is at least any mixture of its four corners
/// that has those shares. The two extreme mixtures are tried.
double mixture(const std::array<std::array<double, 2>, 2>& g, double t, double s) {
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
  positions_.fill({1, 0});
  positions_[kEE] = clipped(1, starts.last);
  positions_[kET] = clipped(std::max(starts.first, ends.first), std::min(starts.last, ends.last));
  positions_[kTT] = clipped(ends.first + 1, counts.last);
  if (instance.due_date) return;
  positions_[kEI] = clipped(starts.first, starts.last);
  positions_[kII] = clipped(starts.first + 1, ends.last);
  positions_[kIT] = clipped(ends.first, ends.last);
}

std::size_t Claim::size() const {
  std::size_t size = 2 * counts_.last;
  for (const auto& [first, last] : positions_) size += first <= last ? 4 * (last - first + 1) : 0;
  return size;
}

void Claim::price(const Instance& instance, std::span<Claim> claims) {
  std::size_t top = 0;
  for (Claim& claim : claims) {
    top = std::max(top, claim.counts_.last);
    for (std::size_t side = 0; side < 2; ++side) {
      const auto& [from, to, share] = claim.prices_[side];
      for (std::size_t j = 0; j < from->size(); ++j)
        claim.price_sum_[side] += down((1 - share) * (*from)[j]) + Sum{down(share * (*to)[j])};
      // A position beyond the first count is weighted there as the last, which is the least that
      // any count gives it.
      claim.later_[side] = later_tardiness(
          instance, side == 0 ? claim.counts_.first : claim.counts_.last, claim.counts_.last);
    }
  }
  double earliness = 0;
  for (std::size_t r = 1; r <= top; earliness += weight_at(instance.positions.earliness, r++)) {
    Position position(instance, r, earliness);
    for (Claim& claim : claims) {
      for (std::size_t pair = 0; pair < kPairCount; ++pair) {
        if (r < claim.positions_[pair].first || r > claim.positions_[pair].last) continue;
        Corners& g = claim.least_[pair].emplace_back();
        for (std::size_t corner = 0; corner < 4; ++corner) {
          const std::size_t side = corner % 2;
          const std::size_t count = side == 0 ? claim.counts_.first : claim.counts_.last;
          g[side][corner / 2] = position.least(
              position.weight(pair, count, claim.later_[corner / 2][r]), claim.prices_[side]);
        }
      }
    }
  }
}

Bounds Claim::bounds(const Instance& instance, std::size_t count) const {
  const std::vector<double> later = later_tardiness(instance, count, count);
  const double t = count == counts_.first ? 0
                                          : static_cast<double>(count - counts_.first) /
                                                static_cast<double>(counts_.last - counts_.first);
  // Outside a pair's positions the value is never part of a cell of the rectangle.
  const auto g = [&](std::size_t pair, std::size_t r) -> Sum {
    if (r < positions_[pair].first || r > positions_[pair].last) return 0;
    const std::size_t from = std::max(r, counts_.first);
    const double s = later_[1][from] > 0 ? std::min(1.0, later[from] / later_[1][from]) : t;
    return mixture(least_[pair][r - positions_[pair].first], t, s);
  };
  std::vector<Sum> tardy(count + 1);
  for (std::size_t r = count; r > ends_.first; --r)
    tardy[r - 1] = tardy[r] + g(kTT, r) + weight_at(instance.positions.tardy_fee, r);

  Bounds bounds{starts_, ends_};
  Sum early = (1 - t) * price_sum_[0] + t * price_sum_[1];
  Sum inside = 0;
  for (std::size_t r = 0; r <= std::min(count, ends_.last); ++r) {
    bounds.end.push_back(static_cast<double>(down(down(inside) + g(kIT, r) + tardy[r])));
    inside += g(kII, r);
    bounds.start.push_back(static_cast<double>(down(early + g(kEI, r) + down(-inside))));
    bounds.date.push_back(static_cast<double>(early + g(kET, r) + tardy[r]));
    if (r > 0) early += g(kEE, r) + weight_at(instance.positions.early_fee, r);
  }
  return bounds;
}

}  // namespace duewin::proof
