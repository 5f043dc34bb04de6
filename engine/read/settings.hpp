// Settings given beside an instance, as flags or keyword arguments. They override its file.
#pragma once

#include <array>
#include <nlohmann/json_fwd.hpp>
#include <string_view>

#include "read/dating.hpp"

namespace duewin {

/// `name` is a Setting::name(). Dates go by the instance's calendar. Throws InputError for an
/// unknown name or a value of the wrong type.
void apply_setting(Instance& instance, std::string_view name, const nlohmann::json& value,
                   DateOrder order = DateOrder::detect);

/// A flag or keyword for one key of the calendar.
struct CalendarPart {
  std::string_view name;
  std::string_view form;
  std::string_view help;

  std::string_view key() const { return name.substr(name.find('_') + 1); }
};

/// In the order in which they apply: hours by day say which days there are, unless days follow.
inline constexpr std::array<CalendarPart, 4> kCalendarParts{{
    {"calendar_start", "DATE",
     "When the plan begins, such as 2027-01-04T07:00; it makes a calendar"},
    {"calendar_hours", "SHIFTS", "Such as 07:00-12:00,12:30-15:30; the default is 08:00-16:00"},
    {"calendar_days", "DAYS", "The working days; the default is mon-fri"},
    {"calendar_closed", "DATES",
     "Days and ranges such as 2027-01-06,2027-01-08T07:00/2027-01-08T11:00, besides the file's. "
     "May be repeated"},
}};

/// Takes the setting "calendar", whose text may be JSON or the path of a JSON file, or one of
/// kCalendarParts. False for any other name.
bool add_calendar_setting(CalendarOptions& options, std::string_view name,
                          const nlohmann::json& value);

/// From the JSON text of a calendar, or of an instance that has one. Throws InputError.
CalendarDraft calendar_from_text(std::string_view json, DateOrder order);

}  // namespace duewin
