// Caps and agreed windows, through the public interface.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "model/caps.hpp"
#include "model/fingerprint.hpp"
#include "solver/solver.hpp"
#include "support/capped.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// The optimum, proved and verified from its file; or infinity where it is proved that there is
/// none.
double proved_optimum(const Instance& instance, const Options& options = {}) {
  try {
    const Result result = solve(instance, options);
    CHECK(result.status == Status::optimal);
    CHECK(result.stop_reason == StopReason::proved);
    for (const Budget& budget : result.budgets) CHECK(budget.used <= budget.limit);
    const Verdict verdict = verify(instance, result_from_json(to_json(result)));
    CHECK_MESSAGE(verdict.faults.empty(), verdict.faults.front());
    return result.objective;
  } catch (const NoPlanError& error) {
    CHECK_HAS(error.what(), "no plan exists");
    return kInfinity;
  }
}

bool same_optimum(double a, double b, double tolerance) {
  return a == b || std::abs(a - b) <= tolerance * std::max(1.0, std::min(a, b));
}

Instance with_times(std::initializer_list<double> times, Instance instance) {
  for (const double time : times) instance.jobs.push_back({.time = time});
  return instance;
}

}  // namespace

TEST_CASE("every known optimum under caps and agreed windows is proved") {
  std::istringstream lines(project_file("tests/data/budgets.jsonl") +
                           project_file("tests/data/agreed.jsonl"));
  std::size_t rows = 0;
  for (std::string line; std::getline(lines, line); ++rows) {
    CAPTURE(line);
    const auto row = nlohmann::json::parse(line);
    const double optimum = row["objective"].is_null() ? kInfinity : row["objective"].get<double>();
    const Instance instance = instance_from_json(row["instance"].dump());
    CHECK(fingerprint(instance_from_json(to_json(instance))) == fingerprint(instance));
    CHECK(same_optimum(proved_optimum(instance), optimum, 1e-6));
  }
  CHECK(rows == 123);
}

TEST_CASE("Pinedo's six jobs around the agreed date 180 cost 360") {
  const Result result = solve(with_times(
      {106, 100, 96, 22, 20, 2},
      {.positions = {.earliness = 1.0, .tardiness = 1.0}, .agreed_window = Window{180, 180}}));
  CHECK(result.objective == 360);
  CHECK(result.status == Status::optimal);
  CHECK(result.window.start == 180);
  CHECK(result.machine_start == result.schedule[0].start);
}

TEST_CASE("under caps, both methods equal the brute force") {
  std::size_t without_plan = 0;
  for (std::uint64_t seed = 0; seed < 1500; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = with_caps(varied_instance(seed, 1 + seed / 10 % 4), seed);
    const double optimum = brute_force_under_caps(instance);
    CHECK(same_optimum(proved_optimum(instance), optimum, 1e-6));
    CHECK(same_optimum(proved_optimum(instance, {.method = Method::exhaustive}), optimum, 1e-6));
    without_plan += optimum == kInfinity ? 1 : 0;
  }
  CHECK(without_plan > 100 / kStride);
}

TEST_CASE("rules on the number of large jobs lose no optimum") {
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    CAPTURE(seed);
    Instance instance = odd_instance(seed, 5);
    instance.processing = Processing::fixed;
    Random random(seed);
    for (std::size_t j = 0; j < 5; ++j) {
      const double time = random.real(1, 2) * (j < 3 ? 8 : 1);
      instance.jobs[j] = {.time = time, .outsourcing_cost = time * random.real(20, 60)};
    }
    instance = with_caps(instance, seed);
    CHECK(same_optimum(proved_optimum(instance), brute_force_under_caps(instance), 1e-6));
  }
}

TEST_CASE("up to ten jobs, the default effort ends in a proof") {
  for (std::uint64_t seed = 0; seed < 600; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = with_caps(varied_instance(seed, 5 + seed / 10 % 6), seed);
    CHECK(same_optimum(proved_optimum(instance),
                       proved_optimum(instance, {.method = Method::exhaustive}), 2e-9));
  }
}

