#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "support/instances.hpp"
#include "write/display.hpp"
#include "write/wording.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("the table") {
  const std::string table = to_table(solve(worked(1), {.tradeoff = Range{0, 5}}));
  for (const char* part : {"Total cost  1222.04 (proved optimal)", "due at 30.00", "1  J4",
                           "J1, J2, J3", "Outsourcing    810.00", "this plan"})
    CHECK_HAS(table, part);
  CHECK_HAS(to_table(solve(worked(4))), "unbounded");
  CHECK_HAS(to_summary(solve(worked(1), {.time_limit = 0})), "stopped at the time limit");
}

TEST_CASE("break-even prices read back") {
  Result result = solve(worked(1), {.break_even = true});
  result.break_even[1] = {"J2", std::nan(""), false};
  const Result read = result_from_json(to_json(result));
  REQUIRE(read.break_even.size() == 5);
  CHECK(read.break_even[0].price == result.break_even[0].price);
  CHECK(std::isnan(read.break_even[1].price));
  CHECK(to_json(read) == to_json(result));
  CHECK_HAS(to_table(read), "These prices are estimates.");
}

TEST_CASE("the plan keeps the promise as it is printed") {
  Result result = solve(worked(1));
  const auto promised = [&](double start, double end) {
    result.window = {start, end};
    for (ScheduledJob& job : result.schedule) {
      job.due_start = start;
      job.due_end = end;
    }
    return promise(result);
  };
  CHECK(promised(45.078, 56.421) == "every job is due from 45.07 to 56.43");
  CHECK_HAS(to_table(result), "45.07   56.43");
  CHECK_HAS(to_html(result, ""), "<td>45.07</td><td>56.43</td>");
  CHECK(promised(0.7 + 0.1, 1.1 + 2.2) == "every job is due from 0.80 to 3.30");
  CHECK(promised(0.001239, 0.09991) == "every job is due from 0.00123 to 0.10");
  CHECK(promised(0, 1.000001e13) == "every job is due from 0.00 to 1.00001e+13");
  CHECK(promised(30.001, 30.001) == "every job is due at 30.01");
  result.machine_start = 0;
  CHECK_HAS(promised(40, 56.125), "from 40.00 to 56.125, as agreed");
}

TEST_CASE("a printed bound is still a bound") {
  Result result = solve(worked(1), {.time_limit = 0});
  result.lower_bound = 99.999;
  CHECK_HAS(assurance(result), "no schedule costs less than 99.99,");
}

TEST_CASE("a long schedule that is written on several threads keeps its rows in order") {
  Result result = solve(worked(1));
  result.outsourced.clear();
  result.schedule.resize(67'000, result.schedule[0]);  // three turns, so that buffers are reused
  for (std::size_t i = 0; i < result.schedule.size(); ++i) result.schedule[i].position = i + 1;
  result.stats.threads = 1;
  const std::string alone = to_csv(result);
  CHECK(std::ranges::count(alone, '\n') == 67'001);
  result.stats.threads = 2;
  CHECK(to_csv(result) == alone);
  const std::string json = to_json(result);
  std::size_t at = 0;
  for (std::size_t position = 1; position <= result.schedule.size(); ++position)
    at = json.find("\"position\": " + std::to_string(position) + ",", at);
  CHECK(at != std::string::npos);
}

TEST_CASE("ids stay text") {
  Instance instance = worked(1);
  const std::array ids{"=1+1", " @x,\"y\"", "\x1b[2J\xc2\x9b\xff", "<script>'&", "-é"};
  for (std::size_t j = 0; j < ids.size(); ++j) instance.jobs[j].id = ids[j];
  const Result result = solve(instance);

  const std::string csv = to_csv(result);
  for (const char* part : {"\n'=1+1,outsourced", "\n\"' @x,\"\"y\"\"\",", "\n'-é,tardy,2,"})
    CHECK_HAS(csv, part);
  CHECK_HAS(to_table(result), R"(\u001b[2J\u009b\xff)");
  CHECK_HAS(to_json(result), R"(\u001b[2J\u009b\ufffd)");
  const std::string html = to_html(result, "<script>", &instance);
  CHECK_HAS(html, "&lt;script&gt;&#39;&amp;");
  CHECK(html.find("<script") == std::string::npos);
}

TEST_CASE("no report has a coordinate that is not a number") {
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    const Instance instance = odd_instance(seed, seed % 10 == 9 ? 70 : seed % 4);
    const std::string html = to_html(solve(instance, {.tradeoff = Range{0, 70}}), "", &instance);
    for (const char* part : {"nan", "\"inf", "width=\"-"})
      CHECK(html.find(part) == std::string::npos);
  }
}
