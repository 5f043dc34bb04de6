#include "model/earlier_plan.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <utility>

#include "model/best_window.hpp"
#include "model/box.hpp"
#include "model/endless.hpp"
#include "model/job.hpp"
#include "model/schedule.hpp"

namespace duewin {
namespace {

/// With its best window.
std::optional<Plan> if_no_dearer(const Instance& instance, Plan other, const Plan& plan) {
  const Timeline timeline(instance, other);
  if (!timeline.is_finite() || endless_position(instance, other)) return {};
  other.window = best_window(instance, timeline);
  const auto [costs, uses] = tally(instance, other, timeline, other.window);
  // A cap has room for a stated plan's rounding, which must not be used to save.
  const auto [usual_costs, usual] = tally(instance, plan);
  for (std::size_t measure = 0; measure < kCapFields.size(); ++measure) {
    const double limit = (instance.*kCapFields[measure].member).value_or(kInfinity);
    if (uses[measure] > std::max(limit, usual[measure]) * (1 + kSumRounding)) return {};
  }
  if (!(total(costs) <= total(usual_costs) * (1 + kSumRounding))) return {};
  return other;
}

}  // namespace

EarlierPlan::EarlierPlan(std::size_t jobs, const Plan& plan, const Window& window)
    : orders{plan.order}, resources(jobs, std::nan("")), is_new(jobs), window(window) {
  for (std::size_t i = 0; i < plan.order.size(); ++i) resources[plan.order[i]] = plan.resources[i];
}

EarlierPlan::EarlierPlan(std::size_t jobs, const BookPlan& plan)
    : resources(jobs, std::nan("")), is_new(jobs), window(plan.window) {
  for (const std::vector<Turn>& turns : plan.machines) {
    std::vector<std::size_t>& order = orders.emplace_back();
    for (const Turn& turn : turns) resources[order.emplace_back(turn.job)] = turn.resource;
  }
}

EarlierPlan::EarlierPlan(const Instance& instance, const Result& result)
    : orders(instance.machines),
      resources(instance.jobs.size(), std::nan("")),
      is_new(instance.jobs.size(), 1) {
  if (std::isfinite(result.window.end) && result.window.start >= 0 &&
      result.window.start <= result.window.end)
    window = result.window;
  std::unordered_map<std::string, std::size_t> indices(instance.jobs.size());
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) indices.emplace(job_id(instance, j), j);
  std::vector<const ScheduledJob*> rows;
  for (const ScheduledJob& row : result.schedule) rows.push_back(&row);
  std::ranges::stable_sort(rows, {}, &ScheduledJob::position);
  for (const ScheduledJob* row : rows) {
    const auto found = indices.find(row->id);
    if (found == indices.end() || row->machine - 1 >= orders.size() ||
        std::exchange(is_new[found->second], 0) == 0)
      continue;
    orders[row->machine - 1].push_back(found->second);
    resources[found->second] = row->resource;
  }
  for (const std::string& id : result.outsourced) {
    if (const auto found = indices.find(id); found != indices.end()) is_new[found->second] = 0;
  }
}

void EarlierPlan::add_jobs(std::size_t count) {
  resources.insert(resources.end(), count, std::nan(""));
  is_new.insert(is_new.end(), count, 1);
}

void EarlierPlan::remove_job(std::size_t job) {
  resources.erase(resources.begin() + static_cast<std::ptrdiff_t>(job));
  is_new.erase(is_new.begin() + static_cast<std::ptrdiff_t>(job));
  for (std::vector<std::size_t>& order : orders) {
    std::erase(order, job);
    for (std::size_t& other : order) other -= other > job ? 1 : 0;
  }
}

std::optional<Plan> EarlierPlan::as_plan(const Instance& instance,
                                         std::span<const double> by_job) const {
  const Range counts = allowed_counts(instance);
  if (orders.empty() || !holds(counts, orders[0].size())) return {};
  Plan plan{orders[0]};
  auto lacking = std::ranges::count(instance.jobs, std::optional<double>(), &Job::outsourcing_cost);
  for (const std::size_t job : plan.order) {
    const Job& own = instance.jobs[job];
    const ResourceRange range =
        resource_range(instance, own, base_time(instance, own, plan.resources.size() + 1));
    plan.resources.push_back(std::isfinite(by_job[job]) ? range.settle(by_job[job]) : range.low);
    lacking -= own.outsourcing_cost ? 0 : 1;
  }
  return lacking == 0 ? std::optional(std::move(plan)) : std::nullopt;
}

std::vector<std::uint32_t> twin_numbers(const Instance& instance) {
  const std::vector<Job>& jobs = instance.jobs;
  std::vector<std::uint32_t> numbers(jobs.size());
  std::size_t first = 0;
  const std::vector<std::size_t> sorted = sorted_by_figures(jobs);
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    if (i == 0 || comes_before(jobs[first], jobs[sorted[i]])) first = sorted[i];
    numbers[sorted[i]] = first;
  }
  return numbers;
}

