#include "cell/cell_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace duewin {
namespace {

using kernels::kPad;

/// A cell with no more entries than this is solved at once.
constexpr std::size_t kDenseEntries = 2500;
/// A coarse level with no more rows than this goes to the dense routine.
constexpr std::size_t kDenseRows = 48;
/// The coarsest level has no more rows than this.
constexpr std::size_t kCoarseRows = 24;
constexpr std::size_t kRefinement = 3;
/// What coarse prices lose as a bound, in mean costs of one of their rows; measured.
constexpr double kCoarseLoss = 0.7;

}  // namespace

void CellSolver::space_slots(const Problem& problem, std::size_t rows) {
  slots_.resize(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    const std::size_t first = positions_.size * i / rows;
    const std::size_t last = positions_.size * (i + 1) / rows;
    slots_.log_position[i] = std::log(static_cast<double>(first + 1 + last) / 2);
    slots_.weight[i] = std::accumulate(&positions_.weight[first], &positions_.weight[last], 0.0) /
                       static_cast<double>(last - first);
  }
  kernels::compute_factors(problem.jobs, slots_);
}

bool CellSolver::solve_on_candidates(const Problem& problem) {
  const std::size_t rows = slots_.size;
  const kernels::PriceRows price_rows = [&](const double* prices, double* minima,
                                            kernels::Candidates* candidates) {
    problem.price({jobs_, prices, slots_, minima, candidates});
  };
  prices_.resize(sample_.size());
  for (std::size_t i = 0; i < sample_.size(); ++i) prices_[i] = order_.price(sample_[i]);
  candidates_.start(rows, sample_.size(), outside_.data(), prices_.data(), price_rows);
  // The neighbours in the guessed order make sure that an assignment exists. They also spread
  // equal jobs, of which the pass offers the same few to every position.
  const std::size_t neighbours = std::min(rows, kPad);
  for (std::size_t row = 0; row < rows; ++row) {
    kernels::Candidates band;
    const std::size_t first = std::min(row - std::min(row, neighbours / 2), rows - neighbours);
    kernels::theta_row(jobs_, slots_, row, first, kPad, band.cost.data());
    std::fill(band.cost.begin() + neighbours, band.cost.end(), kernels::kInf);
    std::iota(band.column.begin(), band.column.end(), first);
    candidates_.add(row, band);
  }
  return candidates_.finish(price_rows, kTolerance / 4, problem.poller(), assignment_);
}

void CellSolver::solve_level(const Problem& problem, std::size_t rows, bool dense) {
  if (rows == positions_.size) {
    slots_ = positions_;
  } else {
    space_slots(problem, rows);
  }
  order_.sample(rows, sample_);
  jobs_.gather(problem.jobs, sample_);
  outside_.resize(sample_.size());
  for (std::size_t i = 0; i < sample_.size(); ++i) outside_[i] = problem.outside[sample_[i]];
  if (dense || !solve_on_candidates(problem))
    dense_.solve(problem, jobs_, slots_, outside_.data(), assignment_);
}

CellSolution CellSolver::solution(const Problem& problem, double fees, bool exact) {
  const auto in_house = order_.jobs().first(positions_.size);
  const double cost = problem.order_cost(positions_, order_.jobs(), jobs_) + fees;
  return {{in_house.begin(), in_house.end()}, cost, order_.bounding_prices(cost), exact, {cost, 0}};
}

CellSolution CellSolver::solve(const Problem& problem, const Cell& cell,
                               const std::function<bool(Estimate)>& good_enough) {
  const double fees = problem.positions.fees(cell);
  problem.cell_slots(cell, positions_);
  order_.reset(problem, cell.count);
  const bool small = cell.count * problem.jobs.size() <= kDenseEntries;
  std::vector<std::size_t> levels;
  if (!small) {
    for (std::size_t rows = cell.count; rows > kCoarseRows;) levels.push_back(rows /= kRefinement);
    order_.guess(positions_, !levels.empty());
  }

  for (auto rows = levels.rbegin(); rows != levels.rend(); ++rows) {
    solve_level(problem, *rows, *rows <= kDenseRows);
    order_.refine(slots_, assignment_);
    if (!good_enough) continue;
    // The order's cost is too high wherever it puts a job across a jump in the weights, and the
    // level's dual value wherever a row is unlike the positions that it stands for.
    const double spacing = static_cast<double>(cell.count) / static_cast<double>(*rows);
    const double dual = order_.price_sum() + spacing * std::accumulate(assignment_.dual.begin(),
                                                                       assignment_.dual.end(), 0.0);
    const double value =
        std::min(dual, problem.order_cost(positions_, order_.jobs(), jobs_)) + fees;
    const Estimate estimate{value, kCoarseLoss *
                                       std::abs(value - problem.least_outsourcing[cell.count]) /
                                       static_cast<double>(*rows)};
    if (!good_enough(estimate)) continue;
    CellSolution coarse = solution(problem, fees, false);
    coarse.estimate = estimate;
    return coarse;
  }
  solve_level(problem, cell.count, small);
  order_.adopt(assignment_);
  return solution(problem, fees, true);
}

}  // namespace duewin
