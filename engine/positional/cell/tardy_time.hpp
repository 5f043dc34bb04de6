// The *tardy time* of a schedule: what it would pay for one more unit of the last position's β.
#pragma once

#include "positional/cell/losses.hpp"

namespace duewin {

/// An estimate from a sample of the positions. The weights must be those of the schedule's count.
double tardy_time(const Problem& problem, const TimeWeights& weights, const Schedule& schedule);

}  // namespace duewin
