// Threads, stopping and progress.
#include <doctest/doctest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <mutex>
#include <set>
#include <thread>

#include "generate/order_books.hpp"
#include "positional/search/search.hpp"
#include "runtime/team.hpp"
#include "solver/solver.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

Instance sample(std::size_t jobs, Family family = Family::fees) {
  return generate(jobs, 2, WindowKind::common, Processing::linear, family);
}

void check_stopped(const Instance& instance, const Result& result, double optimum,
                   StopReason reason) {
  CHECK(result.stop_reason == reason);
  CHECK(result.lower_bound <= optimum * (1 + 1e-9));
  CHECK(result.objective >= optimum * (1 - 1e-9));
  CHECK(verify(instance, result).faults.empty());
}

/// Each task waits until so many threads have come, or gives up after some seconds.
std::size_t threads_in(Team& team, std::size_t awaited) {
  std::mutex mutex;
  std::set<std::thread::id> seen;
  const auto arrived = [&] {
    const std::lock_guard lock(mutex);
    seen.insert(std::this_thread::get_id());
    return seen.size();
  };
  team.run(std::max<std::size_t>(20, awaited), [&](std::size_t) {
    int tries = 3000;
    do std::this_thread::sleep_for(std::chrono::milliseconds(1));
    while (arrived() < awaited && --tries > 0);
  });
  return seen.size();
}

}  // namespace

TEST_CASE("any number of threads gives the same schedule, ties included") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 33);
  const auto check = [](const Instance& instance, Options options) {
    options.threads = 1;
    const std::string alone = decisions(solve(instance, options));
    for (const std::size_t threads : {2, 3, 8, 33}) {
      options.threads = threads;
      const Result result = solve(instance, options);
      CHECK(result.stats.threads == threads);
      CHECK(decisions(result) == alone);
    }
  };
  for (const Family family :
       {Family::published, Family::mixed, Family::fees, Family::inhouse, Family::ties}) {
    check(sample(kStride > 1 ? 150 : 400, family), {});
    check(sample(24, family), {.method = Method::exhaustive});
  }
  // Large enough for segments, and for pricing passes that fork.
  for (const Family family : {Family::inhouse, Family::mixed})
    check(sample(kStride > 1 ? 1300 : 3000, family), {});
  check(sample(100, Family::ties), {.tradeoff = Range{0, 100}});
  for (std::uint64_t seed = 0; seed < 8; seed += kStride) check(odd_instance(seed, 200), {});
}

TEST_CASE("order books and break-even prices are the same on any number of threads") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 33);
  for (const Instance& instance :
       {generate_book(8, 1, BookFamily::machines), generate_book(30, 1, BookFamily::dates),
        generate_book(30, 1, BookFamily::weights), shop(1, 80)}) {
    CHECK(decisions(solve(instance, {.threads = 1, .gap = 0.01, .break_even = true})) ==
          decisions(solve(instance, {.threads = 3, .gap = 0.01, .break_even = true})));
  }
}

TEST_CASE("a survey is the same on any number of threads too") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 33);
  const Instance instance = sample(kStride > 1 ? 600 : 5000, Family::mixed);
  const auto surveyed = [&](std::size_t threads) {
    Rig rig(instance, {.threads = threads, .gap = 0.02});
    rig.runtime.thresholds.always_survey = true;
    return search_bounded(rig.problem, allowed_counts(instance)).order();
  };
  const std::vector<std::size_t> alone = surveyed(1);
  for (const std::size_t threads : {2, 3, 8, 33}) CHECK(surveyed(threads) == alone);
}

TEST_CASE("a stopped solve has a feasible schedule and a valid bound") {
  const Instance instance = sample(200);
  const double optimum = solve(instance).objective;
  for (const Method method : {Method::bounded, Method::exhaustive}) {
    const Result result = solve(instance, {.method = method, .time_limit = 0, .certificate = true});
    check_stopped(instance, result, optimum, StopReason::time_limit);
    CHECK(result.status == Status::feasible);
    CHECK(!result.certificate);
  }
  for (const int reports : {1, 2, 4, 7}) {
    std::atomic<bool> cancel = false;
    int seen = 0;
    const auto progress = [&](const Progress&) { cancel = ++seen >= reports; };
    check_stopped(instance, solve(instance, {.cancel = &cancel, .progress = progress}), optimum,
                  StopReason::interrupted);
  }
  const Result near = solve(instance, {.gap = 0.05});
  check_stopped(instance, near, optimum, StopReason::gap);
  CHECK(near.gap <= 0.05);
}