TEST_CASE("larger plans keep their caps, beat no bound, and are the same on any threads") {
  for (std::uint64_t seed = 0; seed < 24; seed += kStride) {
    CAPTURE(seed);
    Instance instance = shop(seed, seed % 8 == 0 ? 400 : 30);
    instance.max_machine_time = 1e50;
    const Result free = solve(instance);
    instance.max_machine_time.reset();
    const double time = free.budgets[0].used;
    instance.agreed_window = {0.3 * time, (instance.due_date ? 0.3 : 0.5) * time};
    const Result result = solve(instance, {.threads = 1, .gap = 1e-3});
    CHECK(verify(instance, result).faults.empty());
    CHECK(result.gap <= 1e-3);
    CHECK(decisions(result) == decisions(solve(instance, {.threads = 2, .gap = 1e-3})));
    if (instance.jobs.size() > 30) continue;
    const Result other = solve(instance, {.method = Method::exhaustive, .gap = 1e-2});
    CHECK(result.lower_bound <= other.objective * (1 + 1e-9));
    CHECK(other.lower_bound <= result.objective * (1 + 1e-9));
  }
}

TEST_CASE("caps that the free optimum keeps cost one solve, and are worth nothing") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Instance instance = shop(seed, 100);
    const Result free = solve(instance);
    for (const CapField& cap : kCapFields) instance.*cap.member = 1e30;
    for (const Budget& budget : solve(instance).budgets)
      instance.*kCapFields[measure_of(budget.cap)].member = budget.used;
    const Result capped = solve(instance);
    CHECK_CLOSE(capped.objective, free.objective);
    CHECK(capped.status == Status::optimal);
    CHECK(capped.stats.cells_solved == free.stats.cells_solved);
    for (const Budget& budget : capped.budgets) CHECK(budget.price == 0);
  }
}

TEST_CASE("agreeing to the best window costs the same, and is proved") {
  for (std::uint64_t seed = 720; seed < 750; seed += kStride) {
    CAPTURE(seed);
    Instance instance = sometimes_worn(shop(seed, 200), seed);
    const Result free = solve(instance);
    instance.agreed_window = free.window;
    CHECK_CLOSE(proved_optimum(instance), free.objective);
    CHECK(solve(instance).machine_start == 0);
  }
}

TEST_CASE("the machine waits for an agreed window only as long as that saves") {
  Instance instance = with_times({3, 5}, {.positions = {.tardiness = 2.0}});
  instance.agreed_window = {20, 40};
  CHECK(solve(instance).machine_start == 0);
  instance.positions.earliness = 1.0;
  CHECK(solve(instance).machine_start == 15);
}

TEST_CASE("the least cap that a message offers has a plan") {
  for (const double time : {24.0 / 60, 1.0 / 3, 100.0 / 7, 1e-7 / 3, 123456789.123}) {
    Instance instance = with_times({time, time / 7, time / 11}, {.max_machine_time = time / 2});
    const std::string message = error_of([&] { solve(instance); });
    CHECK_HAS(message, "every plan needs at least ");
    instance.max_machine_time = std::stod(message.substr(message.rfind(' ')));
    CHECK(close(solve(instance).budgets.at(0).used, *instance.max_machine_time, 1e-7));
  }
}

TEST_CASE("convex jobs have no plan without any resource to spend") {
  Instance instance = worked(3);
  instance.min_in_house = 1;
  instance.max_resource_spend = 0;
  CHECK(proved_optimum(instance) == kInfinity);
}

TEST_CASE("multipliers on time alone need the jobs' costs tabulated only once for each node") {
  Instance instance = generate(200, 1, WindowKind::common, Processing::linear, Family::mixed);
  instance.max_machine_time = 1e30;
  instance.max_machine_time = 0.6 * solve(instance).budgets.at(0).used;
  Counters counters;
  solve(instance, {.gap = 1e-3}, {}, &counters);
  CHECK(counters[Counter::multiplier_steps] >= 2 * counters[Counter::job_tables]);
}

