// Settings from a sheet with one to a row: its name, and its value in the next cell.
#pragma once

#include "duewin/instance.hpp"
#include "read/additions.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Rows that name no setting get a warning, since the sheet may be the shop's own. Throws
/// InputError for a value that does not fit, or that is in another unit than `jobs_unit`. The
/// settings of order books are not made, but returned. Rows for the calendar are passed over.
std::vector<Addition> settings_from_grid(const Grid& grid, const SheetOptions& options,
                                         std::string_view jobs_unit, Remarks& remarks,
                                         Instance& instance);

}  // namespace duewin
