#include "cell/problem.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cell/box.hpp"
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

/// By job: the ln r at which it reaches its floor, or that of the last position. Empty if none
/// does.
std::vector<double> plateaus(const Instance& instance) {
  const double last = std::log(static_cast<double>(instance.jobs.size() + 1));
  std::vector<double> all;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    const Job& job = instance.jobs[j];
    if (job.learning >= 0 || job.learning_floor == 0) continue;
    const double plateau = std::log(job.learning_floor) / job.learning + 0.0;
    if (plateau >= last) continue;
    all.resize(instance.jobs.size(), last);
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

JobTable job_table(const Instance& instance) {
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
  return {shape, convex ? instance.convex_exponent : 0, fields, plateaus(instance)};
}

std::vector<double> outsourcing_charges(const Instance& instance) {
  std::vector<double> charges;
  charges.reserve(instance.jobs.size());
  for (const Job& job : instance.jobs) charges.push_back(outsourcing_charge(instance, job));
  return charges;
}

/// For an exact search to reach a narrow gap. With one count, its first level does.
double ample_seconds(const Instance& instance, const Kinds& kinds) {
  const double per_kind = width(allowed_counts(instance)) > 1 ? 1e-3 : 0;
  return 1e-4 * static_cast<double>(instance.jobs.size()) +
         per_kind * static_cast<double>(kinds.size());
}

}  // namespace

Problem::Problem(const Instance& instance, const Options& options, Runtime& runtime,
                 const Terms& terms)
    : instance(instance),
      options(options),
      runtime(runtime),
      positions(instance, terms),
      outside(outsourcing_charges(instance)) {
  constexpr std::array kParts{&Problem::find_kinds, &Problem::rank_charges, &Problem::take_logs};
  runtime.finish_each(kParts.size(), 300.0 * static_cast<double>(outside.size()),
                      [&](std::size_t i) { (this->*kParts[i])(); });
  hurried = options.time_limit && *options.time_limit < ample_seconds(instance, kinds);
}

void Problem::find_kinds() {
  jobs = job_table(instance);
  kinds = Kinds(jobs, outside);
  if (jobs.shape() != Shape::clamped && 2 * allowed_counts(instance).first < kinds.size() &&
      (!jobs.has_plateaus() || learners_share_floor(instance)))
    dominance.emplace(kinds);
}

void Problem::rank_charges() {
  std::vector<std::pair<double, std::uint32_t>> ranked(outside.size());
  for (std::uint32_t job = 0; job < ranked.size(); ++job) ranked[job] = {outside[job], job};
  std::ranges::stable_sort(ranked, [](const auto& a, const auto& b) { return a.first > b.first; });
  dearest.resize(ranked.size());
  least_outsourcing.resize(ranked.size() + 1);
  Sum sum;
  for (std::size_t count = ranked.size(); count-- > 0;) {
    const auto [charge, job] = ranked[count];
    dearest[count] = job;
    least_outsourcing[count] = charge < kInfinity ? (sum += charge).value() : kInfinity;
  }
}

void Problem::take_logs() {
  log_position.resize(outside.size() + 1);
  if (std::ranges::all_of(instance.jobs, [](const Job& job) { return job.learning == 0; })) return;
  for (std::size_t r = 1; r < log_position.size(); ++r)
    log_position[r] = std::log(static_cast<double>(r));
}

Problem::Problem(const Problem& whole, std::span<const Kinds::Group> sample)
    : instance(whole.instance),
      options(whole.options),
      runtime(whole.runtime),
      positions(whole.positions),
      kinds(whole.kinds, sample),
      log_position(whole.log_position),
      dense_entries(0) {}

void Problem::cell_slots(const Cell& cell, kernels::Slots& slots) const {
  const TimeWeights weights(instance, positions, cell);
  slots.resize(cell.count);
  fill_slots(slots, 1, 0, cell.count,
             [&](std::size_t r) { return weights.at(pair_at(cell, r), r); });
}

void Problem::price(kernels::PricingPass pass, std::size_t first, std::size_t last) const {
  // Every piece starts from all kinds, so there are few. They do not depend on the threads, so
  // neither do the minima.
  const std::size_t size = last - first;
  const std::size_t pieces = size < 256 ? 1 : size < 16'384 ? 4 : 16;
  pass.poll = poller();
  pass.fork = [this](std::size_t parts, double nanoseconds, const auto& task) {
    runtime.for_each(parts, nanoseconds, [&](std::size_t i) {
      scratch_.use([&](auto& scratch) { task(i, scratch); });
    });
  };
  const auto work = static_cast<double>(20 * size + 20 * pieces * pass.jobs.size());
  runtime.for_each(pieces, work, [&](std::size_t i) {
    scratch_.use([&](auto& scratch) {
      kernels::price_slots(pass, first + size * i / pieces, first + size * (i + 1) / pieces,
                           scratch);
    });
  });
}

Cell Problem::likely_cell(std::size_t count) const {
  const auto [starts, ends] = useful_windows(instance, positions, count);
  const std::size_t start =
      instance.due_date ? std::clamp(count / 2, starts.first, starts.last) : starts.last;
  return {count, start, std::max(start, ends.first)};
}

double slot_costs(const JobTable& jobs, const std::uint32_t* job, const kernels::Slots& slots) {
  std::vector<double> costs(kernels::padded(slots.size));
  kernels::theta_each(jobs, job, slots, costs.data());
  Sum sum;
  for (std::size_t i = 0; i < slots.size; ++i) sum += costs[i];
  return sum.value();
}

}  // namespace duewin
