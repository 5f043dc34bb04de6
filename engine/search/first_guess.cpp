#include "search/first_guess.hpp"

#include <algorithm>
#include <numeric>

#include "model/sum.hpp"

namespace duewin {
namespace {

/// Keeps the jobs that gain the most in the middle of the schedule.
void try_count(const Problem& problem, std::size_t count, Incumbent& best) {
  const Cell cell = problem.likely_cell(count);
  kernels::Slots slots;
  problem.cell_slots(cell, slots);
  const std::size_t jobs = problem.jobs.size();
  std::vector<double> loss(problem.jobs.stride());
  kernels::theta_row(problem.jobs, slots, (count - 1) / 2, 0, jobs, loss.data());
  for (std::size_t job = 0; job < jobs; ++job) loss[job] -= problem.outside[job];
  std::vector<std::uint32_t> order(jobs);
  std::iota(order.begin(), order.end(), 0);
  const auto kept = order.begin() + static_cast<std::ptrdiff_t>(count);
  std::nth_element(order.begin(), kept, order.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return loss[a] < loss[b]; });
  Sum cost(slot_costs(problem.jobs, order.data(), slots) + problem.positions.fees(cell));
  cost.add_all(count, jobs, [&](std::size_t i) { return problem.outside[order[i]]; });
  if (cost.value() < best.value()) best.offer(cell, {order.begin(), kept}, cost.value());
}

}  // namespace

Incumbent first_guess(const Problem& problem, Range counts) {
  Incumbent best(problem, problem.likely_cell(counts.first));
  try {
    for (std::size_t count = counts.last;
         count > counts.first && problem.least_outsourcing[count] < best.value();
         count = count * 7 / 10) {
      try_count(problem, count, best);
      problem.runtime.poll();
    }
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  return best;
}

}  // namespace duewin
