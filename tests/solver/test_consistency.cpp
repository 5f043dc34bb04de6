// Answers that must agree with each other, however far apart the instance's numbers are.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "solver/own_plan.hpp"
#include "support/instances.hpp"
#include "support/scales.hpp"
#include "workbook/workbook.hpp"
#include "write/display.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

constexpr std::uint64_t kWideSeeds = 3000;

/// A result, or the kind of error in its place.
struct Answer {
  std::string kind = "result";
  Result result;
};

Answer answer_to(const Instance& instance, const Options& options = {}) {
  Answer answer;
  try {
    answer.result = solve(instance, options);
    if (answer.result.status != Status::optimal) answer.kind = "unproved";
  } catch (const InputError& error) {
    const std::string_view text = error.what();
    answer.kind = text.find("no plan exists") != text.npos ? "no plan"
                  : text.find("never end") != text.npos    ? "endless"
                                                           : text;
  }
  return answer;
}

double verified_cost(const Instance& instance, const Result& result) {
  const Verdict verdict = verify(instance, result);
  CHECK_MESSAGE(verdict.faults.empty(), verdict.faults.front());
  CHECK(verdict.proved_optimal == result.certificate.has_value());
  return verdict.objective.value_or(-1);
}

/// As a spreadsheet program that keeps so many digits would save it.
std::string sheet_with_digits(const Result& exact, int digits) {
  Result result = exact;  // NOLINT(performance-unnecessary-copy-initialization): changed below
  for (ScheduledJob& row : result.schedule) {
    for (const auto& field : kRowFields)
      row.*field.member = std::stod(fmt::format("{:.{}g}", row.*field.member, digits));
  }
  return to_csv(result);
}

void check_saved(const Instance& instance, const Result& result, bool as_workbook) {
  Result read = result_from_json(to_json(result));
  if (result.certificate) read.certificate = certificate_from_json(to_json(*result.certificate));
  CHECK_CLOSE(verified_cost(instance, read), result.objective);
  const auto cost_of = [&](const std::string& name, const std::string& bytes) {
    Remarks remarks;
    return verified_cost(instance,
                         read_plan(name, bytes, instance, {.open_book = workbook::open}, remarks));
  };
  for (const int digits : {17, 16, 15}) {
    CAPTURE(digits);
    const double cost = cost_of("plan.csv", sheet_with_digits(result, digits));
    CHECK_MESSAGE(close(cost, result.objective, 1e-8), cost, " != ", result.objective);
  }
  if (as_workbook)
    CHECK(close(cost_of("plan.xlsx", workbook::to_xlsx(instance, result, {})), result.objective,
                1e-8));
}

void check_same(const Answer& first, const Answer& second) {
  CHECK(first.kind == second.kind);
  CHECK_MESSAGE(close(first.result.objective, second.result.objective, 2e-9),
                first.result.objective, " != ", second.result.objective);
}

void check_looser_caps(const Instance& instance, const Answer& answer, Random& random) {
  for (const CapField& cap : kCapFields) {
    if (!(instance.*cap.member) || answer.kind == "no plan") continue;
    CAPTURE(cap.name);
    Instance looser = instance;
    looser.*cap.member = *(instance.*cap.member) * random.one_of({1.001, 2, 1e3}) + 1e-6;
    const Answer other = answer_to(looser);
    CHECK_MESSAGE((other.kind == "result" || other.kind == "endless"), other.kind);
    if (answer.kind == "result")
      CHECK(other.result.objective <= answer.result.objective * (1 + 2e-9));
  }
}

void check_consistent(const Instance& instance, std::uint64_t seed) {
  Options options;
  if (!is_capped(instance))
    options = {.certificate = true, .tradeoff = Range{0, instance.jobs.size()}};
  const Answer answer = answer_to(instance, options);
  CHECK_MESSAGE((answer.kind == "result" || answer.kind == "no plan" || answer.kind == "endless"),
                answer.kind);
  if (answer.kind == "result") check_saved(instance, answer.result, seed % 16 == 0);
  if (const auto& points = answer.result.tradeoff; !points.empty())
    CHECK_CLOSE(std::ranges::min(points, {}, &TradeoffPoint::objective).objective,
                answer.result.objective);

  Random random(seed);
  Instance shuffled = instance;
  for (std::size_t j = 1; j < shuffled.jobs.size(); ++j)
    std::swap(shuffled.jobs[j], shuffled.jobs[random.below(j)]);
  check_same(answer, answer_to(shuffled));
  if (instance.jobs.size() <= 10)
    check_same(answer, answer_to(instance, {.method = Method::exhaustive}));
  check_looser_caps(instance, answer, random);

  const Answer stopped = answer_to(instance, {.time_limit = 0});
  if (stopped.kind == "result" || stopped.kind == "unproved")
    CHECK_CLOSE(verified_cost(instance, stopped.result), stopped.result.objective);
}

}  // namespace

TEST_CASE("solve, verify and the trade-off agree on numbers from 1e-6 to 1e6") {
  for (std::uint64_t seed = 0; seed < kWideSeeds; seed += kStride) {
    CAPTURE(seed);
    check_consistent(wide_instance(seed, seed % 50 == 0 ? 150 : 5), seed);
  }
}

