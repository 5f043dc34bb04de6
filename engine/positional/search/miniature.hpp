// A small instance that behaves like a large one: each of its jobs and positions stands for a run
// of the large one's. Searching it takes milliseconds, and shows which counts are worth solving, so
// that the large search can begin with all of them at once. It only steers; no bound comes from it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "positional/search/incumbent.hpp"
#include "positional/search/planner.hpp"

namespace duewin {

class Miniature {
 public:
  /// Whether a search of these counts is long enough to gain from one.
  static bool suits(const Problem& large, Range counts);

  /// It knows nothing of the Terms that a search under budgets adds.
  Miniature(const Problem& large, Range counts);

  const Problem& problem() const { return problem_; }
  Range counts() const;
  /// The large search's first round, from the counts that a search of the miniature solved and its
  /// best schedule. `cost` is that of the large search's best schedule.
  std::vector<Task> first_round(std::span<const Probe> solved, const Incumbent& best,
                                double cost) const;

 private:
  std::size_t large_jobs_;
  Range large_counts_;
  Instance instance_;
  Options options_;
  PreparedJobs prepared_;
  Problem problem_;
};

}  // namespace duewin
