#include "model/endless.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/best_window.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/schedule.hpp"

namespace duewin {
namespace {

// Shares of the optimum. A result may miss it by 1e-9, and a search misses it by 1e-10.
/// A job is charged this, or up to twice this, for being endless.
constexpr double kEndlessCharge = 2.5e-10;
/// The jobs that can end for less than that may together spend this on it.
constexpr double kSlightSpend = 1e-10;
/// A plan that is dearer by this still ties.
constexpr double kTie = 8e-10;

/// The charge where the optimum is 0.
constexpr double kLeastCharge = 1e-30;
/// Each trial of a job without its resource costs the whole plan again.
constexpr std::size_t kMostTrials = 8;

/// What a job gets so that it ends: the resource that would be best if its time cost the least that
/// time costs anywhere in the instance.
class Ending {
 public:
  explicit Ending(const Instance& instance) : instance_(instance), factors_(instance) {
    const double least = priced(instance.weights.scheduling, least_time_weight(instance));
    if (least > 0 && least < kInfinity) time_weight_ = least;
  }

  /// The time stays within what an instance may have.
  double resource(const Job& job, double base) const {
    const double enough = base * std::pow(kMaxTime, -1 / instance_.convex_exponent);
    const double wanted =
        instance_.weights.resource > 0 ? best_resource(instance_, job, base, time_weight_) : base;
    return std::min(std::max(wanted, enough), resource_range(instance_, job, base).high);
  }

  /// At the position where that is least.
  double least_cost(const Job& job) const {
    const double shortest = job.time * factors_.least(job);
    return instance_.weights.resource * job.resource_cost * resource(job, shortest);
  }

