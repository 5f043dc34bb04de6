#include <doctest/doctest.h>

#include <algorithm>

#include "model/fingerprint.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

std::string fault(const Instance& instance, Result result,
                  const std::function<void(Result&)>& change) {
  change(result);
  const Verdict verdict = verify(instance, result);
  CHECK((verdict.faults.empty() || !verdict.proved_optimal));
  return verdict.faults.empty() ? "none" : verdict.faults.front();
}

}  // namespace

TEST_CASE("infeasible schedules and wrong figures are refuted") {
  Instance instance = worked(1);
  const Result good = solve(instance);
  const auto with = [&](const std::function<void(Result&)>& change) {
    return fault(instance, good, change);
  };
  CHECK(with([](Result&) {}) == "none");
  CHECK_HAS(with([](Result& r) { r.objective -= 0.001; }), "objective is stated as");
  CHECK_HAS(with([](Result& r) { r.lower_bound += 1; }), "lower_bound");
  CHECK_HAS(with([](Result& r) { r.costs.resource += 1; }), "costs.resource");
  CHECK_HAS(with([](Result& r) { r.schedule[1].completion += 1; }), "job J5: completion");
  CHECK_HAS(with([](Result& r) { r.schedule[0].resource = 1.5; }), "job J4: resource is 1.5");
  CHECK_HAS(with([](Result& r) { r.schedule[0].id = "J9"; }), "J9 is not in the instance");
  CHECK_HAS(with([](Result& r) { r.schedule[1].position = 1; }), "without gaps or repeats");
  CHECK_HAS(with([](Result& r) { r.outsourced.emplace_back("J4"); }), "more than once");
  CHECK_HAS(with([](Result& r) { r.outsourced.pop_back(); }), "J3 is neither");
  CHECK_HAS(with([](Result& r) { r.window.end = 0; }), "start <= end");
  instance.max_in_house = 1;
  CHECK_HAS(with([](Result&) {}), "max_in_house");
  instance.jobs[0].outsourcing_cost = {};
  CHECK_HAS(with([](Result&) {}), "must stay in-house");
}

TEST_CASE("another program's schedule needs only its decisions") {
  // The paper's answer. Its window misses the second completion by rounding, which costs no fee.
  const Verdict verdict = verify(
      worked(1),
      result_from_json(R"({"window": {"start": 13, "end": 35.00932334}, "outsourced": ["J1", "J2"],
      "status": "Solved", "schedule": [{"id": "J3", "resource": 1}, {"id": "J5", "resource": 2}, {"id": "J4"}]})"));
  CHECK(verdict.faults.empty());
  CHECK(std::abs(verdict.objective.value_or(0) - 1279.39) < 0.01);
  CHECK(!verdict.proved_optimal);
}

TEST_CASE("false proofs are rejected") {
  for (const Processing processing : {Processing::linear, Processing::convex}) {
    const Instance instance = generate(40, 1, WindowKind::common, processing, Family::fees);
    const Result good = solve(instance, {.certificate = true});
    const auto with = [&](const std::function<void(Certificate&)>& change) {
      return fault(instance, good, [&](Result& result) { change(result.certificate.value()); });
    };
    CHECK(verify(instance, good).proved_optimal);

    // A worse schedule called optimal.
    Result worse = solve(instance, {.cell = Cell{good.schedule.size() - 1, 2, 9}});
    worse.status = Status::optimal;
    CHECK_HAS(fault(instance, worse, [&](Result& r) { r.certificate = good.certificate; }),
              "no step rules out");

    // Altered prices.
    CHECK_HAS(with([](Certificate& c) { c.steps[0].prices[3] = 1e9; }),
              "at most its outsourcing charge");
    CHECK_HAS(with([](Certificate& c) { c.steps[0].prices[3] = NAN; }), "must be finite");
    CHECK_HAS(with([](Certificate& c) { c.steps[0].prices.pop_back(); }), "one price per job");
    CHECK_HAS(with([](Certificate& c) {
                for (auto& step : c.steps) step.prices[3] -= 5000;
              }),
              "no step rules out");

    // A missing range.
    const std::size_t count = good.schedule.size() + 1;
    CHECK_HAS(with([&](Certificate& c) {
                for (auto& blend : c.blends) {
                  if (blend.counts.first <= count && count <= blend.counts.last)
                    blend.starts = blend.ends = {0, 0};
                }
              }),
              "no step rules out");
    CHECK_HAS(with([](Certificate& c) { c = {c.instance}; }), "no step rules out");

    // Blends that are not what they must be.
    CHECK_HAS(with([](Certificate& c) { c.steps.clear(); }), "blend 1: it names a step");
    CHECK_HAS(with([](Certificate& c) { c.blends[0].ends = {3, 41}; }), "ranges must ascend");
    CHECK_HAS(with([](Certificate& c) { c.blends[0].starts = {3, 2}; }), "ranges must ascend");
    CHECK_HAS(with([](Certificate& c) {
                c.steps[0].counts = {10};
                c.steps[1].counts = {20};
                c.blends[0].steps = {0, 1};
                c.blends[0].counts = {10, 21};
              }),
              "blend 1: its counts must lie");
    CHECK_HAS(with([](Certificate& c) { c.steps[0].counts = {5, 41}; }), "counts must ascend");

    // Another instance's certificate, also under this one's fingerprint.
    Instance other = instance;
    std::reverse(other.jobs.begin(), other.jobs.end());
    const Certificate foreign = solve(other, {.certificate = true}).certificate.value();
    CHECK_HAS(with([&](Certificate& c) { c = foreign; }), "another instance");
    CHECK(with([&](Certificate& c) { c = {c.instance, foreign.steps, foreign.blends}; }) != "none");
  }
}

TEST_CASE("no prices, however large, prove a schedule that is not optimal") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Instance instance = odd_instance(seed, 5);
    for (Job& job : instance.jobs) job.outsourcing_cost = {};
    Result result = solve(instance, {.time_limit = 0});
    const Result best = solve(instance, {.certificate = true});
    if (close(result.objective, best.objective, 1e-8)) continue;
    result.certificate = best.certificate;
    const double shift = std::pow(10, Random(seed).real(0, 30)) * (seed % 2 == 0 ? 1 : -1);
    for (Certificate::Step& step : result.certificate.value().steps) {
      for (double& price : step.prices) price += shift;
    }
    CHECK(!verify(instance, result).proved_optimal);
  }
}

TEST_CASE("a certificate of format 2 opens whole") {
  const Instance instance = instance_from_json(project_file("tests/data/format-2/instance.json"));
  const std::string text = project_file("tests/data/format-2/certificate.json");
  Result result = solve(instance);
  const Certificate certificate = certificate_from_json(text);
  CHECK(to_json(certificate) == text);
  result.certificate = certificate;
  CHECK(verify(instance, result).proved_optimal);
}

TEST_CASE("files of format 1 open whole") {
  const Instance instance = instance_from_json(project_file("tests/data/format-1/instance.json"));
  const std::string text = project_file("tests/data/format-1/result.json");
  Result result = result_from_json(text);
  CHECK(to_json(result) == text);
  result.certificate = certificate_from_json(project_file("tests/data/format-1/certificate.json"));
  CHECK(verify(instance, result).proved_optimal);
}
