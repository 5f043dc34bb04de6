// The least cost of every count in a range.
#pragma once

#include <vector>

#include "positional/jobs/problem.hpp"

namespace duewin {

struct Tradeoff {
  std::vector<TradeoffPoint> points;  ///< ascending; only those that were finished
  StopReason stop_reason = StopReason::proved;
  std::size_t cells_solved = 0;
};

/// Meanwhile, progress keeps showing the last report, and counts the points.
Tradeoff search_tradeoff(const Problem& problem, Range counts);

}  // namespace duewin