 private:
  const Instance& instance_;
  FactorLimits factors_;
  double time_weight_ = 1;
};

/// The positions that other jobs wait for, or whose completion counts.
std::size_t positions_that_must_end(const Instance& instance, const Plan& plan) {
  return plan.order.size() - (instance.window == WindowKind::slack && !plan.order.empty() ? 1 : 0);
}

/// The last position under a slack window is free of cost too, and there a job may never end. So
/// the endless job that costs the most to end changes places with the last, if that is no dearer.
Plan with_endless_last(const Instance& instance, const Plan& plan) {
  if (instance.window != WindowKind::slack || !endless_position(instance, plan)) return plan;
  const Ending ending(instance);
  std::pair<double, std::size_t> dearest;
  for (std::size_t i = 0; i < plan.order.size(); ++i) {
    if (plan.resources[i] == 0)
      dearest = std::max(dearest, {ending.least_cost(instance.jobs[plan.order[i]]), i});
  }
  Plan swapped = plan;
  std::swap(swapped.order[dearest.second], swapped.order.back());
  std::swap(swapped.resources[dearest.second], swapped.resources.back());
  const auto [costs, uses] = tally(instance, swapped);
  const bool no_dearer = total(costs) <= cost(instance, plan) * (1 + kSlightSpend);
  return no_dearer && keeps_caps(instance, uses) ? swapped : plan;
}

/// The endless jobs spend no more than `most` together, and share what is left of a cap on that.
std::optional<Plan> end_all(const Instance& instance, Plan plan, double most) {
  if (!endless_position(instance, plan)) return plan;
  const double cap = instance.max_resource_spend.value_or(kInfinity);
  const double spent = tally(instance, plan).uses[kResourceSpend];
  if (spent > cap * (1 - kAgreement)) return {};
  const double each =
      std::min(most, cap - spent) / static_cast<double>(std::ranges::count(plan.resources, 0));
  const Ending ending(instance);
  for (std::size_t r = 1; r <= positions_that_must_end(instance, plan); ++r) {
    const Job& job = instance.jobs[plan.order[r - 1]];
    double& resource = plan.resources[r - 1];
    if (resource == 0)
      resource =
          std::min(ending.resource(job, base_time(instance, job, r)), each / job.resource_cost);
  }
  const Timeline timeline(instance, plan);
  plan.window = best_window(instance, timeline);
  const Uses uses = tally(instance, plan, timeline, plan.window).uses;
  return timeline.is_finite() && keeps_caps(instance, uses) ? std::optional(plan) : std::nullopt;
}

}  // namespace

std::optional<std::size_t> endless_position(const Instance& instance, const Plan& plan) {
  if (instance.processing != Processing::convex) return {};
  const std::size_t position = std::ranges::find(plan.resources, 0) - plan.resources.begin() + 1;
  return position <= positions_that_must_end(instance, plan) ? std::optional(position)
                                                             : std::nullopt;
}

std::optional<Plan> without_idle_resources(const Instance& instance, const Plan& plan,
                                           double cost) {
  if (instance.processing != Processing::convex) return {};
  std::optional<Plan> plainer;
  for (std::size_t i = 0, trials = 0; i < plan.order.size() && trials < kMostTrials; ++i) {
    const Job& job = instance.jobs[plan.order[i]];
    const double spend = instance.weights.resource * job.resource_cost * plan.resources[i];
    if (job.min_resource > 0 || spend == 0 || spend > kAgreement * cost) continue;
    ++trials;
    Plan trial = plainer.value_or(plan);
    trial.resources[i] = 0;
    const Timeline timeline(instance, trial);
    trial.window = best_window(instance, timeline);
    const auto [costs, uses] = tally(instance, trial, timeline, trial.window);
    if (total(costs) <= cost && keeps_caps(instance, uses)) plainer = std::move(trial);
  }
  return plainer;
}

double least_time_weight(const Instance& instance) {
  double least = kInfinity;
  const auto take = [&](double weight) { least = weight > 0 ? std::min(least, weight) : least; };
  take(instance.weights.window_start);
  take(instance.weights.window_size);
  for (std::size_t r = 1; r <= instance.jobs.size(); ++r) {
    take(weight_at(instance.positions.earliness, r));
    take(weight_at(instance.positions.tardiness, r));
  }
  return least * (instance.delivery_rate > 0 ? std::min(1.0, instance.delivery_rate) : 1);
}

std::optional<Plan> with_ends(const Instance& instance, const Plan& plan) {
  return end_all(instance, with_endless_last(instance, plan), kInfinity);
}

// A least resource charges a job for being endless, so that a second search prefers a tie in which
// fewer jobs are. The charge is a power of two and the jobs are sorted, so that this search is the
// same whichever optimum the first has found.
std::optional<Plan> tie_that_ends(
    const Instance& instance, const Plan& optimum,
    const std::function<std::optional<Plan>(const Instance&)>& search) {
  const double least = cost(instance, optimum);
  const double charge =
      std::exp2(std::ceil(std::log2(std::max(kEndlessCharge * least, kLeastCharge))));
  const double factor = instance.weights.resource;
  const Ending ending(instance);
  const auto is_charged = [&](const Job& job) {
    return job.min_resource == 0 && ending.least_cost(job) > charge;
  };
  const auto if_tie = [&](const Plan& found) -> std::optional<Plan> {
    const Plan plan = with_endless_last(instance, found);
    for (std::size_t i = 0; i < positions_that_must_end(instance, plan); ++i) {
      if (plan.resources[i] == 0 && is_charged(instance.jobs[plan.order[i]])) return {};
    }
    auto ended = end_all(instance, plan, factor > 0 ? kSlightSpend * least / factor : kInfinity);
    return ended && cost(instance, *ended) <= least * (1 + kTie) ? ended : std::nullopt;
  };
  if (std::optional<Plan> plan = if_tie(optimum); plan || factor == 0) return plan;

  const std::vector<std::size_t> sorted = sorted_by_figures(instance.jobs);
  Instance charged = instance;
  for (std::size_t j = 0; j < sorted.size(); ++j) {
    Job& job = charged.jobs[j] = instance.jobs[sorted[j]];
    if (is_charged(job)) job.min_resource = charge / (factor * job.resource_cost);
  }
  std::optional<Plan> tie = search(charged);
  if (!tie) return {};
  for (std::size_t i = 0; i < tie->order.size(); ++i) {
    const double least_resource = charged.jobs[tie->order[i]].min_resource;
    tie->order[i] = sorted[tie->order[i]];
    if (tie->resources[i] == least_resource)
      tie->resources[i] = instance.jobs[tie->order[i]].min_resource;
  }
  return if_tie(*tie);
}

}  // namespace duewin
