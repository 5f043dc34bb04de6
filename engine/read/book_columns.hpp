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

/// The warning about an extra column whose values do not fit, with what they must be.
std::string unfit_column(std::string_view source, const ColumnSpec& column, std::string_view cause);

/// One addition for each extra column whose values fit, and a warning for each other. `rows` are
/// those of the jobs, and `unit` is that of their times.
std::vector<Addition> read_extra_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                                         std::string_view unit, Remarks& remarks);

/// Gives each job its `times` in place of `time`, if the sheet has stages. Throws InputError.
void read_stage_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                        std::vector<Job>& jobs, Remarks& remarks);

}  // namespace duewin
