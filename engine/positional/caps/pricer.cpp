#include "positional/caps/pricer.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/tuning.hpp"
#include "model/endless.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

// Rough nanoseconds, for counting the effort.
double dense_work(std::size_t count, std::size_t jobs) {
  return 500 + static_cast<double>(count * (jobs + 20)) * (8 + static_cast<double>(count) / 6);
}
double search_work(std::size_t cells, const Instance& instance, std::size_t kinds) {
  const double per_position = instance.processing == Processing::convex   ? 3
                              : instance.processing == Processing::linear ? 1.5
                                                                          : 1;
  return static_cast<double>(cells + 1) *
         (10'000 + per_position * static_cast<double>(150 * instance.jobs.size() + 900 * kinds));
}

}  // namespace

Pricer::Pricer(CappedProblem& problem, const Rules& rules)
    : capped_(problem),
      terms_(rules.terms(problem)),
      fees_(problem.plain, terms_),
      options_{.method = problem.options.method, .memory_limit = problem.options.memory_limit},
      priced_(without_jobs(problem.plain)),
      in_order_(rules.order != nullptr) {
  const std::size_t size = problem.size();
  std::vector<Range> positions = rules.positions(problem);
  if (in_order_) {
    jobs_ = *rules.order;
    std::ranges::fill(positions, Range{size + 1, size + 1});
    for (const std::size_t job : jobs_) positions[job] = {1, size};
  }
  for (std::size_t job = 0; job < size; ++job) {
    if (positions[job].first > size && !is_empty(positions[job])) {
      outsourced_ = outsourced_ + problem.outsourced(job);
    } else if (!in_order_) {
      jobs_.push_back(job);
    }
  }
  priced_.jobs.reserve(jobs_.size());
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    priced_.jobs.push_back(problem.plain.jobs[jobs_[i]]);
    const Range own = positions_.emplace_back(positions[jobs_[i]]);
    if (own.last <= size) priced_.jobs[i].outsourcing_cost.reset();
  }
  if (std::ranges::all_of(positions_,
                          [&](Range own) { return own.first == 1 && own.last >= size; }))
    positions_.clear();
  priced_.min_in_house = rules.counts.first;
  priced_.max_in_house = rules.counts.last;
  counts_ = allowed_counts(priced_);
  problem.work += 2000 + 100 * static_cast<double>(size);
}

Uses Pricer::uses(const Column& column) const {
  Uses all = column.uses;
  all[kSchedulingCost] += fees_.fees(column.cell);
  return all;
}

const Problem& Pricer::problem_at(const Uses& prices, double gap) {
  options_.gap = gap;
  if (std::exchange(priced_.weights.resource, prices[kResourceSpend]) != prices[kResourceSpend])
    jobs_changed_ = true;
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    if (std::optional<double>& charge = priced_.jobs[i].outsourcing_cost)
      charge = dot(prices, capped_.outsourced(jobs_[i]));
    priced_.jobs[i].in_house_cost = prices[kMaking] * capped_.plain.jobs[jobs_[i]].in_house_cost;
  }
  terms_.toll = prices[kLargeIn];
  priced_.weights.scheduling = prices[kSchedulingCost];
  priced_.machine_rate = prices[kMachineTime];
  terms_.window_start = prices[kWindowStart];
  terms_.window_size = prices[kWindowSize];
  capped_.work += 8000 + 500 * static_cast<double>(jobs_.size());
  if (prepared_) {
    prepared_->update(jobs_changed_, capped_.runtime, terms_);
  } else {
    problem_.emplace(prepared_.emplace(priced_, capped_.runtime, terms_), options_,
                     capped_.runtime);
  }
  jobs_changed_ = false;
  return problem_.value();
}

bool Pricer::is_dense_quicker() const {
  const auto cells = static_cast<double>(width(counts_)) *
                     static_cast<double>(width(terms_.starts(counts_.last))) *
                     static_cast<double>(priced_.due_date ? 1 : width(terms_.ends(counts_.last)));
  return cells * dense_work(counts_.last, jobs_.size()) < search_work(4, priced_, jobs_.size());
}

