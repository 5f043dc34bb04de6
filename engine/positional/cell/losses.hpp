// Where a lineup's cost exceeds the bound of some prices.
//
// Take the bound's sum apart by position and by outsourced job. A position loses what its job costs
// there, less the job's price, beyond g. It also loses the surcharge for its state, if the cell of
// least bound gives it another. An outsourced job loses what its charge is above its price.
#pragma once

#include <span>
#include <vector>

#include "positional/cell/level.hpp"

namespace duewin {

struct Schedule {
  Cell cell;
  std::vector<std::uint32_t> order;  ///< the kind at each position
  double cost = kernels::kInf;
};

/// In a cell, all positions before an edge of the window have one state and all after it another. A
/// level moves each position by itself, so near the edge its states may alternate. That stretch is
/// the edge's blur.
struct Blur {
  Range marks = kEmptyRange;  ///< the starts or the ends that the stretch spans
  /// The sum, over the positions that have the state of the edge's other side, of their distances
  /// from the edge.
  std::size_t disorder = 0;
};

struct Losses {
  /// The curves are those of the prices, and the moves those from `cell`.
  Losses(const Problem& problem, const TimeWeights& weights, std::span<const double> prices,
         const Curves& curves, const Box& box, const Cell& cell,
         const std::vector<WindowMove>& moves, const Lineup& lineup);

  std::vector<double> by_position;  ///< from position 1 at index 0
  double of_states = 0;             ///< the surcharges among those
  double of_outsourced = 0;
  Cell reached;       ///< has as many positions in each state as the lineup
  Blur start, end;    ///< around the edges of `reached`
  Schedule schedule;  ///< the lineup's jobs in `cell` or in `reached`, whichever is cheaper
};

}  // namespace duewin
