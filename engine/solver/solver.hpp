// The solve that the project's own programs call. It can do a little more than the public one.
#pragma once

#include "duewin/solve.hpp"
#include "runtime/counters.hpp"
#include "runtime/recall.hpp"
#include "runtime/time_limit.hpp"

namespace duewin {

/// The overhead moves the moment at which the search stops, and nothing else. The search plans by
/// `options.time_limit` itself, since its schedule must not depend on how long reading took. Its
/// techniques add their work to `counters`, if given.
Result solve(const Instance& instance, const Options& options, const Overhead& overhead,
             Counters* counters = nullptr);

/// For a valid instance. `recall` may be null.
Result solve_valid(const Instance& instance, const Options& options, Runtime& runtime,
                   Recall* recall);

}  // namespace duewin
