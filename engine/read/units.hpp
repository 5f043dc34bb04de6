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

/// That of the first column, as "Time (h)" and "Machine hours" state it; empty if there is none.
std::string_view header_unit(std::span<const std::string_view> headers, const Headers& found);

/// Throws InputError unless times in the unit that this word names go with those of the jobs.
/// Either may be empty, for none that is stated; the jobs' are then taken to be hours.
void check_same_unit(std::string_view word, std::string_view jobs_unit);

}  // namespace duewin
