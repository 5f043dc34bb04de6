// How a method's search ended, and the result that follows from that.
#pragma once

#include <cstddef>

#include "duewin/result.hpp"
#include "model/plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// A result is optimal if its bound is within this share of its cost.
inline constexpr double kOptimalGap = 1e-9;
/// A search closes a part of its plans once their bound is within this share of the best cost.
inline constexpr double kTolerance = 1e-10;

struct Outcome {
  double lower_bound = 0;
  StopReason stop_reason = StopReason::proved;
  std::size_t cells_solved = 0;
};

/// Costs the plan by the definition, sets the status, and reports that as the last progress.
Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome);

}  // namespace duewin
