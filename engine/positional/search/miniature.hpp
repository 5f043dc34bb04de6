// A small instance that behaves like a large one: each of its jobs and positions stands for a run
// of the large one's. Searching it takes milliseconds, and shows which counts are worth solving, so
// that the large search can begin with all of them at once. It only steers; no bound comes from it.
#pragma once

#include <vector>

#include "positional/search/planner.hpp"

namespace duewin {

/// Whether a search of these counts is long enough to gain from one.
bool gains_from_miniature(const Problem& large, Range counts);

/// It knows nothing of the Terms that a search under caps adds.
Instance miniature_of(const Problem& large, Range counts);

/// The large search's first round: the counts that a search of the miniature solved. `cost` is that
/// of the large search's best schedule.
std::vector<Task> round_from_miniature(const Problem& large, Range counts, double cost);

}  // namespace duewin
