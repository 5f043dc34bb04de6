// A calendar while its parts are gathered from a file, sheets, flags and keywords.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "calendar/week_text.hpp"

namespace duewin {

struct CalendarDraft {
  using Shifts = std::optional<std::vector<Shift>>;

  /// `days`, or else those that have hours; by default, Monday to Friday.
  Days working_days() const;
  /// With defaults for the days and the hours. Throws InputError if it lacks a start or breaks a
  /// rule.
  Calendar finish() const;

  std::optional<DateTime> start;
  std::optional<Days> days;
  Shifts hours;                     ///< of each working day that has none of its own
  std::array<Shifts, 7> own_hours;  ///< from Monday
  std::vector<Period> closed;
};

/// One that finishes as this calendar. If its working days have the same hours, a further day gets
/// them too.
CalendarDraft draft_of(const Calendar& calendar);

}  // namespace duewin
