// Every useful cell as a task of its own, and a reduction to the cheapest. It uses no bound and no
// warm start, which makes it the reference for the bounded search.
#include <algorithm>
#include <mutex>
#include <utility>

#include "kernels/tuning.hpp"
#include "positional/cell/dense_cell.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

struct Workspace {
  kernels::Slots slots;
  DenseCell dense;
  kernels::Assignment assignment;
};

/// The counts of the cells must not rise, from batch to batch either.
void solve_batch(const Problem& problem, std::span<const Cell> batch, Pool<Workspace>& workspaces,
                 Incumbent& best) {
  const std::size_t count = batch.front().count;
  best.lower_bound = std::min(best.value(), problem.prepared.least_cost(count));
  best.report();
  const double gap = relative_gap(best.value(), best.lower_bound);
  if (problem.options.gap > 0 && gap <= problem.options.gap) throw Stopped{StopReason::gap};
  check_cutoff(problem.options, best.lower_bound);
  std::mutex mutex;
  const std::size_t first_rank = best.cells_solved + 1;
  const auto work = static_cast<double>(batch.size() * count * problem.jobs.size());
  problem.runtime.for_each(batch.size(), 10 * work, [&](std::size_t i) {
    const auto space = workspaces.borrow();
    auto& [slots, dense, assignment] = *space;
    problem.cell_slots(batch[i], slots);
    dense.solve(problem, problem.jobs, slots, problem.prepared.outside.data(), assignment);
    const double cost = assignment.cost + problem.positions.fees(batch[i]);
    const std::lock_guard lock(mutex);
    ++best.cells_solved;
    best.offer(batch[i], assignment.column, cost, first_rank + i);
  });
}

}  // namespace

Incumbent search_exhaustive(const Problem& problem, Range counts) {
  Incumbent best(problem, problem.likely_cell(counts.first));
  Pool<Workspace> workspaces;
  std::vector<Cell> batch;
  const auto add = [&](const Cell& cell) {
    if (batch.size() == tuning::kCellsPerBatch)
      solve_batch(problem, std::exchange(batch, {}), workspaces, best);
    batch.push_back(cell);
  };
  try {
    // From the greatest count down, so that the bound on the counts still to come rises.
    for (std::size_t count = counts.last + 1; count-- > counts.first;)
      for_each_cell(count, useful_box(problem.instance, problem.positions, count), add);
    solve_batch(problem, batch, workspaces, best);
    best.lower_bound = best.value();
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  return best;
}

}  // namespace duewin
