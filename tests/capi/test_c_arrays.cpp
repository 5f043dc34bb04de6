#include <doctest/doctest.h>

#include <future>
#include <memory>

#include "model/fields.hpp"
#include "support/c_arrays.hpp"
#include "support/instances.hpp"
#include "support/shops.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

struct ArrayClient {
  duewin_status load(std::size_t jobs, const CArrays& columns, const CArrays& settings = {}) {
    return duewin_load(solver, jobs, columns.data(), columns.size(), settings.data(),
                       settings.size());
  }
  void load(const Instance& instance) {
    REQUIRE_MESSAGE(load(instance.jobs.size(), CArrays().numbers_of(instance.jobs),
                         CArrays().settings_of(instance)) == DUEWIN_OK,
                    error());
  }
  duewin_status update(std::size_t index, const CArrays& columns) {
    return duewin_update_job(solver, index, columns.data(), columns.size());
  }
  duewin_status set(const CArrays& settings) {
    return duewin_update_settings(solver, settings.data(), settings.size());
  }
  double run() {
    duewin_result* made = nullptr;
    REQUIRE_MESSAGE(duewin_run(solver, &made) == DUEWIN_OK, error());
    result.reset(made);
    return duewin_result_objective(made);
  }
  std::vector<double> numbers(const std::string& key) const {
    const std::ptrdiff_t size = duewin_result_numbers(result.get(), key.c_str(), nullptr, 0);
    REQUIRE(size >= 0);
    std::vector<double> values(size);
    duewin_result_numbers(result.get(), key.c_str(), values.data(), values.size());
    return values;
  }
  std::string text(const char* key, std::size_t index = 0) const {
    const char* found = duewin_result_text(result.get(), key, index);
    return found != nullptr ? found : "NULL";
  }
  std::string error() const { return duewin_error(solver); }
  void refused(duewin_status status, const char* message) const {
    CHECK(status == DUEWIN_INVALID_INPUT);
    CHECK_HAS(error(), message);
  }
  /// The loaded instance must have the plan of this one.
  void check_as(const char* json) {
    run();
    CHECK(decisions(result_from_json(duewin_result_json(result.get()))) ==
          decisions(result_from_json(to_json(solve(instance_from_json(json))))));
  }

  std::unique_ptr<duewin_solver, decltype(&duewin_solver_free)> owner{duewin_solver_new(),
                                                                      duewin_solver_free};
  duewin_solver* solver = owner.get();
  std::unique_ptr<duewin_result, decltype(&duewin_result_free)> result{nullptr, duewin_result_free};
};

}  // namespace

TEST_CASE_FIXTURE(ArrayClient, "columns in and out give what C++ gives") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    Instance instance = seed % 2 == 0 ? shop(seed, 40) : odd_instance(seed, 8);
    for (Job& job : instance.jobs) job.id.clear();
    load(instance);
    const Result expected = Solver(instance).solve();
    CHECK(run() == expected.objective);
    CHECK(text("stop_reason") == "proved");
    const std::size_t* indices = duewin_result_indices(result.get());
    const std::size_t rows = expected.schedule.size();
    for (const auto& field : kRowFields) {
      const std::vector<double> column = numbers("schedule." + std::string(field.name));
      REQUIRE(column.size() == rows);
      for (std::size_t i = 0; i < rows; ++i) CHECK(column[i] == expected.schedule[i].*field.member);
    }
    for (std::size_t i = 0; i < instance.jobs.size(); ++i)
      CHECK("J" + std::to_string(indices[i] + 1) ==
            (i < rows ? text("schedule.id", i) : text("outsourced", i - rows)));
    for (const auto& field : kCostFields)
      CHECK(numbers("costs." + std::string(field.name)).at(0) == expected.costs.*field.member);
    for (std::size_t i = 0; i < expected.warnings.size(); ++i)
      CHECK(text("warnings", i) == expected.warnings[i]);
    CHECK(text("warnings", expected.warnings.size()) == "NULL");
  }
}

TEST_CASE_FIXTURE(ArrayClient, "machine lists, families and a table of changeovers as arrays") {
  REQUIRE(load(3,
               CArrays()
                   .texts("id", {"J3", "b", "J1"})
                   .numbers("time", {4, 5, 6})
                   .numbers("due", {3, 3, 9})
                   .texts("family", {"x", "y", ""})
                   .numbers("machine", {2, NAN, 2, NAN, 1, 2}),
               CArrays()
                   .numbers("machines", {2})
                   .numbers("tardiness", {1})
                   .numbers("available_from", {0, 1})
                   .table("changeover", {"x", "y"}, {0, 2, 7, NAN})
                   .texts("frozen", {"J3"})) == DUEWIN_OK);
  check_as(R"({"machines": 2, "positions": {"tardiness": 1}, "available_from": [0, 1],
      "changeover": {"x": {"y": 2}, "y": {"x": 7}}, "frozen": ["J3"], "jobs": [
      {"id": "J3", "time": 4, "due": 3, "family": "x", "machine": 2},
      {"id": "b", "time": 5, "due": 3, "family": "y", "machine": 2},
      {"id": "J1", "time": 6, "due": 9, "machine": [1, 2]}]})");
  CHECK(numbers("schedule.machine") == std::vector<double>{1, 2, 2});
  CHECK(numbers("schedule.changeover") == std::vector<double>{0, 0, 2});
  const std::size_t* indices = duewin_result_indices(result.get());
  CHECK(std::vector(indices, indices + 3) == std::vector<std::size_t>{2, 0, 1});
}

