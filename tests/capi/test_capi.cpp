#include <doctest/doctest.h>

#include <cmath>
#include <memory>

#include "duewin/duewin.h"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

struct Client {
  duewin_status solve(const std::string& json) {
    duewin_result* made = nullptr;
    const duewin_status status = duewin_solve(solver.get(), json.data(), json.size(), &made);
    result.reset(made);
    return status;
  }

  std::unique_ptr<duewin_solver, decltype(&duewin_solver_free)> solver{duewin_solver_new(),
                                                                       duewin_solver_free};
  std::unique_ptr<duewin_result, decltype(&duewin_result_free)> result{nullptr, duewin_result_free};
  std::string example = to_json(worked(1));
};

}  // namespace

TEST_CASE_FIXTURE(Client, "a solve through the C interface") {
  CHECK(duewin_set_option(solver.get(), "certificate", 1) == DUEWIN_OK);
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK_CLOSE(duewin_result_objective(result.get()), 1222.037293);
  CHECK(duewin_result_is_optimal(result.get()) == 1);
  CHECK(duewin_result_in_house(result.get()) == 2);
  CHECK(std::string(duewin_result_job(result.get(), 1)) == "J4");
  CHECK(duewin_result_resource(result.get(), 1) == 0);
  CHECK(duewin_result_window_end(result.get()) == 30);
  CHECK(duewin_result_job(result.get(), 3) == nullptr);
  Result read = result_from_json(duewin_result_json(result.get()));
  read.certificate = certificate_from_json(duewin_result_certificate(result.get()));
  CHECK(verify(worked(1), read).proved_optimal);
}

TEST_CASE_FIXTURE(Client, "errors become codes and messages") {
  CHECK(solve(R"({"jobs": [{"time": -1}]})") == DUEWIN_INVALID_INPUT);
  CHECK(result == nullptr);
  CHECK_HAS(duewin_error(solver.get()), "job J1: time");
  CHECK(solve(R"({"jobs": [{"time": 2}], "max_machine_time": 1})") == DUEWIN_NO_PLAN);
  CHECK_HAS(duewin_error(solver.get()), "no plan exists");
  CHECK(duewin_set_option(solver.get(), "thread", 1) == DUEWIN_INVALID_INPUT);
  CHECK(duewin_set_option(solver.get(), "threads", -1) == DUEWIN_INVALID_INPUT);
  CHECK(duewin_solve(solver.get(), nullptr, 0, nullptr) == DUEWIN_INVALID_INPUT);
  CHECK(duewin_solve(nullptr, "{}", 2, nullptr) == DUEWIN_INVALID_INPUT);
  CHECK(std::isnan(duewin_result_objective(nullptr)));
  duewin_set_progress(
      solver.get(), [](void*, double, double, double) -> int { throw 1; }, nullptr);
  CHECK(solve(example) == DUEWIN_INTERNAL_ERROR);
}

TEST_CASE_FIXTURE(Client, "cancelling stops one solve") {
  duewin_cancel(solver.get());
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK_HAS(duewin_result_json(result.get()), "interrupted");
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK(duewin_result_is_optimal(result.get()) == 1);
  duewin_set_progress(
      solver.get(), [](void*, double, double, double) { return 1; }, nullptr);
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK(duewin_result_is_optimal(result.get()) == 0);
}

TEST_CASE_FIXTURE(Client, "deterioration through the C interface") {
  const std::string weights =
      R"({"weights": {"window_start": 100, "window_size": 100}, "positions": {"tardiness": 1}, )";
  REQUIRE(solve(weights + R"("deterioration": 0.5, "jobs": [{"time": 2},
      {"time": 10, "learning": -1, "learning_floor": 0.8}]})") == DUEWIN_OK);
  CHECK(duewin_result_objective(result.get()) == 2 + 11);
  REQUIRE(solve(weights + R"("processing": "proportional", "start_time": 4,
      "jobs": [{"deterioration": 1}, {"deterioration": 0.5}]})") == DUEWIN_OK);
  CHECK(duewin_result_objective(result.get()) == 6 + 12);
}

TEST_CASE_FIXTURE(Client, "an option is refused at once, in the words of solve, and is not kept") {
  const auto refused = [&](const char* name, double value, const Options& options) {
    CHECK(duewin_set_option(solver.get(), name, value) == DUEWIN_INVALID_INPUT);
    CHECK_THROWS_WITH(duewin::solve(worked(1), options), duewin_error(solver.get()));
  };
  for (const double gap : {7.0, -1.0, std::nan("")}) refused("gap", gap, {.gap = gap});
  for (const double limit : {-1.0, std::nan("")})
    refused("time_limit", limit, {.time_limit = limit});
  for (const double threads : {1025.0, 5000.0, 1e300})
    refused("threads", threads, {.threads = 5000});
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK(duewin_result_is_optimal(result.get()) == 1);
  CHECK(duewin_set_option(solver.get(), "threads", 1024) == DUEWIN_OK);
  CHECK(duewin_set_option(solver.get(), "gap", 1) == DUEWIN_OK);
}

TEST_CASE_FIXTURE(Client, "ids that differ after a NUL stay different") {
  REQUIRE(solve(R"({"weights": {"window_start": 9, "window_size": 9}, "positions": {"tardiness": 1},
      "jobs": [{"id": "a\u0000x", "time": 1}, {"id": "a\u0000y\u0000", "time": 2},
               {"id": "a", "time": 3}]})") == DUEWIN_OK);
  CHECK(std::string(duewin_result_job(result.get(), 1)) == "a\xc0\x80x");
  CHECK(std::string(duewin_result_job(result.get(), 2)) == "a\xc0\x80y\xc0\x80");
  CHECK(std::string(duewin_result_job(result.get(), 3)) == "a");
  CHECK_HAS(duewin_result_json(result.get()), R"("a\u0000x")");
}

TEST_CASE_FIXTURE(Client, "a late cancel can be taken back") {
  REQUIRE(solve(example) == DUEWIN_OK);
  duewin_cancel(solver.get());
  duewin_clear_cancel(solver.get());
  REQUIRE(solve(example) == DUEWIN_OK);
  CHECK(duewin_result_is_optimal(result.get()) == 1);
  duewin_clear_cancel(nullptr);
}

TEST_CASE("an order book goes in and comes out as JSON") {
  const std::string book = R"({"machines": 2, "positions": {"tardiness": 1}, "jobs": [
      {"id": "a", "time": 4, "due": 3}, {"id": "b", "time": 5, "due": 3}]})";
  duewin_solver* solver = duewin_solver_new();
  duewin_result* result = nullptr;
  REQUIRE(duewin_solve(solver, book.data(), book.size(), &result) == DUEWIN_OK);
  CHECK(duewin_result_objective(result) == 3);
  const duewin::Result read = duewin::result_from_json(duewin_result_json(result));
  CHECK(read.schedule.at(1).machine == 2);
  CHECK(read.schedule.at(1).id == duewin_result_job(result, 2));
  duewin_result_free(result);
  duewin_solver_free(solver);
}
