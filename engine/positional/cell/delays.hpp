// What moving the window does under deterioration, to first order.
//
// A count is solved with the knock-ons of one cell, since only then is it an assignment. In another
// cell, some positions have another φ. The curves price that change for the job's own time. But the
// job also takes δ times the machine time before it, its delay, and the change applies to that too.
// Here the machine time is read off the latest schedule.
//
// The curves with these costs are exact for the one cell and an estimate for the others, so they
// only steer. bounds/knock_on_bound.hpp has the true bounds.
#pragma once

#include <cstdint>
#include <span>

#include "positional/bounds/curves.hpp"

namespace duewin {

/// `weights` and `curves` have the knock-ons of `cell`, and `order` has a kind for each position.
/// An order that costs far more than `best` is passed over: levels cap such costs, so it is
/// arbitrary.
void add_delays(const Problem& problem, const TimeWeights& weights, const Cell& cell,
                std::span<const std::uint32_t> order, double best, Curves& curves);

}  // namespace duewin