TEST_CASE_FIXTURE(ArrayClient, "a flow shop and a calendar as arrays") {
  REQUIRE(load(2, CArrays().numbers("times", {5, 1, 1, 2}).numbers("due", {0, 0}),
               CArrays().numbers("tardiness", {1})) == DUEWIN_OK);
  run();
  CHECK(numbers("stages.completion") == std::vector<double>{1, 3, 6, 7});
  REQUIRE(load(2, CArrays().numbers("time", {9, 3}).texts("due", {"2027-01-04", ""}),
               CArrays()
                   .numbers("tardiness", {2})
                   .texts("available_from", {"2027-01-04T09:00"})
                   .texts("calendar", {R"({"start": "2027-01-04T08:00"})"})) == DUEWIN_OK);
  check_as(R"({"calendar": {"start": "2027-01-04T08:00"}, "available_from": 1,
      "positions": {"tardiness": 2}, "jobs": [{"time": 9, "due": 8}, {"time": 3}]})");
}

TEST_CASE_FIXTURE(ArrayClient, "edits through C give the optimum of the edited instance") {
  Instance instance = generate(30, 3, WindowKind::common, Processing::linear, Family::mixed);
  const std::string json = to_json(instance);
  REQUIRE(duewin_load_json(solver, json.data(), json.size()) == DUEWIN_OK);
  run();
  REQUIRE(duewin_remove_job(solver, 4) == DUEWIN_OK);
  instance.jobs.erase(instance.jobs.begin() + 4);
  CHECK_CLOSE(run(), solve(instance).objective);

  const std::vector<Job> more{{.time = 3, .outsourcing_cost = 900}};
  CArrays columns;
  columns.numbers_of(more);
  REQUIRE(duewin_add_jobs(solver, 1, columns.data(), columns.size()) == DUEWIN_OK);
  instance.jobs.emplace_back(more[0]).id = "J31";
  std::size_t index = 0;
  REQUIRE(duewin_find_job(solver, "J31", &index) == DUEWIN_OK);
  CHECK(index == duewin_job_count(solver) - 1);
  REQUIRE(update(index, CArrays().numbers("outsourcing_cost", {NAN})) == DUEWIN_OK);
  instance.jobs.back().outsourcing_cost.reset();
  REQUIRE(set(CArrays().numbers("tardiness", {4}).numbers("delivery_rate", {})) == DUEWIN_OK);
  instance.positions.tardiness = 4.0;
  instance.delivery_rate = 0;
  const double optimum = run();
  CHECK_CLOSE(optimum, solve(instance).objective);
  CHECK(instance.jobs[duewin_result_indices(result.get())[0]].id == text("schedule.id"));

  refused(update(0, CArrays().numbers("outsourcing_cost", {0}).numbers("time", {NAN})),
          "job J1: time");
  refused(set(CArrays().numbers("tardiness", {9}).numbers("min_in_house", {99})), "min_in_house");
  refused(duewin_remove_job(solver, 30), "index must be below 30");
  refused(load(1, CArrays().numbers("time", {-1})), "job J1: time");
  CHECK_CLOSE(run(), optimum);
}

TEST_CASE_FIXTURE(ArrayClient, "the cutoff, the trade-off and break-even prices through C") {
  const Instance instance = generate(30, 3, WindowKind::common, Processing::linear, Family::mixed);
  const Result expected = solve(instance, {.break_even = true});
  load(instance);
  REQUIRE(duewin_set_option(solver, "cutoff", -1) == DUEWIN_OK);
  run();
  CHECK(text("stop_reason") == "cutoff");
  REQUIRE(duewin_set_option(solver, "cutoff", INFINITY) == DUEWIN_OK);
  double price = 0;
  int exact = 0;
  REQUIRE(duewin_break_even(solver, 7, &price, &exact) == DUEWIN_OK);
  CHECK(close(price, expected.break_even[7].price, 1e-6));
  CHECK(exact == 1);
  REQUIRE(duewin_set_option(solver, "break_even", 1) == DUEWIN_OK);
  REQUIRE(duewin_set_option(solver, "tradeoff_first", 2) == DUEWIN_OK);
  REQUIRE(duewin_set_option(solver, "tradeoff_last", 4) == DUEWIN_OK);
  run();
  CHECK(close(numbers("break_even.price").at(7), price, 1e-6));
  CHECK(numbers("tradeoff.in_house") == std::vector<double>{2, 3, 4});
  CHECK_CLOSE(numbers("tradeoff.objective").at(0),
              solve(instance, {.tradeoff = Range{2, 2}}).tradeoff[0].objective);
}