TEST_CASE("a price is what one more unit saves") {
  Instance instance = worked(3);
  instance.min_in_house = 5;
  for (const auto& [measure, limit] : {std::pair(kResourceSpend, 200.0), {kMachineTime, 3.0}}) {
    Instance capped = instance;
    capped.*kCapFields[measure].member = limit;
    const Result result = solve(capped);
    capped.*kCapFields[measure].member = limit * 1.0001;
    const double saved = (result.objective - solve(capped).objective) / (limit * 0.0001);
    CHECK(saved > 0);
    CHECK(close(result.budgets[0].price, saved, 1e-3));
  }
}

TEST_CASE("a budget can replace the weight of an unbounded resource, or of the scheduling cost") {
  // One job, whose tardiness is its time 8 / u.
  Instance instance{.processing = Processing::convex,
                    .weights = {9, 9, 0},
                    .positions = {.tardiness = 1.0},
                    .jobs = {{.time = 8, .resource_cost = 2}}};
  CHECK_HAS(error_of([&] { solve(instance); }), "max_resource is required");
  instance.max_resource_spend = 4;
  CHECK_CLOSE(proved_optimum(instance), 4.0);
  instance.max_resource_spend.reset();
  instance.weights = {9, 9, 1, 1, 0};
  instance.max_scheduling_cost = 2;
  CHECK_CLOSE(proved_optimum(instance), 8.0);
  instance.max_scheduling_cost = 0;
  CHECK(proved_optimum(instance) == kInfinity);
}

TEST_CASE("the scheduling weight scales its terms, and is certified") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Instance instance = sometimes_worn(odd_instance(seed, 12), seed);
    Instance same = instance;
    instance.weights.scheduling = 4;
    same.weights.resource /= 4;
    same.weights.outsourcing /= 4;
    same.machine_rate /= 4;
    for (Job& job : same.jobs) job.in_house_cost /= 4;
    const Result result = solve(instance, {.certificate = true});
    CHECK_CLOSE(result.objective, 4 * solve(same).objective);
    CHECK(verify(instance, result).proved_optimal);
  }
  Instance instance = proportional_instance(1, 9);
  const double once = solve(instance).objective;
  instance.weights.scheduling = 3;
  CHECK_CLOSE(solve(instance).objective, 3 * once);
}

TEST_CASE("rounding neither breaks a cap nor makes a job that is on time pay a fee") {
  const Instance fees{.positions = {1000.0, 1000.0, 1.0, 1.0}};
  for (const double start : {0.1, 0.7, 123456.7, 1e12}) {
    CAPTURE(start);
    Instance instance = with_times({0.1, 0.1, 0.2}, fees);
    instance.agreed_window = {start, start + (start < 1e6 ? 0.3 : 0.5)};
    if (start > 1 && start < 1e6) instance.agreed_window->end = 123457;
    CHECK(proved_optimum(instance) == 0);
  }
  Instance instance = with_times({0.1, 0.2}, fees);
  instance.max_machine_time = 0.3;
  CHECK(proved_optimum(instance) == 0);
  instance.max_machine_time = 0.2999999;
  CHECK(proved_optimum(instance) == kInfinity);

  // The resource is just what makes the second job end with the window.
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    instance = fees;
    instance.processing = Processing::linear;
    instance.jobs.assign(
        2, {.time = random.real(5, 9), .compression = random.real(1, 2), .resource_cost = 1});
    instance.max_window_size = random.real(1, 4);
    const Result result = solve(instance);
    CHECK(result.costs.early_fee + result.costs.tardy_fee == 0);
    CHECK(result.window.end - result.window.start <= *instance.max_window_size);
  }
}

