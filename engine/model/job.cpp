#include "model/job.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "io/text.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

double learning_curve(const Job& job, std::size_t jobs) {
  if (job.learning == 0 || jobs == 1) return 1;
  return std::max(std::pow(static_cast<double>(jobs), job.learning), job.learning_floor);
}

/// A position beyond the list has its last entry.
double time_factor(const Instance& instance, std::size_t position) {
  const PositionWeight& factors = instance.positions.time_factor;
  const auto* list = std::get_if<std::vector<double>>(&factors);
  if (list == nullptr) return std::get<double>(factors);
  return list->empty() ? 1 : (*list)[std::min(position, list->size()) - 1];
}

}  // namespace

std::string default_id(std::size_t index) {
  return 'J' + std::to_string(index + 1);
}

std::string job_id(const Instance& instance, std::size_t index) {
  const std::string& id = instance.jobs[index].id;
  return id.empty() ? default_id(index) : id;
}

void refuse_job(const Instance& instance, std::size_t index, std::string_view rule) {
  const std::string id = job_id(instance, index).substr(0, kMaxIdBytes);
  throw JobError(index, "job " + printable(id) + ": " + std::string(rule));
}

double learning_factor(const Instance& instance, const Job& job, std::size_t position) {
  return learning_curve(job, instance.jobs_done + position) * time_factor(instance, position);
}

FactorLimits::FactorLimits(const Instance& instance, Range positions)
    : learnt_{instance.jobs_done + positions.first, instance.jobs_done + positions.last},
      least_(time_factor(instance, positions.first)),
      greatest_(least_) {
  if (std::holds_alternative<double>(instance.positions.time_factor)) return;
  for (std::size_t r = positions.first + 1; r <= positions.last; ++r) {
    least_ = std::min(least_, time_factor(instance, r));
    greatest_ = std::max(greatest_, time_factor(instance, r));
  }
}

double FactorLimits::least(const Job& job) const {
  return learning_curve(job, job.learning < 0 ? learnt_.last : learnt_.first) * least_;
}

double FactorLimits::greatest(const Job& job) const {
  return learning_curve(job, job.learning < 0 ? learnt_.first : learnt_.last) * greatest_;
}

double base_time(const Instance& instance, const Job& job, std::size_t position) {
  return job.time * learning_factor(instance, job, position);
}

ResourceRange resource_range(const Instance& instance, const Job& job, double base) {
  if (instance.processing == Processing::fixed || instance.processing == Processing::proportional)
    return {};
  const bool capped = instance.processing == Processing::linear && job.compression > 0;
  const double cap = capped ? base / job.compression : kInfinity;
  return {std::min(job.min_resource, cap), std::min(job.max_resource.value_or(kInfinity), cap)};
}

double processing_time(const Instance& instance, const Job& job, double base, double resource) {
  if (instance.processing == Processing::convex) {
    return resource > 0 ? std::pow(base / resource, instance.convex_exponent) : kInfinity;
  }
  if (instance.processing == Processing::fixed || job.compression == 0) return base;
  // At the cap the time is exactly zero, whichever way P - b·(P / b) rounds.
  if (resource >= base / job.compression) return 0;
  return std::max(0.0, base - job.compression * resource);
}

double best_resource(const Instance& instance, const Job& job, double base, double time_weight) {
  const auto [low, high] = resource_range(instance, job, base);
  const double price = instance.weights.resource * job.resource_cost;
  if (instance.processing != Processing::convex) {
    return price < job.compression * time_weight ? high : low;
  }
  if (price == 0) return high;
  const double m = instance.convex_exponent;
  const double free = std::pow(m * time_weight / price, 1 / (m + 1)) * std::pow(base, m / (m + 1));
  return std::clamp(free, low, high);
}

bool can_be_instant(const Instance& instance, const FactorLimits& factors, const Job& job) {
  if (instance.processing != Processing::linear) return false;
  const double shortest = job.time * factors.least(job);
  return processing_time(instance, job, shortest, resource_range(instance, job, shortest).high) ==
         0;
}

double outsourcing_charge(const Instance& instance, const Job& job) {
  return job.outsourcing_cost ? instance.weights.outsourcing * *job.outsourcing_cost : kInfinity;
}

bool comes_before(const Job& a, const Job& b) {
#pragma GCC unroll 32
  for (const JobField& field : kJobFields) {
    if (field.plain != nullptr && a.*field.plain != b.*field.plain)
      return a.*field.plain < b.*field.plain;
    if (field.plain == nullptr && a.*field.optional != b.*field.optional)
      return a.*field.optional < b.*field.optional;
  }
  return std::tie(a.family, a.times, a.machine) < std::tie(b.family, b.times, b.machine);
}

std::vector<std::size_t> sorted_by_figures(const std::vector<Job>& jobs) {
  std::vector<std::size_t> sorted(jobs.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::ranges::stable_sort(sorted, comes_before,
                           [&](std::size_t j) -> const Job& { return jobs[j]; });
  return sorted;
}

Range allowed_counts(const Instance& instance) {
  const std::size_t jobs = instance.jobs.size();
  const auto kept =
      static_cast<std::size_t>(std::count_if(instance.jobs.begin(), instance.jobs.end(),
                                             [](const Job& j) { return !j.outsourcing_cost; }));
  return {std::max(kept, instance.min_in_house),
          std::min(jobs, instance.max_in_house.value_or(jobs))};
}

}  // namespace duewin
