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

/// Gives a plan that describe() has costed its bound and status, and reports that as the last
/// progress.
Result conclude(Result result, const Options& options, Runtime& runtime, const Outcome& outcome);

/// The same for a plan of one machine that never waits, which it costs by the definition.
Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome);

}  // namespace duewin
