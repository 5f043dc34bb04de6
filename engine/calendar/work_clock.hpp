// Between the wall clock and working hours, which count from a calendar's start.
//
// Every moment of a break has the same working hour. So an hour that falls on a break has two
// dates: the *opening* after the break and the *closing* before it. Any other hour has one.
//
// The week is kept as its open stretches and the closed periods as a sorted list, each with a
// running sum. A conversion is two binary searches, however far from the start it lies.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "calendar/dates.hpp"

namespace duewin {

class WorkClock {
 public:
  /// Throws InputError if the calendar breaks a rule, or has no working time after its start.
  explicit WorkClock(const Calendar& calendar);

  /// Below 0 before the calendar's start.
  double hours_at(DateTime moment) const;

  // Dates are to the nearest minute. There is none outside the years 1900 to 9999.

  /// For a start or a release.
  std::optional<DateTime> opening(double hours) const;
  /// For a completion or a due date.
  std::optional<DateTime> closing(double hours) const;
  /// For a job or a window: from an opening to a closing. One without length is at the closing,
  /// except at hour 0, where that would be before the plan begins.
  std::optional<Period> period(double from, double to) const;

  /// The working hours from the start to the end of the year 9999.
  double hours_in_all() const { return hours_at(kLastMoment); }

  /// The nights, breaks and holidays within a period, in order, each as long as it can be. It takes
  /// time in proportion to their number.
  std::vector<Period> closed_within(Period range) const;

 private:
  /// In minutes, as are the other numbers below.
  struct Stretch {
    std::int64_t from = 0;
    std::int64_t to = 0;
    std::int64_t before = 0;  ///< the working time that the earlier ones of its list cover
  };

  static std::vector<Stretch> merged(std::vector<Stretch> stretches);

  // Moments count from kFirstMoment, which is a Monday's midnight.

  /// The working time up to a moment if nothing were closed.
  std::int64_t by_week(std::int64_t moment) const;
  std::int64_t worked(std::int64_t moment) const;
  /// The minute in which work goes on once so much is worked.
  std::int64_t minute_after(std::int64_t work) const;
  /// The end of the open stretch that a working minute is in, or `limit` if that is sooner.
  std::int64_t next_break(std::int64_t moment, std::int64_t limit) const;
  std::optional<DateTime> date_of(double hours, bool is_closing) const;

  std::vector<Stretch> week_;
  std::int64_t per_week_ = 0;
  std::vector<Stretch> closed_;  ///< ends with an empty one that lies after every date
  std::vector<std::int64_t> worked_at_closed_;
  std::int64_t worked_at_start_ = 0;
};

}  // namespace duewin
