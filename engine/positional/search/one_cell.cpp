// Solving a cell that the caller chose.
#include <algorithm>

#include "positional/search/search.hpp"
#include "positional/search/tighten.hpp"

namespace duewin {
namespace {

CountSolution solve_cell(const Problem& problem, const Cell& cell, double known_cost) {
  Placer placer;
  CountSolution solution = solve_count(problem, cold_start(problem, cell.count), box_of(cell),
                                       {.best = known_cost, .share = kTolerance / 2}, placer);
  const Anchor& anchor = solution.anchor;
  if (anchor.cost - anchor.bound <= kAcceptedGap * anchor.cost) return solution;
  return solve_densely(problem, cell);
}

}  // namespace

Incumbent search_cell(const Problem& problem, Range counts, const Cell& cell) {
  Incumbent best(problem, cell);
  best.stop_reason = StopReason::cell;
  best.lower_bound = problem.prepared.least_outsourcing[counts.last];
  try {
    best.report();
    problem.runtime.poll();
    if (best.value() == 0) {
      best.cells_solved = 1;
      return best;
    }
    CountSolution solution = solve_cell(problem, cell, best.value());
    best.offer(cell, problem.kinds.jobs_for(solution.schedule.order), solution.anchor.cost);
    best.cells_solved = 1;
    Region all(problem, counts, best.value());
    all.anchors[0] = std::make_shared<const Anchor>(std::move(solution.anchor));
    if (all.open()) tighten(problem, all, best.value());
    best.lower_bound = all.open() ? all.bound() : best.value();
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  best.lower_bound = std::min(best.lower_bound, best.value());
  return best;
}

}  // namespace duewin
