// A calendar from a sheet, in the layouts that docs/calendar.md shows.
#pragma once

#include <string_view>

#include "calendar/calendar_draft.hpp"
#include "read/grid.hpp"
#include "read/remarks.hpp"

namespace duewin {

/// Adds what the sheet says to the draft. Throws InputError, which names the cell.
void calendar_from_grid(const Grid& grid, DateOrder order, CalendarDraft& draft, Remarks& remarks);

/// Whether a row of a sheet of settings with this label is for the next function.
bool is_calendar_setting(std::string_view label);

/// From the rows "calendar", "calendar start" and so on. False if there are none.
bool calendar_from_settings(const Grid& grid, DateOrder order, CalendarDraft& draft,
                            Remarks& remarks);

}  // namespace duewin
