// A plan that verify has found feasible, with every figure that its file left out.
#pragma once

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// The rows, the window and the costs, by the definition. It claims no bound: that is 0.
Result full_plan(const Instance& instance, const Result& stated, double objective);

}  // namespace duewin
