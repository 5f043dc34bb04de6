#include <doctest/doctest.h>

#include "model/fingerprint.hpp"
#include "model/schedule.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("a schedule costed by hand") {
  Instance instance{.processing = Processing::linear,
                    .delivery_rate = 0.5,
                    .weights = {1, 2, 3, 4},
                    .positions = {10.0, 20.0, 5.0, 7.0}};
  instance.jobs = {{"a", 6, 0, 1, 0, 4, 2}, {"b", 8, -1}, {"c", 2}, {"d", 9, 0, 0, 0, {}, 0, 11}};
  // Times 4, 4, 2; starts 0, 4, 8; completions 4, 10, 14; slack marks 0, 6, 12.
  const Plan plan{{0, 1, 2}, {2, 0, 0}, {{0, 5}, {0, 10}}};
  const Result common = describe(instance, plan);
  CHECK(common.schedule[2].completion == 14);
  CHECK(common.outsourced == std::vector<std::string>{"d"});
  CHECK(common.objective == 10 + 20 + 5 * 1 + 7 * 4 + 3 * 1 * 5 + 3 * 2 * 5 + 3 * 2 * 2 + 4 * 11);
  instance.window = WindowKind::slack;
  const Result slack = describe(instance, plan);
  CHECK(slack.costs.earliness == 5 * 5);
  CHECK(slack.costs.tardiness == 7 * 2);
  CHECK(slack.schedule[2].due_start == 7);
  CHECK(slack.schedule[2].due_end == 12);
}

TEST_CASE("the paper's P3 schedule costs 16,956, not 549.09") {
  const Plan plan{{1, 2, 3, 4}, {1.585, 1.748, 1.5494, 1.3518}, edges_of({4, 1, 3})};
  CHECK(std::abs(cost(worked(3), plan) - 16956) < 1);
}

TEST_CASE("each rule names the job, the field and itself") {
  const auto error = [](const std::function<void(Instance&)>& change) {
    Instance instance = worked(1);
    change(instance);
    return error_of([&] { validate(instance); });
  };
  CHECK(error([](Instance& in) { in.jobs[1].time = 0; }) ==
        "job J2: time must be greater than 0, but is 0");
  CHECK_HAS(error([](Instance& in) { in.jobs[1] = {std::string("a\0b", 3)}; }), "time must be");
  CHECK_HAS(error([](Instance& in) { in.jobs[1].time = NAN; }),
            "job J2: time must be a finite number");
  CHECK_HAS(error([](Instance& in) { in.jobs[2].outsourcing_cost = -1; }),
            "job J3: outsourcing_cost must be at least 0");
  CHECK_HAS(error([](Instance& in) { in.jobs[2].resource_cost = 1e300; }),
            "job J3: resource_cost must be at most 1e50");
  CHECK_HAS(error([](Instance& in) { in.jobs[0].learning = 400; }),
            "job J1: learning must be from -10 to 10");
  CHECK_HAS(error([](Instance& in) { in.jobs[0].min_resource = 6; }),
            "job J1: max_resource must be at least min_resource");
  CHECK_HAS(error([](Instance& in) { in.jobs[4].id = "J1"; }),
            "job J1: id must be unique, but jobs number 1 and 5");
  CHECK_HAS(error([](Instance& in) { in.positions.tardiness = std::vector{1.0}; }),
            "positions.tardiness must be one number or a list of at least 5");
  CHECK_HAS(error([](Instance& in) { std::get<1>(in.positions.early_fee)[3] = -2; }),
            "positions.early_fee at position 4 must be at least 0");
  CHECK_HAS(error([](Instance& in) { in.weights.window_size = -1; }), "weights.window_size");
  CHECK_HAS(error([](Instance& in) { in.convex_exponent = 0; }),
            "convex_exponent must be greater than 0");
  CHECK_HAS(error([](Instance& in) { in.min_in_house = 6; }),
            "min_in_house must be at most the number of jobs (5)");
  CHECK_HAS(error([](Instance& in) { in.jobs[0].outsourcing_cost = {}, in.max_in_house = 0; }),
            "max_in_house must be at least");
  CHECK_HAS(error([](Instance& in) { in.due_date = true, in.jobs[0].max_resource = 9; }),
            "job J1: due_date needs times above zero");
  CHECK_HAS(error([](Instance& in) {
              in.processing = Processing::convex, in.jobs[0] = {"x", 1};
            }),
            "job x: max_resource is required");
}

TEST_CASE("warnings") {
  Instance instance = worked(1);
  CHECK(solve(instance).warnings.empty());
  for (Job& job : instance.jobs) job.max_resource = {}, job.resource_cost = 0.1;
  CHECK_HAS(solve(instance).warnings.at(0), "capped");
  instance.processing = Processing::fixed;
  CHECK_HAS(solve(instance).warnings.at(0), "ignores the jobs' compression, resource_cost");

  const Result endless = solve(worked(4));
  CHECK(endless.schedule.back().resource == 0);
  CHECK(std::isinf(endless.schedule.back().completion));
  CHECK_HAS(endless.warnings.at(0), "min_resource");
}

TEST_CASE("a convex job that would never end is refused, unless it has a least resource") {
  Instance instance = worked(3);
  instance.positions.tardiness = 0.0;
  CHECK_HAS(error_of([&] { solve(instance); }), "min_resource");
  CHECK(std::isfinite(solve(instance, {.time_limit = 0}).objective));
  for (Job& job : instance.jobs) job.min_resource = 0.5;
  CHECK(solve(instance).status == Status::optimal);
}

TEST_CASE("the extremes that validation allows give finite, verified answers") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = odd_instance(seed, 4);
    const auto extreme = [&](double& value) {
      value = random.chance(0.3) && value > 0 ? random.one_of({1e-50, 1e50}) : value;
    };
    for (double* value : {&instance.delivery_rate, &instance.weights.window_start,
                          &instance.weights.window_size, &instance.weights.resource})
      extreme(*value);
    instance.convex_exponent = random.one_of({0.01, 1, 100});
    for (Job& job : instance.jobs) {
      for (double* value : {&job.time, &job.compression, &job.resource_cost}) extreme(*value);
      job.learning = random.one_of({-10, 0, 10});
    }
    if (error_of([&] { validate(instance); }) != "no error") continue;
    const Result result = solve(instance);
    CHECK(std::isfinite(result.objective));
    CHECK(verify(instance, result).faults.empty());
  }
}

TEST_CASE("fingerprints are fixed, since certificates carry them") {
  CHECK(digest("a") == "af63dc4c8601ec8c");
  CHECK(fingerprint(worked(1)) ==
        certificate_from_json(project_file("tests/data/format-1/certificate.json")).instance);
  CHECK(fingerprint(worked(1)) != fingerprint(worked(2)));
}
