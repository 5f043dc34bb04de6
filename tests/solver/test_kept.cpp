// The solver that is kept, against solves from nothing.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "generate/order_books.hpp"
#include "solver/solver.hpp"
#include "support/books.hpp"
#include "support/capped.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// With a third of its jobs taken away, so that its lists of weights have room for more.
Instance with_room(Instance instance, std::vector<Job>& spare) {
  const std::size_t kept = instance.jobs.size() - instance.jobs.size() / 3;
  spare.assign(instance.jobs.begin() + static_cast<std::ptrdiff_t>(kept), instance.jobs.end());
  for (Job& job : spare) job.id.clear();
  instance.jobs.resize(kept);
  instance.min_in_house = 0;
  instance.max_in_house.reset();
  return instance;
}

/// An edit that is refused must change nothing.
void edit_at_random(Solver& solver, std::span<const Job> spare, Random& random) {
  const std::string before = to_json(solver.instance());
  const std::vector<Job>& jobs = solver.instance().jobs;
  Job job = jobs.empty() ? spare[0] : jobs[random.below(jobs.size())];
  Instance settings = solver.settings();
  const std::size_t kind = jobs.empty() ? 0 : random.below(12);
  if (kind == 6) job.time *= random.real(0.3, 3);
  if (kind == 7) job.outsourcing_cost = job.outsourcing_cost.value_or(50) * random.real(0, 2);
  if (kind == 8) job.outsourcing_cost.reset();
  if (kind == 9) job.in_house_cost = job.outsourcing_cost.value_or(9) * random.real(0, 1.5);
  if (kind == 10) settings.weights.window_size += 1;
  if (kind == 11) settings.max_in_house = jobs.size() * 3 / 4;
  const std::string error = error_of([&] {
    if (kind < 3) return solver.add(spare[random.below(spare.size())]);
    if (kind < 6) return solver.remove(job.id);
    kind < 10 ? solver.update(job.id, job) : solver.set(settings);
  });
  if (error != "no error") CHECK(to_json(solver.instance()) == before);
}

std::vector<std::string> ids_in(const Result& result) {
  std::vector<std::string> ids;
  for (const ScheduledJob& row : result.schedule)
    ids.push_back(std::to_string(row.machine) + row.id);
  return ids;
}

/// The least cost if the job has that outsourcing cost, or must stay.
double optimum_at(Instance instance, std::size_t job, std::optional<double> cost) {
  instance.jobs[job].outsourcing_cost = cost;
  return solve(instance).objective;
}

}  // namespace

TEST_CASE("after any edits, it proves the optimum of a solve from nothing") {
  for (std::uint64_t seed = 0; seed < 90; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const std::size_t size = seed % 10 == 9 ? 900 : seed % 3 == 0 ? 12 : 150;
    std::vector<Job> spare;
    Solver solver(with_room(
        sometimes_worn(seed % 2 == 0 ? odd_instance(seed, size) : shop(seed, size), seed), spare));
    for (int step = 0; step < 8; ++step) {
      CAPTURE(step);
      const Instance& instance = solver.instance();
      const double optimum = solve(instance).objective;
      if (random.chance(0.2)) solver.solve({.cutoff = optimum * random.real(0.5, 1)});
      const Result result = solver.solve({.certificate = step % 2 == 1});
      CHECK(result.stop_reason == StopReason::proved);
      CHECK_CLOSE(result.objective, optimum);
      const Verdict verdict = verify(instance, result);
      CHECK(verdict.faults.empty());
      CHECK(verdict.proved_optimal == (step % 2 == 1));
      for (std::size_t i = random.chance(0.8) ? 1 : 50; i > 0; --i)
        edit_at_random(solver, spare, random);
    }
  }
}

TEST_CASE("a weight that all jobs share counts as a setting, also when their edits change it") {
  for (std::uint64_t seed = 0; seed < 10; seed += kStride) {
    Instance instance = shop(seed, 100);
    for (Job& job : instance.jobs) job.tardiness_cost = 30;
    Solver solver(instance);
    solver.solve();
    for (Job job : std::vector(solver.instance().jobs)) {
      job.tardiness_cost = 1;
      solver.update(job.id, job);
    }
    CHECK_CLOSE(solver.solve().objective, solve(solver.instance()).objective);
  }
}