bool Pricer::is_dense_bearable(const Problem& problem) const {
  double work = 0;
  for (std::size_t count = counts_.first; count <= counts_.last; ++count) {
    const Box box = useful_box(priced_, problem.positions, count);
    work += static_cast<double>(width(box.starts) * (box.spans ? width(box.ends) : 1)) *
            dense_work(count, jobs_.size());
  }
  return work < tuning::kMostDenseWork;
}

Pricer::Found Pricer::find(const Problem& problem, const Uses& prices, bool precisely) {
  if (is_empty(counts_)) return {};
  const bool dense = in_order_ || !positions_.empty() || is_dense_quicker() ||
                     (precisely && is_dense_bearable(problem));
  Found found = dense ? enumerate(problem) : search(problem);
  found.bound += dot(prices, outsourced_);
  found.bound *= 1 - 2 * problem.jobs.rounding();
  return found;
}

Pricer::Found Pricer::search(const Problem& problem) {
  const Incumbent best = search_counts(problem, counts_);
  capped_.cells_solved += best.cells_solved;
  capped_.work += search_work(best.cells_solved, priced_, problem.kinds.size());
  // The bound must hold for the closed cells too.
  return {std::min(best.lower_bound, best.value() * (1 - best.tolerance)), best.cell(),
          best.order()};
}

Pricer::Found Pricer::enumerate(const Problem& problem) {
  Found best;
  kernels::Slots slots;
  kernels::Assignment assignment;
  std::vector<std::uint32_t> as_listed(jobs_.size());
  std::iota(as_listed.begin(), as_listed.end(), 0);
  if (in_order_) best.order.assign(as_listed.begin(), as_listed.end());
  const auto solve = [&](const Cell& cell) {
    capped_.runtime.poll();
    problem.cell_slots(cell, slots);
    const double fees = problem.positions.fees(cell);
    if (in_order_) {
      capped_.work += 200 + 30 * static_cast<double>(cell.count);
      const double cost = fees + slot_costs(problem.jobs, as_listed.data(), slots);
      if (cost < best.bound) std::tie(best.bound, best.cell) = std::pair(cost, cell);
      return;
    }
    capped_.work += dense_work(cell.count, jobs_.size());
    ++capped_.cells_solved;
    if (dense_.solve_within(problem, problem.jobs, slots, problem.prepared.outside.data(),
                            positions_, best.bound - fees, assignment))
      best = {fees + assignment.cost, cell, assignment.column};
  };
  for (std::size_t count = counts_.first; count <= counts_.last; ++count)
    for_each_cell(count, useful_box(priced_, problem.positions, count), solve);
  return best;
}

double Pricer::bound(const Uses& prices, double gap) {
  return find(problem_at(prices, gap), prices).bound;
}

double Pricer::bound_of(Instance other, const Uses& prices, double gap) {
  std::swap(priced_, other);
  jobs_changed_ = true;
  const double least = bound(prices, gap);
  priced_ = std::move(other);
  jobs_changed_ = true;
  return least;
}

// Convex times are never 0, and neither are fixed ones.
bool Pricer::always_uses(const Uses& prices) {
  assert(priced_.processing == Processing::convex);
  Instance fixed = priced_;
  fixed.processing = Processing::fixed;
  return bound_of(std::move(fixed), prices, 0.5) > 0;
}

