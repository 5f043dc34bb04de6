// The keys of order books: their rules, their files, and which instances they leave as they were.
#include <doctest/doctest.h>

#include <utility>

#include "model/fingerprint.hpp"
#include "model/order_book.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

Instance shop_of(const std::string& jobs, const std::string& settings = "") {
  return instance_from_json("{" + settings + (settings.empty() ? "" : ",") + R"("jobs": [)" + jobs +
                            "]}");
}

std::string broken_rule(const std::string& jobs, const std::string& settings = "") {
  return error_of([&] { validate(shop_of(jobs, settings)); });
}

std::string advice_for(const std::string& jobs, const std::string& settings = "") {
  std::string all;
  for (const std::string& warning : validate(shop_of(jobs, settings))) all += warning + '\n';
  return all;
}

const std::string kFamilies = R"({"time": 1, "family": "x"}, {"time": 2, "family": "y"})";
const std::string kTwoStages = R"({"times": [1, 2]})";

}  // namespace

TEST_CASE("a broken rule of an order book names the job and the key") {
  CHECK(broken_rule(R"({"id": "a", "time": 1, "release": -1})") ==
        "job a: release must be at least 0, but is -1");
  CHECK(broken_rule(kTwoStages + R"(, {"times": [1, 2, 3]})") ==
        "job J2: times must list 2, one per stage as for job J1, but lists 3");
  CHECK_HAS(broken_rule(R"({"time": 1},)" + kTwoStages), "job J1: times must list 2");
  CHECK_HAS(broken_rule(R"({"time": 1, "times": [1, 2]})"), "job J1: time and times exclude");
  CHECK_HAS(broken_rule(R"({"times": [1, -2]})"), "job J1: times at stage 2 must be at least 0");
  CHECK_HAS(broken_rule(R"({"times": [1, "2"]})"), "job J1: times at stage 2 must be a number");
  CHECK_HAS(broken_rule(R"({"times": [0, 0]})"), "job J1: times must be greater than 0");
  CHECK_HAS(broken_rule(R"({"time": 1, "family": []})"), "job J1: family must be text");
  CHECK_HAS(broken_rule(kFamilies, R"("changeover": {"a": {"b": 1}})"),
            "job J1: changeover names no job's family");
  CHECK(broken_rule(kFamilies, R"("changeover": {"x": {"y": -1}})") ==
        R"(changeover from "x" to "y" must be at least 0, but is -1)");
  CHECK_HAS(broken_rule(kFamilies, R"("machines": 0)"), "machines must be greater than 0");
  CHECK_HAS(broken_rule(kFamilies, R"("machines": 1001)"), "from 1 to 1000");
  for (const char* setting :
       {R"("machines": 2)", R"("deterioration": 0.1)", R"("processing": "linear")"})
    CHECK_HAS(broken_rule(kTwoStages, setting), "cannot be combined with a flow shop");
  const std::string proportional = R"("processing": "proportional")";
  CHECK(broken_rule(R"({"deterioration": 1, "family": "x"})", proportional) ==
        "job J1: family cannot be combined with proportional processing");
  CHECK(broken_rule(R"({"deterioration": 1})", proportional + R"(, "machines": 2)") ==
        "machines cannot be combined with proportional processing");
  CHECK(broken_rule(R"({"time": 1, "due": -5})") == "no error");
}

