// One job at one position, straight from the definition. Positions count from 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/rounding.hpp"

namespace duewin {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A broken rule on one job, for readers that know the job's line.
class JobError : public InputError {
 public:
  JobError(std::size_t job, const std::string& message) : InputError(message), index(job) {}
  std::size_t index;
};

/// Throws a JobError that puts the job's id before the rule.
[[noreturn]] void refuse_job(const Instance& instance, std::size_t index, std::string_view rule);

/// J1, J2, ...
std::string default_id(std::size_t index);

/// The id of jobs[index], with the default filled in.
std::string job_id(const Instance& instance, std::size_t index);

/// The job at a place of an order, for a loop along that order. A long order leaps about in memory,
/// so this also asks for a job that comes soon.
inline const Job& job_along(const Instance& instance, std::span<const std::size_t> order,
                            std::size_t place) {
  const Job& soon = instance.jobs[order[std::min(place + 12, order.size() - 1)]];
  __builtin_prefetch(&soon.id);
  __builtin_prefetch(&soon.max_resource);
  __builtin_prefetch(&soon.deterioration);
  return instance.jobs[order[place]];
}

inline double weight_at(const PositionWeight& weight, std::size_t position) {
  const double* all = std::get_if<double>(&weight);
  return all != nullptr ? *all : std::get<std::vector<double>>(weight)[position - 1];
}

/// What a position multiplies the job's time by: max((jobs_done + r)^a, f) times its time factor.
double learning_factor(const Instance& instance, const Job& job, std::size_t position);

/// P, the job's time times that.
double base_time(const Instance& instance, const Job& job, std::size_t position);

/// Limits on learning_factor() over a range of positions.
class FactorLimits {
 public:
  FactorLimits(const Instance& instance, Range positions);
  /// Over all positions.
  explicit FactorLimits(const Instance& instance)
      : FactorLimits(instance, {1, std::max<std::size_t>(instance.jobs.size(), 1)}) {}

  double least(const Job& job) const;
  double greatest(const Job& job) const;
  /// Whether any of the positions has a time factor other than 1.
  bool has_time_factors() const { return least_ != 1 || greatest_ != 1; }

 private:
  Range learnt_;             ///< the positions, with the jobs done before
  double least_, greatest_;  ///< of their time factors
};

struct ResourceRange {
  double low = 0;
  double high = 0;

  /// The resource moved into the range, and onto an end that only its last digits miss. Those
  /// digits would decide whether a compressed job takes no time, and so whether it pays a fee.
  double settle(double resource) const {
    const double end = resource - low <= high - resource ? low : high;
    return std::abs(resource - end) <= kSheetRounding * end ? end : std::clamp(resource, low, high);
  }
};

/// The resources that a job of base time `base` may get.
ResourceRange resource_range(const Instance& instance, const Job& job, double base);

/// The job's own time, before deterioration. Infinite for a convex job without resource.
double processing_time(const Instance& instance, const Job& job, double base, double resource);

/// The resource that minimises time_weight·t + λ·v·u.
double best_resource(const Instance& instance, const Job& job, double base, double time_weight);

/// Whether resource can bring the job's own time to zero at its shortest.
bool can_be_instant(const Instance& instance, const FactorLimits& factors, const Job& job);

/// ε·e, or infinity for a job that must stay in-house.
double outsourcing_charge(const Instance& instance, const Job& job);

/// What a job costs whether it is made or bought: the lesser of its in_house_cost and its charge.
/// The search and the certificates count that apart, and only the rest of either against the job.
inline double unavoidable_cost(const Instance& instance, const Job& job) {
  return job.in_house_cost > 0 ? std::min(job.in_house_cost, outsourcing_charge(instance, job)) : 0;
}

/// By all their keys but the id, of which the time is the first.
bool comes_before(const Job& a, const Job& b);

/// The jobs' indices in that order. Stable.
std::vector<std::size_t> sorted_by_figures(const std::vector<Job>& jobs);

/// When the machine starts: t0 under proportional processing, and otherwise 0.
inline double first_start(const Instance& instance) {
  return instance.processing == Processing::proportional ? instance.start_time.value_or(1) : 0;
}

/// The numbers of in-house jobs that the instance allows; first > last if there is none.
Range allowed_counts(const Instance& instance);

}  // namespace duewin
