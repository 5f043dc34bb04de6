#include "support/capped.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/caps.hpp"
#include "support/instances.hpp"
#include "support/linear_program.hpp"

namespace duewin::testing {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

double weight_of(const PositionWeight& weight, std::size_t index) {
  return weight.index() == 0 ? std::get<0>(weight) : std::get<1>(weight)[index];
}

/// The variables are each job's own time, each job's resource, and two for the window.
class OrderProgram {
 public:
  OrderProgram(const Instance& instance, const std::vector<std::size_t>& order)
      : in_(instance), order_(order), count_(order.size()), spend_(constant(0)) {
    Affine clock = constant(0);
    for (std::size_t i = 0; i < count_; ++i) {
      const Affine time = variable(i) + in_.deterioration * clock;
      Affine& mark = marks_.emplace_back((1 + in_.delivery_rate) * clock);
      if (in_.window == WindowKind::common) mark += time;
      if (in_.agreed_window) mark += variable(2 * count_);
      clock += time;
      spend_ += job(i).resource_cost * variable(count_ + i);
      bound_job(i);
    }
    start_ = in_.agreed_window ? constant(in_.agreed_window->start) : variable(2 * count_);
    size_ = in_.agreed_window ? constant(in_.agreed_window->end - in_.agreed_window->start)
            : in_.due_date    ? constant(0)
                              : variable(2 * count_ + 1);
    making_ = in_.machine_rate * clock;
    for (std::size_t i = 0; i < count_; ++i) making_ += constant(job(i).in_house_cost);
    cap(rows_, spend_, in_.max_resource_spend);
    cap(rows_, clock, in_.max_machine_time);
    cap(rows_, size_, in_.max_window_size);
    rows_.push_back(constant(-1));
  }

  /// Without outsourcing. Any cost will do if it is at least `cutoff`.
  double least_cost(std::size_t early, std::size_t punctual, double cutoff) {
    const Positions& weights = in_.positions;
    std::vector<Affine> rows = rows_;
    Affine scheduling = constant(0);
    for (std::size_t i = 0; i < count_; ++i) {
      const Affine earliness = start_ - marks_[i];
      const Affine tardiness = marks_[i] - start_ - size_;
      rows.emplace_back((i < early ? -1 : 1) * earliness);
      rows.emplace_back((i >= punctual ? -1 : 1) * tardiness);
      if (i < early)
        scheduling +=
            constant(weight_of(weights.early_fee, i)) + weight_of(weights.earliness, i) * earliness;
      if (i >= punctual)
        scheduling +=
            constant(weight_of(weights.tardy_fee, i)) + weight_of(weights.tardiness, i) * tardiness;
      scheduling += in_.weights.window_start * start_ + in_.weights.window_size * size_;
    }
    cap(rows, scheduling, in_.max_scheduling_cost);
    const Affine objective =
        in_.weights.scheduling * scheduling + in_.weights.resource * spend_ + making_;
    for (;;) {
      const std::optional<Affine> point = minimise(objective, rows);
      if (!point) return kNever;
      const auto cost = static_cast<double>(Affine(objective * *point).sum());
      if (cost >= cutoff || !add_tangents(*point, rows)) return cost;
    }
  }

 private:
  Affine variable(std::size_t index) const {
    Affine made(2 * count_ + 3);
    made[index] = 1;
    return made;
  }
  Affine constant(double value) const { return value * variable(2 * count_ + 2); }
  void cap(std::vector<Affine>& rows, const Affine& use, std::optional<double> limit) const {
    if (limit) rows.emplace_back(use - constant(*limit));
  }
  const Job& job(std::size_t i) const { return in_.jobs[order_[i]]; }
  double base(std::size_t i) const {
    return job(i).time * weight_of(in_.positions.time_factor, i) *
           std::max(std::pow(static_cast<double>(in_.jobs_done + i + 1), job(i).learning),
                    job(i).learning_floor);
  }
  double convex_time(std::size_t i, double resource) const {
    return std::pow(base(i) / resource, in_.convex_exponent);
  }

