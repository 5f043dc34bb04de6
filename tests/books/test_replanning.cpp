// Machines that are free later, frozen jobs, jobs tied to machines, and windows in the past.
#include <doctest/doctest.h>

#include <algorithm>

#include "books/search/first_plan.hpp"
#include "books/timing/best_choices.hpp"
#include "books/timing/stepper.hpp"
#include "generate/order_books.hpp"
#include "model/replanning.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// Tries every plan that keeps the rules. Each is timed in a book without them, in which a job is
/// released no sooner than its machine is free.
class EveryReplan {
 public:
  explicit EveryReplan(const Instance& instance) : in_(instance), orders_(instance.machines) {}

  double least(std::size_t machine = 0) {
    if (machine == orders_.size()) return cost();
    double best = least(machine + 1);
    for (books::JobNumber job = 0; job < in_.jobs.size(); ++job) {
      const std::vector<std::size_t>& own = in_.jobs[job].machine;
      if ((placed_ >> job & 1U) != 0 || (!own.empty() && std::ranges::count(own, machine + 1) == 0))
        continue;
      placed_ ^= 1U << job;
      orders_[machine].push_back(job);
      best = std::min(best, least(machine));
      orders_[machine].pop_back();
      placed_ ^= 1U << job;
    }
    return best;
  }

 private:
  double cost() const {
    std::vector<std::size_t> next(orders_.size());
    for (const std::string& id : in_.frozen) {
      const std::size_t machine = in_.jobs[std::stoul(id)].machine[0] - 1;
      const books::Order& order = orders_[machine];
      if (next[machine] == order.size() || order[next[machine]++] != std::stoul(id))
        return kInfinity;
    }
    const auto count = static_cast<std::size_t>(std::popcount(placed_));
    if (count < in_.min_in_house || count > in_.max_in_house.value_or(count)) return kInfinity;
    Instance plain = in_;
    plain.frozen.clear();
    plain.available_from = 0.0;
    std::vector<books::Order> orders;
    for (std::size_t machine = 0; machine < orders_.size(); ++machine) {
      if (!orders_[machine].empty()) orders.push_back(orders_[machine]);
      for (const books::JobNumber job : orders_[machine])
        plain.jobs[job].release = std::max(in_.jobs[job].release, available_from(in_, machine));
    }
    for (Job& job : plain.jobs) job.machine.clear();
    const books::Book book(plain);
    const double bought = book.outsourcing_cost(orders);
    const books::Freedom freedom = books::freedom_in(book);
    if (!freedom.any() || bought == kInfinity)
      return books::Stepper(book, books::first_choices(book)).cost(orders);
    const Options options{.threads = 1};
    Runtime runtime(options);
    double work = 0;
    return bought + books::best_choices(book, orders, books::first_choices(book), freedom,
                                        kInfinity, runtime, work, kInfinity)
                        .cost;
  }

  const Instance& in_;
  std::vector<books::Order> orders_;
  unsigned placed_ = 0;
};

const Instance kThreeOrders{.positions = {.tardiness = 1.0},
                            .jobs = {{.id = "a", .time = 4, .outsourcing_cost = 1, .due = 20},
                                     {.id = "b", .time = 2, .due = 2},
                                     {.id = "c", .time = 3, .due = 5}}};

}  // namespace

TEST_CASE("a replan is the cheapest of all plans that keep its rules") {
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    Instance instance = odd_book(seed, 1 + seed % 4);
    if (seed % 5 == 0) instance = in_production(std::move(instance), seed);
    instance = replanned(std::move(instance), seed);
    const double optimum = EveryReplan(instance).least();
    check_proved(solved_as_book(instance), optimum);
    check_proved(solved_as_book(instance, {.method = Method::exhaustive}), optimum);
  }
}

TEST_CASE("a replan's bounds and provers agree with trying every plan") {
  for (std::uint64_t seed = 0; seed < 150; seed += kStride) {
    CAPTURE(seed);
    Instance instance = whole_book(seed, 6);
    instance.machines = 1 + seed % 3;
    instance = replanned(std::move(instance), seed);
    check_proved(solved_as_book(instance),
                 solved_as_book(instance, {.method = Method::exhaustive}).objective);
  }
}

