// Caps that only endless time or resource could meet.
//
// A convex job without a least resource always spends something, however little, and one without a
// greatest resource always takes some time. If the other jobs use up a cap exactly, no plan keeps
// it. But plans come as close as one likes, and at last within rounding, at a cost that depends on
// nothing but that rounding. Such a plan is *borderline*, and is no result.
#pragma once

#include "model/plan.hpp"
#include "positional/caps/capped_problem.hpp"

namespace duewin {

/// Only the caps that `uses` reach are looked at. No bound rests on the answer;
/// Pricer::only_approaches() is the proof that a part of the plans has no other.
bool is_borderline(const CappedProblem& problem, const Plan& plan, const Uses& uses);

}  // namespace duewin
