#include "positional/jobs/prepared_jobs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <numeric>

#include "model/job.hpp"
#include "model/sum.hpp"

namespace duewin {
namespace {

using kernels::JobTable;
using kernels::Shape;

JobTable::Job linear_fields(const Job& job, double price) {
  if (job.compression == 0) return {job.time, job.learning, 0, 0, 0, price * job.min_resource};
  return {job.time,
          job.learning,
          job.compression * job.min_resource,
          job.compression * job.max_resource.value_or(kInfinity),
          price / job.compression,
          0};
}

JobTable::Job convex_fields(const Job& job, double price, double m) {
  const double share = m / (m + 1);
  JobTable::Job fields{std::pow(price * job.time, share), job.learning * share,
                       price * job.min_resource, kInfinity};
  if (job.min_resource > 0)
    fields[JobTable::kLowLogTime] = m * std::log(job.time / job.min_resource);
  if (job.max_resource) {
    fields[JobTable::kHigh] = price * *job.max_resource;
    fields[JobTable::kHighLogTime] = m * std::log(job.time / *job.max_resource);
  }
  return fields;
}

double last_log_position(const Instance& instance) {
  return std::log(static_cast<double>(instance.jobs_done + instance.jobs.size() + 1));
}

/// G goes by a job's base time to this power.
double share_of_time(const Instance& instance) {
  const double m = instance.convex_exponent;
  return instance.processing == Processing::convex ? m / (m + 1) : 1;
}

/// By job: the ln r at which it reaches its floor. Empty if none does.
std::vector<double> plateaus(const Instance& instance) {
  const double last = last_log_position(instance);
  std::vector<double> all;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    const Job& job = instance.jobs[j];
    if (job.learning >= 0 || job.learning_floor == 0) continue;
    const double plateau = std::log(job.learning_floor) / job.learning + 0.0;
    if (plateau >= last) continue;
    all.resize(instance.jobs.size(), JobTable::kNoPlateau);
    all[j] = plateau;
  }
  return all;
}

/// Then a job with a lower exponent is never the slower learner.
bool learners_share_floor(const Instance& instance) {
  std::optional<double> floor;
  return std::ranges::all_of(instance.jobs, [&](const Job& job) {
    if (job.learning < 0 && !floor) floor = job.learning_floor;
    return job.learning >= 0 || job.learning_floor == floor;
  });
}

JobTable job_table(const Instance& instance, const std::vector<double>& premiums) {
  const bool convex = instance.processing == Processing::convex;
  Shape shape = instance.processing == Processing::linear ? Shape::linear : Shape::power;
  std::vector<JobTable::Job> fields;
  fields.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) {
    const double price = instance.weights.resource * job.resource_cost;
    fields.push_back(convex ? convex_fields(job, price, instance.convex_exponent)
                            : linear_fields(job, price));
    if (convex && (job.min_resource > 0 || job.max_resource)) shape = Shape::clamped;
  }
  const FactorLimits factors(instance);
  const double stretch = std::max(-std::log(factors.least({})), std::log(factors.greatest({})));
  return {shape,
          convex ? instance.convex_exponent : 0,
          fields,
          last_log_position(instance),
          {plateaus(instance), premiums, share_of_time(instance) * stretch}};
}

/// A stable radix sort by falling charge. None is negative, so their bits have the same order.
void sort_falling(std::vector<std::pair<double, std::uint32_t>>& ranked) {
  constexpr std::size_t kBytes = 8;
  const auto digit = [](double charge, std::size_t byte) {
    return ~std::bit_cast<std::uint64_t>(charge + 0.0) >> (8 * byte) & 255U;
  };
  std::array<std::array<std::uint32_t, 256>, kBytes> counts{};
  for (const auto& [charge, job] : ranked) {
    for (std::size_t byte = 0; byte < kBytes; ++byte) ++counts[byte][digit(charge, byte)];
  }
  std::vector<std::pair<double, std::uint32_t>> other(ranked.size());
  for (std::size_t byte = 0; byte < kBytes && !ranked.empty(); ++byte) {
    auto& next = counts[byte];
    if (next[digit(ranked[0].first, byte)] == ranked.size()) continue;
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (const auto& entry : ranked) other[next[digit(entry.first, byte)]++] = entry;
    ranked.swap(other);
  }
}

}  // namespace