TEST_CASE("an order book is refused beyond its limits, and with what its method cannot do") {
  Instance book{.jobs = std::vector<Job>(20'001, {.time = 1, .due = 3})};
  CHECK(error_of([&] { solve(book); }) ==
        "with due, which makes this an order book, jobs must list at most 20000, but lists 20001");
  book.jobs.resize(2);
  for (const Options& options :
       {Options{.cell = Cell{}}, Options{.certificate = true}, Options{.tradeoff = Range{0, 2}}})
    CHECK_HAS(error_of([&] { solve(book, options); }),
              " cannot be combined with due, which makes this an order book: ");
  book.agreed_window = {1, 2};
  CHECK(error_of([&] { validate(book); }) == "no error");
  book.max_machine_time = 5;
  CHECK_HAS(error_of([&] { validate(book); }), "max_machine_time cannot be combined with due");
  CHECK_HAS(error_of([] { validate({.jobs = {{.times = std::vector(101, 1.0)}}}); }),
            "times must list at most 100 stages");
}

TEST_CASE("only keys that take effect make an order book") {
  CHECK(book_key(shop_of(kFamilies, R"("machines": 1)")).empty());
  CHECK(book_key(shop_of(kFamilies, R"("changeover": 1)")) == "changeover");
  CHECK(book_key(shop_of(kFamilies, R"("changeover": {"x": {"z": 1, "y": 0}})")).empty());
  CHECK(book_key(shop_of(kFamilies, R"("changeover": {"z": {"y": 1}}, "start_family": "z")")) ==
        "changeover");
  CHECK(book_key(shop_of(R"({"time": 1, "family": "x"})", R"("changeover": 1)")).empty());
  CHECK(book_key(shop_of(R"({"times": [1], "release": 0, "due_width": 2})")).empty());
  CHECK(book_key(shop_of(R"({"time": 1, "due": 0})")) == "due");
  const std::string one_own = R"({"time": 1, "tardy_fee": 3}, {"time": 1})";
  CHECK(book_key(shop_of(one_own)) == "tardy_fee");
  CHECK(book_key(shop_of(one_own, R"("positions": {"tardy_fee": 3})")).empty());
  CHECK(book_key(shop_of(one_own, R"("positions": {"tardy_fee": [3, 4]})")) == "tardy_fee");
}

TEST_CASE("equal weights of all jobs are solved and proved as those of the positions") {
  Instance shared = worked(1);
  shared.positions.tardiness = 7.0;
  Instance own = worked(1);
  for (Job& job : own.jobs) {
    job.tardiness_cost = 7;
    job.times = {std::exchange(job.time, 0)};
    job.family = job.id;
  }
  CHECK(to_json(Reduced(own).instance()) == to_json(shared));
  const Result result = solve(own, {.certificate = true});
  CHECK(result.objective == solve(shared).objective);
  CHECK(!is_book(result));
  CHECK(verify(own, result).proved_optimal);
}

TEST_CASE("texts, lists and tables are saved and fingerprinted") {
  const Instance book =
      shop_of(R"({"times": [1, 2], "family": "é\""}, {"times": [0, 3], "family": 7})",
              R"("changeover": {"7": {"é\"": 2}, "x": {"7": 1, "y": 3}})");
  Instance copy = instance_from_json(to_json(book));
  CHECK(copy.jobs[1].family == "7");
  CHECK((copy.changeover == book.changeover));
  CHECK(fingerprint(copy) == fingerprint(book));
  const std::vector<std::function<void()>> changes{
      [&] { copy.jobs[1].times[0] = 1; }, [&] { copy.jobs[0].family = "x"; },
      [&] { std::get<ChangeoverTable>(copy.changeover)["x"]["y"] = 4; }};
  for (const auto& change : changes) {
    copy = book;
    change();
    CHECK(fingerprint(copy) != fingerprint(book));
  }
}

TEST_CASE("advice knows the jobs' own weights and dates") {
  const std::string dated = R"({"time": 1, "due": 2, "tardiness_cost": 1})";
  CHECK(advice_for(dated).empty());
  CHECK(advice_for(R"({"time": 1, "due": 2})") ==
        "there is no tardiness or tardy_fee, so being late is free\n");
  CHECK_HAS(advice_for(dated + R"(, {"time": 1})"),
            "job J2 has no due, so it is promised a window");
  CHECK_HAS(advice_for(dated, R"("agreed_window": 3)"), "every job has its own due");
  CHECK_HAS(advice_for(R"({"time": 1, "due_width": 2})"), "job J1: due_width makes no difference");
  CHECK_HAS(advice_for(kFamilies), "family makes no difference");
  for (const char* spelling : {"GÉAR", "géar.", "ge\\u0301ar", "\\uff47éar"})
    CHECK_HAS(advice_for(R"({"time": 1, "family": "géar"}, {"time": 1, "family": ")" +
                             std::string(spelling) + "\"}",
                         R"("changeover": 1)"),
              "but counts as another one");
  CHECK_HAS(advice_for(dated, R"("changeover": 1)"), "no job has a family");
  CHECK_HAS(advice_for(kFamilies, R"("changeover": {"x": {"Y": 1}})"),
            "job J2: changeover does not list its family \"y\"");
}
