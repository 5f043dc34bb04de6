#include "compare/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>

#include "model/job.hpp"
#include "model/rounding.hpp"
#include "model/schedule.hpp"

namespace duewin {
namespace {

Costs costs_of_job(const Instance& instance, const Job& job, const ScheduledJob& row,
                   const Window& window) {
  const Weights& weights = instance.weights;
  const Positions& positions = instance.positions;
  const auto weight = [&](const std::optional<double>& own, const PositionWeight& shared) {
    return weights.scheduling * own.value_or(weight_at(shared, row.position));
  };
  const double sharing = job.due ? 0 : weights.scheduling;
  return {.early_fee = row.earliness > 0 ? weight(job.early_fee, positions.early_fee) : 0,
          .tardy_fee = row.tardiness > 0 ? weight(job.tardy_fee, positions.tardy_fee) : 0,
          .earliness = priced(weight(job.earliness_cost, positions.earliness), row.earliness),
          .tardiness = priced(weight(job.tardiness_cost, positions.tardiness), row.tardiness),
          .window_start = priced(sharing * weights.window_start, std::max(0.0, window.start)),
          .window_size = priced(sharing * weights.window_size, window.end - window.start),
          .resource = priced(weights.resource * job.resource_cost, row.resource),
          .in_house = job.in_house_cost,
          .machine_time = priced(instance.machine_rate, row.processing_time)};
}

class Fates {
 public:
  Fates(const Instance& instance, const Result& plan) : instance_(instance), plan_(plan) {
    for (std::size_t row = 0; row < plan.schedule.size(); ++row) rows_[plan.schedule[row].id] = row;
  }

  Fate of(const std::string& id, const Job& job) const {
    const auto found = rows_.find(id);
    if (found == rows_.end()) return {{}, {.outsourcing = outsourcing_charge(instance_, job)}};
    return {found->second,
            costs_of_job(instance_, job, plan_.schedule[found->second], plan_.window)};
  }

 private:
  const Instance& instance_;
  const Result& plan_;
  std::unordered_map<std::string_view, std::size_t> rows_;
};

}  // namespace

double cost_difference(double own, double best) {
  return std::abs(own - best) <= kAgreement * std::max(own, best) ? 0 : own - best;
}

Comparison compare(const Instance& instance, const Result& own, Result best) {
  Comparison comparison{std::move(best)};
  comparison.loss = cost_difference(own.objective, comparison.best.objective);
  const Fates here(instance, own);
  const Fates there(instance, comparison.best);
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    JobLoss job{job_id(instance, j)};
    job.own = here.of(job.id, instance.jobs[j]);
    job.best = there.of(job.id, instance.jobs[j]);
    job.loss = cost_difference(total(job.own.costs), total(job.best.costs));
    if (job.loss != 0) comparison.jobs.push_back(std::move(job));
  }
  std::ranges::stable_sort(comparison.jobs, std::greater(), &JobLoss::loss);
  return comparison;
}

}  // namespace duewin
