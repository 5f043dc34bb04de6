// The columns of a sheet of jobs that the model does not use. They go back out with the plan.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "read/job_sheet.hpp"

namespace duewin {

struct OwnCell {
  CellKind kind = CellKind::text;  ///< text, number, duration or date
  double value = 0;
  std::string_view text;
};

/// In CSV, only what would read back the same is a number: not 007, nor a long code.
OwnCell own_cell(const Grid& grid, std::size_t row, std::size_t column);

/// The origin's other columns, without the numbers that the instance took from them, such as
/// `due` and `tardiness_cost`.
std::vector<std::size_t> columns_for_floor(const JobOrigin& origin, const Instance& instance);

/// Whether a sheet with this header would be taken for one of jobs.
bool heads_times(std::string_view header);

}  // namespace duewin