  void bound_job(std::size_t i) {
    const Affine resource = variable(count_ + i);
    const bool linear = in_.processing == Processing::linear;
    const double rate = linear ? job(i).compression : 0;
    if (in_.processing != Processing::fixed) {
      rows_.emplace_back(
          constant(std::min(job(i).min_resource, rate > 0 ? base(i) / rate : kNever)) - resource);
      cap(rows_, resource, job(i).max_resource);
    }
    // A convex job that idles gains nothing, since no cost falls when a time rises.
    if (in_.processing == Processing::convex) return;
    const Affine surplus = variable(i) + rate * resource - constant(base(i));
    rows_.push_back(surplus);
    rows_.emplace_back(-surplus);
  }

  bool add_tangents(const Affine& point, std::vector<Affine>& rows) const {
    const std::size_t before = rows.size();
    for (std::size_t i = 0; i < count_ && in_.processing == Processing::convex; ++i) {
      const auto resource = static_cast<double>(point[count_ + i]);
      const double time = convex_time(i, resource);
      if (point[i] >= time * (1 - 1e-7)) continue;
      const double slope = in_.convex_exponent * time / resource;
      rows.emplace_back(constant(time + slope * resource) - slope * variable(count_ + i) -
                        variable(i));
    }
    return rows.size() > before && rows.size() < 300;
  }

  const Instance& in_;
  const std::vector<std::size_t>& order_;
  std::size_t count_;
  std::vector<Affine> marks_, rows_;
  Affine spend_, making_, start_, size_;
};

void try_orders(const Instance& instance, std::vector<std::size_t>& order, double& least) {
  double spend = 0;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    if (std::ranges::count(order, j) > 0) continue;
    spend += instance.jobs[j].outsourcing_cost.value_or(kNever);
    order.push_back(j);
    try_orders(instance, order, least);
    order.pop_back();
  }
  const std::size_t count = order.size();
  if (spend == kNever || spend > instance.max_outsourcing_spend.value_or(spend) * (1 + 1e-12) ||
      count < instance.min_in_house || count > instance.max_in_house.value_or(count))
    return;
  const double charge = instance.weights.outsourcing * spend;
  OrderProgram program(instance, order);
  for (std::size_t early = 0; early <= count && charge < least; ++early) {
    for (std::size_t punctual = early; punctual <= count; ++punctual)
      least = std::min(least, charge + program.least_cost(early, punctual, least - charge));
  }
}

}  // namespace

double brute_force_under_caps(const Instance& instance) {
  double least = kNever;
  std::vector<std::size_t> order;
  try_orders(instance, order, least);
  return least;
}

Instance with_caps(Instance instance, std::uint64_t seed) {
  Random random(seed + 2000);
  // Convex times from 0.01 to 100 are within what the linear programs can tell apart.
  for (Job& job : instance.jobs) {
    if (instance.processing != Processing::convex) break;
    const double range = std::pow(100, 1 / std::max(1.0, instance.convex_exponent));
    job.min_resource = std::max(job.min_resource, job.time / range);
    job.max_resource =
        std::max(job.min_resource, std::min(job.max_resource.value_or(kNever), job.time * range));
  }
  Instance measured = instance;
  for (const CapField& cap : kCapFields) measured.*cap.member = 1e50;
  const Result free = solve(measured);
  const double chance = random.one_of({0.15, 0.3, 0.6});
  const bool whole = random.chance(0.3);
  const auto near = [&](double value) { return whole ? std::round(value) : value; };
  while (!is_capped(instance)) {
    for (const Budget& budget : free.budgets) {
      if (random.chance(chance))
        instance.*kCapFields[measure_of(budget.cap)].member =
            near(budget.used * random.one_of({0, 0.4, 0.6, 0.8, 0.8, 0.95, 0.95, 1, 1.3}));
    }
    if (!random.chance(0.35)) continue;
    const double time = free.budgets[kMachineTime].used;
    const double start = near(time * random.one_of({0, 0.1, 0.3, 0.6}));
    instance.agreed_window = {
        start, start + (instance.due_date ? 0 : near(time * random.one_of({0, 0.1, 0.2, 0.5})))};
    if (random.chance(0.8)) instance.max_window_size.reset();
  }
  instance.weights.scheduling =
      random.one_of({1, 1, 1, 0.3, 2, instance.max_scheduling_cost ? 0.0 : 1.0});
  if (instance.max_resource_spend && random.chance(0.3)) instance.weights.resource = 0;
  return instance;
}

}  // namespace duewin::testing
