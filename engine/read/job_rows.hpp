// Which rows of a sheet are jobs, and what they are called.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "model/fields.hpp"
#include "read/sheet.hpp"

namespace duewin {

/// Of job_columns().
inline constexpr std::size_t kTimeColumn = 0;
inline constexpr std::size_t kIdColumn = kBasicJobFields.size();
inline constexpr std::size_t kRateColumn = kIdColumn - 1;

struct JobRows {
  std::vector<std::size_t> rows;
  std::vector<std::string_view> ids;  ///< by job, as shown; empty where it has none of its own
  std::deque<std::string> shown;      ///< holds the ids that the grid does not
};

/// Without captions, totals, statistics, and the further rows of a job whose cells are merged.
/// Throws InputError for a row that could be either.
JobRows job_rows(const Sheet& sheet, Remarks& remarks);

}  // namespace duewin