TEST_CASE("a second solve takes over the anchors of the first, and solves fewer counts") {
  Counters cold;
  Counters warm;
  for (std::uint64_t seed = 0; seed < 20; seed += kStride) {
    Instance instance = shop(seed, 1000);
    Recall recall{.keeps = true};
    const Options options;
    for (Counters* counters : {&cold, &warm}) {
      Runtime runtime(options, {}, counters);
      solve_valid(instance, options, runtime, &recall);
      instance.jobs[seed].time *= 1.1;
    }
  }
  CHECK(cold[Counter::anchors_carried] == 0);
  CHECK(warm[Counter::anchors_carried] > 0);
  CHECK(2 * warm[Counter::anchors] < cold[Counter::anchors]);
}

TEST_CASE("every model can be kept, and its plan is no dearer than from nothing") {
  for (std::uint64_t seed = 0; seed < 120; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Job> spare;
    Instance first = with_room(seed % 4 == 0   ? with_caps(odd_instance(seed, 7), seed)
                               : seed % 4 == 1 ? generate_book(9, seed, BookFamily::weights)
                               : seed % 8 == 2 ? proportional_instance(seed, 9)
                                               : odd_book(seed, 6),
                               spare);
    Solver solver(seed % 8 == 3 ? replanned(std::move(first), seed) : std::move(first));
    for (int step = 0; step < 4; ++step, edit_at_random(solver, spare, random)) {
      CAPTURE(step);
      Result cold;
      if (error_of([&] { cold = solve(solver.instance()); }) != "no error") continue;
      const Result warm = solver.solve();
      CHECK(verify(solver.instance(), warm).faults.empty());
      CHECK(warm.lower_bound <= cold.objective * (1 + 2e-9) + 1e-11);
      if (warm.status == Status::optimal)
        CHECK(warm.objective <= cold.objective * (1 + 2e-9) + 1e-11);
      CHECK(ids_in(solver.solve()) == ids_in(warm));
    }
  }
}

TEST_CASE("a large order book starts from its last plan") {
  for (const BookFamily family :
       {BookFamily::dates, BookFamily::machines, BookFamily::flow, BookFamily::weights}) {
    Solver solver(generate_book(60, 3, family));
    const Result first = solver.solve({.time_limit = 0.1});
    CHECK(solver.solve({.time_limit = 0}).objective <= first.objective * (1 + 1e-9));
    Job job = solver.instance().jobs[0];
    job.id = "new";
    job.outsourcing_cost.reset();
    solver.add(job);
    CHECK(verify(solver.instance(), solver.solve({.time_limit = 0})).faults.empty());
  }
}

TEST_CASE(
    "cancelling an outsourced job moves no other, nor does a previous plan that is as cheap") {
  std::size_t cancelled = 0;
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Instance instance = seed % 3 == 0 ? odd_instance(seed, 60) : shop(seed, 400);
    for (std::size_t j = 0; j < instance.jobs.size(); ++j) instance.jobs[j].id = std::to_string(j);
    Solver solver(instance);
    const Result first = solver.solve();
    std::ranges::reverse(instance.jobs);
    CHECK(ids_in(solve(instance, {.previous = &first})) == ids_in(first));
    if (first.outsourced.empty()) continue;
    solver.remove(first.outsourced[0]);
    CHECK(ids_in(solver.solve()) == ids_in(first));
    CHECK(ids_in(solve(solver.instance(), {.previous = &first})) == ids_in(first));
    ++cancelled;
  }
  CHECK(cancelled * kStride > 20);
}

TEST_CASE("jobs that may come in any order keep theirs while others change") {
  for (const int model : {0, 1, 2}) {
    CAPTURE(model);
    Instance instance{.weights = {.window_start = 1, .window_size = 0.01},
                      .positions = {.tardiness = 50.0}};
    if (model == 1) instance.agreed_window = {0, 1000};
    for (int j = 0; j < 30; ++j)
      instance.jobs.push_back({.id = std::to_string(j),
                               .time = 1.0 + j % 7,
                               .due = model == 2 ? std::optional(1000.0) : std::nullopt});
    Result previous;
    for (std::size_t r = 1; r <= 30; ++r)
      previous.schedule.push_back({std::to_string(r * 7 % 31 - 1), r});
    instance.jobs.push_back({.id = "rush", .time = 0.5, .due = instance.jobs[0].due});
    std::vector<std::string> ids = ids_in(solve(instance, {.previous = &previous}));
    std::erase(ids, "1rush");
    CHECK(ids == ids_in(previous));
  }
}

