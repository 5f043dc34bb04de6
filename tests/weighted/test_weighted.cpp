// The method for weights per job, against trying every order and against known optima.
#include <doctest/doctest.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numbers>
#include <sstream>

#include "generate/order_books.hpp"
#include "solver/solver.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"
#include "weighted/counts.hpp"
#include "weighted/tree.hpp"
#include "weighted/weighted.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// With twins, equal ratios, zero weights and narrow windows all likely; on a grid or not.
Instance weighted_instance(std::uint64_t seed, std::size_t jobs) {
  Random random(seed);
  const bool whole = random.chance(0.6);
  const double zeros = random.one_of({0, 0.1, 0.5});
  const auto number = [&](double most) {
    return whole ? std::ceil(random.real(0.01, most)) : random.real(0.05, most);
  };
  const auto perhaps = [&](double most) { return random.chance(zeros) ? 0 : number(most); };
  Instance made{.due_date = random.chance(0.35), .weights = {perhaps(2), perhaps(4)}};
  const double span = 5 * static_cast<double>(jobs);
  if (random.chance(0.65)) {
    const double start = perhaps(span);
    made.agreed_window = {start,
                          start + (made.due_date ? 0 : number(random.one_of({3, span / 2})))};
  }
  const double early_fees = random.one_of({0, 0, 0.5, 1});
  const double tardy_fees = random.one_of({0, 0.5, 1});
  const double buyable = random.one_of({0, 0.6, 1});
  while (made.jobs.size() < jobs) {
    Job job{.time = number(9), .earliness_cost = perhaps(6), .tardiness_cost = perhaps(8)};
    if (random.chance(0.15)) job.earliness_cost = job.tardiness_cost = job.time;
    if (random.chance(early_fees)) job.early_fee = perhaps(25);
    if (random.chance(tardy_fees)) job.tardy_fee = perhaps(40);
    if (random.chance(buyable)) job.outsourcing_cost = number(3 * span);
    if (random.chance(0.1)) job.in_house_cost = number(9);
    made.jobs.push_back(!made.jobs.empty() && random.chance(0.25) ? made.jobs.back() : job);
  }
  return made;
}

/// Of one order, by the definition, with an edge of the window at each end of a job in turn.
double best_for_order(const Instance& instance, const std::vector<std::size_t>& order) {
  std::vector<double> ends{0};
  for (const std::size_t job : order) ends.push_back(ends.back() + instance.jobs[job].time);
  const auto cost = [&](double start, const Window& window) {
    double sum = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Job& job = instance.jobs[order[i]];
      const double early = window.start - start - ends[i + 1];
      const double tardy = start + ends[i + 1] - window.end;
      if (early > 1e-9) sum += job.early_fee.value_or(0) + early * job.earliness_cost.value_or(0);
      if (tardy > 1e-9) sum += job.tardy_fee.value_or(0) + tardy * job.tardiness_cost.value_or(0);
      sum += job.in_house_cost + instance.weights.window_start * window.start +
             instance.weights.window_size * (window.end - window.start);
    }
    return sum;
  };
  const std::optional<Window>& agreed = instance.agreed_window;
  double least = cost(0, agreed.value_or(Window{}));
  for (const double end : ends) {
    for (const double edge : agreed ? std::vector{agreed->start, agreed->end} : ends) {
      if (agreed && end <= edge) least = std::min(least, cost(edge - end, *agreed));
      if (!agreed && (end == edge || (end < edge && !instance.due_date)))
        least = std::min(least, cost(0, {end, edge}));
    }
  }
  return least;
}

double by_every_order(const Instance& instance) {
  double least = kInfinity;
  for (std::size_t kept = 0; kept < std::size_t{1} << instance.jobs.size(); ++kept) {
    std::vector<std::size_t> order;
    double bought = 0;
    for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
      if ((kept >> job) % 2 == 1) order.push_back(job);
      if ((kept >> job) % 2 == 0) bought += outsourcing_charge(instance, instance.jobs[job]);
    }
    while (bought < least) {
      least = std::min(least, bought + best_for_order(instance, order));
      if (!std::next_permutation(order.begin(), order.end())) break;
    }
  }
  return least;
}

Result solved_by_weights(const Instance& instance, const Options& options = {},
                         Counters* counters = nullptr, double effort = 1) {
  Runtime runtime(options, {}, counters);
  runtime.thresholds.book_effort = effort;
  return solve_weighted(instance, options, runtime);
}

}  // namespace

TEST_CASE("weights per job: the optimum is that of trying every order") {
  for (std::uint64_t seed = 0; seed < 700; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = weighted_instance(seed, 1 + seed % 5);
    check_proved(solved_by_weights(instance), by_every_order(instance));
  }
}

