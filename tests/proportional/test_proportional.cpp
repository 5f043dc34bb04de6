// Proportional processing against brute force, and its bounds against solving every cell.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "kernels/sequence/v_shape.hpp"
#include "kernels/simd.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("proportional: both methods agree with brute force") {
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = proportional_instance(seed, seed % 7);
    const double optimum = brute_force(instance).optimum;
    for (const Method method : {Method::bounded, Method::exhaustive}) {
      const Result result = solve(instance, {.method = method, .tradeoff = Range{0, 9}});
      CHECK_CLOSE(result.objective, optimum);
      CHECK(result.status == Status::optimal);
      CHECK(result.tradeoff.size() == 1);
      CHECK(verify(instance, result).faults.empty());
    }
  }
}

TEST_CASE("proportional: halving boxes finds what solving every cell finds") {
  std::array<std::size_t, 2> cells{};
  for (std::uint64_t seed = 0; seed < 200; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = proportional_instance(seed, 10 + seed % 90);
    const Result result = solve(instance, {.threads = 2});
    const Result all = solve(instance, {.method = Method::exhaustive});
    CHECK_CLOSE(result.objective, all.objective);
    CHECK(decisions(result) == decisions(solve(instance, {.threads = 1})));
    cells[0] += result.stats.cells_solved;
    cells[1] += all.stats.cells_solved;
  }
  CHECK(4 * cells[0] < cells[1]);
}

TEST_CASE("the V from the highest weights equals the recursion over all blocks") {
  std::uint64_t seed = 0;
  kernels::on_each_simd_target([&] {
    for (std::size_t i = 0; i < 40; ++i) {
      Random random(++seed);
      const std::size_t size = 1 + random.below(120);
      std::vector<double> rates(size);
      std::vector<double> weights(size);
      for (double& rate : rates) rate = random.real(0, 0.1);
      for (double& weight : weights) weight = std::min(20.0, std::floor(random.real(0, 25)));
      const auto peak = weights.begin() + static_cast<std::ptrdiff_t>(random.below(size + 1));
      std::ranges::sort(rates);
      std::sort(weights.begin(), peak);
      std::sort(peak, weights.end(), std::greater());

      std::vector<double> costs(size + 1);
      double clock = 1;
      for (std::size_t m = 0; m < size; clock *= 1 + rates[m++]) {
        for (std::size_t at = 0; at + m < size; ++at) {
          costs[at] = std::min(weights[at] * rates[m] + (1 + rates[m]) * costs[at + 1],
                               costs[at] + weights[at + m] * rates[m] * clock);
        }
      }
      const kernels::VShape shape(rates, {});
      CHECK_CLOSE(shape.least_cost(weights), costs[0]);
      std::vector<std::size_t> order = shape.best_order(weights);
      double cost = 0;
      clock = 1;
      for (std::size_t at = 0; at < size; clock *= 1 + rates[order[at++]])
        cost += weights[at] * rates[order[at]] * clock;
      CHECK_CLOSE(cost, costs[0]);
      std::ranges::sort(order);
      CHECK(std::ranges::adjacent_find(order) == order.end());
    }
  });
}

TEST_CASE("proportional: each cell is solved or refused, and the best is the optimum") {
  std::size_t refused = 0;
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = proportional_instance(seed, 9);
    const double optimum = solve(instance).objective;
    double least = 1e300;
    for (std::size_t k = 0; k <= 9; ++k) {
      for (std::size_t w = k; w <= (instance.due_date ? k : 9); ++w) {
        const std::string error = error_of([&] {
          const Result result = solve(instance, {.cell = Cell{9, k, w}});
          least = std::min(least, result.objective);
          CHECK(result.lower_bound <= optimum * (1 + 1e-9));
        });
        if (error == "no error") continue;
        CHECK_HAS(error, "dearer on both sides");
        ++refused;
      }
    }
    CHECK_CLOSE(least, optimum);
  }
  CHECK(refused > 0);
}

TEST_CASE("proportional: a stopped solve has a plan and a true bound") {
  const Instance instance =
      generate(300, 1, WindowKind::common, Processing::proportional, Family::fees);
  const double optimum = solve(instance).objective;
  for (const Options& options : {Options{.time_limit = 0}, Options{.gap = 1e-2}}) {
    const Result result = solve(instance, options);
    CHECK(result.stop_reason == (options.gap > 0 ? StopReason::gap : StopReason::time_limit));
    CHECK(result.lower_bound <= optimum);
    CHECK(verify(instance, result).faults.empty());
  }
}

TEST_CASE("proportional: verify refutes a false time") {
  const Instance instance = proportional_instance(3, 6);
  Result result = solve(instance);
  CHECK(result.schedule[0].start == instance.start_time.value_or(1));
  result.schedule[2].processing_time *= 1.01;
  CHECK_HAS(verify(instance, result).faults.at(0), "processing_time is stated as");
}

TEST_CASE("proportional: what it cannot be combined with") {
  const auto error = [](const std::string& job, const std::string& keys = "") {
    return error_of([&] {
      solve(instance_from_json(R"({"processing": "proportional", )" + keys + R"("jobs": [{)" + job +
                               "}]}"));
    });
  };
  const std::string rate = R"("deterioration": 0.5)";
  CHECK(error(rate) == "no error");
  for (const std::string key : {"time", "learning", "learning_floor", "compression", "min_resource",
                                "max_resource", "resource_cost", "outsourcing_cost"})
    CHECK_HAS(error(std::string(rate).append(", \"").append(key).append("\": 1")),
              "job J1: " + key + " cannot be combined");
  CHECK_HAS(error(""), "under proportional processing a deterioration");
  CHECK_HAS(error(R"("deterioration": 0)"), "deterioration must be greater than 0");
  CHECK_HAS(error(rate, rate + ", "), "one rate for all jobs, cannot be combined");
  CHECK_HAS(error(rate, R"("start_time": 0, )"), "start_time must be greater than 0");

  Instance instance{.processing = Processing::proportional,
                    .positions = {.tardiness = 1.0},
                    .jobs = std::vector(332, Job{.deterioration = 1})};
  instance.weights = {1e6, 1e6};
  CHECK_CLOSE(solve(instance).objective, std::pow(2, 333));
  CHECK_HAS(error_of([&] { solve(instance, {.certificate = true}); }), "certificate cannot be");
  instance.jobs.push_back({.deterioration = 1});
  CHECK_HAS(error_of([&] { solve(instance); }), "must be at most 1e100");
}
