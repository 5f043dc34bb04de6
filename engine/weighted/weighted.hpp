// The exact method for one machine with fixed times, one window and weights per job. This header is
// all that other parts of the engine may include of it.
//
// Its files, each of which uses only those before it:
//
//   jobs, schedule       the jobs by their ratios, and the plan that follows from their states
//   relaxation, descent  the convex relaxation of the states, and how it is solved
//   root, counts         the first bounds, and which job may lie across the window's end
//   tree                 branching on the states that those leave open
//
// docs/search.md explains the method.
#pragma once

#include "duewin/solve.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// Whether a valid order book is of that kind.
bool has_only_own_weights(const Instance& instance);

Result solve_weighted(const Instance& instance, const Options& options, Runtime& runtime);

}  // namespace duewin