PreparedJobs::PreparedJobs(const Instance& instance, Runtime& runtime, const Terms& terms)
    : instance(instance), positions(instance, terms) {
  make_tables(true, runtime);
}

PreparedJobs::PreparedJobs(const PreparedJobs& whole, std::span<const Kinds::Group> sample)
    : instance(whole.instance),
      positions(whole.positions),
      kinds(whole.kinds, sample),
      log_position(whole.log_position),
      log_stretch(whole.log_stretch) {}

void PreparedJobs::update(bool jobs_changed, Runtime& runtime, const Terms& terms) {
  assert(jobs_changed || jobs.size() == instance.jobs.size());
  positions = PositionTable(instance, terms);
  make_tables(jobs_changed, runtime);
}

void PreparedJobs::make_tables(bool jobs_changed, Runtime& runtime) {
  std::vector<double> charges(instance.jobs.size());
  std::vector<double> premiums;
  Sum unavoidable;
  for (std::size_t j = 0; j < charges.size(); ++j) {
    const Job& job = instance.jobs[j];
    charges[j] = outsourcing_charge(instance, job);
    if (job.in_house_cost == 0) continue;
    const double either_way = unavoidable_cost(instance, job);
    unavoidable += either_way;
    charges[j] -= either_way;
    if (job.in_house_cost == either_way) continue;
    premiums.resize(charges.size());
    premiums[j] = job.in_house_cost - either_way;
  }
  positions.unavoidable = unavoidable.value();
  jobs_changed = jobs_changed || premiums != premiums_;
  premiums_ = std::move(premiums);
  const bool reranks = least_outsourcing.empty() || charges != outside;
  if (!jobs_changed && !reranks) return;
  if (jobs_changed) runtime.count(Counter::job_tables);
  outside = std::move(charges);
  runtime.finish_each(3, 300.0 * static_cast<double>(outside.size()), [&](std::size_t part) {
    if (part == 0 && jobs_changed) jobs = job_table(instance, premiums_);
    if (part == 0) find_kinds();
    if (part == 1 && reranks) rank_charges();
    if (part == 2 && jobs_changed) take_logs();
  });
}

void PreparedJobs::find_kinds() {
  dominance.reset();
  kinds = Kinds(jobs, outside);
  if (jobs.shape() != Shape::clamped && 2 * allowed_counts(instance).first < kinds.size() &&
      (!jobs.is_extended() || plateaus(instance).empty() || learners_share_floor(instance)))
    dominance.emplace(kinds, instance.jobs_done, FactorLimits(instance).least({}));
}

void PreparedJobs::rank_charges() {
  std::vector<std::pair<double, std::uint32_t>> ranked(outside.size());
  for (std::uint32_t job = 0; job < ranked.size(); ++job) ranked[job] = {outside[job], job};
  sort_falling(ranked);
  dearest.resize(ranked.size());
  least_outsourcing.assign(ranked.size() + 1, 0);
  Sum sum;
  for (std::size_t count = ranked.size(); count-- > 0;) {
    const auto [charge, job] = ranked[count];
    dearest[count] = job;
    least_outsourcing[count] = charge < kInfinity ? (sum += charge).value() : kInfinity;
  }
}

void PreparedJobs::take_logs() {
  log_position.assign(outside.size() + 1, 0);
  log_stretch.clear();
  if (FactorLimits(instance).has_time_factors()) log_stretch.resize(log_position.size());
  for (std::size_t r = 1; r < log_stretch.size(); ++r)
    log_stretch[r] =
        share_of_time(instance) * std::log(weight_at(instance.positions.time_factor, r));
  if (log_stretch.empty() &&
      std::ranges::all_of(instance.jobs, [](const Job& job) { return job.learning == 0; }))
    return;
  for (std::size_t r = 1; r < log_position.size(); ++r)
    log_position[r] = std::log(static_cast<double>(instance.jobs_done + r));
}

}  // namespace duewin
