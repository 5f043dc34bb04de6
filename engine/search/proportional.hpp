// Proportional processing. A cell is no assignment here: its best order comes from a recursion over
// the sorted rates, which needs weights that rise and then fall, as those of all useful cells do.
//
// All jobs stay, so the search is over windows. A cell's cost without fees rises with every weight,
// and each box of windows has one cell that is the lightest at every position. That cell's cost
// with the least fees in the box is a bound. The boxes of least bound are halved until all are
// closed.
#pragma once

#include "duewin/solve.hpp"
#include "model/schedule.hpp"
#include "runtime/runtime.hpp"
#include "search/outcome.hpp"

namespace duewin {

struct ProportionalOutcome : Outcome {
  Plan plan;
};

/// The instance and the options must be valid. Throws InputError for a chosen cell that the
/// recursion cannot solve.
ProportionalOutcome search_proportional(const Instance& instance, const Options& options,
                                        Runtime& runtime);

}  // namespace duewin