Ranks::Ranks(const EarlierPlan& earlier)
    : earlier_(earlier), ranks_(earlier.is_new.size(), kNoIndex) {
  for (const std::vector<std::size_t>& order : earlier.orders)
    ranked_.insert(ranked_.end(), order.begin(), order.end());
  for (std::uint32_t rank = 0; rank < ranked_.size(); ++rank) ranks_[ranked_[rank]] = rank;
}

bool Ranks::is_kept_by(std::span<const std::size_t> order) const {
  std::uint32_t next = 0;
  for (const std::size_t job : order) {
    if (earlier_.is_new[job] == 0 && ranks_[job] != next++) return false;
  }
  return next == ranked_.size();
}

// Each kind's jobs are linked from the last to take a place to the first: those that were
// outsourced, the new ones, and those that were in-house.
void Ranks::rename_twins(std::span<std::size_t> order,
                         std::span<const std::uint32_t> kind_of) const {
  std::vector<std::uint32_t> first(ranks_.size());
  std::vector<std::uint32_t> next(ranks_.size());
  const auto put_first = [&](std::size_t job) {
    next[job] = std::exchange(first[kind_of[job]], job);
  };
  for (const int is_new : {0, 1}) {
    for (std::size_t job = ranks_.size(); job-- > 0;) {
      if (ranks_[job] == kNoIndex && earlier_.is_new[job] == is_new) put_first(job);
    }
  }
  std::for_each(ranked_.rbegin(), ranked_.rend(), put_first);
  for (std::size_t& job : order)
    job = std::exchange(first[kind_of[job]], next[first[kind_of[job]]]);
}

void Ranks::sort_classes(std::span<std::size_t> order,
                         std::span<const std::uint32_t> class_at) const {
  std::vector<std::uint32_t> first_place(ranks_.size());
  std::vector<std::uint32_t> next_place(order.size());
  std::vector<std::uint32_t> class_by_rank(ranked_.size(), kNoIndex);
  for (std::size_t place = order.size(); place-- > 0;) {
    if (class_at[place] == kNoIndex || ranks_[order[place]] == kNoIndex) continue;
    class_by_rank[ranks_[order[place]]] = class_at[place];
    next_place[place] = std::exchange(first_place[class_at[place]], place);
  }
  for (std::size_t rank = 0; rank < ranked_.size(); ++rank) {
    if (class_by_rank[rank] == kNoIndex) continue;
    std::uint32_t& place = first_place[class_by_rank[rank]];
    order[std::exchange(place, next_place[place])] = ranked_[rank];
  }
}

// Inside the window, jobs that do not learn may come in any order. Those at its two edges may have
// to stay, so the sort is tried with and without them.
Plan steadied(const Instance& instance, Plan plan, const EarlierPlan& earlier) {
  const Ranks ranks(earlier);
  if (ranks.is_kept_by(plan.order)) return plan;
  // The earlier order is tried with its own resources, and with those that the jobs have now.
  for (const std::vector<double>& wanted :
       {earlier.resources, EarlierPlan(instance.jobs.size(), plan, {}).resources}) {
    std::optional<Plan> same = earlier.as_plan(instance, wanted);
    if (same) same = if_no_dearer(instance, std::move(*same), plan);
    if (same) return std::move(*same);
    if (instance.processing == Processing::fixed) break;
  }
  ranks.rename_twins(plan.order, twin_numbers(instance));
  if (FactorLimits(instance).has_time_factors()) return plan;
  const Timeline timeline(instance, plan);
  const std::vector<double> resources = EarlierPlan(instance.jobs.size(), plan, {}).resources;
  const std::size_t early = timeline.early_jobs(plan.window.start);
  const std::size_t punctual = timeline.punctual_jobs(plan.window.end);
  for (const auto& [at_start, at_end] : {std::pair(0U, 0U), {1, 0}, {0, 1}, {1, 1}}) {
    std::vector<std::uint32_t> classes(plan.order.size(), kNoIndex);
    for (std::size_t place = early + at_start; place + at_end < punctual; ++place)
      classes[place] = instance.jobs[plan.order[place]].learning == 0 ? 0 : kNoIndex;
    Plan other = plan;
    ranks.sort_classes(other.order, classes);
    if (other.order == plan.order) break;
    for (std::size_t i = 0; i < other.order.size(); ++i)
      other.resources[i] = resources[other.order[i]];
    if (std::optional<Plan> same = if_no_dearer(instance, other, plan)) return std::move(*same);
  }
  return plan;
}

}  // namespace duewin
