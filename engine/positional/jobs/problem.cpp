#include "positional/jobs/problem.hpp"

#include <algorithm>
#include <cassert>

#include "kernels/tuning.hpp"
#include "model/box.hpp"
#include "model/job.hpp"
#include "model/sum.hpp"

namespace duewin {

Problem::Problem(const PreparedJobs& prepared, const Options& options, Runtime& runtime)
    : prepared(prepared), options(options), runtime(runtime) {}

// Ample time lets an exact search reach a narrow gap. With one count, its first level does.
bool Problem::is_hurried() const {
  if (!options.time_limit) return false;
  const double per_kind = width(allowed_counts(instance)) > 1 ? tuning::kAmpleSecondsPerKind : 0;
  return *options.time_limit < tuning::kAmpleSecondsPerJob * static_cast<double>(jobs.size()) +
                                   per_kind * static_cast<double>(kinds.size());
}

const Bend& Problem::bend() const {
  std::call_once(has_bend_, [&] { bend_.emplace(instance); });
  return *bend_;
}

void Problem::cell_slots(const Cell& cell, kernels::Slots& slots) const {
  assert(cell.start <= cell.end && cell.end <= cell.count && cell.count <= instance.jobs.size());
  const TimeWeights weights(instance, positions, cell);
  resize(slots, cell.count);
  fill_slots(slots, 0, cell.count,
             [&](std::size_t i) { return std::pair(i + 1, weights.at(cell, i + 1)); });
}

void Problem::price(kernels::PricingPass pass, std::size_t first, std::size_t last) const {
  runtime.count(Counter::slots_priced, last - first);
  pass.poll = poller();
  pass.fork = [this](std::size_t parts, double nanoseconds, const auto& task) {
    runtime.for_each(parts, nanoseconds, [&](std::size_t i) {
      scratch_.use([&](auto& scratch) { task(i, scratch); });
    });
  };
  scratch_.use([&](auto& scratch) { kernels::price_slots(pass, first, last, scratch); });
}

Cell Problem::likely_cell(std::size_t count) const {
  const auto [starts, ends] = useful_windows(instance, positions, count);
  const std::size_t start =
      instance.due_date ? std::clamp(count / 2, starts.first, starts.last) : starts.last;
  return {count, start, std::max(start, ends.first)};
}

double slot_costs(const kernels::JobTable& jobs, const std::uint32_t* job,
                  const kernels::Slots& slots) {
  const std::vector<double> costs = kernels::theta_each(jobs, job, slots);
  Sum sum;
  for (std::size_t i = 0; i < slots.size; ++i) sum += costs[i];
  return sum.value();
}

}  // namespace duewin
