// Proportional processing. A cell is no assignment here: its best order comes from a recursion over
// the sorted rates, which needs weights that rise and then fall, as those of all useful cells do.
//
// All jobs stay, so the search is over windows. A cell's cost without fees rises with every weight,
// and each box of windows has one cell that is the lightest at every position. That cell's cost
// with the least fees in the box is a bound. The boxes of least bound are halved until all are
// closed.
#pragma once

#include "duewin/solve.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// Throws InputError for a chosen cell that the recursion cannot solve.
Result solve_proportional(const Instance& instance, const Options& options, Runtime& runtime);

}  // namespace duewin
