// Whether several lists of bounds together rule out all cells of one count.
#pragma once

#include <optional>
#include <span>

#include "duewin/cell.hpp"
#include "proof/claims.hpp"

namespace duewin::proof {

/// A cell of the count that needs a bound, and for which none of `bounds` reaches the target.
std::optional<Cell> open_cell(const Instance& instance, std::size_t count,
                              std::span<const Bounds> bounds, double target);

}  // namespace duewin::proof
