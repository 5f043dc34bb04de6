// What stands beside a sheet's numbers, whether as text or by a cell's format.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "read/sheet.hpp"

namespace duewin {

/// Returns the unit of the times in these rows; empty if the sheet names none. Throws InputError if
/// they are not all in one unit and one currency.
std::string_view check_units(const Sheet& sheet, std::span<const std::size_t> rows,
                             Remarks& remarks);

}  // namespace duewin
