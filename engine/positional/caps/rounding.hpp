// One order that is close to a mixture of several.
//
// The parts mostly agree on a job's zone: before, in or after the window, or outsourced. Jobs on
// which they do not are dealt out to the parts in proportion to their shares, similar jobs in turn.
// So the order uses about as much of each measure as the mixture does, however far apart the parts
// are.
#pragma once

#include <cstddef>
#include <vector>

#include "positional/caps/relaxation.hpp"

namespace duewin {

struct Rounded {
  Cell cell;
  std::vector<std::size_t> order;
};

/// Each `turn` deals differently.
Rounded round_mixture(const CappedProblem& problem, const Relaxation& relaxation, std::size_t turn);

}  // namespace duewin
