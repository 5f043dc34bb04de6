#include "model/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "model/best_window.hpp"
#include "model/job.hpp"
#include "model/rounding.hpp"

namespace duewin {
namespace {

std::vector<char> in_house_flags(const Instance& instance, const Plan& plan) {
  std::vector<char> in_house(instance.jobs.size());
  for (const std::size_t job : plan.order) in_house[job] = 1;
  return in_house;
}

bool is_within(double used, double limit) {
  return used <= limit * (1 + kStatedRounding);
}

// Rounding in this step must not put a job that is on time outside its window.
void move_to_agreed(ScheduledJob& row, double start) {
  row.start += start;
  row.completion += start;
  if (row.earliness == 0) row.completion = std::max(row.completion, row.due_start);
  if (row.tardiness == 0) row.completion = std::min(row.completion, row.due_end);
}

std::vector<ScheduledJob> rows_of(const Instance& instance, const Plan& plan,
                                  const Timeline& timeline, const StatedWindow& stated,
                                  const Edges& window) {
  const std::size_t early = timeline.early_jobs(window.start);
  const std::size_t punctual = timeline.punctual_jobs(window.end);
  std::vector<ScheduledJob> rows;
  rows.reserve(timeline.count());
  double completion = 0;
  for (std::size_t r = 1; r <= timeline.count(); ++r) {
    const double duration = timeline.duration(r);
    completion = std::max(completion, (1 + instance.delivery_rate) * timeline.start(r) + duration);
    const double shift = instance.window == WindowKind::slack ? duration : 0;
    const std::string& id = job_along(instance, plan.order, r - 1).id;
    rows.push_back({id.empty() ? default_id(plan.order[r - 1]) : id, r, plan.resources[r - 1],
                    timeline.start(r), duration, completion, shift + stated.window.start,
                    shift + stated.window.end,
                    r <= early ? timeline.distance({r}, window.start) : 0,
                    r > punctual ? timeline.distance(window.end, {r}) : 0});
    if (stated.machine_start) move_to_agreed(rows.back(), *stated.machine_start);
  }
  return rows;
}

}  // namespace

Tally tally(const Instance& instance, const Plan& plan, const Timeline& timeline,
            const Edges& window) {
  const Positions& weights = instance.positions;
  const std::size_t count = timeline.count();
  Costs costs;
  Uses uses{};
  for (std::size_t r = 1, early = timeline.early_jobs(window.start); r <= early; ++r) {
    costs.early_fee += weight_at(weights.early_fee, r);
    costs.earliness +=
        priced(weight_at(weights.earliness, r), timeline.distance({r}, window.start));
  }
  for (std::size_t r = timeline.punctual_jobs(window.end) + 1; r <= count; ++r) {
    costs.tardy_fee += weight_at(weights.tardy_fee, r);
    costs.tardiness += priced(weight_at(weights.tardiness, r), timeline.distance(window.end, {r}));
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Job& job = job_along(instance, plan.order, i);
    costs.resource += instance.weights.resource * job.resource_cost * plan.resources[i];
    uses[kResourceSpend] += job.resource_cost * plan.resources[i];
    costs.in_house += job.in_house_cost;
    costs.machine_time += priced(instance.machine_rate, timeline.duration(i + 1));
  }
  uses[kMaking] = costs.in_house;
  const std::optional<Window>& agreed = instance.agreed_window;
  uses[kMachineTime] = timeline.end();
  const double size = agreed ? agreed->end - agreed->start : timeline.size_of(window);
  uses[kWindowSize] = agreed ? agreed_size(*agreed, instance.max_window_size) : size;
  uses[kWindowStart] = timeline.time_of(window.start);
  costs.window_start = priced(static_cast<double>(count) * instance.weights.window_start,
                              agreed ? agreed->start : uses[kWindowStart]);
  costs.window_size = priced(static_cast<double>(count) * instance.weights.window_size, size);
  for (double* term : {&costs.early_fee, &costs.tardy_fee, &costs.earliness, &costs.tardiness,
                       &costs.window_start, &costs.window_size}) {
    uses[kSchedulingCost] += *term;
    *term = priced(instance.weights.scheduling, *term);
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
         costs.window_start + costs.window_size + costs.resource + costs.outsourcing +
         costs.in_house + costs.machine_time;
}

bool keeps_caps(const Instance& instance, const Uses& uses) {
  return std::ranges::all_of(kCapFields, [&](const CapField& cap) {
    return is_within(uses[measure_of(cap.name)], (instance.*cap.member).value_or(kInfinity));
  });
}

Plan with_resources_rounded_up(const Instance& instance, Plan plan) {
  for (std::size_t r = 1; r <= plan.order.size() && instance.processing == Processing::linear;
       ++r) {
    const Job& job = job_along(instance, plan.order, r - 1);
    const ResourceRange range = resource_range(instance, job, base_time(instance, job, r));
    double& resource = plan.resources[r - 1];
    resource = range.settle(resource);
    if (resource > range.low) resource = range.settle(resource * (1 + kSheetRounding));
  }
  return plan;
}

StatedWindow state_window(const Instance& instance, const Timeline& timeline, const Edges& window) {
  Window times{timeline.time_of(window.start), timeline.time_of(window.end)};
  if (const std::optional<Window>& agreed = instance.agreed_window) {
    const double wait = agreed->start - times.start;
    return {*agreed, timeline.count() > 0 && wait > kSumRounding * agreed->start ? wait : 0};
  }
  // Rounding must not make the window seem longer than its limit. An edge at a mark stays there.
  if (window.size && times.end - times.start > *window.size) {
    double& edge = window.end.offset == 0 ? times.start : times.end;
    edge = std::nextafter(edge, (times.start + times.end) / 2);
  }
  return {times};
}

Edges read_window(const Instance& instance, const Timeline& timeline, const StatedWindow& stated,
                  double doubt) {
  // The machine's start is a difference from the agreed window, and has the rounding of that.
  if (stated.machine_start) doubt += kSheetRounding * stated.window.start;
  return meant_window(instance, timeline, stated.from_machine_start(), doubt);
}

Result describe(const Instance& instance, const Plan& plan, const Timeline& timeline,
                const StatedWindow& stated, const Edges& window) {
  Result result;
  result.window = stated.window;
  result.machine_start = stated.machine_start;
  result.schedule = rows_of(instance, plan, timeline, stated, window);
  const auto [costs, uses] = tally(instance, plan, timeline, window);
  result.costs = costs;
  result.objective = timeline.is_finite() ? total(costs) : kInfinity;
  for (std::size_t measure = 0; measure < kCapFields.size(); ++measure) {
    const std::optional<double>& limit = instance.*kCapFields[measure].member;
    if (!limit) continue;
    const double used = uses[measure];
    result.budgets.push_back({std::string(kCapFields[measure].name), *limit,
                              is_within(used, *limit) ? std::min(used, *limit) : used});
  }
  const std::vector<char> in_house = in_house_flags(instance, plan);
  result.outsourced.reserve(in_house.size() - plan.order.size());
  for (std::size_t j = 0; j < in_house.size(); ++j) {
    if (in_house[j] == 0) result.outsourced.push_back(job_id(instance, j));
  }
  return result;
}

Result describe(const Instance& instance, const Plan& plan) {
  const Timeline timeline(instance, plan);
  const StatedWindow stated = state_window(instance, timeline, plan.window);
  return describe(instance, plan, timeline, stated, read_window(instance, timeline, stated));
}

}  // namespace duewin
