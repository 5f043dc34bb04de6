#include "model/schedule.hpp"

#include <algorithm>

#include "model/job.hpp"

namespace duewin {
namespace {

struct Timing {
  double start;
  double duration;
  double completion;
  double mark;
};

/// Runs the machine one job at a time.
class Machine {
 public:
  Machine(const Instance& instance, const Plan& plan)
      : instance_(instance), plan_(plan), clock_(first_start(instance)) {}

  Timing next() {
    const Job& job = instance_.jobs[plan_.order[done_]];
    double duration =
        processing_time(instance_, job, base_time(job, done_ + 1), plan_.resources[done_]);
    if (const double rate = job.deterioration.value_or(instance_.deterioration); rate > 0)
      duration += rate * clock_;
    const double delayed_start = (1 + instance_.delivery_rate) * clock_;
    // Completions never fall; the maximum keeps rounding from making an on-time job late.
    completion_ = std::max(completion_, delayed_start + duration);
    const Timing timing{clock_, duration, completion_,
                        instance_.window == WindowKind::common ? completion_ : delayed_start};
    clock_ += duration;
    ++done_;
    return timing;
  }

  double clock() const { return clock_; }

 private:
  const Instance& instance_;
  const Plan& plan_;
  std::size_t done_ = 0;
  double clock_;
  double completion_ = 0;
};

std::vector<char> in_house_flags(const Instance& instance, const Plan& plan) {
  std::vector<char> in_house(instance.jobs.size());
  for (const std::size_t job : plan.order) in_house[job] = 1;
  return in_house;
}

/// A plan may pass a cap by this share through rounding, and is then said to use just the limit.
constexpr double kAtLimit = 1e-9;

double machine_start(const Window& agreed, const Plan& plan) {
  return plan.order.empty() ? 0 : std::max(0.0, agreed.start - plan.window.start);
}

// Rounding in this step must not put a job that is on time outside its window.
void move_to_agreed(ScheduledJob& row, double start) {
  row.start += start;
  row.completion += start;
  if (row.earliness == 0) row.completion = std::max(row.completion, row.due_start);
  if (row.tardiness == 0) row.completion = std::min(row.completion, row.due_end);
}

std::vector<double> marks_up_to(const Instance& instance, const Plan& plan, std::size_t last) {
  std::vector<double> result(last + 1);
  Machine machine(instance, plan);
  for (std::size_t r = 1; r < result.size(); ++r) result[r] = machine.next().mark;
  return result;
}

}  // namespace

std::vector<double> marks(const Instance& instance, const Plan& plan) {
  return marks_up_to(instance, plan, plan.order.size());
}

Window window_between(const Instance& instance, const Plan& plan, std::size_t start,
                      std::size_t end) {
  const std::vector<double> times = marks_up_to(instance, plan, end);
  return {times[start], times[end]};
}

Tally tally(const Instance& instance, const Plan& plan, std::vector<ScheduledJob>* rows) {
  const Positions& weights = instance.positions;
  const auto [d1, d2] = plan.window;
  const Window promise = instance.agreed_window.value_or(plan.window);
  Costs costs;
  Uses uses{};
  Machine machine(instance, plan);
  for (std::size_t r = 1; r <= plan.order.size(); ++r) {
    const Timing timing = machine.next();
    const double earliness = std::max(0.0, d1 - timing.mark);
    const double tardiness = std::max(0.0, timing.mark - d2);
    if (earliness > 0) {
      costs.early_fee += weight_at(weights.early_fee, r);
      costs.earliness += weight_at(weights.earliness, r) * earliness;
    }
    if (tardiness > 0) {
      costs.tardy_fee += weight_at(weights.tardy_fee, r);
      costs.tardiness += weight_at(weights.tardiness, r) * tardiness;
    }
    const std::size_t job = plan.order[r - 1];
    const double resource = plan.resources[r - 1];
    costs.resource += instance.weights.resource * instance.jobs[job].resource_cost * resource;
    uses[kResourceSpend] += instance.jobs[job].resource_cost * resource;
    if (rows != nullptr) {
      const double shift = instance.window == WindowKind::slack ? timing.duration : 0;
      rows->push_back({job_id(instance, job), r, resource, timing.start, timing.duration,
                       timing.completion, shift + promise.start, shift + promise.end, earliness,
                       tardiness});
      if (instance.agreed_window) move_to_agreed(rows->back(), machine_start(promise, plan));
    }
  }
  const auto count = static_cast<double>(plan.order.size());
  uses[kMachineTime] = machine.clock();
  uses[kWindowSize] = promise.end - promise.start;
  uses[kWindowStart] = d1;
  costs.window_start = count * instance.weights.window_start * promise.start;
  costs.window_size = count * instance.weights.window_size * uses[kWindowSize];
  for (double* term : {&costs.early_fee, &costs.tardy_fee, &costs.earliness, &costs.tardiness,
                       &costs.window_start, &costs.window_size}) {
    uses[kSchedulingCost] += *term;
    *term *= instance.weights.scheduling;
  }
  const std::vector<char> in_house = in_house_flags(instance, plan);
  for (std::size_t j = 0; j < in_house.size(); ++j) {
    if (in_house[j] != 0) continue;
    costs.outsourcing += outsourcing_charge(instance, instance.jobs[j]);
    uses[kOutsourcingSpend] += instance.jobs[j].outsourcing_cost.value_or(kInfinity);
  }
  return {costs, uses};
}

double total(const Costs& costs) {
  return costs.early_fee + costs.tardy_fee + costs.earliness + costs.tardiness +
         costs.window_start + costs.window_size + costs.resource + costs.outsourcing;
}

Result describe(const Instance& instance, const Plan& plan) {
  Result result;
  result.window = instance.agreed_window.value_or(plan.window);
  if (instance.agreed_window) result.machine_start = machine_start(result.window, plan);
  result.schedule.reserve(plan.order.size());
  const auto [costs, uses] = tally(instance, plan, &result.schedule);
  result.costs = costs;
  result.objective = total(costs);
  for (std::size_t measure = 0; measure < kCapFields.size(); ++measure) {
    const std::optional<double>& limit = instance.*kCapFields[measure].member;
    if (!limit) continue;
    const double used = uses[measure];
    result.budgets.push_back({std::string(kCapFields[measure].name), *limit,
                              used <= *limit * (1 + kAtLimit) ? std::min(used, *limit) : used});
  }
  const std::vector<char> in_house = in_house_flags(instance, plan);
  result.outsourced.reserve(in_house.size() - plan.order.size());
  for (std::size_t j = 0; j < in_house.size(); ++j) {
    if (in_house[j] == 0) result.outsourced.push_back(job_id(instance, j));
  }
  return result;
}

}  // namespace duewin
