// How a method's search ended, and the result that follows from that.
#pragma once

#include <cstddef>

#include "duewin/result.hpp"
#include "model/book_plan.hpp"
#include "model/plan.hpp"
#include "model/rounding.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

struct Outcome {
  double lower_bound = 0;
  StopReason stop_reason = StopReason::proved;
  std::size_t cells_solved = 0;
};

/// Costs the plan by the definition, sets the status, and reports that as the last progress.
Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome);

/// The same for an order book. `cost` is the plan's by the search's own sums, which is what a proof
/// is of. Throws InputError if the plan's times are too far apart to be stated.
Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const BookPlan& plan, double cost, Outcome outcome);

}  // namespace duewin
