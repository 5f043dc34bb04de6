// Under deterioration, a position's weight is φ_r + D_r, where its knock-on
// D_r = δ·Σ over l > r of (φ_l + D_l) depends on the whole cell. These are its limits.
#pragma once

#include <array>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin::proof {

/// By position, at the first and at the last of some counts. In between, it moves evenly.
using Line = std::array<std::vector<double>, 2>;

/// By position from 0 to `top`: the sum of β over the later positions up to `count`.
std::vector<double> later_tardiness(const Instance& instance, std::size_t count, std::size_t top);

/// A line below and a line above the knock-ons of all cells with these counts, starts and ends.
std::array<Line, 2> knock_on_limits(const Instance& instance, Range counts, Range starts,
                                    Range ends);

}  // namespace duewin::proof
