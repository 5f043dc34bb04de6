// Solving a relaxation: FISTA with restarts, and an augmented Lagrangian for the limits.
#include <algorithm>
#include <cmath>

#include "kernels/tuning.hpp"
#include "weighted/relaxation.hpp"

namespace duewin::weighted {
namespace {

/// A bound is a difference of sums, and is lowered by this share of them for their rounding.
constexpr double kBoundRounding = 2e-14;
/// Far below any share, for a state that is not allowed.
constexpr double kBarred = -1e200;

/// The nearest point whose entries are not negative and sum to 1.
ByState projected(ByState point) {
  const double highest = std::max(std::max(point[0], point[1]), std::max(point[2], point[3]));
  for (double& each : point) each -= highest;
  auto [a, b, c, d] = point;
  const auto order = [](double& high, double& low) {
    const double greater = std::max(high, low);
    low = std::min(high, low);
    high = greater;
  };
  order(a, b);
  order(c, d);
  order(a, c);
  order(b, d);
  order(b, c);
  const double level =
      std::max(std::max(-1.0, (b - 1) / 2), std::max((b + c - 1) * (1.0 / 3), (b + c + d - 1) / 4));
  for (double& each : point) each = std::max(each - level, 0.0);
  return point;
}

}  // namespace

/// While it lasts, the two overhangs are the last items. Their state kBought stands for none.
class Descent {
 public:
  explicit Descent(Relaxation& relaxation)
      : own_(relaxation), items_(relaxation.items), jobs_(items_.size()) {
    for (const State side : {kEarly, kTardy}) add_overhang(side);
    gradient_.resize(items_.size());
    for (const Item& item : items_) {
      ByState& bars = bars_.emplace_back();
      for (std::size_t state = 0; state < kStates; ++state)
        bars[state] = (item.allowed & only(state)) != 0 ? 0 : kBarred;
      ByState start = item.shares;
      for (std::size_t state = 0; state < kStates; ++state) start[state] += bars[state];
      shares_.push_back(projected(start));
    }
    for (std::size_t name = 0; name < 3; ++name) prices_[name] = own_.limits[name].price;
  }

  ~Descent() {
    for (std::size_t i = 0; i < items_.size(); ++i) items_[i].shares = shares_[i];
    for (const State side : {kTardy, kEarly}) {
      const Item& item = items_.back();
      Overhang& overhang = own_.overhang(side);
      overhang.share = item.shares[side];
      overhang.slope = item.time > 0 ? item.surplus[side] - item.surplus[kBought] : 0;
      overhang.error = (item.early_ratio + item.tardy_ratio) * item.time * item.time *
                       overhang.share * (1 - overhang.share) / 2;
      items_.pop_back();
      own_.by_tardy_.pop_back();
    }
  }

  /// Takes the bound of the present shares if it is better, and moves the prices on.
  void assess() {
    const double curved = differentiate(shares_);
    double bound = own_.constant_ - curved;
    double terms = std::abs(own_.constant_) + curved;
    double slack = 0;
    for (std::size_t name = 0; name < 3; ++name) {
      const double allowance = trial_prices_[name] * own_.limits[name].room;
      bound -= allowance;
      terms += std::abs(allowance);
      if (stiffness_[name] > 0)
        slack +=
            std::abs(trial_prices_[name] - prices_[name]) * own_.jobs->mean_time / scale_of(name);
    }
    least_.resize(items_.size());
    for (std::size_t i = 0; i < items_.size(); ++i) {
      double least = kInfinity;
      double mean = 0;
      for (std::size_t state = 0; state < kStates; ++state) {
        least = std::min(least, gradient_[i][state] - bars_[i][state]);
        mean += gradient_[i][state] * shares_[i][state];
      }
      bound += least_[i] = least;
      terms += std::abs(least);
      slack += mean - least;
    }
    own_.value = bound + slack;
    bound -= kBoundRounding * terms;
    prices_ = trial_prices_;
    if (!(bound > best_)) return;
    own_.bound = best_ = bound;
    for (std::size_t name = 0; name < 3; ++name) own_.limits[name].price = prices_[name];
    for (std::size_t i = 0; i < items_.size(); ++i) {
      for (std::size_t state = 0; state < kStates; ++state)
        items_[i].surplus[state] = gradient_[i][state] - least_[i];
    }
  }

  /// Returns the steps that it took.
  std::size_t run(double cutoff, double tolerance, double patience, std::size_t most_steps) {
    set_strides();
    ahead_ = shares_;
    double momentum = 1;
    for (std::size_t steps = 0;; ++steps) {
      if (steps % tuning::kStepsPerBound == 0) {
        assess();
        const double lack = cutoff - best_;
        if (lack <= 0 || steps >= most_steps ||
            own_.value - best_ <= tolerance + (patience > 0 ? patience * lack : 0))
          return steps;
      }
      differentiate(ahead_);
      const double next = (1 + std::sqrt(1 + 4 * momentum * momentum)) / 2;
      momentum = step((momentum - 1) / next) ? next : 1;
    }
  }

