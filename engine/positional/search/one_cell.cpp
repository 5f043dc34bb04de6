// Solving a cell that the caller chose.
#include "positional/search/rounds.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

CountSolution solve_cell(const Problem& problem, const Cell& cell, double known_cost) {
  Placer placer;
  CountSolution solution = solve_count(problem, cold_start(problem, cell.count), box_of(cell),
                                       {.best = known_cost, .share = kTolerance / 2}, placer);
  if (solution.anchor.gap() <= kAcceptedGap * solution.anchor.cost) return solution;
  return solve_densely(problem, cell);
}

}  // namespace

Incumbent search_cell(const Problem& problem, Range counts, const Cell& cell) {
  Rounds rounds(problem, Incumbent(problem, cell));
  Region& all = rounds.regions.emplace_back(problem, counts, rounds.cutoff());
  return rounds.run([&] {
    rounds.raise_lower_bound();
    rounds.best.report();
    problem.runtime.poll();
    if (rounds.best.value() > 0) {
      CountSolution solution = solve_cell(problem, cell, rounds.best.value());
      rounds.keep(solution);
      all.anchors[0] = std::make_shared<const Anchor>(std::move(solution.anchor));
      rounds.tighten_all(rounds.regions);
    }
    rounds.best.cells_solved = 1;
    rounds.best.stop_reason = StopReason::cell;
  });
}

}  // namespace duewin
