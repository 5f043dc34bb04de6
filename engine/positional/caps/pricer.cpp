#include "positional/caps/pricer.hpp"

#include <algorithm>
#include <cassert>

#include "model/job.hpp"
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

/// Leaves a lower bound that holds for every cell, the closed ones too.
Incumbent search_counted(CappedProblem& capped, const Problem& problem, Range counts) {
  Incumbent best = problem.options.method == Method::bounded ? search_bounded(problem, counts)
                                                             : search_exhaustive(problem, counts);
  capped.cells_solved += best.cells_solved;
  capped.work += search_work(best.cells_solved, problem.instance, problem.kinds.size());
  best.lower_bound = std::min(best.lower_bound, best.value() * (1 - best.tolerance));
  return best;
}

}  // namespace

std::pair<double, Plan> solve_without_caps(CappedProblem& problem) {
  const Options options{.method = problem.options.method,
                        .gap = problem.options.gap,
                        .memory_limit = problem.options.memory_limit};
  // The search reads neither the caps nor the agreed window.
  const PreparedJobs prepared = prepare(problem.instance, problem.runtime);
  const Problem free(prepared, options, problem.runtime);
  problem.runtime.count(Counter::free_windows);
  Incumbent best = search_counted(problem, free, allowed_counts(problem.instance));
  return {best.lower_bound, best.plan()};
}

Pricer::Pricer(CappedProblem& problem, const Rules& rules)
    : capped_(problem),
      terms_(rules.terms(problem)),
      fees_(problem.plain, terms_),
      options_{.method = problem.options.method, .memory_limit = problem.options.memory_limit},
      priced_(problem.plain),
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
  priced_.jobs.resize(jobs_.size());
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    priced_.jobs[i] = problem.plain.jobs[jobs_[i]];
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

void Pricer::update(PreparedJobs::Changes changes) {
  Runtime& runtime = capped_.runtime;
  const kernels::ForEach for_each = std::bind_front(&Runtime::finish_each, &runtime);
  if (changes.jobs || !prepared_) runtime.count(Counter::job_tables);
  if (prepared_) return prepared_->update(changes, terms_, for_each);
  problem_.emplace(prepared_.emplace(priced_, terms_, for_each), options_, runtime);
}

const Problem& Pricer::problem_at(const Uses& prices, double gap) {
  options_.gap = gap;
  PreparedJobs::Changes changes{
      .jobs =
          std::exchange(priced_.weights.resource, prices[kResourceSpend]) != prices[kResourceSpend],
      .charges = false};
  for (std::size_t i = 0; i < jobs_.size(); ++i) {
    std::optional<double>& charge = priced_.jobs[i].outsourcing_cost;
    if (!charge) continue;
    const double now = dot(prices, capped_.outsourced(jobs_[i]));
    changes.charges = changes.charges || now != *charge;
    charge = now;
  }
  terms_.toll = prices[kLargeIn];
  priced_.weights.scheduling = prices[kSchedulingCost];
  terms_.machine_time = prices[kMachineTime];
  terms_.window_start = prices[kWindowStart];
  terms_.window_size = prices[kWindowSize];
  capped_.work += 8000 + 500 * static_cast<double>(jobs_.size());
  update(changes);
  return problem_.value();
}

bool Pricer::is_dense_quicker() const {
  const auto cells = static_cast<double>(width(counts_)) *
                     static_cast<double>(width(terms_.starts(counts_.last))) *
                     static_cast<double>(priced_.due_date ? 1 : width(terms_.ends(counts_.last)));
  return cells * dense_work(counts_.last, jobs_.size()) < search_work(4, priced_, jobs_.size());
}

Pricer::Found Pricer::find(const Problem& problem, const Uses& prices) {
  if (is_empty(counts_)) return {};
  Found found =
      in_order_ || !positions_.empty() || is_dense_quicker() ? enumerate(problem) : search(problem);
  found.bound += dot(prices, outsourced_);
  found.bound *= 1 - 2 * problem.jobs.rounding();
  return found;
}

Pricer::Found Pricer::search(const Problem& problem) {
  const Incumbent best = search_counted(capped_, problem, counts_);
  return {best.lower_bound, best.cell(), best.order()};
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

// Convex times are never 0, and neither are fixed ones.
bool Pricer::always_uses(const Uses& prices) {
  assert(priced_.processing == Processing::convex);
  priced_.processing = Processing::fixed;
  update({});
  const bool uses = bound(prices, 0.5) > 0;
  priced_.processing = Processing::convex;
  update({});
  return uses;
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