TEST_CASE_FIXTURE(ArrayClient, "a stored plan is verified, and followed among equals") {
  REQUIRE(load(3, CArrays().numbers("time", {2, 2, 2}),
               CArrays()
                   .numbers("tardiness", {1})
                   .numbers("window_size", {9})
                   .numbers("window_start", {9})) == DUEWIN_OK);
  duewin_set_option(solver, "certificate", 1);
  run();
  Result plan = result_from_json(duewin_result_json(result.get()));
  std::swap(plan.schedule[0].id, plan.schedule[2].id);
  const std::string json = to_json(plan);
  const std::string proof = duewin_result_certificate(result.get());
  duewin_result* read = nullptr;
  REQUIRE(duewin_read_result(solver, json.data(), json.size(), proof.data(), proof.size(), &read) ==
          DUEWIN_OK);
  result.reset(read);
  duewin_verdict verdict;
  REQUIRE(duewin_verify(solver, read, &verdict) == DUEWIN_OK);
  CHECK((verdict.stands == 1 && verdict.proved_optimal == 1 && verdict.objective == 12));
  REQUIRE(duewin_set_previous(solver, read) == DUEWIN_OK);
  run();
  CHECK(text("schedule.id") == plan.schedule[0].id);
  REQUIRE(update(0, CArrays().numbers("time", {5})) == DUEWIN_OK);
  REQUIRE(duewin_verify(solver, result.get(), &verdict) == DUEWIN_OK);
  CHECK(verdict.stands == 0);
  CHECK(std::string(verdict.faults).ends_with('\n'));
}

TEST_CASE_FIXTURE(ArrayClient, "bad arrays and NULL arguments are errors") {
  duewin_result* made = nullptr;
  refused(duewin_run(solver, &made), "no instance is loaded");
  refused(load(1, CArrays().numbers("tme", {1})), "unknown column \"tme\"");
  refused(load(2, CArrays().numbers("time", {1})), "time: the size must be 2");
  refused(load(1, CArrays().texts("time", {"1"})), "time: it takes numbers");
  refused(load(1, CArrays().numbers("id", {1})), "id: it takes texts");
  refused(load(1, CArrays().texts("id", {"\xff"})), "not UTF-8");
  refused(load(1, CArrays().texts("due", {"2027-01-04"})), "calendar");
  refused(load(1, CArrays().numbers("time", {1}).numbers("time", {2})), "given twice");
  refused(load(2, CArrays().numbers("times", {1, 2, 3})), "a multiple of the 2 jobs");
  refused(load(1, CArrays().numbers("times", {1, NAN, 3})), "at index 2");
  refused(load(1, CArrays().numbers("machine", {1.5})), "whole number");
  refused(load(0, {}, CArrays().numbers("tardines", {1})), "tardiness");
  refused(load(0, {}, CArrays().numbers("due_date", {2})), "due_date");
  refused(load(SIZE_MAX, {}), "jobs must be at most");
  load(worked(1));
  run();
  for (const duewin_array array : {duewin_array{}, {"time", 1, nullptr, nullptr}})
    refused(duewin_add_jobs(solver, 1, &array, 1), "NULL");
  for (const duewin_status status :
       {duewin_load(solver, 1, nullptr, 1, nullptr, 0), duewin_load_json(solver, nullptr, 0),
        duewin_update_job(solver, 0, nullptr, 1), duewin_update_settings(solver, nullptr, 1),
        duewin_find_job(solver, "J1", nullptr), duewin_run(solver, nullptr),
        duewin_run(nullptr, &made), duewin_set_previous(solver, nullptr),
        duewin_break_even(solver, 0, nullptr, nullptr),
        duewin_verify(solver, result.get(), nullptr),
        duewin_read_result(solver, nullptr, 0, nullptr, 0, &made)})
    CHECK(status == DUEWIN_INVALID_INPUT);
  CHECK(duewin_result_numbers(result.get(), "schedule.begin", nullptr, 0) == -1);
  CHECK(duewin_result_numbers(result.get(), "gap", nullptr, 1) == -1);
  CHECK(duewin_result_numbers(nullptr, "gap", nullptr, 0) == -1);
  CHECK(duewin_result_text(result.get(), nullptr, 0) == nullptr);
  std::array room{-1.0, -1.0};
  CHECK(duewin_result_numbers(result.get(), "schedule.position", room.data(), 1) == 2);
  CHECK(room == std::array{1.0, -1.0});
}

TEST_CASE_FIXTURE(ArrayClient, "two threads get one JSON text from a result") {
  load(shop(1, 300));
  run();
  auto other = std::async(std::launch::async, duewin_result_json, result.get());
  const char* own = duewin_result_json(result.get());
  CHECK(static_cast<const void*>(own) == static_cast<const void*>(other.get()));
  CHECK(result_from_json(own).objective == duewin_result_objective(result.get()));
}
