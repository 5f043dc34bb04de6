// Both methods against answers that were found in other ways.
#include <doctest/doctest.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/text.hpp"
#include "kernels/simd.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

const Options kExhaustive{.method = Method::exhaustive};

void scale(PositionWeight& weight, double factor) {
  if (double* all = std::get_if<double>(&weight)) {
    *all *= factor;
  } else {
    for (double& value : std::get<1>(weight)) value *= factor;
  }
}

Instance with_costs_scaled(Instance instance, double factor) {
  Weights& weights = instance.weights;
  for (double* weight :
       {&weights.window_start, &weights.window_size, &weights.resource, &weights.outsourcing})
    *weight *= factor;
  for (const auto& field : position_fields()) {
    if (field.member != &Positions::time_factor) scale(instance.positions.*field.member, factor);
  }
  return instance;
}

/// The same instance in another unit of time.
Instance with_times_scaled(Instance instance, double factor) {
  for (Job& job : instance.jobs) {
    job.time *= instance.processing == Processing::convex
                    ? std::pow(factor, 1 / instance.convex_exponent)
                    : factor;
    job.compression *= factor;
  }
  instance.weights.window_start /= factor;
  instance.weights.window_size /= factor;
  scale(instance.positions.earliness, 1 / factor);
  scale(instance.positions.tardiness, 1 / factor);
  return instance;
}

}  // namespace

TEST_CASE("the worked examples, on every SIMD target") {
  kernels::on_each_simd_target([] {
    for (const auto& [problem, optimum] :
         {std::pair(1, 1222.037293), {2, 1062}, {3, 1958.250591}, {4, 1391.683435}}) {
      for (const Options& options : {Options{}, kExhaustive}) {
        const Result result = solve(worked(problem), options);
        CHECK_CLOSE(result.objective, optimum);
        CHECK(result.status == Status::optimal);
        CHECK(result.stop_reason == StopReason::proved);
        CHECK(result.stats.simd == kernels::simd_name());
      }
    }
  });
}

TEST_CASE("the cells of the paper's Table 5 that agree with the definition") {
  for (const auto& [cell, printed] :
       {std::pair(Cell{3, 1, 2}, 1279.39), {{4, 1, 3}, 1662.21}, {{5, 1, 4}, 2314.52}}) {
    const Result result = solve(worked(1), {.cell = cell});
    CHECK(std::abs(result.objective - printed) < 0.01);
    CHECK(result.status == Status::feasible);
    CHECK(result.stop_reason == StopReason::cell);
    CHECK(result.lower_bound <= 1222.0373);
  }
  const Result result = solve(worked(1), {.cell = Cell{3, 1, 2}});
  CHECK(result.schedule[0].id + result.schedule[1].id + result.schedule[2].id == "J3J5J4");
  CHECK(result.window.start == 13);
  CHECK(std::abs(result.window.end - 13 - 22.0093) < 1e-4);
}

TEST_CASE("every known optimum, on every SIMD target up to 150 jobs") {
  std::istringstream lines(project_file("tests/data/optima.jsonl"));
  std::size_t rows = 0;
  for (std::string line; std::getline(lines, line); ++rows) {
    if (rows % kStride != 0) continue;
    CAPTURE(line);
    const auto row = nlohmann::json::parse(line);
    const auto arguments = row.value("generate", nlohmann::json());
    const auto word = [&](std::size_t i) { return arguments[i].get<std::string>(); };
    const Instance instance =
        arguments.is_null()
            ? instance_from_json(row["instance"].dump())
            : generate(arguments[0], arguments[1], choose<WindowKind>("", word(2), kWindowNames),
                       choose<Processing>("", word(3), kProcessingNames),
                       choose<Family>("", word(4), kFamilyNames));
    const auto check = [&] {
      CHECK_CLOSE(solve(instance).objective, row["objective"].get<double>());
      if (instance.jobs.size() <= 12)
        CHECK_CLOSE(solve(instance, kExhaustive).objective, row["objective"].get<double>());
    };
    instance.jobs.size() <= 150 ? kernels::on_each_simd_target(check) : check();
  }
  CHECK(rows == 280);
}

