// The local search of order books, and how a solve of one is steered and stopped.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "books/search/first_plan.hpp"
#include "books/search/lane.hpp"
#include "books/search/splice.hpp"
#include "generate/order_books.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("a change is priced at what the changed order costs") {
  for (std::uint64_t seed = 0; seed < 300; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = odd_book(seed, 14);
    const books::Book book(instance);
    books::Stepper stepper(book, books::first_choices(book));
    if (book.has_free_window) stepper.set_window({20, instance.due_date ? 20.0 : 26.0});
    books::Order jobs(14);
    std::iota(jobs.begin(), jobs.end(), 0);
    books::Lane lane(stepper, 0);
    lane.reset(jobs);
    Random random(seed);
    for (std::size_t trial = 0; trial < 40; ++trial) {
      const std::size_t first = random.below(lane.size() + 1);
      const std::size_t last = std::min(first + random.below(4), lane.size());
      const auto stretch = books::Jobs(jobs).subspan(random.below(11), random.below(4));
      books::Order changed(lane.order().begin(), lane.order().begin() + first);
      changed.insert(changed.end(), stretch.begin(), stretch.end());
      changed.insert(changed.end(), lane.order().begin() + last, lane.order().end());
      if (changed.size() > jobs.size()) continue;
      const double cost = stepper.timing(changed, 0).cost;
      // A limit just above the cost must not cut the walk short.
      CHECK(std::abs(lane.price(first, stretch, lane, last, cost * (1 + 1e-9) + 1e-9) - cost) <=
            1e-9 * cost + 1e-9);
      if (random.chance(0.5)) lane.replace(first, last, stretch);
    }
  }
}

TEST_CASE("changes in different parts of a plan are joined, each job once") {
  Instance instance{.positions = {.tardiness = 1.0}};
  for (const double due : {2, 1, 4, 3}) instance.jobs.push_back({.time = 1, .due = due});
  instance.jobs.push_back({.time = 0.001, .outsourcing_cost = 5, .due = 9});
  const books::Book book(instance);
  const auto draft = [&](const books::Order& order) {
    books::Draft made{{order}, books::first_choices(book)};
    made.cost = books::Stepper(book, made.choices).cost(made.orders);
    return made;
  };
  const std::vector parts{draft({1, 0, 4, 2, 3}), draft({0, 1, 3, 2, 4})};
  const books::Draft joined = books::spliced(book, draft({0, 1, 2, 3}), parts);
  CHECK(joined.orders[0] == books::Order{1, 0, 3, 2, 4});
  CHECK(joined.cost == 0);
}

TEST_CASE("larger books get the same plan on any number of threads, and a true bound") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 28; seed += kStride) {
    CAPTURE(seed);
    const std::size_t jobs = seed % 7 < 2 ? 260 : 40;
    const Instance instance = seed % 2 == 0
                                  ? generate_book(jobs, seed, static_cast<BookFamily>(seed / 2 % 4))
                                  : odd_book(seed, jobs);
    const Result one = solved_as_book(instance, {.threads = 1}, 0.01, &counters);
    CHECK(decisions(solved_as_book(instance, {}, 0.01)) == decisions(one));
    CHECK(one.stop_reason ==
          (one.status == Status::optimal ? StopReason::proved : StopReason::effort));
    CHECK(solved_as_book(instance, {}, 0.003).lower_bound <= one.objective * (1 + 1e-9));
  }
  for (const Counter counter : {Counter::episodes, Counter::moves_tried, Counter::moves_taken,
                                Counter::rebuilds, Counter::splices, Counter::pins})
    CHECK(counters[counter] > 0);
}

TEST_CASE("a book's search stops at a gap, a time limit or a cancel, with a plan and a bound") {
  const Instance instance = generate_book(120, 3, BookFamily::machines);
  const Result close = solved_as_book(instance, {.gap = 0.05});
  CHECK(close.stop_reason == StopReason::gap);
  CHECK(close.gap <= 0.05);
  CHECK(solved_as_book(instance, {.time_limit = 0}).stop_reason == StopReason::time_limit);
  CHECK(solved_as_book(instance, {.time_limit = 0.1}, 1e-3).stop_reason == StopReason::time_limit);

  std::atomic<bool> cancel = false;
  std::vector<Progress> reports;
  const Result stopped =
      solved_as_book(instance, {.cancel = &cancel, .progress = [&](const Progress& now) {
                                  reports.push_back(now);
                                  cancel = reports.size() > 2;
                                }});
  CHECK(stopped.stop_reason == StopReason::interrupted);
  CHECK(stopped.lower_bound <= close.objective);
  CHECK(reports.back().objective == stopped.objective);
  CHECK(std::ranges::is_sorted(reports, {}, &Progress::lower_bound));
}
