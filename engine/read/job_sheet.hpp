// Jobs and position weights from sheets.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"
#include "read/additions.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// The numbers in the order of kBasicJobFields, and then the id. Those of order books are extras.
const TableSpec& job_columns();
const TableSpec& position_columns();

/// The name of the jobs' column that `key` spells in some way. Throws InputError.
std::string column_key(std::string_view key);

/// Where a sheet's jobs came from.
struct JobOrigin {
  Grid grid;
  std::size_t header = 0;                  ///< the row with the columns' names
  std::vector<std::size_t> other_columns;  ///< that a plan is to repeat
  std::vector<std::size_t> rows;           ///< by job
  std::string_view time_unit;       ///< as time_unit() gives it; empty if the sheet names none
  std::string_view likely_unit;     ///< that, or else what a header such as "Hours" says
  std::vector<Addition> additions;  ///< that are still to be made
};

struct JobSheet {
  std::vector<Job> jobs;
  JobOrigin origin;
};

JobSheet jobs_from_grid(Grid grid, const SheetOptions& options, Remarks& remarks);

/// Replaces the weights for which the sheet has a column.
void positions_from_grid(const Grid& grid, DecimalMark mark, Remarks& remarks,
                         Positions& positions);

/// Whether a column that only a synonym calls the ids can name the jobs. Warns if not.
bool can_name_jobs(std::span<const std::string_view> ids, std::string_view header,
                   Remarks& remarks);

inline constexpr std::string_view kInventedIds =
    "there is no column \"id\", so the jobs are called J1, J2 and so on";

}  // namespace duewin