TEST_CASE("both methods agree with brute force") {
  std::size_t refused = 0;
  for (std::uint64_t seed = 0; seed < 1500; seed += kStride) {
    CAPTURE(seed);
    Instance instance = odd_instance(seed, seed % 6, true);
    if (seed >= 900) instance = worn(instance, seed);
    if (seed % 5 == 0) instance.min_in_house = instance.jobs.size() / 2;
    if (seed % 11 == 0) instance.max_in_house = allowed_counts(instance).first + 1;
    const BruteForce truth = brute_force(instance);
    for (Options options : {Options{}, kExhaustive}) {
      options.tradeoff = {0, 5};
      options.certificate = true;
      Result result;
      if (const std::string error = error_of([&] { result = solve(instance, options); });
          error != "no error") {
        CHECK_HAS(error, "min_resource");
        CHECK_CLOSE(truth.starved, truth.optimum);
        ++refused;
        continue;
      }
      CHECK_CLOSE(result.objective, truth.optimum);
      CHECK(verify(instance, result).proved_optimal);
      CHECK(result.tradeoff.size() == std::count_if(truth.by_count.begin(), truth.by_count.end(),
                                                    [](double cost) { return cost < kInfinity; }));
      for (const TradeoffPoint& point : result.tradeoff)
        CHECK_CLOSE(point.objective, truth.by_count[point.in_house]);
    }
  }
  CHECK(refused > 0);
  CHECK(refused < 500);
}

TEST_CASE("bounded agrees with exhaustive at 60 jobs") {
  for (std::size_t family = 0; family < kFamilyNames.size(); family += kStride) {
    const Instance instance =
        generate(60, 8, static_cast<WindowKind>(family % 2),
                 static_cast<Processing>(1 + family / 2 % 2), static_cast<Family>(family));
    CHECK_CLOSE(solve(instance).objective, solve(instance, kExhaustive).objective);
  }
}

TEST_CASE("bounded agrees with exhaustive") {
  const auto compare = [](const Instance& instance) {
    CHECK_CLOSE(solve(instance).objective, solve(instance, kExhaustive).objective);
  };
  for_each_kind(28, 7, compare);
  for (std::uint64_t seed = 0; seed < 200; seed += kStride) {
    CAPTURE(seed);
    compare(odd_instance(seed, 6 + seed % 24));
  }
}

TEST_CASE("no dominated cell beats the optimum") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    const Instance instance = odd_instance(seed, 10);
    const double optimum = solve(instance, kExhaustive).objective;
    check_every_cell(instance, optimum);
  }
}

TEST_CASE("units and the order of the jobs do not matter") {
  for_each_kind(90, 3, [](Instance instance) {
    const double optimum = solve(instance).objective;
    for (const double factor : {1e-6, 1e6}) {
      CHECK_CLOSE(solve(with_costs_scaled(instance, factor)).objective, factor * optimum);
      CHECK_CLOSE(solve(with_times_scaled(instance, factor)).objective, optimum);
    }
    std::shuffle(instance.jobs.begin(), instance.jobs.end(), std::mt19937(1));
    CHECK_CLOSE(solve(instance).objective, optimum);
  });
}

TEST_CASE("a huge outsourcing cost is the same as none") {
  for (const std::size_t jobs : {14, 120}) {
    for_each_kind(jobs, 4, [&](Instance instance) {
      const auto with = [&](std::optional<double> charge) {
        for (const std::size_t j : {1, 5, 8}) instance.jobs[j].outsourcing_cost = charge;
        return instance;
      };
      const double optimum = solve(with({})).objective;
      for (const double charge : {1e18, 1e30}) {
        const Result result = solve(with(charge), {.certificate = true});
        CHECK_CLOSE(result.objective, optimum);
        CHECK(verify(instance, result).proved_optimal);
        if (jobs < 20) CHECK_CLOSE(solve(instance, kExhaustive).objective, optimum);
      }
    });
  }
}

TEST_CASE("a huge time or weight that the optimum avoids does not disturb it") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Instance instance = generate(seed < 5 ? 52 : 20, seed, static_cast<WindowKind>(seed % 2),
                                 static_cast<Processing>(seed % 3), Family::mixed);
    Random random(seed);
    const double huge = random.one_of({1e12, 1e18, 1e30});
    const std::size_t where = random.below(19);
    switch (seed % 5) {
      case 0:
        instance.jobs[where].time = instance.jobs[where + 1].time = huge;
        break;
      case 1:
        std::get<1>(instance.positions.tardiness)[where] = huge;
        break;
      case 2:
        std::get<1>(instance.positions.tardy_fee)[where] = huge;
        break;
      case 3:
        instance.weights.window_size = huge;
        break;
      default:
        instance.weights.window_start = huge;
    }
    const Result result = solve(instance, {.certificate = true});
    CHECK_CLOSE(result.objective, solve(instance, kExhaustive).objective);
    CHECK(verify(instance, result).proved_optimal);
  }
}
