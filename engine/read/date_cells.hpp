// Dates in the cells of a sheet.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "read/dating.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// A cell's text. If its format makes it a date or a time, that is spelled 2027-01-04,
/// 2027-01-04T07:00 or 07:00, whatever the format shows. A date at midnight has no time.
std::string spelled_cell(const Grid& grid, std::size_t row, std::size_t column);

/// Whether it is a date cell or spells a date. A number such as 20270105 does.
bool holds_date(const Grid& grid, std::size_t row, std::size_t column);

/// The first of these rows that has a date in the column. Without a calendar, a number is none.
std::optional<std::size_t> first_date(const Sheet& sheet, std::span<const std::size_t> rows,
                                      std::size_t column, const Dating& dating);

/// By row: the span of a date as Dating has it, a number as both ends, or nothing. Throws DateError
/// for any other cell.
std::vector<std::optional<Window>> dated_cells(const Sheet& sheet,
                                               std::span<const std::size_t> rows,
                                               std::size_t column, const Dating& dating);

}  // namespace duewin
