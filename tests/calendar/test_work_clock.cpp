// The translation between dates and working hours, against a walk from minute to minute.
#include <doctest/doctest.h>

#include <algorithm>
#include <limits>
#include <random>

#include "calendar/work_clock.hpp"
#include "duewin/duewin.hpp"

namespace duewin {
namespace {

using std::chrono::hours;
using std::chrono::minutes;

constexpr DateTime kMonday = midnight_of(2027, 1, 4);

Calendar day_shop() {
  Calendar calendar{.start = kMonday + hours(7)};
  std::fill_n(calendar.hours.begin(), 5,
              std::vector<Shift>{{hours(7), hours(12)}, {minutes(750), minutes(930)}});
  return calendar;
}

Calendar random_calendar(unsigned seed) {
  std::mt19937 random(seed);
  const int step = seed % 2 == 0 ? 360 : 1;  // coarse times often meet end to end
  const auto time_below = [&](int days) { return minutes(random() % (days * 1440 / step) * step); };
  Calendar calendar{.start = kMonday + time_below(7)};
  calendar.hours.at(random() % 7).push_back({time_below(1), time_below(1)});
  for (auto& shifts : calendar.hours) {
    for (auto count = random() % 4; count > 0; --count)
      shifts.push_back({time_below(1), time_below(1) + minutes(step)});
  }
  for (auto count = random() % 6; count > 0; --count) {
    const DateTime from = kMonday - 7 * kDay + time_below(21);
    calendar.closed.push_back({from, from + time_below(3) + minutes(step)});
  }
  return calendar;
}

bool is_open_at(const Calendar& calendar, DateTime minute) {
  for (const auto& [from, to] : calendar.closed) {
    if (from <= minute && minute < to) return false;
  }
  const minutes time = minute - day_of(minute);
  for (const auto& [from, to] : calendar.hours.at(weekday_of(minute))) {
    if (from <= time && (time < to || to <= from)) return true;
  }
  return std::ranges::any_of(calendar.hours.at(weekday_of(minute - kDay)), [&](const Shift& shift) {
    return shift.to <= shift.from && time < shift.to;
  });
}

TEST_CASE("dates, hours and closed periods agree with a walk through every minute") {
  for (unsigned seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const Calendar calendar = random_calendar(seed);
    const WorkClock clock(calendar);
    const Period range{calendar.start - 8 * kDay, calendar.start + 12 * kDay};
    int worked = 0;
    for (DateTime now = range.from; now < calendar.start; ++now)
      worked -= is_open_at(calendar, now) ? 1 : 0;
    std::vector<Period> closed;
    int wrong = 0;
    for (DateTime now = range.from; now < range.to; ++now) {
      const DateTime next = now + minutes(1);
      wrong += clock.hours_at(now) != worked / 60.0;
      if (is_open_at(calendar, now)) {
        wrong += clock.opening(worked / 60.0) != now;
        wrong += clock.closing(++worked / 60.0) != next;
      } else if (!closed.empty() && closed.back().to == now) {
        closed.back().to = next;
      } else {
        closed.push_back({now, next});
      }
    }
    CHECK(wrong == 0);
    CHECK((clock.closed_within(range) == closed));
  }
}

TEST_CASE("an hour on a break is the next opening as a start and the last closing as an end") {
  const Calendar calendar = day_shop();
  CHECK(iso_text(start_at(calendar, 5)) == "2027-01-04T12:30");
  CHECK(iso_text(end_at(calendar, 5)) == "2027-01-04T12:00");
  CHECK(iso_text(end_at(calendar, 40 + 1e-9)) == "2027-01-08T15:30");
  CHECK(spoken_text(start_at(calendar, 40 - 1e-9)) == "Mon 2027-01-11 07:00");
  CHECK(iso_text(end_at(calendar, 0)) == "2027-01-01T15:30");
  CHECK(working_hours(calendar, kMonday - 3 * kDay) == -8);
  CHECK(working_hours(calendar, kMonday + 7000 * kDay) == 40'000);
}

TEST_CASE("a period never ends before it begins") {
  const WorkClock clock(day_shop());
  const DateTime noon = kMonday + hours(12);
  CHECK((clock.period(0, 5) == Period{kMonday + hours(7), noon}));
  CHECK((clock.period(5, 5) == Period{noon, noon}));
  CHECK((clock.period(0, 0) == Period{kMonday + hours(7), kMonday + hours(7)}));
}

TEST_CASE("a shop that never closes has no closed periods") {
  Calendar calendar{.start = kMonday};
  calendar.hours.fill({{hours(6), hours(6)}});
  CHECK(WorkClock(calendar).closed_within({kFirstMoment, kLastMoment}).empty());
  CHECK(working_hours(calendar, kMonday + 10 * kDay) == 240);
}

TEST_CASE("hours beyond the years of a calendar have no date") {
  const WorkClock clock(day_shop());
  CHECK(iso_text(clock.closing(clock.hours_in_all()).value()) == "9999-12-31T15:30");
  for (const double beyond :
       {clock.hours_in_all() + 1, -1e6, 1e50, -1e50, std::numeric_limits<double>::quiet_NaN()}) {
    CHECK(!clock.opening(beyond));
    CHECK(!clock.closing(beyond));
  }
  CHECK_THROWS_WITH(end_at(day_shop(), 1e9), doctest::Contains("no date for hour 1000000000"));
}

TEST_CASE("a calendar without working time is refused") {
  Calendar calendar = day_shop();
  calendar.closed = {{kMonday, kLastMoment}};
  CHECK_THROWS_WITH(WorkClock{calendar}, doctest::Contains("every shift after its start"));
  calendar.closed = {{kMonday, kMonday}};
  CHECK_THROWS_WITH(WorkClock{calendar}, doctest::Contains("must end after it begins"));
  CHECK_THROWS_WITH(WorkClock{Calendar()}, doctest::Contains("no day has a shift"));
}

}  // namespace
}  // namespace duewin
