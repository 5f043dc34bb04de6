// The exact method for weights that go by position and one window for all jobs, without and with
// caps. This header is all that other parts of the engine may include of it.
//
// Its rooms, each of which uses only those before it:
//
//   jobs/    the instance as tables, and what one search needs beside them
//   bounds/  what prices say about many cells at once
//   cell/    finding prices and a schedule for one count
//   search/  choosing counts and windows until all are closed
//   caps/    multipliers and branching on top of that search
//
// docs/algorithm.md and docs/budgets.md explain the method, and docs/glossary.md its terms.
#pragma once

#include <optional>
#include <vector>

#include "duewin/solve.hpp"
#include "model/plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

Result solve_positional(const Instance& instance, const Options& options, Runtime& runtime);

/// Throws NoPlanError if it has no plan.
Result solve_under_caps(const Instance& instance, const Options& options, Runtime& runtime);

/// The best resources and window for just these jobs in this order, if any keep the caps. The
/// instance need not have caps. Every useful window is tried, so the time grows with the cube of
/// the jobs.
std::optional<Plan> best_plan_for_order(const Instance& instance,
                                        const std::vector<std::size_t>& order,
                                        const Options& options, Runtime& runtime);

}  // namespace duewin
