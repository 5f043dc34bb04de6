// The choice of a method, and the counters that show which techniques it used.
#include <doctest/doctest.h>

#include "generate/order_books.hpp"
#include "positional/positional.hpp"
#include "proportional/proportional.hpp"
#include "solver/methods.hpp"
#include "solver/solver.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"
#include "support/shops.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("the table picks each model's method, and words what none can do") {
  Instance capped = worked(1);
  capped.max_window_size = 3;
  Instance proportional = proportional_instance(1, 3);
  CHECK((method_for(worked(1), {.certificate = true}).solve == solve_positional));
  CHECK((method_for(capped, {}).solve == solve_under_caps));
  CHECK((method_for(proportional, {.cell = Cell{}}).solve == solve_proportional));
  CHECK(error_of([&] { method_for(capped, {.cell = Cell{}}); }) ==
        "cell cannot be combined with max_window_size: under caps, the best window need not lie at "
        "two completions");
  proportional.max_machine_time = 9;
  CHECK(error_of([&] { validate(proportional); }) ==
        "max_machine_time cannot be combined with proportional processing");
}

TEST_CASE("every technique is used by some solve, and counts its work") {
  Counters counters;
  const auto run = [&](const Instance& instance, const Options& options = {}) {
    error_of([&] { solve(instance, options, {}, &counters); });
  };
  const auto family = [](std::size_t jobs, Family kind) {
    return generate(jobs, 1, WindowKind::common, Processing::convex, kind);
  };
  run(family(1000, Family::published));
  run(family(2500, Family::fees));
  run(family(100, Family::fees), {.tradeoff = Range{0, 100}});
  run(proportional_instance(1, 9));
  // Its best plan is plain, and the bound does not see its changeover, so the search stalls.
  Instance stalling{.positions = {.tardiness = 1.0}, .machines = 2, .changeover = 5.0};
  for (std::size_t j = 0; j < 36; ++j)
    stalling.jobs.push_back({.time = 1, .due = 0, .family = std::to_string(j % 3)});
  solved_as_book(stalling, {}, 0.1, &counters);
  for (std::uint64_t seed = 4; seed < 6; ++seed) run(generate_book(30, seed, BookFamily::weights));
  for (std::uint64_t seed = 0; seed < 12; ++seed)
    solved_as_book(odd_book(seed, 7), {}, 0.01, &counters);
  for (const std::size_t jobs : {30, 260})
    solved_as_book(generate_book(jobs, 96, BookFamily::dates), {}, jobs == 30 ? 1 : 0.02,
                   &counters);
  solved_as_book(generate_book(30, 2, BookFamily::machines), {}, 0.01, &counters);
  run({.processing = Processing::convex, .jobs = {{.time = 1, .resource_cost = 1}}});
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    // A time limit would start a survey too, but might then end it on a slow machine.
    const Instance instance = shop(seed, 600);
    const Options options{.gap = 0.02};
    Runtime runtime(options, {}, &counters);
    runtime.thresholds = {.miniature_kinds = 0, .thinned_positions = 10, .always_survey = true};
    solve_positional(instance, options, runtime);
  }
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Instance instance = shop(seed, 30);
    instance.deterioration = 0.01;
    instance.agreed_window = {20, instance.due_date ? 20.0 : 30.0};
    run(instance, {.gap = 1e-4});
  }
  Recall recall{.keeps = true};
  for (int solves = 0; solves < 2; ++solves) {
    const Options options;
    Runtime runtime(options, {}, &counters);
    solve_valid(family(600, Family::mixed), options, runtime, &recall);
  }
  for (std::size_t i = 0; i < kCounterLabels.size(); ++i)
    CHECK_MESSAGE(counters[static_cast<Counter>(i)] > 0, kCounterLabels[i]);
}
