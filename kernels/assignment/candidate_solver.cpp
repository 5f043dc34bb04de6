#include "kernels/assignment/candidate_solver.hpp"

#include <algorithm>
#include <cmath>

namespace duewin::kernels {
namespace {

/// A difference below this share of the numbers that gave it is rounding.
constexpr double kNoise = 1e-15;

}  // namespace

void CandidateSolver::start(std::size_t rows, std::size_t columns, const double* outside,
                            const double* prices, const PriceRows& price_rows) {
  prices_.assign(columns + 2 * kPad, -kInf);
  std::copy_n(prices, columns, prices_.begin());
  minima_.resize(rows);
  candidates_.resize(rows);
  sparse_.reset(rows, columns, outside, prices_.data());
  price_rows(prices_.data(), minima_.data(), candidates_.data());
  for (std::size_t row = 0; row < rows; ++row) sparse_.add(row, candidates_[row]);
}

bool CandidateSolver::finish(const PriceRows& price_rows, double accuracy, const Poll& poll,
                             Assignment& out) {
  const std::size_t rows = minima_.size();
  // Until there is an assignment, each row's cheapest candidate stands in for its cost.
  double size = 0;
  for (const Candidates& row : candidates_)
    size += std::abs(*std::min_element(row.cost.begin(), row.cost.end()));
  if (size == kInf) return false;

  const double share = accuracy / static_cast<double>(2 * rows);
  while (sparse_.solve(share * size / 50, poll, out)) {
    std::copy(out.price.begin(), out.price.end(), prices_.begin());
    price_rows(prices_.data(), minima_.data(), candidates_.data());
    size = 0;
    for (std::size_t row = 0; row < rows; ++row)
      size += std::abs(out.dual[row] + out.price[out.column[row]]);

    bool grown = false;
    double doubt = 0;
    for (std::size_t row = 0; row < rows; ++row) {
      const double noise =
          kNoise * (std::abs(out.dual[row]) + std::abs(out.price[out.column[row]]));
      const double gain = out.dual[row] - minima_[row];
      doubt += std::max(gain, noise);
      if (gain <= std::max(share * size, noise)) continue;
      grown |= sparse_.add(row, candidates_[row]);
      sparse_.reopen(row);
    }
    if (!grown) return doubt <= accuracy * std::max(size, out.cost);
  }
  return false;
}

}  // namespace duewin::kernels
