// The times of changeovers from a sheet: a matrix with a row for each family before and a column
// for each family after, or else the three columns from, to and time.
#pragma once

#include <string_view>

#include "duewin/instance.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Throws InputError for a sheet that is neither, or that is in another unit than `jobs_unit`.
ChangeoverTable changeovers_from_grid(const Grid& grid, DecimalMark mark,
                                      std::string_view jobs_unit, Remarks& remarks);

}  // namespace duewin
