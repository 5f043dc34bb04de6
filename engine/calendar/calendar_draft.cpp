#include "calendar/calendar_draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calendar/calendar_json.hpp"
#include "calendar/work_clock.hpp"
#include "duewin/instance.hpp"

namespace duewin {
namespace {

constexpr Shift kUsualShift{std::chrono::hours(8), std::chrono::hours(16)};

/// Those of a working day that has none of its own.
CalendarDraft::Shifts usual_hours(const CalendarDraft& draft) {
  const bool by_day =
      std::ranges::any_of(draft.own_hours, [](const auto& own) { return own.has_value(); });
  return draft.hours || by_day ? draft.hours : std::vector{kUsualShift};
}

}  // namespace

Days CalendarDraft::working_days() const {
  if (days) return *days;
  Days working = usual_hours(*this) ? kWeekdays : Days();
  for (std::size_t day = 0; day < own_hours.size(); ++day) {
    if (const Shifts& own = own_hours[day]) working[day] = !own->empty();
  }
  return working;
}

Calendar CalendarDraft::finish() const {
  if (!start)
    throw InputError(
        "the calendar needs a start, the moment at which the plan begins, such as "
        "--calendar-start 2027-01-04T07:00");
  Calendar calendar{.start = *start, .closed = closed};
  const Days working = working_days();
  for (std::size_t day = 0; day < own_hours.size(); ++day) {
    if (!working[day]) continue;
    const Shifts shifts = own_hours[day] ? own_hours[day] : usual_hours(*this);
    if (!shifts)
      throw InputError(fmt::format("calendar.days has {}, but calendar.hours has no entry for it",
                                   kDayKeys[day]));
    calendar.hours[day] = *shifts;
  }
  const WorkClock checked(calendar);
  return calendar;
}

CalendarDraft draft_of(const Calendar& calendar) {
  CalendarDraft draft{.start = calendar.start, .closed = calendar.closed};
  Days working;
  bool are_same = true;
  for (std::size_t day = 0; day < calendar.hours.size(); ++day) {
    if (calendar.hours[day].empty()) continue;
    working[day] = true;
    are_same = are_same && (!draft.hours || draft.hours == calendar.hours[day]);
    draft.hours = draft.own_hours[day] = calendar.hours[day];
  }
  draft.days = working;
  if (!are_same) draft.hours.reset();
  return draft;
}

}  // namespace duewin
