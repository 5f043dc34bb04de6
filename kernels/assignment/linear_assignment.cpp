#include "kernels/assignment/linear_assignment.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "kernels/assignment/row_scans.hpp"
#include "kernels/tuning.hpp"

namespace duewin::kernels {
namespace {

constexpr double kAccuracy = 1e-13;
/// Sums of larger entries could overflow. Scaling by a power of two is exact.
constexpr double kLargest = 0x1p960;
constexpr double kScale = 0x1p-64;

}  // namespace

bool LinearAssignment::contested(std::size_t rows) {
  wanted_.assign(prices_.size(), 0);
  for (std::size_t row = 0; row < rows; ++row) {
    const Candidates& candidates = candidates_.first_candidates(row);
    for (std::size_t i = 0; i < kPad; ++i) wanted_[candidates.column[i]] = 1;
  }
  return static_cast<std::size_t>(std::count(wanted_.begin(), wanted_.end(), 1)) < rows - rows / 64;
}

bool LinearAssignment::solve_on_candidates(const double* matrix, std::size_t rows,
                                           const Poll& poll) {
  const std::size_t columns = prices_.size();
  const auto pass = [&](const double* prices, double* minima, Candidates* candidates) {
    for (std::size_t row = 0; row < rows; ++row) {
      if (row % 256 == 0 && poll) poll();
      // Each row starts its scan elsewhere, so that equal costs give different candidates.
      minima[row] = select_candidates(matrix + row * columns, prices, columns, row * columns / rows,
                                      candidates[row]);
    }
  };
  const PriceRows price_rows = std::ref(pass);
  candidates_.start(rows, columns, outside_.data(), prices_.data(), price_rows);
  if (!contested(rows) && candidates_.finish(price_rows, kAccuracy, poll, assignment_)) return true;
  // The auction needs a bidder for every column.
  if (columns > 2 * rows) return false;

  auction_.run(matrix, rows, columns, prices_.data(), poll);
  candidates_.start(rows, columns, outside_.data(), prices_.data(), price_rows);
  Candidates won{};
  won.cost.fill(kInf);
  for (std::size_t row = 0; row < rows; ++row) {
    if (auction_.column(row) == kNone) continue;
    won.column[0] = static_cast<std::uint32_t>(auction_.column(row));
    won.cost[0] = matrix[row * columns + auction_.column(row)];
    candidates_.add(row, won);
  }
  return candidates_.finish(price_rows, kAccuracy, poll, assignment_);
}

const Assignment& LinearAssignment::solve(const double* matrix, std::size_t rows,
                                          std::size_t columns, const Poll& poll) {
  prices_.assign(columns, kInf);
  double largest = 0;
  for (std::size_t row = 0; row < rows; ++row)
    largest = std::max(largest, lower_minima(matrix + row * columns, prices_.data(), columns));
  if (largest == kInf)
    throw std::invalid_argument("matrix contains invalid numeric entries (NaN or -inf)");
  if (largest > kLargest) {
    scaled_.assign(matrix, matrix + rows * columns);
    for (double& cost : scaled_) cost *= kScale;
    solve(scaled_.data(), rows, columns, poll);
    for (auto* values : {&assignment_.dual, &assignment_.price}) {
      for (double& value : *values) value /= kScale;
    }
    assignment_.outside_dual /= kScale;
    assignment_.cost /= kScale;
    return assignment_;
  }

  outside_.assign(columns, 0.0);
  std::replace(prices_.begin(), prices_.end(), kInf, largest);
  if (rows > tuning::kDenseRows && columns < std::size_t{1} << 31U &&
      solve_on_candidates(matrix, rows, poll))
    return assignment_;

  DenseProblem problem{rows, columns,
                       [matrix, columns](std::size_t row) { return matrix + row * columns; },
                       outside_.data()};
  if (poll) problem.poll = std::ref(poll);
  if (dense_.solve(problem, assignment_) != Outcome::optimal)
    throw std::invalid_argument("cost matrix is infeasible");
  return assignment_;
}

}  // namespace duewin::kernels
