#include "positional/caps/capped_problem.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "kernels/tuning.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

std::vector<std::vector<std::size_t>> equal_jobs(const std::vector<Job>& jobs) {
  std::vector<std::vector<std::size_t>> groups;
  for (const std::size_t j : sorted_by_figures(jobs)) {
    if (groups.empty() || comes_before(jobs[groups.back()[0]], jobs[j])) groups.emplace_back();
    groups.back().push_back(j);
  }
  return groups;
}

}  // namespace

CappedProblem::CappedProblem(const Instance& instance, const Options& options, Runtime& runtime)
    : instance(instance),
      options(options),
      runtime(runtime),
      plain(instance),
      weights{instance.weights.resource, instance.weights.outsourcing, instance.weights.scheduling,
              instance.machine_rate},
      groups(equal_jobs(instance.jobs)),
      group_of(instance.jobs.size()) {
  for (Job& job : plain.jobs) job.id.clear();
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const std::size_t job : groups[group]) group_of[job] = group;
  }
  plain.weights = {instance.weights.window_start, instance.weights.window_size};
  plain.machine_rate = 0;
  weights[kMaking] = 1;
  // The groups ascend in time.
  double widest = tuning::kClassRatio;
  for (std::size_t group = groups.size(), above = 0; group-- > 1;) {
    above += groups[group].size();
    const double time = plain.jobs[groups[group][0]].time;
    const double ratio = time / plain.jobs[groups[group - 1][0]].time;
    if (ratio > widest && above > groups[group].size())
      std::tie(widest, large_time, large_jobs) = std::tuple(ratio, time, above);
  }
  Uses& amounts = limits.amounts;
  amounts.fill(kInfinity);
  for (std::size_t measure = 0; measure < kCapFields.size(); ++measure)
    amounts[measure] = std::exchange(plain.*kCapFields[measure].member, {}).value_or(kInfinity);
  if (const std::optional<Window> agreed = std::exchange(plain.agreed_window, {})) {
    const double size = agreed->end - agreed->start;
    per_job = plain.weights.window_start * agreed->start + plain.weights.window_size * size;
    plain.weights = {};
    amounts[kWindowStart] = agreed->start;
    amounts[kWindowSize] = size;
    // A due date needs no multiplier on its size.
    const FactorLimits factors(plain);
    plain.due_date = size == 0 && std::ranges::none_of(plain.jobs, [&](const Job& job) {
                       return can_be_instant(plain, factors, job);
                     });
  }
  for (std::size_t measure = 0; measure < kMeasures; ++measure) {
    if (amounts[measure] < kInfinity && !(measure == kWindowSize && plain.due_date))
      limits.capped.push_back(static_cast<Measure>(measure));
  }
  // Rounding never brings a plan down to this limit, so none would turn up.
  has_borderline = plain.processing == Processing::convex && amounts[kResourceSpend] == 0;
}

double Limits::allowance(const Uses& multipliers) const {
  double sum = 0;
  for (const Measure measure : capped) sum += multipliers[measure] * amounts[measure];
  return sum;
}

Uses CappedProblem::outsourced(std::size_t job) const {
  Uses uses{0, plain.jobs[job].outsourcing_cost.value_or(kInfinity)};
  uses[plain.jobs[job].time >= large_time ? kLargeOut : kLargeIn] = 1;
  return uses;
}

double CappedProblem::rounding(Measure measure, const Uses& uses) const {
  if (measure > kWindowStart) return 0;
  const double limit = limits[measure];
  return measure == kWindowSize ? size_rounding(instance, limit, uses[kWindowStart])
                                : kSumRounding * limit;
}

bool CappedProblem::needs_price(Measure measure) const {
  if (plain.processing != Processing::convex || weights[measure] > 0 ||
      measure == kOutsourcingSpend || measure > kWindowStart)
    return false;
  return std::ranges::any_of(plain.jobs, [&](const Job& job) {
    return measure == kResourceSpend ? !job.max_resource : job.min_resource == 0;
  });
}

void CappedProblem::sort_twins(std::vector<std::size_t>& order) const {
  std::vector<std::size_t> taken(groups.size());
  for (std::size_t& job : order) job = twins(job)[taken[group_of[job]]++];
}

}  // namespace duewin
