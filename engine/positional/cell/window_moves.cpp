#include "positional/cell/window_moves.hpp"

#include <algorithm>

#include "positional/bounds/position_costs.hpp"

namespace duewin {
namespace {

/// Replaces runs of values by their mean until they ascend (pool adjacent violators).
void even_out(std::vector<double>& values) {
  struct Run {
    double sum;
    double size;
  };
  std::vector<Run> runs;
  for (const double value : values) {
    Run run{value, 1};
    for (; !runs.empty() && runs.back().sum * run.size > run.sum * runs.back().size;
         runs.pop_back())
      run = {run.sum + runs.back().sum, run.size + runs.back().size};
    runs.push_back(run);
  }
  auto next = values.begin();
  for (const Run& run : runs)
    next = std::fill_n(next, static_cast<std::size_t>(run.size), std::max(0.0, run.sum / run.size));
}

struct Direction {
  bool start;  ///< moves the start
  bool end;    ///< moves the end
  bool later;
  Pair pair;
};

constexpr std::array<Direction, 6> kDirections{{{true, false, false, kInside},
                                                {true, false, true, kEarly},
                                                {false, true, false, kTardy},
                                                {false, true, true, kInside},
                                                {true, true, false, kTardy},
                                                {true, true, true, kEarly}}};

/// Has no positions if the box does not let the window go that way.
WindowMove move_toward(const Direction& way, const PositionCosts& cost, const Curves& curves,
                       const Box& box, const Cell& cell) {
  const Instance& instance = cost.problem.instance;
  // A step between the marks r and r + 1 changes the gap between them, and so the weights of both
  // positions. The option goes to the one whose weight depends on that gap; if both do, to the one
  // that is further from the window's edge.
  const bool slack = instance.window == WindowKind::slack;
  const bool both = !slack && instance.delivery_rate > 0;
  WindowMove move{way.pair};
  // Where the window is as narrow as the box allows, its two edges can only move together.
  const std::size_t narrowest = is_empty(overlap(box.starts, box.ends)) ? 1 : 0;
  if (way.start && way.end && cell.end - cell.start > narrowest) return move;
  std::vector<double>& steps = move.surcharge.least;
  for (Cell from = cell, to = cell;; from = to) {
    const std::size_t step = way.later ? 1 : kernels::kNone;  // the latter wraps round to −1
    if (way.start) to.start += step;
    if (way.end) to.end += step;
    if (!box.holds(to)) break;
    const std::size_t first =
        std::min(way.start ? from.start : from.end, way.start ? to.start : to.end);
    const std::size_t last = std::max(way.end ? from.end : from.start, way.end ? to.end : to.start);
    const std::size_t position =
        way.later ? last - (slack ? 1 : 0) : first + (slack || both ? 0 : 1);
    if (position == 0) continue;
    // A window of one gap that moves as a whole would, at its last step, pass the curve's end.
    if (!holds(curves[way.pair].positions, position)) break;
    include(move.surcharge.positions, {position, position});
    double rise = 0;
    for (std::size_t r = first; r <= last; ++r)
      rise += cost(pair_at(to, r), r) - cost(pair_at(from, r), r);
    steps.push_back(rise);
  }
  even_out(steps);
  if (!way.later) std::reverse(steps.begin(), steps.end());
  return move;
}

}  // namespace

std::vector<WindowMove> window_moves(const Problem& problem, const Curves& curves, const Box& box,
                                     const Cell& cell) {
  const PositionCosts cost(problem, curves);
  std::vector<WindowMove> moves(kDirections.size());
  problem.runtime.for_each(
      moves.size(), 20.0 * static_cast<double>(width(box.starts) + width(box.ends)),
      [&](std::size_t i) { moves[i] = move_toward(kDirections[i], cost, curves, box, cell); });
  std::erase_if(moves, [](const WindowMove& move) { return move.surcharge.least.empty(); });
  problem.runtime.count(Counter::window_moves, moves.size());
  return moves;
}

}  // namespace duewin