// No plan is known beforehand, and the target is just above the optimum. So every rule that drops
// a state, a straddler, a count or a range works at its limit, and must still leave the optimum.
TEST_CASE("weights per job: fixing and pruning lose no optimum") {
  Counters counters;
  const Options options;
  Runtime runtime(options, {}, &counters);
  for (std::uint64_t seed = 1000; seed < 1600; seed += kStride) {
    CAPTURE(seed);
    const std::size_t size = 3 + seed / 3 % 7;
    const Instance instance = weighted_instance(seed, size);
    Result reference;
    if (size > 5) reference = solved_as_book(instance, {}, 0.01);
    if (size > 5 && reference.status != Status::optimal) continue;
    const double optimum = size > 5 ? reference.objective : by_every_order(instance);
    const double target = optimum * (1 + 1e-8) + 1e-8;
    const weighted::Jobs jobs(instance);
    weighted::Counts counts(jobs);
    double work = 0;
    while (!counts.extend(target, target, runtime, work).empty()) CHECK(counts.bound() < target);
    weighted::Dive dive;
    for (const auto& [count, root] : counts.roots()) {
      if (root.bound() < target)
        std::ranges::move(root.branches(target, size).value(), std::back_inserter(dive.open));
    }
    dive.run(target, kInfinity, runtime);
    CHECK_MESSAGE(std::abs(dive.best.cost - optimum) <= 1e-8 * optimum + 1e-8, dive.best.cost,
                  " != ", optimum);
  }
  for (const Counter counter :
       {Counter::count_roots, Counter::jobs_fixed, Counter::overhang_splits})
    CHECK(counters[counter] > 0);
}

TEST_CASE("weights per job: a job may lie across each edge of the window") {
  // The machine cannot start sooner, and "first" ends inside; "second" ends 1 after the window.
  const Instance instance{
      .jobs = {{.id = "first", .time = 3, .earliness_cost = 9, .tardiness_cost = 9},
               {.id = "second", .time = 4, .earliness_cost = 8, .tardiness_cost = 2}},
      .agreed_window = Window{2, 6}};
  Counters counters;
  const Result result = solve(instance, {}, {}, &counters);
  check_proved(result, 2);
  CHECK(result.schedule[0].id == "first");
  CHECK(counters[Counter::root_stages] > 0);
}

TEST_CASE("weights per job: known optima are proved, at any scale of the numbers") {
  std::istringstream lines(project_file("tests/data/books-medium.jsonl"));
  std::size_t rows = 0;
  for (std::string line; std::getline(lines, line);) {
    const auto row = nlohmann::json::parse(line);
    if (row["generate"][2] != "weights" || rows++ % kStride != 0) continue;
    CAPTURE(line);
    Instance instance = generate_book(row["generate"][0], row["generate"][1], BookFamily::weights);
    const Result result = solve(instance);
    check_proved(result, row["objective"]);
    CHECK(verify(instance, result).faults.empty());
    if (instance.jobs.size() > 30) continue;
    const double scale = 1e9 * std::numbers::pi;
    instance.agreed_window = {instance.agreed_window.value().start * scale,
                              instance.agreed_window.value().end * scale};
    for (Job& job : instance.jobs) {
      job.time *= scale;
      for (std::optional<double>* lump : {&job.tardy_fee, &job.outsourcing_cost}) {
        if (*lump) **lump *= scale;
      }
    }
    check_proved(solve(instance), scale * row["objective"].get<double>());
  }
  CHECK(rows == 15);
}

TEST_CASE("weights per job: the passes end where a coin is less than the tolerance") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = weighted_instance(seed, 5);
    const double optimum = by_every_order(instance);
    for (const double extra : {1e6, 4e9}) {
      Instance dearer = instance;
      for (Job& job : dearer.jobs) {
        job.in_house_cost += extra;
        if (job.outsourcing_cost) *job.outsourcing_cost += extra;
      }
      check_proved(solved_by_weights(dearer), optimum + 5 * extra);
    }
  }
}

TEST_CASE("weights per job: the threads change no plan, and a stopped solve has a true bound") {
  for (std::uint64_t seed = 0; seed < 8; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = generate_book(300, seed, BookFamily::weights);
    const Result one = solved_by_weights(instance, {.threads = 1}, nullptr, 0.01);
    CHECK(decisions(solved_by_weights(instance, {}, nullptr, 0.01)) == decisions(one));
    CHECK(verify(instance, one).faults.empty());
    const Result at_once = solved_by_weights(instance, {.time_limit = 0});
    CHECK(at_once.stop_reason == StopReason::time_limit);
    CHECK(verify(instance, at_once).faults.empty());
    std::size_t reports = 0;
    const Result close =
        solved_by_weights(instance, {.gap = 0.01, .progress = [&](const Progress&) { ++reports; }});
    CHECK(close.gap <= 0.01);
    CHECK(close.lower_bound <= one.objective * (1 + 1e-9));
    CHECK(reports > 1);
  }
}
