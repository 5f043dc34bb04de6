// The cheapest window for jobs whose times are fixed, within the limits on its start and size.
//
// Between marks the cost is linear, so the best window has each edge at a mark or at a limit.
#pragma once

#include <span>

#include "budgets/capped_problem.hpp"

namespace duewin {

/// The marks must be finite. A limit gives way to a mark that passes it through rounding, so that
/// the job there pays no fee.
Window best_window(const CappedProblem& problem, std::span<const double> marks);

}  // namespace duewin