TEST_CASE("even a large solve without any time gives a schedule") {
  const Instance instance = sample(20'000, Family::inhouse);
  for (Options options : std::vector<Options>{{},
                                              {.method = Method::exhaustive},
                                              {.cell = Cell{20'000, 5, 9}},
                                              {.tradeoff = Range{0, 20'000}}}) {
    options.time_limit = 0;
    const Result result = solve(instance, options);
    CHECK(result.stop_reason == StopReason::time_limit);
    CHECK(result.schedule.size() == 20'000);
  }
}

TEST_CASE("the time of reading ends a search sooner, but does not change its plan") {
  const Instance instance = sample(10'000);
  for (const double limit : {10.9, 11.1}) {
    const Options options{.time_limit = limit};
    Runtime runtime(options, {.spent = limit});
    const PreparedJobs prepared = prepare(instance, runtime);
    CHECK(Problem(prepared, options, runtime).is_hurried() == (limit < 11));
    CHECK_THROWS_AS(runtime.poll(), Stopped);
  }
  CHECK(solve(instance, {.time_limit = 1000}, {.spent = 1000}).stop_reason ==
        StopReason::time_limit);
}

TEST_CASE("a stopped trade-off says that it is not complete") {
  std::atomic<bool> cancel = false;
  const auto progress = [&](const Progress& now) { cancel = now.gap == 0; };
  const Result result =
      solve(sample(50), {.tradeoff = Range{0, 50}, .cancel = &cancel, .progress = progress});
  CHECK(result.status == Status::optimal);
  CHECK(result.stop_reason == StopReason::interrupted);
  CHECK_HAS(result.warnings.at(0), "0 of 51 counts");
}

TEST_CASE("progress counts the points of a trade-off") {
  std::vector<Progress> seen;
  solve(sample(50),
        {.tradeoff = Range{10, 29}, .progress = [&](const Progress& now) { seen.push_back(now); }});
  CHECK(seen.front().counts_total == 0);
  CHECK(seen.back().counts_total == 20);
  CHECK(seen.back().counts_done == 20);
  CHECK(std::ranges::is_sorted(seen, {}, &Progress::counts_done));
}

TEST_CASE("checking a certificate reports progress, can be cancelled, and uses any threads") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 33);
  const Instance instance = sample(500);
  const Result result = solve(instance, {.certificate = true});
  std::vector<double> seen;
  CHECK(verify(instance, result,
               {.threads = 16, .progress = [&](double share) { seen.push_back(share); }})
            .proved_optimal);
  CHECK(seen.front() == 0);
  CHECK(seen.back() == 1);
  CHECK(std::ranges::is_sorted(seen));
  const std::atomic<bool> cancelled = true;
  const Verdict verdict = verify(instance, result, {.cancel = &cancelled});
  CHECK(verdict.interrupted);
  CHECK(!verdict.proved_optimal);
  CHECK(verdict.faults.empty());
}

TEST_CASE("progress comes on the caller's thread and closes in on the result") {
  std::vector<Progress> seen;
  const auto caller = std::this_thread::get_id();
  const Result result = solve(sample(300), {.progress = [&](const Progress& now) {
                                CHECK(std::this_thread::get_id() == caller);
                                seen.push_back(now);
                              }});
  REQUIRE(seen.size() > 3);
  for (std::size_t i = 1; i < seen.size(); ++i) {
    CHECK(seen[i].objective <= seen[i - 1].objective);
    CHECK(seen[i].lower_bound >= seen[i - 1].lower_bound);
  }
  CHECK(seen.back().objective == result.objective);
  CHECK(seen.back().gap == 0);
  CHECK_THROWS_AS(
      solve(sample(300), {.progress = [](const Progress&) { throw std::range_error("stop"); }}),
      std::range_error);
}

TEST_CASE("solves run side by side, each with its own options") {
  const Instance instance = sample(250);
  const std::string expected = decisions(solve(instance));
  const std::atomic<bool> cancelled = true;
  std::vector<Result> results(6);
  const auto run = [&](std::size_t i) {
    results[i] = solve(instance, {.threads = 1 + i % 3, .cancel = i == 4 ? &cancelled : nullptr});
  };
  SUBCASE("on plain threads") {
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < results.size(); ++i) threads.emplace_back(run, i);
  }
  SUBCASE("in a host's arena") {
    tbb::task_arena().execute([&] { tbb::parallel_for(std::size_t{0}, results.size(), run); });
  }
  for (std::size_t i = 0; i < results.size(); ++i)
    CHECK((decisions(results[i]) == expected) == (i != 4));
}

TEST_CASE("a host that cancels its own tasks does not cut a solve short") {
  const Instance instance = sample(250);
  Result result;
  tbb::task_group_context context;
  tbb::parallel_for(
      0, 1,
      [&](int) {
        context.cancel_group_execution();
        result = solve(instance);
      },
      context);
  CHECK(decisions(result) == decisions(solve(instance)));
}

TEST_CASE("a host's limit on threads holds for all solves together") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 3);
  Team second(3);
  {
    Team first(3);
    CHECK(threads_in(first, 3) == 3);
    CHECK(threads_in(second, 1) == 1);
  }
  CHECK(threads_in(second, 3) == 3);
}

TEST_CASE("a host may start and end many teams, whose helpers have started each other") {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 33);
  for (const std::size_t threads : {3, 8, 33}) {
    for (int turn = 0; turn < 40; ++turn) {
      Team team(threads);
      CHECK(threads_in(team, threads) == threads);
    }
  }
}

TEST_CASE("a host in which no thread can start gets the same schedule") {
  const Instance instance = sample(1000);
  const std::string expected = decisions(solve(instance));
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 4);
  const tbb::global_control stacks(tbb::global_control::thread_stack_size, std::size_t{1} << 60U);
  const Result result = solve(instance, {.threads = 4});
  CHECK(result.stats.threads == 1);
  CHECK(decisions(result) == expected);
}

TEST_CASE("invalid options are refused") {
  const auto error = [](const Options& options) {
    return error_of([&] { solve(worked(1), options); });
  };
  CHECK_HAS(error({.cell = Cell{6, 0, 0}}), "from 0 to 5");
  CHECK_HAS(error({.cell = Cell{3, 2, 1}}), "start <= end");
  CHECK_HAS(error({.time_limit = -1}), "time_limit");
  CHECK_HAS(error({.gap = NAN}), "gap");
  CHECK_HAS(error({.tradeoff = Range{6, 9}}), "tradeoff");
}
