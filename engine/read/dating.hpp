// Dates in an input, as working hours. The calendar is settled first, from the file and the flags
// together, so that each reader can translate the dates that it meets.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "calendar/calendar_draft.hpp"
#include "duewin/instance.hpp"
#include "model/schema.hpp"

namespace duewin {

/// A fault that ends the reading even in a column that would otherwise be ignored for it.
class DateError : public InputError {
 public:
  using InputError::InputError;
};

/// To follow "is a date, but".
inline constexpr std::string_view kLacksCalendar =
    "there is no calendar. Add one with --calendar-start 2027-01-04 --calendar-days mon-fri "
    "--calendar-hours 08:00-16:00, with a sheet \"calendar\", or in JSON and Python with calendar: "
    "{\"start\": \"2027-01-04\"}";

/// What dates mean.
struct Dating {
  /// The working hours at the start and the end of each date. Texts that are empty give nothing.
  /// The others share one order of day and month. Throws DateError, which begins with place(index).
  std::vector<std::optional<Window>> spans(
      std::span<const std::string> texts,
      const std::function<std::string(std::size_t)>& place) const;

  std::optional<Calendar> calendar;
  DateOrder order = DateOrder::detect;
};

/// The hour that a key takes of a date's span.
double hour_for(Dated key, const Window& span);

/// What flags or keywords say about the calendar.
struct CalendarOptions {
  using Change = std::function<void(std::optional<CalendarDraft>&, DateOrder)>;

  // `own` is the file's calendar. Both throw InputError.
  std::optional<CalendarDraft> changed(std::optional<CalendarDraft> own) const;
  Dating settle(std::optional<CalendarDraft> own = {}) const;

  DateOrder order = DateOrder::detect;
  bool replaces = false;                       ///< the file's own calendar, which is then not read
  std::optional<std::string> file;             ///< that the replacement is from
  std::multimap<std::size_t, Change> changes;  ///< they apply in the order of these keys
};

class NotInHours : public InputError {
 public:
  using InputError::InputError;
};

/// Throws NotInHours unless the jobs' times are in hours, or state no unit.
void require_hours(std::string_view unit);

}  // namespace duewin