 private:
  void add_overhang(State side) {
    const Overhang& overhang = own_.overhang(side);
    const double range = std::max(0.0, overhang.high - overhang.low);
    double ratio = 0;
    for (std::size_t i = 0; i < jobs_; ++i) {
      if ((items_[i].allowed & only(side)) != 0)
        ratio = std::max(ratio, side == kEarly ? items_[i].early_ratio : items_[i].tardy_ratio);
    }
    Item item{kNoJob, static_cast<States>(only(kBought) | (range > 0 ? only(side) : 0)), range,
              side == kEarly ? ratio : 0, side == kTardy ? ratio : 0};
    item.costs[side] = range * (overhang.rate - ratio * range / 2);
    item.shares[side] = overhang.share;
    item.shares[kBought] = 1 - overhang.share;
    own_.by_tardy_.push_back(items_.size());
    items_.push_back(item);
  }

  /// The time that one unit of a limit stands for.
  double scale_of(std::size_t name) const { return name == kCount ? own_.jobs->mean_time : 1; }

  // A row's sum bounds the curvature along its item. The limits are about as stiff as the open
  // jobs.
  void set_strides() {
    std::vector<double> curvatures(items_.size());
    double whole_time = 0;
    double rates = 0;
    for (const State side : {kEarly, kTardy}) {
      const auto time_of = [&](std::size_t i) { return bars_[i][side] == 0 ? items_[i].time : 0; };
      spread(items_, own_.by_tardy_, side, time_of,
             [&](std::size_t i, double rate) { curvatures[i] += rate * time_of(i); });
    }
    for (std::size_t i = 0; i < items_.size(); ++i) {
      whole_time += items_[i].time;
      rates += curvatures[i];
    }
    const double ratio = std::max(whole_time > 0 ? rates / whole_time / whole_time : 0,
                                  tuning::kLeastStiffness * own_.jobs->mean_ratio);
    for (std::size_t name = 0; name < 3; ++name) {
      const Limit& limit = own_.limits[name];
      const bool is_used = name != kWithin || own_.jobs->widest > 0 || items_[jobs_].time > 0;
      stiffness_[name] = limit.least_price < limit.most_price && is_used
                             ? tuning::kStiffness * ratio * scale_of(name) * scale_of(name)
                             : 0;
    }
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const double curvature =
          curvatures[i] +
          (stiffness_[kBefore] + stiffness_[kWithin] + 1e-3 * ratio) * items_[i].time * whole_time +
          (i < jobs_ ? stiffness_[kCount] * static_cast<double>(jobs_) : 0);
      strides_.push_back(curvature > 0 ? tuning::kDescentStride / curvature : 0);
    }
  }

  /// Sets the gradient and the prices that go with it, and returns the quadratic terms.
  double differentiate(const std::vector<ByState>& shares) {
    std::array<double, 3> used{};
    for (std::size_t i = 0; i < jobs_; ++i) {
      used[kBefore] += items_[i].time * shares[i][kEarly];
      used[kWithin] += items_[i].time * shares[i][kInside];
      used[kCount] += 1 - shares[i][kBought];
    }
    const double before = items_[jobs_].time * shares[jobs_][kEarly];
    used[kBefore] += before;
    used[kWithin] -= before + items_[jobs_ + 1].time * shares[jobs_ + 1][kTardy];
    for (std::size_t name = 0; name < 3; ++name) {
      const Limit& limit = own_.limits[name];
      trial_prices_[name] = std::clamp(prices_[name] + stiffness_[name] * (used[name] - limit.room),
                                       limit.least_price, limit.most_price);
    }
    const auto [per_before, per_within, toll] = trial_prices_;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const Item& item = items_[i];
      const double own = i < jobs_ ? toll : -per_within * item.time;
      gradient_[i] = {item.costs[kEarly] + own + per_before * item.time,
                      item.costs[kInside] + own + per_within * item.time, item.costs[kTardy] + own,
                      item.costs[kBought]};
    }
    const auto add_side = [&](State side) {
      return spread(
          items_, own_.by_tardy_, side,
          [&](std::size_t i) { return items_[i].time * shares[i][side]; },
          [&](std::size_t i, double rate) { gradient_[i][side] += rate * items_[i].time; });
    };
    return add_side(kEarly) + add_side(kTardy);
  }

  /// Returns false if the momentum has carried the shares uphill.
  bool step(double carry) {
    double uphill = 0;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      ByState next;
      for (std::size_t state = 0; state < kStates; ++state)
        next[state] = ahead_[i][state] - strides_[i] * gradient_[i][state] + bars_[i][state];
      next = projected(next);
      for (std::size_t state = 0; state < kStates; ++state) {
        const double move = next[state] - shares_[i][state];
        uphill += move * gradient_[i][state];
        ahead_[i][state] = next[state] + carry * move;
      }
      shares_[i] = next;
    }
    return uphill <= 0;
  }

  Relaxation& own_;
  std::vector<Item>& items_;
  std::size_t jobs_;
  // By item.
  std::vector<ByState> bars_, shares_, ahead_, gradient_;
  std::vector<double> strides_, least_;
  // By limit.
  std::array<double, 3> prices_{}, trial_prices_{}, stiffness_{};
  double best_ = -kInfinity;
};

double Relaxation::solve(double cutoff, double tolerance, double patience, std::size_t most_steps) {
  const std::size_t steps = Descent(*this).run(cutoff, tolerance, patience, most_steps);
  return 600 + 14 * static_cast<double>((steps + 6) * (items.size() + 4));
}

void Relaxation::assess() {
  Descent(*this).assess();
}

}  // namespace duewin::weighted
