// Settings from a sheet with one to a row: its name, and its value in the next cell.
#pragma once

#include "duewin/instance.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Rows that name no setting get a warning, since the sheet may be the shop's own. Throws
/// InputError for a value that does not fit.
void settings_from_grid(const Grid& grid, DecimalMark mark, Remarks& remarks, Instance& instance);

}  // namespace duewin
