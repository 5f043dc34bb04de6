// Solving one cell from coarse to fine.
//
// A level takes evenly spaced positions and, at the same spacing, jobs from the guessed order, so
// the sample is stratified. Its duals give every job a price and a best position, hence a better
// order for the next level. Each level therefore starts close to its optimum, and a few dozen
// candidates per position do. A pricing pass over all jobs proves the last level optimal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "cell/dense_cell.hpp"
#include "cell/job_order.hpp"
#include "kernels/assignment/candidate_solver.hpp"

namespace duewin {

/// A guess at a cell's optimum, and at how much the prices behind it lose as a bound.
struct Estimate {
  double value = 0;
  double error = 0;
};

struct CellSolution {
  std::vector<std::size_t> order;  ///< the job at each position
  double cost = 0;                 ///< of that order in the cell, fees included
  std::vector<double> prices;      ///< by job, none above its outsourcing charge
  bool exact = false;              ///< the order is optimal, and the prices prove it
  Estimate estimate;
};

/// Working memory for one cell at a time. The solution depends on nothing but the arguments.
class CellSolver {
 public:
  /// Stops at the first level that is `good_enough`, if that is given.
  CellSolution solve(const Problem& problem, const Cell& cell,
                     const std::function<bool(Estimate)>& good_enough = {});

 private:
  void solve_level(const Problem& problem, std::size_t rows, bool dense);
  void space_slots(const Problem& problem, std::size_t rows);
  bool solve_on_candidates(const Problem& problem);
  CellSolution solution(const Problem& problem, double fees, bool exact);

  kernels::Slots positions_;
  JobOrder order_;

  // The current level. Its column i is the job sample_[i].
  kernels::Slots slots_;
  std::vector<std::uint32_t> sample_;
  kernels::JobTable jobs_;
  std::vector<double> outside_, prices_;
  kernels::Assignment assignment_;

  DenseCell dense_;
  kernels::CandidateSolver candidates_;
};

}  // namespace duewin