TEST_CASE("a cutoff stops the search with a bound that reaches it, and hides no cheaper plan") {
  std::size_t stopped = 0;
  for (std::uint64_t seed = 0; seed < 200; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = seed % 5 == 0    ? generate_book(25, seed, BookFamily::weights)
                              : seed % 5 == 1  ? odd_book(seed, 5)
                              : seed % 10 == 2 ? proportional_instance(seed, 40)
                              : seed % 10 == 7 ? with_caps(odd_instance(seed, 7), seed)
                                               : sometimes_worn(shop(seed, 200), seed);
    Result whole;
    if (error_of([&] { whole = solve(instance); }) != "no error" || whole.status != Status::optimal)
      continue;
    for (const double share : {-1.0, 1e-9, 0.5, 0.999, 1.001}) {
      CAPTURE(share);
      const double cutoff = share * whole.objective;
      const Result result = solve(instance, {.cutoff = cutoff});
      CHECK(result.lower_bound <= whole.objective * (1 + 1e-9));
      CHECK(verify(instance, result).faults.empty());
      if (result.stop_reason == StopReason::cutoff) CHECK(result.lower_bound >= cutoff);
      if (result.stop_reason != StopReason::cutoff) CHECK_CLOSE(result.objective, whole.objective);
      stopped += result.stop_reason == StopReason::cutoff ? 1 : 0;
    }
  }
  CHECK(stopped * kStride > 300);
}

TEST_CASE("at its break-even price, making and buying a job cost the same") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Instance instance = seed % 6 == 0   ? odd_book(seed, 4)
                        : seed % 2 == 0 ? sometimes_worn(odd_instance(seed, 8), seed)
                                        : shop(seed, 120);
    instance.min_in_house = 0;
    instance.max_in_house.reset();
    const Result result = solve(instance, {.break_even = true});
    REQUIRE(result.break_even.size() == instance.jobs.size());
    Solver solver(instance);
    for (std::size_t j = 0; j < instance.jobs.size(); j += 1 + instance.jobs.size() / 8) {
      const auto& [id, price, exact] = result.break_even[j];
      Instance without = instance;
      without.jobs.erase(without.jobs.begin() + static_cast<std::ptrdiff_t>(j));
      const double made = optimum_at(instance, j, {});
      const double bought = solve(without).objective + instance.weights.outsourcing * price;
      CHECK(exact);
      CHECK(std::abs(made - bought) <= 1e-8 * made + 1e-9);
      CHECK(std::abs(solver.break_even(id).price - price) <= 1e-8 * made + 1e-9);
    }
  }
}

TEST_CASE("a large order book's prices are estimates that agree with its plan") {
  for (const BookFamily family :
       {BookFamily::dates, BookFamily::machines, BookFamily::flow, BookFamily::weights}) {
    Instance instance = generate_book(60, 5, family);
    instance.jobs[0].outsourcing_cost = 0;
    instance.jobs[0].in_house_cost = 7;
    instance.jobs[1].machine = {1};
    instance.frozen = {instance.jobs[1].id};
    const Result result = solve(instance, {.gap = 0.5, .break_even = true});
    CHECK(result.break_even[0].price >= 7 - 1e-6);
    CHECK(!result.break_even[0].exact);
    CHECK(std::isnan(result.break_even[1].price));
    CHECK_HAS(result.warnings.back(), "the break-even prices are estimates");
  }
}

TEST_CASE("edits name what is wrong, and a copy goes its own way") {
  Solver solver({.jobs = {{.time = 1}, {.time = 2}}, .frozen = {"J2"}});
  CHECK_HAS(error_of([&] { solver.remove("J3"); }), "no job has the id \"J3\"");
  CHECK_HAS(error_of([&] { solver.add({.id = "J1", .time = 1}); }), "job J1: id must be unique");
  CHECK_HAS(error_of([&] {
              solver.add_all({{.time = 1}, {.id = "x", .time = -1}});
            }),
            "job x: time must be");
  CHECK_HAS(error_of([&] { solver.update("J2", {.id = "y", .time = 0}); }), "job y: time must be");
  CHECK(solver.instance().frozen == std::vector<std::string>{"J2"});
  Solver copy = solver;
  solver.update("J2", {.id = "y", .time = 5});
  CHECK(solver.solve().schedule[0].id == "y");
  solver.remove("y");
  solver.add({.time = 3});
  CHECK(solver.instance().frozen.empty());
  CHECK(solver.job("J3").time == 3);
  CHECK(copy.job("J2").time == 2);
}