TEST_CASE("the search of a large replan keeps the rules, on any number of threads") {
  for (std::uint64_t seed = 0; seed < 24; seed += kStride) {
    CAPTURE(seed);
    const std::size_t jobs = seed % 8 == 7 ? 300 : 45;
    const Instance instance = replanned(
        seed % 2 == 0 ? odd_book(seed, jobs) : generate_book(jobs, seed, BookFamily::machines),
        seed);
    CHECK(decisions(solved_as_book(instance, {}, 0.01)) ==
          decisions(solved_as_book(instance, {.threads = 1}, 0.01)));
  }
}

TEST_CASE("frozen jobs stay in-house and run first, once the machine is free") {
  Instance instance = kThreeOrders;
  check_proved(solve(instance), 0);
  instance.frozen = {"a", "c"};
  instance.available_from = 1.0;
  const Result result = solve(instance);
  check_proved(result, 3 + 8);
  CHECK(result.schedule[0].id == "a");
  CHECK(result.schedule[0].start == 1);
}

TEST_CASE("each stage of a flow shop may be free from a time of its own") {
  const Instance instance{.positions = {.tardiness = 1.0},
                          .jobs = {{.due = 0, .times = {1, 2}}, {.due = 0, .times = {1, 3}}},
                          .available_from = std::vector<double>{2, 10}};
  const Result result = solve(instance);
  check_proved(result, 12 + 15);
  CHECK(result.schedule[0].stages[0].start == 2);
  CHECK(verify(instance, result).faults.empty());
}

TEST_CASE("an agreed window in the past makes jobs tardy from its end, and its start is free") {
  const Instance instance{.weights = {.window_start = 5, .window_size = 1},
                          .positions = {.tardiness = 1.0},
                          .jobs = {{.time = 2}, {.time = 1}},
                          .agreed_window = Window{-7, -4}};
  const Result result = solve(instance);
  check_proved(result, 2 * 3 + 5 + 7);
  CHECK(result.window == Window{-7, -4});
  CHECK(verify(instance, result).faults.empty());
}

TEST_CASE("verify refutes a plan that breaks a rule of the replan") {
  Instance instance = kThreeOrders;
  instance.machines = 2;
  Result plan = solve(instance);
  plan.settings.clear();
  const ScheduledJob& first = plan.schedule[0];
  const auto fault_with = [&](auto change) {
    Instance changed = instance;
    change(changed, *std::ranges::find(changed.jobs, first.id, &Job::id));
    return verify(changed, plan).faults.at(0);
  };
  CHECK_HAS(fault_with([](Instance& in, Job&) { in.available_from = 50.0; }),
            "the machine is free at 50");
  CHECK_HAS(fault_with([](Instance&, Job& job) { job.machine = {2}; }),
            "it is on machine 1, but may only run on 2");
  instance = kThreeOrders;
  plan = solve(instance);
  plan.settings.clear();
  instance.frozen = {"c"};
  CHECK_HAS(verify(instance, plan).faults.at(0), "frozen at position 1, but is at position 2");
}

TEST_CASE("a bad key of a replan is refused with its place") {
  const auto error_with = [](auto change) {
    Instance instance = kThreeOrders;
    change(instance);
    return error_of([&] { solve(instance); });
  };
  CHECK_HAS(error_with([](Instance& in) { in.frozen = {"z"}; }), "frozen lists \"z\", but no job");
  CHECK_HAS(error_with([](Instance& in) {
              in.frozen = {"a", "a"};
            }),
            "job a: frozen lists it twice");
  CHECK_HAS(error_with([](Instance& in) { in.frozen = {"a"}, in.machines = 2; }),
            "job a: it is frozen, so it needs its one machine, but machine is missing");
  CHECK_HAS(error_with([](Instance& in) { in.frozen = {"a"}, in.max_in_house = 2; }),
            "frozen or have no outsourcing_cost (3), but is 2");
  CHECK_HAS(error_with([](Instance& in) { in.jobs[1].machine = {3}, in.machines = 2; }),
            "job b: machine must be from 1 to 2, but is 3");
  CHECK_HAS(error_with([](Instance& in) {
              in.available_from = std::vector<double>{1, 2};
            }),
            "available_from must be one number or a list of 1 (one per machine), but lists 2");
  CHECK_HAS(error_with([](Instance& in) {
              in.available_from = std::vector<double>{1, -2}, in.machines = 2;
            }),
            "available_from at machine 2 must be at least 0");
}
