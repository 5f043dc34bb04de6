// The ways in which a cell's window can move, as options for single positions.
//
// Prices that are exact for one cell can be poor for its neighbours. That is the rule where few
// kinds of job meet: the best window then ends just where one kind does, and a wide range of prices
// is exact there. To get prices that bound all windows well, the assignment itself may move the
// window. Each step of a move puts one position into another state, so that position is offered a
// second time with the other weight, at a surcharge: what the step adds to the bound at present.
//
// Steps must be taken in order, which an assignment cannot enforce. The surcharges are therefore
// evened out until they rise along the move, so that the nearest steps are the cheapest. All this
// only steers the prices; no bound rests on it.
#pragma once

#include <cstddef>
#include <vector>

#include "positional/bounds/curves.hpp"

namespace duewin {

struct WindowMove {
  Pair pair;        ///< that the positions get
  Curve surcharge;  ///< by position; never negative
};

/// The moves from `cell`, which has the least bound of its box.
std::vector<WindowMove> window_moves(const Problem& problem, const Curves& curves, const Box& box,
                                     const Cell& cell);

}  // namespace duewin
