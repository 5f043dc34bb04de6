// The fast paths, which small instances never reach, against the dense routine.
#include <doctest/doctest.h>

#include "cell/cell_solver.hpp"
#include "kernels/simd.hpp"
#include "model/job.hpp"
#include "search/frontier.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

struct Bench {
  explicit Bench(Instance made, Options wanted = {})
      : instance(std::move(made)), options(std::move(wanted)) {}

  double dense_cost(const Cell& cell) const {
    kernels::Slots slots;
    kernels::Assignment assignment;
    problem.cell_slots(cell, slots);
    DenseCell().solve(problem, problem.jobs, slots, problem.outside.data(), assignment);
    return assignment.cost + problem.positions.fees(cell);
  }

  Cell random_cell(Random& random) const {
    const Range counts = allowed_counts(instance);
    const std::size_t count = counts.first + random.below(width(counts));
    const std::size_t start = random.below(count + 1);
    return {count, start, instance.due_date ? start : start + random.below(count - start + 1)};
  }

  Instance instance;
  Options options;
  Runtime runtime{options};
  Problem problem{instance, options, runtime};
};

}  // namespace

TEST_CASE("coarse to fine gives the dense optimum, on every SIMD target") {
  std::uint64_t seed = 0;
  kernels::on_each_simd_target([&] {
    for (std::size_t i = 0; i < 24; i += kStride, ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const Bench bench(odd_instance(seed, 60 + random.below(300), true));
      const Cell cell = bench.random_cell(random);
      CHECK_CLOSE(CellSolver().solve(bench.problem, cell).cost, bench.dense_cost(cell));
    }
  });
}

TEST_CASE("rows computed on the fly give what a stored matrix gives") {
  const Instance instance = odd_instance(5, 80);
  Random random(5);
  const Cell cell = Bench(instance).random_cell(random);
  CHECK(Bench(instance, {.memory_limit = 0}).dense_cost(cell) == Bench(instance).dense_cost(cell));
}

TEST_CASE("prices bound their own cell exactly, and no cell too high") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Bench bench(odd_instance(seed, 70, true));
    const Cell source = bench.random_cell(random);
    const bool coarse = seed % 3 == 0;
    const CellSolution solution =
        CellSolver().solve(bench.problem, source, [&](Estimate) { return coarse; });
    const Range counts = allowed_counts(bench.instance);
    Step step = Frontier(bench.problem, counts).around(source, counts);
    step.starts = step.ends = {0, counts.last};
    step.prices = solution.prices;
    const PriceBounds bounds(bench.problem, step,
                             std::vector(step.counts.size(), coarse ? solution.cost / 10 : 0),
                             source);
    if (!coarse)
      CHECK(std::abs(bounds.bound(source) - solution.cost) <= 1e-10 * solution.cost + 1e-7);
    for (int i = 0; i < 25; ++i) {
      const Cell cell = bench.random_cell(random);
      CHECK(bounds.bound(cell) <= bench.dense_cost(cell) * (1 + 1e-12));
    }
  }
}

TEST_CASE("the independent checker accepts every pruning of a larger search") {
  const auto check = [](const Instance& instance) {
    const Verdict verdict = verify(instance, solve(instance, {.certificate = true}));
    CHECK_MESSAGE(verdict.proved_optimal, (verdict.faults.empty() ? "" : verdict.faults[0]));
  };
  for_each_kind(160, 5, check);
  for (std::uint64_t seed = 100; seed < 160; seed += kStride) {
    CAPTURE(seed);
    check(odd_instance(seed, seed));
  }
}