// Two bounds show it. The first is on the uses that the plans tend to. In the second, each job
// whose use can vanish is charged a visible amount in its place, so it is about the plans that
// reach their limit. The size of that charge matters only to rounding.
bool Pricer::only_approaches(const Uses& prices, double allowance) {
  assert(priced_.processing == Processing::convex);
  double least = allowance > 0 ? bound(prices, 0) : 0;
  // A search gives up more than rounding, and the dense routine does not.
  if (least < allowance * (1 - kSumRounding) && least >= allowance * (1 - kOptimalGap))
    least = find(problem_at(prices, 0), prices, true).bound;
  if (least < allowance * (1 - kSumRounding)) return false;
  const double charge = allowance > 0 ? 1e-3 * allowance : 1;
  Instance charged = priced_;
  Uses with_charge = prices;
  const double per_job = terms_.per_job;
  if (prices[kResourceSpend] > 0) {
    // It is charged as a time, which is free at just the position where a job need not end.
    charged.processing = Processing::linear;
    charged.delivery_rate = charged.deterioration = terms_.per_job = 0;
    charged.weights.window_start = charged.weights.window_size = 1;
    charged.positions = {.tardiness = 1.0};
    with_charge[kSchedulingCost] = charge;
    with_charge[kMachineTime] = capped_.limits[kMachineTime] < kInfinity ? charge : 0;
    for (Job& job : charged.jobs) {
      job = {.time = job.min_resource == 0 && job.resource_cost > 0 ? 1.0 : 0.0,
             .min_resource = job.min_resource,
             .resource_cost = job.resource_cost,
             .outsourcing_cost = job.outsourcing_cost};
    }
  } else {
    double weight = kInfinity;
    for (const double each : {prices[kSchedulingCost] * least_time_weight(capped_.plain),
                              prices[kMachineTime], prices[kWindowSize], prices[kWindowStart]})
      weight = each > 0 ? std::min(weight, each) : weight;
    if (weight == kInfinity) return false;
    for (Job& job : charged.jobs) {
      if (job.max_resource) continue;
      job = {.time = std::pow(charge / weight, 1 / charged.convex_exponent),
             .max_resource = 1,
             .outsourcing_cost = job.outsourcing_cost};
    }
  }
  const double reached = bound_of(std::move(charged), with_charge, 0);
  terms_.per_job = per_job;
  return reached > allowance * (1 + kSumRounding);
}

std::pair<double, Plan> Pricer::solve_with_free_window() {
  const Instance& instance = capped_.instance;
  capped_.runtime.count(Counter::free_windows);
  const auto take_window = [&](const Instance& source) {
    priced_.due_date = source.due_date;
    priced_.weights.window_start = source.weights.window_start;
    priced_.weights.window_size = source.weights.window_size;
  };
  take_window(instance);
  const Terms terms = std::exchange(terms_, {});
  const Problem& problem = problem_at(capped_.weights, capped_.options.gap);
  const Found found = search(problem);
  Plan plan = plan_in_cell(priced_, problem.positions, found.cell, found.order);
  take_window(capped_.plain);
  terms_ = terms;
  return {found.bound, std::move(plan)};
}

Pricer::Priced Pricer::price(const Uses& prices, double gap) {
  const Problem& problem = problem_at(prices, gap);
  const Found found = find(problem, prices);
  if (found.bound == kernels::kInf) return {};
  Plan plan = plan_in_cell(priced_, problem.positions, found.cell, found.order);
  for (std::size_t& job : plan.order) job = jobs_[job];
  capped_.sort_twins(plan.order);
  auto [costs, uses] = tally(capped_.plain, plan);
  uses[kSchedulingCost] =
      costs.earliness + costs.tardiness + costs.window_start + costs.window_size;
  uses[kLargeOut] = static_cast<double>(capped_.large_jobs);
  for (const std::size_t job : plan.order)
    uses[kLargeOut] -= capped_.plain.jobs[job].time >= capped_.large_time ? 1 : 0;
  uses[kLargeIn] = static_cast<double>(capped_.size()) - uses[kLargeOut];
  for (const Measure measure : {kSchedulingCost, kMachineTime, kWindowSize, kWindowStart}) {
    if (uses[measure] == kInfinity && capped_.limits[measure] == kInfinity) uses[measure] = 0;
  }
  return {found.bound, std::make_shared<const Column>(Column{found.cell, std::move(plan), uses})};
}

}  // namespace duewin
