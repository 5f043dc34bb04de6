#include "cell/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/job.hpp"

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
  return {shape, convex ? instance.convex_exponent : 0, fields};
}

}  // namespace

Problem::Problem(const Instance& instance, const Options& options, Runtime& runtime)
    : instance(instance),
      options(options),
      runtime(runtime),
      positions(instance),
      jobs(job_table(instance)),
      outside(jobs.size()),
      log_position(jobs.size() + 1),
      dearest(jobs.size()),
      least_outsourcing(jobs.size() + 1) {
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    outside[j] = outsourcing_charge(instance, instance.jobs[j]);
    log_position[j + 1] = std::log(static_cast<double>(j + 1));
  }
  std::iota(dearest.begin(), dearest.end(), 0);
  std::stable_sort(dearest.begin(), dearest.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return outside[a] > outside[b]; });
  for (std::size_t count = jobs.size(); count-- > 0;) {
    least_outsourcing[count] = least_outsourcing[count + 1] + outside[dearest[count]];
  }
}

void Problem::cell_slots(const Cell& cell, kernels::Slots& slots) const {
  TimeWeights weights(instance, positions);
  weights.set_count(cell.count);
  slots.resize(cell.count);
  for (std::size_t r = 1; r <= cell.count; ++r) {
    slots.log_position[r - 1] = log_position[r];
    slots.weight[r - 1] = weights.at(pair_at(cell, r), r);
  }
  kernels::compute_factors(jobs, slots);
}

void Problem::price(const kernels::PricingPass& pass) const {
  // The pieces do not depend on the threads, so neither do the candidates. Each is short enough
  // for the time limit even if no job can be dropped.
  const std::size_t slots = pass.slots.size;
  const std::size_t piece = std::clamp<std::size_t>(30'000'000 / (pass.jobs.size() + 1), 64,
                                                    std::max<std::size_t>(128, slots / 32));
  const std::size_t pieces = (slots + piece - 1) / piece;
  const auto work = static_cast<double>(slots * std::min<std::size_t>(pass.jobs.size(), 400));
  runtime.for_each(pieces, work, [&](std::size_t i) {
    kernels::price_slots(pass, slots * i / pieces, slots * (i + 1) / pieces, *scratch_.borrow());
  });
}

Cell Problem::likely_cell(std::size_t count) const {
  const auto [starts, ends] = useful_windows(instance, positions, count);
  const std::size_t start = instance.due_date ? count / 2 : starts.last;
  return {count, start, std::max(start, ends.first)};
}

double Problem::order_cost(const kernels::Slots& slots, std::span<const std::uint32_t> order,
                           JobTable& scratch) const {
  scratch.gather(jobs, order.first(slots.size));
  double cost = kernels::theta_trace(scratch, slots);
  for (const std::uint32_t job : order.subspan(slots.size)) cost += outside[job];
  return cost;
}

}  // namespace duewin
