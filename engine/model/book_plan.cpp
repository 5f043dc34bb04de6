#include "model/book_plan.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/job.hpp"
#include "model/schedule.hpp"

namespace duewin {
namespace {

class BookTally {
 public:
  BookTally(const Instance& instance, const Window& window, double rounding)
      : instance_(instance), window_(window), rounding_(rounding) {}

  void add_machine(std::size_t machine, const std::vector<Turn>& turns) {
    const std::string* family = &instance_.start_family;
    double work = 0;
    for (std::size_t r = 1; r <= turns.size(); ++r) {
      const Turn& turn = turns[r - 1];
      const Job& job = instance_.jobs[turn.job];
      ScheduledJob row{.id = job_id(instance_, turn.job),
                       .position = r,
                       .resource = turn.resource,
                       .start = turn.starts.front(),
                       .machine = machine,
                       .changeover = changeover_time(instance_, *family, job.family)};
      const double delivery = instance_.delivery_rate * work;
      const double last_time = set_times(row, job, turn, work);
      row.completion = turn.starts.back() + last_time + delivery;
      work += last_time;
      set_lateness(row, job, delivery);
      charge(row, job);
      result_.schedule.push_back(std::move(row));
      family = &job.family;
    }
  }

  void add_outsourced(std::size_t job) {
    result_.outsourced.push_back(job_id(instance_, job));
    result_.costs.outsourcing += outsourcing_charge(instance_, instance_.jobs[job]);
  }

  Result finish() {
    result_.objective = total(result_.costs);
    return std::move(result_);
  }

 private:
  /// Returns the job's time at the last stage, which is the work that delivery counts.
  double set_times(ScheduledJob& row, const Job& job, const Turn& turn, double work) const {
    assert(turn.starts.size() == stage_count(instance_));
    double time = 0;
    for (std::size_t stage = 0; stage < turn.starts.size(); ++stage) {
      const double base = job.times.empty()
                              ? base_time(instance_, job, row.position)
                              : job.times[stage] * learning_factor(instance_, job, row.position);
      time = processing_time(instance_, job, base, turn.resource) + instance_.deterioration * work;
      row.processing_time += time;
      if (!job.times.empty()) row.stages.push_back({turn.starts[stage], turn.starts[stage] + time});
    }
    return time;
  }

  // A slack window is compared with the start and not with the completion, in which a long job
  // would swallow the difference.
  void set_lateness(ScheduledJob& row, const Job& job, double delivery) const {
    const bool slack = !job.due && instance_.window == WindowKind::slack;
    const double shift = slack ? row.processing_time : 0;
    const Window due = job.due ? Window{*job.due - job.due_width, *job.due} : window_;
    row.due_start = due.start + shift;
    row.due_end = due.end + shift;
    const double mark = slack && job.times.empty() ? row.start + delivery : row.completion - shift;
    const double margin = rounding_ * std::abs(job.times.empty() ? due.end : row.due_end);
    if (due.start - mark > margin) row.earliness = due.start - mark;
    if (mark - due.end > margin) row.tardiness = mark - due.end;
    if (row.earliness == 0) row.completion = std::max(row.completion, row.due_start);
    if (row.tardiness == 0) row.completion = std::min(row.completion, row.due_end);
  }

  void charge(const ScheduledJob& row, const Job& job) {
    const Weights& weights = instance_.weights;
    const Positions& positions = instance_.positions;
    const auto weight = [&](const std::optional<double>& own, const PositionWeight& shared) {
      return weights.scheduling * (own ? *own : weight_at(shared, row.position));
    };
    Costs& costs = result_.costs;
    if (row.earliness > 0) {
      costs.early_fee += weight(job.early_fee, positions.early_fee);
      costs.earliness += weight(job.earliness_cost, positions.earliness) * row.earliness;
    }
    if (row.tardiness > 0) {
      costs.tardy_fee += weight(job.tardy_fee, positions.tardy_fee);
      costs.tardiness += weight(job.tardiness_cost, positions.tardiness) * row.tardiness;
    }
    if (!job.due) {
      result_.window = window_;
      costs.window_start +=
          weights.scheduling * weights.window_start * std::max(0.0, window_.start);
      costs.window_size += weights.scheduling * weights.window_size * (window_.end - window_.start);
    }
    costs.resource += weights.resource * job.resource_cost * row.resource;
    costs.in_house += job.in_house_cost;
    costs.machine_time += instance_.machine_rate * row.processing_time;
  }

  const Instance& instance_;
  Window window_;
  double rounding_;
  Result result_;
};

}  // namespace

std::size_t stage_count(const Instance& instance) {
  return instance.jobs.empty() ? 1 : std::max<std::size_t>(1, instance.jobs[0].times.size());
}

double changeover_time(const Instance& instance, const std::string& from, const std::string& to) {
  if (from.empty() || to.empty()) return 0;
  if (const double* time = std::get_if<double>(&instance.changeover)) return from != to ? *time : 0;
  const auto& table = std::get<ChangeoverTable>(instance.changeover);
  const auto row = table.find(from);
  if (row == table.end()) return 0;
  const auto entry = row->second.find(to);
  return entry == row->second.end() ? 0 : entry->second;
}

Result describe(const Instance& instance, const BookPlan& plan, double rounding) {
  BookTally tally(instance, plan.window, rounding);
  std::vector<char> in_house(instance.jobs.size());
  for (std::size_t machine = 1; machine <= plan.machines.size(); ++machine) {
    tally.add_machine(machine, plan.machines[machine - 1]);
    for (const Turn& turn : plan.machines[machine - 1]) in_house[turn.job] = 1;
  }
  for (std::size_t job = 0; job < in_house.size(); ++job) {
    if (in_house[job] == 0) tally.add_outsourced(job);
  }
  return tally.finish();
}

}  // namespace duewin
