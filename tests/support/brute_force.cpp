#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace duewin::testing {
namespace {

constexpr double kInf = std::numeric_limits<double>::infinity();

double at(const PositionWeight& weight, std::size_t index) {
  return weight.index() == 0 ? std::get<0>(weight) : std::get<1>(weight)[index];
}

class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : in_(instance), best_{std::vector(instance.jobs.size() + 1, kInf), kInf, kInf} {}

  BruteForce run() {
    extend();
    best_.optimum = *std::min_element(best_.by_count.begin(), best_.by_count.end());
    return best_;
  }

 private:
  void extend() {
    double outsourcing = 0;
    for (const std::size_t j : order_) outsourcing += in_.jobs[j].in_house_cost;
    for (std::size_t j = 0; j < in_.jobs.size(); ++j) {
      if (std::find(order_.begin(), order_.end(), j) != order_.end()) continue;
      const auto& charge = in_.jobs[j].outsourcing_cost;
      outsourcing += charge ? in_.weights.outsourcing * *charge : kInf;
      order_.push_back(j);
      extend();
      order_.pop_back();
    }
    const std::size_t count = order_.size();
    if (outsourcing == kInf || count < in_.min_in_house || count > in_.max_in_house.value_or(count))
      return;
    for (std::size_t k = 0; k <= count; ++k) {
      for (std::size_t w = k; w <= (in_.due_date ? k : count); ++w) {
        const double cost = in_.processing == Processing::convex ? convex(k, w, outsourcing)
                                                                 : linear(k, w) + outsourcing;
        best_.by_count[count] = std::min(best_.by_count[count], cost);
      }
    }
  }

  /// The definition, for given own times and a window from mark k to mark w.
  double timing_cost(const std::vector<double>& times, std::size_t k, std::size_t w, bool fees) {
    marks_.assign(1, 0);
    const bool proportional = in_.processing == Processing::proportional;
    double start = proportional ? in_.start_time.value_or(1) : 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double time = proportional ? in_.jobs[order_[i]].deterioration.value() * start
                                       : times[i] + in_.deterioration * start;
      marks_.push_back(start + in_.delivery_rate * start +
                       (in_.window == WindowKind::common ? time : 0));
      start += time;
    }
    const double d1 = marks_[k];
    const double d2 = marks_[w];
    const double rounding = 1e-13 * d2;
    double cost = in_.machine_rate * (start - (proportional ? in_.start_time.value_or(1) : 0));
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double early = d1 - marks_[i + 1];
      const double tardy = marks_[i + 1] - d2;
      if (early > rounding)
        cost +=
            at(in_.positions.earliness, i) * early + (fees ? at(in_.positions.early_fee, i) : 0);
      if (tardy > rounding)
        cost +=
            at(in_.positions.tardiness, i) * tardy + (fees ? at(in_.positions.tardy_fee, i) : 0);
      cost += in_.weights.window_start * d1 + in_.weights.window_size * (d2 - d1);
    }
    return cost;
  }

  double base(std::size_t i) const {
    const Job& job = in_.jobs[order_[i]];
    return job.time * at(in_.positions.time_factor, i) *
           std::max(std::pow(static_cast<double>(in_.jobs_done + i + 1), job.learning),
                    job.learning_floor);
  }

  // The cost is linear in each resource, so every combination of their two ends is tried.
  double linear(std::size_t k, std::size_t w) {
    const bool fixed = in_.processing != Processing::linear;
    std::vector<double> times(order_.size());
    double best = kInf;
    for (unsigned ends = 0; ends < (fixed ? 1 : 1U << order_.size()); ++ends) {
      double spend = 0;
      for (std::size_t i = 0; i < order_.size(); ++i) {
        const Job& job = in_.jobs[order_[i]];
        const double cap = job.compression > 0 ? base(i) / job.compression : kInf;
        const bool high = (ends >> i & 1U) != 0 && job.compression > 0;
        const double u =
            fixed ? 0 : std::min(cap, high ? job.max_resource.value_or(kInf) : job.min_resource);
        times[i] = u == cap ? 0 : base(i) - job.compression * u;
        spend += in_.weights.resource * job.resource_cost * u;
      }
      best = std::min(best, spend + timing_cost(times, k, w, true));
    }
    return best;
  }

  // The cost is linear in each time. The slopes are measured, and each resource is where the
  // derivative of its job's cost vanishes.
  double convex(std::size_t k, std::size_t w, double outsourcing) {
    const std::vector<double> ones(order_.size(), 1);
    const double plain = timing_cost(ones, k, w, false);
    const double m = in_.convex_exponent;
    double cost = outsourcing;
    bool starved = false;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      std::vector<double> longer = ones;
      longer[i] = 2;
      double slope = timing_cost(longer, k, w, false) - plain;
      if (slope < 1e-9) slope = 0;
      const Job& job = in_.jobs[order_[i]];
      const double price = in_.weights.resource * job.resource_cost;
      const double free =
          price > 0 ? std::pow(m * slope * std::pow(base(i), m) / price, 1 / (m + 1)) : kInf;
      const double u = std::clamp(free, job.min_resource, job.max_resource.value_or(kInf));
      if (u > 0) cost += price * u + slope * std::pow(base(i) / u, m);
      starved |= u == 0 && !(in_.window == WindowKind::slack && i + 1 == order_.size());
    }
    cost += timing_cost(ones, k, w, true) - plain;
    if (starved) best_.starved = std::min(best_.starved, cost);
    return cost;
  }

  const Instance& in_;
  BruteForce best_;
  std::vector<std::size_t> order_;
  std::vector<double> marks_;
};

}  // namespace

BruteForce brute_force(const Instance& instance) {
  return Enumeration(instance).run();
}

}  // namespace duewin::testing
