// Telling totals, subtotals and group headers from jobs. Read as jobs, they would change the plan.
//
// Such a row's time is the sum of a run of rows just above or below it, or of all others. So may a
// job's be, by chance, and the rest of the evidence decides:
//
//   - It is left out, with a warning, if it is labelled as nothing but a total, or has a formula
//   that
//     sums its column.
//   - It is refused if its label has such a word among others, ends in the run's length, or is
//   missing;
//     or if the whole table falls into runs whose sums are not named like their jobs.
//   - It stays, with a warning, if it is merely not named like the rows that it sums.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/remarks.hpp"

namespace duewin {

struct TableRows {
  std::span<const double> times;          ///< 0 where there is none
  std::span<const std::string_view> ids;  ///< empty without such a column
  std::function<bool(std::size_t row)> has_sum_formula;
  /// The row's other cells of text.
  std::function<std::vector<std::string>(std::size_t row)> labels;
  std::function<std::string(std::size_t row)> name;  ///< for messages
};

/// The rows that are jobs. Throws InputError, which names the row.
std::vector<std::size_t> rows_of_jobs(const TableRows& table, Remarks& remarks);

}  // namespace duewin
