// The columns of order books in a sheet of jobs.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/additions.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Adds their headers, and hints for the headers that shops use for them.
void add_book_columns(TableSpec& spec);

/// With a calendar, headers such as "Due date" need no --column.
void add_date_headers(TableSpec& spec);

/// For an extra column that holds dates, when there is no calendar. Throws DateError if the caller
/// asked for the column, and otherwise returns the warning. `date` names the first of them.
std::string undated_column(std::string_view source, std::string_view key, std::string_view date,
                           bool is_asked_for);

/// The warning about an extra column whose values do not fit, with what they must be.
std::string unfit_column(std::string_view source, const ColumnSpec& column, std::string_view cause);

/// One addition for each extra column whose values fit, and a warning for each other. `rows` are
/// those of the jobs, and `unit` is that of their times. With a calendar, throws DateError for
/// a column of dates with a cell that cannot be read.
std::vector<Addition> read_extra_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                                         std::string_view unit, const Dating& dating,
                                         Remarks& remarks);

/// Gives each job its `times` in place of `time`, if the sheet has stages. Throws InputError.
void read_stage_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                        std::vector<Job>& jobs, Remarks& remarks);

}  // namespace duewin
