// The calendar that a workbook and the flags make together.
#pragma once

#include "read/dating.hpp"
#include "read/grid.hpp"
#include "read/remarks.hpp"

namespace duewin {

/// From the sheet "calendar" and the rows for it in the sheet "settings"; `jobs` is the jobs' tab.
/// Those may be the shop's own. So if they cannot be read or have no start, they are ignored with a
/// warning, unless a flag asks for a calendar. Throws InputError.
Dating dating_of_book(const Book& book, std::size_t jobs, const CalendarOptions& options,
                      Remarks& remarks);

}  // namespace duewin
