// A calendar and dates in instances and results.
#include <doctest/doctest.h>

#include "model/fingerprint.hpp"
#include "support/instances.hpp"

namespace duewin {
namespace {

using testing::error_of;

constexpr std::string_view kShopCalendar =
    R"({"start": "2027-01-04T07:00", "days": ["mon", "tue", "wed", "thu", "fri"], )"
    R"("hours": ["07:00-12:00", "12:30-15:30"], )"
    R"("closed": ["2027-01-06", "2027-01-08T07:00/2027-01-08T11:00"]})";

/// The calendar comes last, when the jobs are read already.
Instance dated(std::string_view keys, std::string_view calendar = kShopCalendar) {
  return instance_from_json('{' + std::string(keys) + R"(, "calendar": )" + std::string(calendar) +
                            '}');
}

TEST_CASE("dates become working hours by the rule of their key") {
  const Instance instance = dated(R"("jobs": [
      {"time": 1, "due": "2027-01-05", "release": "2027-01-05"},
      {"time": 1, "due": "2027-01-08T13:30", "release": "2027-01-06T10:00"},
      {"time": 1, "due": "2026-12-31", "release": "2026-12-01"}],
      "agreed_window": ["2027-01-05", "2027-01-07"], "machines": 3,
      "available_from": ["2027-01-04T09:30", 4, "2026-12-24"])");
  const std::vector<Window> release_and_due{{8, 16}, {16, 26}, {0, -8}};
  for (std::size_t j = 0; j < 3; ++j)
    CHECK(
        (Window{instance.jobs[j].release, instance.jobs[j].due.value_or(0)} == release_and_due[j]));
  CHECK((instance.agreed_window == Window{8, 24}));
  CHECK((instance.available_from == MachineTimes(std::vector{2.5, 4.0, 0.0})));
  CHECK((dated(R"("agreed_window": "2027-01-05")").agreed_window == Window{16, 16}));
}

TEST_CASE("an instance's text and fingerprint carry its calendar") {
  for (const std::string_view calendar :
       {kShopCalendar,
        std::string_view(R"({"start": "2027-01-04T00:00", "hours": {"mon": ["16:00-24:00"], )"
                         R"("sun": ["22:00-06:00"]}, "closed": ["2027-02-01/9999-12-31"]})")}) {
    Instance instance = dated(R"("jobs": [{"time": 1}])", calendar);
    CHECK_HAS(to_json(instance), calendar);
    CHECK((instance_from_json(to_json(instance)).calendar == instance.calendar));
    const std::string before = fingerprint(instance);
    instance.calendar.value().start += std::chrono::minutes(1);
    CHECK(fingerprint(instance) != before);
  }
}

TEST_CASE("a result has dates, reads back and verifies") {
  const Instance instance = dated(R"("positions": {"tardiness": 1}, "jobs": [
      {"id": "A", "time": 16, "due": "2027-01-05"}, {"id": "B", "time": 9, "due": "2027-01-07"}])");
  const Result result = solve(instance);
  const std::string text = to_json(result);
  CHECK_HAS(text, R"("start_at": "2027-01-04T07:00", "completion_at": "2027-01-05T15:30", )"
                  R"("due_at": "2027-01-05T15:30")");
  CHECK_HAS(text, R"("start_at": "2027-01-07T07:00", "completion_at": "2027-01-08T12:00", )"
                  R"("due_at": "2027-01-07T15:30")");
  const Result again = result_from_json(text);
  CHECK(to_json(again) == text);
  CHECK((again.settings == result.settings));
  CHECK(verify(instance, again).faults.empty());
}

TEST_CASE("a calendar changes no plan") {
  Instance instance = testing::worked(1);
  const Result plain = solve(instance, {.certificate = true});
  instance.calendar = dated(R"("jobs": [])").calendar;
  Result result = solve(instance, {.certificate = true});
  CHECK(verify(instance, result).proved_optimal);
  result.calendar.reset();
  CHECK(result.settings.erase("calendar") == 1);
  CHECK(testing::decisions(result) == testing::decisions(plain));
}

TEST_CASE("a bad calendar or date is refused by its place") {
  const auto fault = [](std::string_view keys, std::string_view calendar) {
    return error_of([&] { solve(dated(keys, calendar)); });
  };
  constexpr std::string_view kJob = R"("jobs": [{"id": "A", "time": 9, "due": "2027-01-05"}])";
  CHECK_HAS(fault(kJob, "null"), R"(job A: due: "2027-01-05" is a date, but there is no calendar)");
  CHECK_HAS(fault(kJob, "{}"), "needs a start");
  CHECK_HAS(fault(kJob, "5"), "calendar must be an object");
  CHECK_HAS(fault(kJob, R"({"start": 5})"), "calendar.start must be a date");
  CHECK_HAS(fault(kJob, R"({"strat": 5})"), R"(did you mean "start")");
  const auto with = [&](const std::string& more) {
    return fault(kJob, R"({"start": "2027-01-04", )" + more + '}');
  };
  CHECK_HAS(with(R"("days": [])"), "no working time");
  CHECK_HAS(with(R"("hours": [])"), "no working time");
  CHECK_HAS(with(R"("hours": {})"), "no working time");
  CHECK_HAS(with(R"("days": [1])"), "each item of calendar.days must be text");
  CHECK_HAS(with(R"("hours": {"mon": "7"})"), R"(calendar.hours.mon: "7" is not a shift)");
  CHECK_HAS(with(R"("hours": {"mon": "7-9", "mon-fri": "7-9"})"), "another key names too");
  CHECK_HAS(with(R"("hours": {"mon": "7-9"}, "days": "mon,tue")"), "days has tue");
  CHECK_HAS(with(R"("closed": ["2027-02-30"])"), R"(calendar.closed: "2027-02-30" is a day that)");
  CHECK_HAS(with(R"("closed": ["2027-01-05/9999-12-31"])"),
            "need 9 hours or more, but the calendar has 8 working hours, up to 2027-01-04T16:00");
  CHECK_HAS(fault(R"("jobs": [{"id": "A", "time": 1e9, "outsourcing_cost": 1}])", kShopCalendar),
            "outruns the calendar: job A is complete after 1000000000 hours");
  CHECK_HAS(fault(R"("jobs": [{"id": "A", "time": 1, "due": "soon"}])", kShopCalendar),
            "job A: due must be a number or a date");
}

}  // namespace
}  // namespace duewin
