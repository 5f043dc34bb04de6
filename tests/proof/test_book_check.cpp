// verify on order books, with plans whose costs are worked out by hand.
#include <doctest/doctest.h>

#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

const char* const kDatedShop = R"({"machines": 2, "changeover": 2, "machine_rate": 0.5, "jobs": [
    {"id": "A", "time": 4, "due": 4, "family": "x", "tardiness_cost": 3, "tardy_fee": 100},
    {"id": "B", "time": 3, "due": 8, "family": "y", "tardiness_cost": 2, "in_house_cost": 7},
    {"id": "C", "time": 2, "due": 20, "release": 15, "family": "x", "earliness_cost": 1}]})";

const char* const kFlowShop = R"({"changeover": 1, "start_family": "x", "window": "slack",
    "weights": {"window_start": 1}, "positions": {"tardiness": 10}, "jobs": [
    {"id": "A", "times": [2, 5], "family": "x"}, {"id": "B", "times": [1, 3], "family": "y"}]})";

Verdict verdict_on(const char* instance, const std::string& rows, const std::string& more = "",
                   const std::string& window = R"("start": 0, "end": 0)") {
  return verify(instance_from_json(instance),
                result_from_json(R"({"window": {)" + window + "}, " + more + R"("schedule": [)" +
                                 rows + "]}"));
}

std::string first_fault(const char* instance, const std::string& rows,
                        const std::string& more = "") {
  const Verdict verdict = verdict_on(instance, rows, more);
  return verdict.faults.empty() ? "none" : verdict.faults[0];
}

}  // namespace

TEST_CASE("an order book's plan is costed with its starts, or else the earliest") {
  // Making costs 7 + 4.5. B ends at 9, and C at 19 after its release and a changeover.
  CHECK(verdict_on(kDatedShop, R"({"id": "A"}, {"id": "B"}, {"id": "C"})").objective == 14.5);
  CHECK(
      verdict_on(kDatedShop, R"({"id": "A"}, {"id": "B", "machine": 2}, {"id": "C", "start": 18})")
          .objective == 11.5);
  // B leaves the first stage at 4, and has the second from 8 to 11. It is due at 4 + 2.
  CHECK(verdict_on(kFlowShop, R"({"id": "A"}, {"id": "B"})", "", R"("start": 2, "end": 2)")
            .objective == 54);
}

TEST_CASE("a plan that an order book does not allow is refuted") {
  CHECK(first_fault(kDatedShop, R"({"id": "A"}, {"id": "B", "start": 5}, {"id": "C"})") ==
        "job B: start is 5, but must be at least 6: the machine is free at 4, and the changeover "
        "takes 2");
  CHECK_HAS(first_fault(kDatedShop, R"({"id": "A"}, {"id": "B"}, {"id": "C", "start": 15})"),
            "at least 17: it is released at 15");
  CHECK_HAS(first_fault(kDatedShop, R"({"id": "A", "machine": 3}, {"id": "B"}, {"id": "C"})"),
            "machine is 3, but must be from 1 to 2");
  CHECK_HAS(first_fault(kDatedShop,
                        R"({"id": "A", "machine": 2, "position": 2}, {"id": "B"}, {"id": "C"})"),
            "positions on machine 2 must run from 1 to 1");
  CHECK_HAS(first_fault(kDatedShop, R"({"id": "A"}, {"id": "B"})"), "job C is neither");
  CHECK_HAS(
      first_fault(kFlowShop, R"({"id": "A", "stages": [{"start": 0}, {"start": 1}]}, {"id": "B"})"),
      "start at stage 2 is 1, but must be at least 2: it leaves stage 1 at 2");
  CHECK_HAS(first_fault(kFlowShop, R"({"id": "A", "stages": [{"start": 0}]}, {"id": "B"})"),
            "stages lists 1, but the instance has 2");
}

TEST_CASE("the figures of an order book's result must follow from its plan") {
  const std::string rows = R"({"id": "A"}, {"id": "B"}, {"id": "C"})";
  CHECK(first_fault(kDatedShop, rows, R"("costs": {"in_house": 7, "machine_time": 4.5},)") ==
        "none");
  CHECK(first_fault(kDatedShop, rows, R"("costs": {"in_house": 0},)") ==
        "costs.in_house is stated as 0, but is 7");
  CHECK_HAS(first_fault(kDatedShop, rows, R"("lower_bound": 15,)"), "costs only 14.5");
  CHECK(first_fault(kDatedShop, R"({"id": "A"}, {"id": "B", "changeover": 0}, {"id": "C"})") ==
        "job B: changeover is stated as 0, but is 2");
  CHECK_HAS(
      first_fault(kFlowShop, R"({"id": "A", "stages": [{}, {"completion": 6}]}, {"id": "B"})"),
      "completion at stage 2 is stated as 6, but is 7");
}

TEST_CASE("the last digits of a start cost no fee and gain no time") {
  const char* const tight = R"({"jobs": [{"id": "A", "time": 0.1, "due": 9},
      {"id": "B", "time": 0.2, "due": 0.3, "tardy_fee": 5}]})";
  CHECK(verdict_on(tight, R"({"id": "A"}, {"id": "B", "start": 0.100000000000001})").objective ==
        0);
  CHECK(verdict_on(tight, R"({"id": "A"}, {"id": "B", "start": 0.1001})").objective == 5);
  // A program that charges 0.1 + 0.2 > 0.3 is not wrong either.
  CHECK(first_fault(tight, R"({"id": "A"}, {"id": "B"})", R"("objective": 5,)") == "none");
  const char* const late = R"({"jobs": [
      {"id": "A", "time": 1, "release": 1e10, "due": 1e10, "tardiness_cost": 1}]})";
  CHECK(verdict_on(late, R"({"id": "A", "start": 9999999999})").objective == 1);
}
