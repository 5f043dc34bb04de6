// The default search: a first guess, and rounds until all cells are closed.
//
// In a hurry, a survey comes first: the same rounds, but content with bounds a little below the
// best cost. They are far quicker to reach, and a search that is stopped later reports them. The
// option `gap` lowers the aim of the search itself in the same way.
#include <algorithm>

#include "kernels/tuning.hpp"
#include "positional/search/miniature.hpp"
#include "positional/search/rounds.hpp"
#include "positional/search/search.hpp"

namespace duewin {

void survey_if_hurried(const Problem& problem, Rounds& rounds) {
  if (!problem.is_hurried() && !problem.runtime.thresholds.always_survey) return;
  problem.runtime.count(Counter::surveys);
  const Range counts = rounds.regions.front().counts;
  std::vector<Task> first;
  if (gains_from_miniature(problem, counts)) {
    rounds.report();
    first = round_from_miniature(problem, counts, rounds.best.value());
  }
  rounds.survey(first);
}

Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof) {
  Rounds rounds(problem, first_guess(problem, counts), proof);
  rounds.regions.emplace_back(problem, counts, rounds.cutoff());
  return rounds.run([&] {
    survey_if_hurried(problem, rounds);
    // Small instances are proved about as quickly. The margin is for the bound's rounding.
    if (proof == nullptr && problem.kinds.size() >= problem.runtime.thresholds.sampled_kinds)
      rounds.gap = std::max(0.0, problem.options.gap - kOptimalGap);
    rounds.close_all();
  });
}

Incumbent search_counts(const Problem& problem, Range counts, Certificate* proof) {
  if (problem.options.method == Method::bounded) return search_bounded(problem, counts, proof);
  Incumbent best = search_exhaustive(problem, counts);
  // A proof from the prices of every cell would be as large as the search.
  if (proof != nullptr && best.stop_reason == StopReason::proved)
    best.stop_reason = search_bounded(problem, counts, proof).stop_reason;
  return best;
}

}  // namespace duewin
