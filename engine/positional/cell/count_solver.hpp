// Finding good prices and a good schedule for one count, as accurately as asked.
//
// From the current prices, curves and a sweep give the bound of the count's box and its most
// promising cell. A level around that cell gives a schedule and better prices. The gap between
// schedule and bound is a sum over the positions, so it shows which bins to split for the next
// level. Once the bins that matter are single positions, the gap is zero.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "positional/cell/losses.hpp"
#include "positional/cell/placer.hpp"

namespace duewin {

/// What a solve passes on, besides its prices, to start the next one well.
struct Layout {
  Cell cell;  ///< that the positions below refer to
  Bins bins;
  Hints hints;
  double tardy_time = 0;  ///< of its schedule; see tardy_time.hpp
};

/// Prices for one count, and what is known about them.
struct Anchor {
  /// Between its schedule and its bound; 0 without a schedule.
  double gap() const { return cost < kernels::kInf ? cost - bound : 0; }
  /// A gap far above the loss comes from a mixture of windows, which only a smaller box cures.
  bool is_mixed() const { return loss < tuning::kLossPerMixedGap * gap(); }

  std::size_t count = 0;
  /// By kind, none above its outsourcing charge; followed by −∞ up to the table's stride.
  std::vector<double> prices;
  Curves curves;                         ///< of these prices at this count, as far as known
  std::shared_ptr<const Layout> layout;  ///< null before the first level
  double tolerance = 0;                  ///< what the curves may lose in a cell
  double bound = 0;  ///< for all cells of the box; an estimate under deterioration
  Cell cell;         ///< that has this bound

  // Of the last level; the cost is infinite if the starting prices did without one.
  double cost = kernels::kInf;  ///< of its schedule
  double loss = 0;              ///< the part of cost − bound that finer bins could remove
  Cell reached;                 ///< where its moves took the window
  Blur start, end;              ///< around the edges of that window
  bool finest = false;          ///< a further level would not help
  bool one_cell = false;        ///< the box had no other cell
};

/// Why a count is solved.
enum class Purpose : std::uint8_t {
  bound,              ///< to close cells, and perhaps to find a better schedule
  first_look,         ///< the same, but it stops after one split, so that the box can shrink first
  prices,             ///< for rough prices; a sample's will do, however poorly they place the jobs
  optimum,            ///< for its own least cost, at which `best` is only a guess
  optimum_from_near,  ///< the same, from prices that are known to fit the finest bins
};

struct Goal {
  double best = 0;      ///< the cost of the best schedule so far
  double accuracy = 0;  ///< the loss that may remain; more may where the bound is above `best`
  double share = 0;     ///< or this share of the schedule's cost, if that is more
  /// The starting prices are kept as they are if their bound is at least this.
  double enough = kernels::kInf;
  Purpose purpose = Purpose::bound;
};

struct CountSolution {
  Anchor anchor;
  Schedule schedule;  ///< has the anchor's cost
};

/// Prices to start from when there are none.
Anchor cold_start(const Problem& problem, std::size_t count);

/// Reads the count, the prices, the curves and the layout of `start`. The box must be trimmed to
/// the count and hold a cell.
CountSolution solve_count(const Problem& problem, Anchor start, const Box& box, const Goal& goal,
                          Placer& placer);

/// Solves one cell with the dense routine, which is slow but indifferent to the size of the costs.
CountSolution solve_densely(const Problem& problem, const Cell& cell);

}  // namespace duewin
