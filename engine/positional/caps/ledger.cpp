#include "positional/caps/ledger.hpp"

#include <cmath>

#include "model/job.hpp"

namespace duewin {

Ledger::Ledger(const CappedProblem& problem, const Cell& cell, const Uses& prices)
    : instance_(problem.plain),
      cell_(cell),
      prices_(prices),
      per_time_(cell.count + 1),
      urgency_(cell.count + 1) {
  const PositionTable table(instance_, {.per_job = problem.per_job});
  const TimeWeights weights(instance_, table, cell);
  fixed_[kSchedulingCost] = table.fees(cell);
  for (std::size_t r = 1; r <= cell.count; ++r) {
    const auto in_gaps = [&](std::size_t after, std::size_t last) {
      return weights.between(r > after && r <= last ? 1 : 0, r >= after && r < last ? 1 : 0);
    };
    per_time_[r] = {
        0, 0, weights.at(cell, r), 1, in_gaps(cell.start, cell.end), in_gaps(0, cell.start)};
  }
  for (const Measure measure : {kMachineTime, kWindowSize, kWindowStart}) {
    if (instance_.deterioration == 0) break;
    std::vector<double> knock_ons(cell.count + 1);
    for (std::size_t r = 1; r <= cell.count; ++r) knock_ons[r] = per_time_[r][measure];
    turn_into_knock_ons(instance_.deterioration, knock_ons);
    for (std::size_t r = 1; r <= cell.count; ++r) per_time_[r][measure] += knock_ons[r];
  }
  for (std::size_t r = 1; r <= cell.count; ++r) {
    if (const double weight = value(per_time_[r]); weight > 0)
      urgency_[r] = weight / prices[kResourceSpend];
  }
}

Uses Ledger::entry(std::size_t job, std::size_t position) const {
  const Job& own = instance_.jobs[job];
  const double base = base_time(instance_, own, position);
  const double resource = best_resource(instance_, own, base, urgency_[position]);
  const double time = processing_time(instance_, own, base, resource);
  Uses uses{own.resource_cost * resource};
  uses[kLargeIn] = 1;
  uses[kMaking] = own.in_house_cost;
  // A time is endless only where nothing depends on it.
  for (std::size_t measure = kSchedulingCost; measure <= kWindowStart && std::isfinite(time);
       ++measure)
    uses[measure] = time * per_time_[position][measure];
  return uses;
}

Plan Ledger::plan(std::vector<std::size_t> order) const {
  Plan plan{std::move(order), std::vector<double>(cell_.count), {}};
  for (std::size_t r = 1; r <= cell_.count; ++r) {
    const Job& job = instance_.jobs[plan.order[r - 1]];
    plan.resources[r - 1] =
        best_resource(instance_, job, base_time(instance_, job, r), urgency_[r]);
  }
  return plan;
}

}  // namespace duewin
