// When the shop works. A calendar only translates: an instance's times are working hours from the
// calendar's start. See docs/calendar.md.
#pragma once

#include <array>
#include <chrono>
#include <vector>

#include "duewin/export.h"

namespace duewin {

/// The shop's wall clock, without a zone, such as local_days(2027y / 1 / 4) + 7h.
using DateTime = std::chrono::local_time<std::chrono::minutes>;

/// Both count from midnight. If `to` is not after `from`, the shift ends on the next day.
struct Shift {
  std::chrono::minutes from{0};
  std::chrono::minutes to{0};

  bool operator==(const Shift&) const = default;
};

/// Up to `to`, which is not part of it.
struct Period {
  DateTime from;
  DateTime to;

  bool operator==(const Period&) const = default;
};

struct Calendar {
  DateTime start;  ///< hour 0
  /// The shifts that begin on each day of the week, from Monday. They may overlap.
  std::array<std::vector<Shift>, 7> hours;
  std::vector<Period> closed;  ///< holidays and maintenance, in any order

  bool operator==(const Calendar&) const = default;
};

// These throw InputError for an invalid calendar, and for a date outside the years 1900 to 9999.

/// The working hours from the calendar's start to that moment; below 0 for one before it.
DUEWIN_API double working_hours(const Calendar& calendar, DateTime moment);
/// When work that starts after so many working hours begins: at a break, the next opening.
DUEWIN_API DateTime start_at(const Calendar& calendar, double hours);
/// When so many working hours are over: at a break, the last closing.
DUEWIN_API DateTime end_at(const Calendar& calendar, double hours);

}  // namespace duewin
