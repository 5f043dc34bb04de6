// Whole solves of order books against optima that were found in other ways.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "books/books.hpp"
#include "generate/order_books.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"
#include "support/scales.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

void for_each_row(const std::string& path, const std::function<void(const nlohmann::json&)>& body) {
  std::istringstream lines(project_file(path));
  std::size_t rows = 0;
  for (std::string line; std::getline(lines, line);) {
    CAPTURE(line);
    if (rows++ % kStride == 0) body(nlohmann::json::parse(line));
  }
  CHECK(rows > 30);
}

}  // namespace

TEST_CASE("small books of every kind are proved at their known optima") {
  for_each_row("tests/data/books-small.jsonl", [](const nlohmann::json& row) {
    const Instance instance = instance_from_json(row["instance"].dump());
    check_proved(solved_as_book(instance), row["objective"]);
    check_proved(solve(instance), row["objective"]);
  });
}

TEST_CASE("books of 30 jobs on one machine are proved at their known optima") {
  for_each_row("tests/data/books-medium.jsonl", [](const nlohmann::json& row) {
    if (row["generate"][0] != 30 || row["generate"][2] != "dates") return;
    check_proved(solved_as_book(generate_book(30, row["generate"][1], BookFamily::dates)),
                 row["objective"]);
  });
}

TEST_CASE("waiting changes no optimum of one machine with weights by position") {
  for (std::uint64_t seed = 0; seed < 250; seed += kStride) {
    CAPTURE(seed);
    Instance instance = odd_instance(seed, 1 + seed % 5);
    if (seed % 3 == 0) instance = worn(std::move(instance), seed);
    if (seed % 4 == 0) instance.agreed_window = {12, instance.due_date ? 12.0 : 20.0};
    Result positional;
    if (error_of([&] { positional = solve(instance); }) != "no error") continue;
    const Result book = solved_as_book(instance);
    CHECK(std::abs(book.objective - positional.objective) <= 1e-6 * positional.objective + 1e-9);
    // Tangents need not close a convex book to the last digit.
    if (instance.processing != Processing::convex) check_proved(book, positional.objective);
  }
}

TEST_CASE("the search finds what trying every plan does") {
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = odd_book(seed, seed % 6);
    const Result every = solved_as_book(instance, {.method = Method::exhaustive});
    CHECK(every.status == Status::optimal);
    check_proved(solved_as_book(instance), every.objective);
  }
  CHECK_HAS(error_of([] { solved_as_book(odd_book(1, 11), {.method = Method::exhaustive}); }),
            "at most 10 jobs; this one has 11");
}

// The positional method's optimum may be an error about an endless job, or only a limit.
TEST_CASE("on numbers from 1e-6 to 1e6, a book's bound and its proof are true") {
  for (std::uint64_t seed = 0; seed < 500; seed += kStride) {
    CAPTURE(seed);
    Instance instance = wide_instance(seed, 4);
    for (std::optional<double>* cap :
         {&instance.max_resource_spend, &instance.max_outsourcing_spend,
          &instance.max_scheduling_cost, &instance.max_machine_time, &instance.max_window_size})
      cap->reset();
    Result positional;
    if (error_of([&] { positional = solve(instance); }) != "no error") continue;
    Result book;
    const std::string error = error_of([&] { book = solved_as_book(instance, {}, 0.02); });
    if (error != "no error") CHECK_HAS(error, "too little to tell");
    if (error == "no error") CHECK(book.objective >= positional.objective * (1 - 1e-6));
    CHECK(book.lower_bound <= positional.objective * (1 + 1e-6));
  }
}

TEST_CASE("a planner's own orders get the best times, window and resources") {
  for (std::uint64_t seed = 0; seed < 150; seed += kStride) {
    CAPTURE(seed);
    Instance instance = odd_book(seed, 5);
    for (std::size_t j = 0; j < 5; ++j) instance.jobs[j].id = std::to_string(j);
    const Result best = solved_as_book(instance);
    GivenOrders given{std::vector<std::vector<std::size_t>>(instance.machines)};
    for (const ScheduledJob& row : best.schedule)
      given.machines[row.machine - 1].push_back(std::stoul(row.id));
    const Options options;
    Runtime runtime(options);
    const TimedOrders timed = best_timing(instance, given, runtime);
    CHECK(timed.exact);
    check_proved(best, describe(instance, timed.plan).objective);
  }
}

TEST_CASE("a time that is lost in the rounding of the clock is refused") {
  const Instance instance{
      .jobs = {{.id = "long", .time = 1e20, .tardy_fee = 9, .due = 1e20},
               {.id = "short", .time = 1, .tardy_fee = 5, .due = 1e20, .release = 5}}};
  CHECK_HAS(error_of([&] { solve(instance); }), "job short takes 1 at the time 1e+20");
}

TEST_CASE("a convex job whose time is free gets next to no resource, and a warning") {
  const Instance instance{
      .processing = Processing::convex,
      .jobs = {{.id = "idle", .time = 2, .resource_cost = 1},
               {.id = "due", .time = 4, .resource_cost = 1, .tardiness_cost = 1, .due = 0}}};
  const Result result = solve(instance);
  check_proved(result, 4);
  CHECK_HAS(result.warnings.back(), "job idle gets next to no resource");
}
