#include "books/timing/simplex.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "kernels/common.hpp"

namespace duewin::books {
namespace {

using kernels::kInf;
using kernels::kNone;

/// A difference that is less than this share of its terms is 0 but for rounding.
constexpr double kCancelled = 1e-12;
/// A reduced cost may be negative by this share of its terms, which changes a bound by as little.
constexpr double kCertified = 2e-11;

/// row += factor·other.
void add_multiple(Affine& row, double factor, const Affine& other) {
  double* to = &row[0];
  const double* from = &other[0];
  const std::size_t size = row.size();
#pragma omp simd
  for (std::size_t i = 0; i < size; ++i) {
    const double sum = to[i] + factor * from[i];
    to[i] = std::abs(sum) > kCancelled * std::abs(to[i]) ? sum : 0;
  }
}

}  // namespace

Simplex::Simplex(const Affine& cost)
    : variables_(cost.size() - 1), cost_(cost), reduced_(cost), nonbasic_(variables_) {
  assert(cost.min() >= 0);
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
}

void Simplex::require(const Affine& row, double tolerance) {
  Affine line(row.size());
  line[variables_] = row[variables_];
  for (std::size_t column = 0; column < variables_; ++column) {
    if (nonbasic_[column] < variables_) line[column] = row[nonbasic_[column]];
  }
  for (std::size_t i = 0; i < table_.size(); ++i) {
    if (basic_[i] < variables_ && row[basic_[i]] != 0)
      add_multiple(line, row[basic_[i]], table_[i]);
  }
  basic_.push_back(variables_ + rows_.size());
  rows_.push_back(std::make_shared<const Row>(Row{row, tolerance}));
  table_.push_back(std::move(line));
}

std::size_t Simplex::most_violated() const {
  std::size_t worst = kNone;
  double most = 0;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    const double tolerance = basic_[i] < variables_ ? 0 : rows_[basic_[i] - variables_]->tolerance;
    const double miss = -table_[i][variables_];
    if (miss > tolerance && miss > most) std::tie(worst, most) = std::pair(i, miss);
  }
  return worst;
}

// Of equal ratios, the largest coefficient loses the fewest digits.
std::size_t Simplex::entering(const Affine& row) const {
  std::size_t best = kNone;
  double least = kInf;
  for (std::size_t column = 0; column < variables_; ++column) {
    if (!(row[column] > 0)) continue;
    const double ratio = std::max(0.0, reduced_[column]) / row[column];
    if (ratio < least || (ratio == least && best != kNone && row[column] > row[best]))
      std::tie(best, least) = std::pair(column, ratio);
  }
  return best;
}

void Simplex::pivot(std::size_t row, std::size_t column) {
  Affine& line = table_[row];
  const double coefficient = std::exchange(line[column], -1);
  line /= -coefficient;
  const auto substitute = [&](Affine& other) {
    if (other[column] != 0) add_multiple(other, std::exchange(other[column], 0), line);
  };
  for (Affine& other : table_) {
    if (&other != &line) substitute(other);
  }
  substitute(reduced_);
  std::swap(basic_[row], nonbasic_[column]);
}

// Take the rows from the cost, each times a multiplier that is not negative. If no variable is left
// with a negative coefficient, the constant that is left is a bound.
double Simplex::certified(const Affine& cost, const Affine& multipliers,
                          std::size_t violated) const {
  Affine rest = cost;
  Affine terms = cost;
  const auto take = [&](std::size_t variable, double multiplier) {
    if (variable < variables_ || !(multiplier > 0)) return;
    const Affine& row = rows_[variable - variables_]->given;
    rest -= multiplier * row;
    terms += multiplier * std::abs(row);
  };
  for (std::size_t column = 0; column < variables_; ++column)
    take(nonbasic_[column], multipliers[column]);
  if (violated != kNone) take(basic_[violated], 1);
  for (std::size_t i = 0; i < variables_; ++i) {
    if (!(rest[i] >= -kCertified * terms[i])) return 0;
  }
  return std::max(0.0,
                  rest[variables_] - (violated != kNone ? kCancelled : 2e-15) * terms[variables_]);
}

Simplex::Answer Simplex::solve(double cutoff, double& work) {
  // Ties could make the method cycle, which this limit ends with a bound that is still true.
  for (std::size_t left = 20 * (table_.size() + variables_); left > 0; --left) {
    work += 60 + 0.25 * static_cast<double>(entries());
    const std::size_t row = most_violated();
    if (row == kNone) return {certified(cost_, reduced_, kNone), true};
    if (reduced_[variables_] >= cutoff) {
      if (const double bound = certified(cost_, reduced_, kNone); bound >= cutoff) return {bound};
    }
    const std::size_t column = entering(table_[row]);
    if (column != kNone) {
      pivot(row, column);
    } else if (certified(Affine(cost_.size()), -table_[row], row) > 0) {
      return {kInf};
    } else {
      table_[row][variables_] = 0;  // it was missed through rounding
    }
  }
  return {certified(cost_, reduced_, kNone)};
}

Affine Simplex::point() const {
  Affine x(cost_.size());
  x[variables_] = 1;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    if (basic_[i] < variables_) x[basic_[i]] = std::max(0.0, table_[i][variables_]);
  }
  return x;
}

}  // namespace duewin::books
