// The assignment routines, each checked by its own duals.
#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "kernels/assignment/linear_assignment.hpp"
#include "kernels/simd.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;
using namespace duewin::kernels;

namespace {

enum Kind {
  kUniform,
  kFewValues,
  kRankOne,
  kNearTies,
  kNegative,
  kForbidden,
  kHugeBesideTiny,
  kConstant,
  kKinds
};

struct Matrix {
  Matrix(int kind, std::size_t height, std::size_t width, std::uint64_t seed)
      : rows(height), columns(width), outside(width) {
    Random random(seed);
    for (std::size_t r = 0; r < rows; ++r) {
      for (std::size_t j = 0; j < columns; ++j) {
        const auto product = static_cast<double>((r + 1) * (j + 1));
        const bool odd = r != j && random.chance(0.7);
        const double x = random.real();
        costs.push_back(std::array{x, std::floor(4 * x), product, product + 1e-9 * x, -1e6 * x,
                                   odd ? kInf : x, odd ? 1e32 : 1e-3 * x, 7.0}[kind]);
      }
    }
  }

  DenseProblem problem() const {
    return {rows, columns, [this](std::size_t r) { return &costs[r * columns]; }, outside.data()};
  }

  /// Feasible duals whose value is the assignment's cost prove it optimal.
  void check_optimal(const Assignment& out) const {
    REQUIRE(std::set(out.column.begin(), out.column.end()).size() == rows);
    std::vector<double> paid = outside;
    double size = 0;
    for (std::size_t r = 0; r < rows; ++r)
      paid.at(out.column[r]) = costs[r * columns + out.column[r]];
    double cost = 0;
    double value = rows < columns ? static_cast<double>(columns - rows) * out.outside_dual : 0;
    double violation = 0;
    for (std::size_t j = 0; j < columns; ++j) {
      cost += paid[j];
      size += std::abs(paid[j]);
      value += out.price[j];
      violation = std::max(violation, out.outside_dual + out.price[j] - outside[j]);
    }
    for (std::size_t r = 0; r < rows; ++r) {
      value += out.dual[r];
      const double* row = &costs[r * columns];
      for (std::size_t j = 0; j < columns; ++j)
        violation = std::max(violation, out.dual[r] + out.price[j] - row[j]);
    }
    const double rounding = 1e-11 * std::max(size, 1e-3);
    CHECK(violation <= rounding);
    CHECK(std::abs(value - cost) <= rounding);
    CHECK(std::abs(out.cost - cost) <= rounding);
  }

  std::size_t rows, columns;
  std::vector<double> costs, outside;
};

}  // namespace

TEST_CASE("the dense routine, cold and warm, on every SIMD target") {
  on_each_simd_target([] {
    DenseAssignment routine;
    Assignment out;
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const std::size_t rows = random.below(40);
      Matrix matrix(static_cast<int>(seed % kKinds), rows,
                    rows + random.below(2) * random.below(20), seed);
      for (std::size_t j = 0; j < matrix.columns; ++j)
        matrix.outside[j] = j < rows && random.chance(0.2) ? kInf : random.real();
      DenseProblem problem = matrix.problem();
      REQUIRE(routine.solve(problem, out) == Outcome::optimal);
      matrix.check_optimal(out);

      std::vector<double> prices(matrix.columns);
      for (double& price : prices) price = random.real(-1, 1) * std::abs(out.cost);
      problem.start_prices = prices.data();
      REQUIRE(routine.solve(problem, out) == Outcome::optimal);
      matrix.check_optimal(out);
    }
  });
}

TEST_CASE("optimal prices leave the dense routine one scan per row") {
  const Matrix matrix(kRankOne, 50, 50, 1);
  DenseProblem problem = matrix.problem();
  std::size_t scans = 0;
  problem.row = [&, row = problem.row](std::size_t r) { return ++scans, row(r); };
  Assignment out;
  DenseAssignment().solve(problem, out);
  const std::size_t cold = std::exchange(scans, 0);
  const std::vector<double> prices = out.price;
  problem.start_prices = prices.data();
  DenseAssignment().solve(problem, out);
  CHECK(scans < cold / 5);
}

TEST_CASE("a cutoff stops the dense routine with a valid bound, and only if it is reached") {
  for (const int kind : {kUniform, kRankOne}) {
    const Matrix matrix(kind, 60, 60, 1);
    DenseProblem problem = matrix.problem();
    Assignment out;
    DenseAssignment().solve(problem, out);
    const double optimum = out.cost;
    problem.cutoff = 0.8 * optimum;
    CHECK(DenseAssignment().solve(problem, out) == Outcome::cut_off);
    CHECK(out.cost >= problem.cutoff);
    CHECK(out.cost <= optimum * (1 + 1e-12));
    problem.cutoff = 1.001 * optimum;
    CHECK(DenseAssignment().solve(problem, out) == Outcome::optimal);
  }
}

TEST_CASE("the matrix solver on every kind and SIMD target") {
  LinearAssignment routine;
  for (int kind = 0; kind < kKinds; ++kind) {
    for (const auto& shape : {std::pair(0, 3), {5, 5}, {263, 263}, {260, 300}, {257, 530}}) {
      CAPTURE(kind);
      CAPTURE(shape.second);
      const Matrix matrix(kind, shape.first, shape.second, 1);
      on_each_simd_target([&] {
        matrix.check_optimal(routine.solve(matrix.costs.data(), matrix.rows, matrix.columns));
      });
    }
  }
}

TEST_CASE("the matrix solver takes costs whose sums overflow") {
  const std::vector<double> costs{1e308, -1e308, -1e308, 1e308};
  CHECK(LinearAssignment().solve(costs.data(), 2, 2).column == std::vector<std::size_t>{1, 0});
}

TEST_CASE("invalid and infeasible matrices are refused") {
  for (const std::size_t size : {3, 270}) {
    const auto refused = [&](const Matrix& matrix) {
      on_each_simd_target([&] {
        CHECK_THROWS_AS(LinearAssignment().solve(matrix.costs.data(), size, size),
                        std::invalid_argument);
      });
    };
    for (const double invalid : {double{NAN}, -kInf}) {
      Matrix matrix(kUniform, size, size, 1);
      matrix.costs[size + 1] = invalid;
      refused(matrix);
    }
    // Two rows that can only have the same column.
    Matrix matrix(kRankOne, size, size, 1);
    std::fill_n(matrix.costs.begin(), 2 * size, kInf);
    matrix.costs[0] = matrix.costs[size] = 1;
    refused(matrix);
  }
}