TEST_CASE("without a plan, the caps that conflict are named") {
  Instance instance{
      .jobs = {{.time = 5, .outsourcing_cost = 7}, {.time = 4, .outsourcing_cost = 9}}};
  instance.max_outsourcing_spend = 8;
  instance.max_machine_time = 3;
  instance.max_window_size = 1;
  instance.max_resource_spend = 0;
  CHECK_THROWS_WITH_AS(
      solve(instance),
      "no plan exists that keeps max_outsourcing_spend 8 and max_machine_time 3 together",
      NoPlanError);
  instance.min_in_house = 1;
  CHECK_THROWS_WITH_AS(solve(instance),
                       "no plan exists that keeps max_machine_time 3; every plan needs at least 4",
                       NoPlanError);
  instance.max_machine_time.reset();
  instance.agreed_window = {2, 4};
  CHECK_THROWS_WITH_AS(solve(instance),
                       "no plan exists that keeps max_window_size 1 and agreed_window 2:4 together",
                       NoPlanError);
}

TEST_CASE(
    "a search under caps that is stopped has a plan and a bound, or says that it found none") {
  Instance instance = shop(3, 300);
  instance.due_date = false;
  instance.agreed_window = {100, 200};
  const Result stopped = solve(instance, {.time_limit = 0});
  CHECK(stopped.stop_reason == StopReason::time_limit);
  CHECK(verify(instance, stopped).faults.empty());
  CHECK(stopped.lower_bound <= solve(instance, {.gap = 0.01}).objective);
  instance.max_scheduling_cost = 1e-9;
  instance.min_in_house = 200;
  CHECK_HAS(error_of([&] { solve(instance, {.time_limit = 0}); }), "no plan was found");
}

TEST_CASE("what caps cannot be combined with is refused with the reason") {
  Instance instance = worked(1);
  instance.max_machine_time = 50;
  CHECK_HAS(error_of([&] { solve(instance, {.certificate = true}); }),
            "certificate cannot be combined with max_machine_time: ");
  CHECK_HAS(error_of([&] {
              solve(instance, {.tradeoff = Range{0, 5}});
            }),
            "tradeoff cannot be combined with max_machine_time: ");
  CHECK_HAS(error_of([&] { solve(instance, {.cell = Cell{2, 1, 1}}); }), "cell cannot be combined");
  instance.max_machine_time = -1;
  CHECK_HAS(error_of([&] { solve(instance); }), "max_machine_time must be at least 0");
  instance = proportional_instance(1, 3);
  instance.agreed_window = {4, 4};
  CHECK_HAS(error_of([&] { solve(instance); }),
            "agreed_window cannot be combined with proportional");
  instance = with_times({1}, {.due_date = true, .agreed_window = Window{4, 5}});
  CHECK_HAS(error_of([&] { solve(instance); }), "due_date needs an agreed_window of one date");
  instance.agreed_window = {5, 4};
  CHECK_HAS(error_of([&] { solve(instance); }), "must not end before it starts");
}

TEST_CASE("verify checks the caps, the agreed window and the machine start") {
  Instance instance = with_times({3, 5}, {.positions = {.earliness = 1.0, .tardiness = 2.0},
                                          .max_machine_time = 8,
                                          .agreed_window = Window{20, 22}});
  const Result result = solve(instance);
  REQUIRE(result.machine_start == 14);
  const auto fault_of = [&](const auto& change) {
    Result changed = result;
    change(changed);
    const Verdict verdict = verify(instance, changed);
    return verdict.faults.empty() ? "none" : verdict.faults[0];
  };
  CHECK(fault_of([](Result& each) { each.machine_start.reset(); }) == "none");
  CHECK_HAS(fault_of([](Result& each) { each.machine_start = 10; }), "objective is stated as 1");
  CHECK_HAS(fault_of([](Result& each) { each.machine_start = -1; }), "machine_start is -1");
  CHECK_HAS(fault_of([](Result& each) { each.window.end = 23; }), "the agreed one is 20 to 22");
  CHECK_HAS(fault_of([](Result& each) { each.budgets[0].used = 7; }),
            "budgets.max_machine_time.used");
  instance.max_machine_time = 7.5;
  CHECK_HAS(fault_of([](Result&) {}), "max_machine_time is 7.5, but the schedule uses 8");
  instance.agreed_window.reset();
  CHECK_HAS(fault_of([](Result&) {}), "only an agreed window lets the machine wait");
}
