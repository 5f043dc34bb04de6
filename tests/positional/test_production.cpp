// The cost of making, the machine rate, the jobs done and time factors, on the exact path.
#include <doctest/doctest.h>

#include "model/order_book.hpp"
#include "support/brute_force.hpp"
#include "support/capped.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

Instance producing(std::uint64_t seed, std::size_t jobs) {
  Instance instance = in_production(odd_instance(seed, jobs), seed);
  return seed % 4 == 0 ? worn(std::move(instance), seed) : instance;
}

}  // namespace

TEST_CASE("in production, each count has the optimum of the definition, and a certificate") {
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = producing(seed, 1 + seed % 5);
    const BruteForce every = brute_force(instance);
    const Result result = solve(instance, {.certificate = true, .tradeoff = Range{0, 5}});
    CHECK(!is_book(result));
    CHECK_CLOSE(result.objective, every.optimum);
    for (const TradeoffPoint& point : result.tradeoff)
      CHECK_CLOSE(point.objective, every.by_count[point.in_house]);
    CHECK(verify(instance, result).proved_optimal);
  }
}

TEST_CASE("in production, large instances are proved, and a dearer plan is not") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    const Instance instance =
        seed % 2 == 0 ? producing(seed, 150) : in_production(shop(seed, 500), seed);
    const Result result = solve(instance, {.certificate = true});
    CHECK(verify(instance, result).proved_optimal);
    Result other = solve(instance, {.cell = Cell{result.schedule.size(), 0, 0}});
    other.certificate = result.certificate;
    if (other.objective > result.objective * (1 + 1e-8))
      CHECK(!verify(instance, other).proved_optimal);
  }
}

TEST_CASE("in production, caps and agreed windows have the optimum of the definition") {
  for (std::uint64_t seed = 0; seed < 250; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = with_caps(producing(seed, 1 + seed % 4), seed);
    const double optimum = brute_force_under_caps(instance);
    Result result{.objective = kInfinity};
    const std::string error = error_of([&] { result = solve(instance); });
    CAPTURE(error);
    CHECK((result.objective == optimum || close(result.objective, optimum, 1e-5)));
    if (optimum < kInfinity) CHECK(verify(instance, result).faults.empty());
  }
}

TEST_CASE("proportional processing takes the cost of making too") {
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = in_production(proportional_instance(seed, 1 + seed % 6), seed);
    CHECK_CLOSE(solve(instance).objective, brute_force(instance).optimum);
  }
}

TEST_CASE("a huge cost of making only sends its job away") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    Instance instance = shop(seed, 200);
    if (instance.due_date || instance.min_in_house > 0) continue;
    instance.positions = {.tardiness = 1.0};
    Instance longer = instance;
    longer.jobs.push_back({.id = "never",
                           .time = 1,
                           .resource_cost = 1,
                           .outsourcing_cost = 0,
                           .in_house_cost = 1e30});
    const Result result = solve(longer, {.certificate = true});
    CHECK_CLOSE(result.objective, solve(instance).objective);
    CHECK(verify(longer, result).proved_optimal);
  }
}

TEST_CASE("the cost of making decides between making and buying, and is listed") {
  Instance instance{.jobs = {{.id = "a", .time = 2, .outsourcing_cost = 10, .in_house_cost = 5},
                             {.id = "b", .time = 3, .outsourcing_cost = 10, .in_house_cost = 5}},
                    .machine_rate = 2};
  const Result result = solve(instance);
  CHECK(result.outsourced == std::vector<std::string>{"b"});
  CHECK(result.costs.in_house == 5);
  CHECK(result.costs.machine_time == 4);
  CHECK(result.objective == 19);
}

TEST_CASE("jobs done and time factors change the times as defined, within a limit") {
  Instance instance{.positions = {.time_factor = std::vector<double>{3, 0.5}},
                    .jobs = {{.time = 8, .learning = -1}, {.time = 8, .learning = -1}},
                    .jobs_done = 3};
  const Result result = solve(instance);
  CHECK_CLOSE(result.schedule[0].processing_time, 8.0 / 4 * 3);
  CHECK_CLOSE(result.schedule[1].processing_time, 8.0 / 5 / 2);
  instance.jobs[1].learning = -10;
  instance.jobs_done = 100'000'000;
  CHECK_HAS(error_of([&] { solve(instance); }),
            "job J2: learning, jobs_done and positions.time_factor");
}
