// Whether a calendar has room for a plan. Its dates end with the year 9999.
#pragma once

#include "duewin/result.hpp"

namespace duewin {

/// Throws InputError if the calendar is too short for any plan. It is quick, and may miss that.
void check_room_in_calendar(const Instance& instance);

/// Throws InputError if a job ends after the calendar does.
void check_within_calendar(const Result& result);

}  // namespace duewin
