// Splitting the plans of a node so that no part admits its mixture.
//
// The parts of a mixture can differ in their counts, their windows and the jobs that they
// outsource. The split goes where they differ most. Only if they agree on all that are positions
// split.
#pragma once

#include <vector>

#include "positional/caps/relaxation.hpp"

namespace duewin {

/// Together they admit the node's plans. Some may admit none. Empty if nothing is left to split, or
/// only positions and those of too many jobs for the dense routine.
std::vector<Rules> split_rules(const CappedProblem& problem, const Relaxation& relaxation);

}  // namespace duewin
