// The default search: a first guess, and rounds until all cells are closed.
//
// In a hurry, a survey comes first: the same rounds, but content with bounds a little below the
// best cost. They are far quicker to reach, and a search that is stopped later reports them.
#include "kernels/tuning.hpp"
#include "positional/search/first_guess.hpp"
#include "positional/search/miniature.hpp"
#include "positional/search/rounds.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

/// The counts that a search of a miniature suggests for the first round.
std::vector<Task> counts_from_miniature(const Problem& problem, Range counts, double cost) {
  const Miniature miniature(problem, counts);
  Rounds small(miniature.problem(), first_guess(miniature.problem(), miniature.counts()));
  small.regions.emplace_back(miniature.problem(), miniature.counts(), small.cutoff());
  small.gap = tuning::kMiniatureGap;
  small.close_all();
  return miniature.first_round(small.solved_counts, small.best, cost);
}

/// Leaves the regions open again, with the anchors of the miniature's counts if there is one.
void survey(const Problem& problem, Rounds& rounds) {
  problem.runtime.count(Counter::surveys);
  const Range counts = rounds.regions.front().counts;
  const bool has_miniature = Miniature::suits(problem, counts);
  if (has_miniature) {
    rounds.report();
    rounds.solve_first(counts_from_miniature(problem, counts, rounds.best.value()));
  }
  std::vector<Region> whole = rounds.regions;
  rounds.gap = tuning::kSurveyGap;
  if (has_miniature) rounds.tighten_all(rounds.regions);
  rounds.close_all();
  rounds.raise_lower_bound();
  rounds.gap = 0;
  rounds.regions = std::move(whole);
  rounds.report();
  if (has_miniature) rounds.tighten_all(rounds.regions);
}

}  // namespace

Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof) {
  Rounds rounds(problem, first_guess(problem, counts), proof);
  rounds.regions.emplace_back(problem, counts, rounds.cutoff());
  return rounds.run([&] {
    if (problem.is_hurried() || problem.runtime.thresholds.always_survey) survey(problem, rounds);
    rounds.close_all();
  });
}

}  // namespace duewin
