// One rate of deterioration for all jobs, and learning floors. The tests of the bounds and the
// brute force in test_optima.cpp cover them too.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "kernels/simd.hpp"
#include "model/fingerprint.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("every known optimum with deterioration or floors, by both methods") {
  std::istringstream lines(project_file("tests/data/deterioration.jsonl"));
  std::size_t rows = 0;
  for (std::string line; std::getline(lines, line); ++rows) {
    if (rows % kStride != 0) continue;
    CAPTURE(line);
    const auto row = nlohmann::json::parse(line);
    const auto optimum = row["objective"].get<double>();
    const Instance instance = instance_from_json(row["instance"].dump());
    CHECK(fingerprint(instance_from_json(to_json(instance))) == fingerprint(instance));
    const bool provable = instance.processing != Processing::proportional;
    kernels::on_each_simd_target([&] {
      const Result result = solve(instance, {.certificate = provable});
      CHECK_CLOSE(result.objective, optimum);
      CHECK(result.status == Status::optimal);
      const Verdict verdict = verify(instance, result);
      CHECK(verdict.faults.empty());
      CHECK(verdict.proved_optimal == provable);
    });
    CHECK_CLOSE(solve(instance, {.method = Method::exhaustive}).objective, optimum);
  }
  CHECK(rows == 100);
}

TEST_CASE("a job takes its own time, at its floor, and a share of the work before it") {
  const Instance instance{
      .weights = {100, 100},
      .positions = {.tardiness = 1.0},
      .jobs = {{.time = 2}, {.time = 10, .learning = -1, .learning_floor = 0.8}},
      .deterioration = 0.5};
  const Result result = solve(instance);
  CHECK(result.schedule[1].processing_time == 8 + 0.5 * 2);
  CHECK(result.objective == 2 + 11);
}

TEST_CASE("under deterioration, the best cell is the optimum and every cell bounds it") {
  for (std::uint64_t seed = 0; seed < 30; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = worn(odd_instance(seed, 8), seed);
    const double optimum = solve(instance).objective;
    check_every_cell(instance, optimum);
  }
}

TEST_CASE("the checker accepts no schedule that is not optimal under deterioration") {
  std::size_t refuted = 0;
  for (std::uint64_t seed = 0; seed < 200; seed += kStride) {
    CAPTURE(seed);
    Rig rig(worn(shop(seed, 30), seed));
    const Result best = solve(rig.instance, {.certificate = true});
    // The next best count, so that the bounds are too high if they are at all.
    Result other;
    other.objective = kInfinity;
    for (const std::size_t count : {best.schedule.size() - 1, best.schedule.size() + 1}) {
      if (!holds(allowed_counts(rig.instance), count)) continue;
      Instance limited = rig.instance;
      limited.max_in_house = limited.min_in_house = count;
      if (Result result = solve(limited); result.objective < other.objective) other = result;
    }
    if (other.objective == kInfinity || close(other.objective, best.objective, 2e-9)) continue;
    other.certificate = best.certificate;
    CHECK(!verify(rig.instance, other).proved_optimal);
    ++refuted;
  }
  CHECK(refuted * kStride > 50);
}

TEST_CASE("up to the limit on growth, the optimum is exact and proved") {
  for (std::uint64_t seed = 0; seed < 120; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t jobs = seed < 110 ? 24 : 70;
    Instance instance = seed % 2 == 0 ? odd_instance(seed, jobs) : shop(seed, jobs);
    instance.deterioration =
        std::pow(random.one_of({1e8, 1e30, 9e99}), 1 / static_cast<double>(jobs)) - 1;
    const Result result = solve(instance, {.certificate = true});
    CHECK_CLOSE(result.objective, solve(instance, {.method = Method::exhaustive}).objective);
    CHECK(verify(instance, result).proved_optimal);
  }
}

TEST_CASE("beyond the limit on growth, the error says how to keep within it") {
  Instance instance{.jobs = std::vector(400, Job{.time = 1, .outsourcing_cost = 5}),
                    .deterioration = 1};
  CHECK_HAS(error_of([&] { solve(instance); }), "set max_in_house to 332 or less");
  instance.max_in_house = 332;
  CHECK(solve(instance).status == Status::optimal);
  instance.jobs[3].time = 1e40;
  CHECK_HAS(error_of([&] { solve(instance); }), "job J4: its time, grown");
}

TEST_CASE("rules on the keys of deterioration and floors") {
  const auto error = [](const char* json) {
    return error_of([&] { validate(instance_from_json(json)); });
  };
  CHECK_HAS(error(R"({"deterioration": -1})"), "deterioration must be at least 0");
  CHECK_HAS(error(R"({"jobs": [{"time": 1, "learning_floor": 1.5}]})"),
            "job J1: learning_floor must be from 0 to 1");
  CHECK_HAS(error(R"({"jobs": [{"time": 1, "deterioration": 0.1}]})"),
            "the instance's key deterioration");
  CHECK_HAS(error(R"({"start_time": 2})"), "only for proportional");
}

TEST_CASE("each new key changes the fingerprint") {
  Instance instance = worked(1);
  const std::string plain = fingerprint(instance);
  instance.deterioration = 0.1;
  const std::string deteriorating = fingerprint(instance);
  instance.jobs[4].learning_floor = 0.5;
  CHECK(plain != deteriorating);
  CHECK(fingerprint(instance) != deteriorating);
}

TEST_CASE("under deterioration, the threads change no schedule") {
  for (std::uint64_t seed = 0; seed < 8; seed += kStride) {
    const Instance instance = worn(shop(seed, 500), seed);
    CHECK(decisions(solve(instance, {.threads = 1})) == decisions(solve(instance, {.threads = 2})));
  }
}