TEST_CASE("a cap that only endless time or resource meets exactly has no plan") {
  for (const std::uint64_t seed : {4673, 47918}) {
    CAPTURE(seed);
    CHECK(answer_to(wide_instance(seed, 5)).kind == "no plan");
    check_consistent(wide_instance(seed, 5), seed);
  }
}

// The first job takes a time of 1 and spends 1 whatever happens. The others need a little of both.
TEST_CASE("a cap that one job uses up leaves no plan, unless the others can do without it") {
  for (const std::size_t others : {1, 3, 60}) {
    for (const Measure measure : {kResourceSpend, kSchedulingCost, kMachineTime}) {
      CAPTURE(others);
      CAPTURE(kCapFields[measure].name);
      Instance instance{
          .processing = Processing::convex,
          .weights = {.window_start = 1, .window_size = 1},
          .positions = {.earliness = 1.0, .tardiness = 1.0},
          .jobs = {{.time = 1, .min_resource = 1, .max_resource = 1, .resource_cost = 1}}};
      for (std::size_t j = 0; j < others; ++j)
        instance.jobs.push_back({.time = 1.0 + static_cast<double>(j), .resource_cost = 2});
      std::optional<double>& cap = instance.*kCapFields[measure].member;
      cap = 1;
      CHECK_HAS(error_of([&] { solve(instance); }), "no plan exists");
      CHECK_HAS(error_of([&] { solve(instance); }), "every plan needs more than 1");
      cap = 1.001;
      CHECK(verified_cost(instance, solve(instance, {.gap = 0.01})) > 0);
      cap = 1;
      // At 1e20, outsourcing is dearer than a plan that passes the cap by rounding.
      for (Job& job : std::span(instance.jobs).subspan(1))
        job.outsourcing_cost = others < 10 ? 1e20 : 1e6;
      const Answer answer = answer_to(instance);
      CHECK(answer.kind == "result");
      CHECK(answer.result.outsourced.size() == others);
    }
  }
}

TEST_CASE("the last job under a slack window needs nothing of a cap on the resource") {
  Instance instance{
      .window = WindowKind::slack,
      .processing = Processing::convex,
      .weights = {.window_start = 1, .window_size = 1},
      .positions = {.tardiness = 1.0},
      .jobs = {{.time = 1, .min_resource = 1, .resource_cost = 1}, {.time = 2, .resource_cost = 1}},
      .max_resource_spend = 1};
  CHECK(answer_to(instance).kind == "result");
  instance.jobs.push_back({.time = 3, .resource_cost = 1});
  CHECK(answer_to(instance).kind == "no plan");
}

TEST_CASE("a short agreed window at a late date keeps a cap of its own size") {
  Instance instance{.positions = {.earliness = 1.0, .tardiness = 1.0},
                    .jobs = {{"a", 2}, {"b", 3}},
                    .max_window_size = 0.1,
                    .agreed_window = Window{1e9, 1e9 + 0.1}};
  CHECK(verified_cost(instance, solve(instance)) > 0);
  instance.max_window_size = 0.09;
  CHECK(answer_to(instance).kind == "no plan");
}

// The objectives are worked out by hand; null stands for the error about an endless job.
TEST_CASE("tiny instances at the limits of double precision") {
  std::istringstream lines(project_file("tests/data/scales.jsonl"));
  std::uint64_t rows = 0;
  for (std::string line; std::getline(lines, line); ++rows) {
    CAPTURE(line);
    const auto row = nlohmann::json::parse(line);
    const Instance instance = instance_from_json(row["instance"].dump());
    const Answer answer = answer_to(instance);
    CHECK(answer.kind == (row["objective"].is_null() ? "endless" : "result"));
    if (answer.kind == "result")
      CHECK_CLOSE(answer.result.objective, row["objective"].get<double>());
    check_consistent(instance, 0);
  }
  CHECK(rows == 7);
}

TEST_CASE("a huge time does not hide the lateness of the jobs after it") {
  // The long job is best done first, before the window opens for free.
  const Instance instance{.due_date = true,
                          .positions = {.earliness = 2.0, .tardiness = 1.0},
                          .jobs = {{"long", 1e40}, {"short", 3}, {"shorter", 1}}};
  const Result result = solve(instance, {.certificate = true});
  CHECK(result.objective == 5);
  CHECK(result.schedule[2].tardiness == 3 + (result.schedule[1].tardiness > 0 ? 1 : 0));
  check_consistent(instance, 0);
}

TEST_CASE("an endless job is no error if outsourcing it ties") {
  // Time is free at the only position. Keeping "a" costs 0 + 6, and keeping "b" 1 + 5.
  Instance instance{.processing = Processing::convex,
                    .jobs = {{.id = "a", .time = 1, .resource_cost = 1, .outsourcing_cost = 5},
                             {"b", 1, 0, 0, 1, {}, 1, 6}},
                    .max_in_house = 1};
  for (const std::optional<double> cap : {std::optional<double>(), {100}}) {
    instance.max_outsourcing_spend = cap;
    for (int turn = 0; turn < 2; ++turn, std::ranges::reverse(instance.jobs))
      CHECK(solve(instance).outsourced == std::vector<std::string>{"a"});
  }
}
