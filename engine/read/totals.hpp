// Telling totals, subtotals and group headers from jobs. Read as jobs, they would change the plan.
//
// Such a row's time is the sum of a run of rows just above or below it, or of all others. So may a
// job's be, by chance, and the rest of the evidence decides:
//
//   - It is left out, with a warning, if it is labelled as nothing but a total, or if its time is a
//     formula that sums its column.
//   - It is refused if its label has such a word among others, ends in the run's length, or is
//     missing; or if the whole table falls into runs whose sums are not named like their jobs.
//   - It stays, with a warning, if it is merely not named like the rows that it sums.
//
// Formulas, and averages and other statistics, are judged first; see summaries.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/grid.hpp"
#include "read/remarks.hpp"

namespace duewin {

/// A figure that is labelled as one may be off by this share, since its terms are shown rounded.
inline constexpr double kShownRounded = 0.01;

/// Where a row has formulas over their own columns.
struct RowFormulas {
  Summary time = Summary::none;
  Summary figures = Summary::none;  ///< in any column that duewin uses
  Summary anywhere = Summary::none;
  bool has_entries = false;  ///< in those columns, besides such formulas
};

struct TableRows {
  double time(std::size_t row) const {
    return times[row] > 0 && std::isfinite(times[row]) ? times[row] : 0;
  }
  /// Whether about half the rows or more have ids.
  bool has_names() const {
    return !ids.empty() && 2 * std::ranges::count(ids, "") < std::ssize(ids) + 2;
  }

  std::span<const double> times;          ///< 0 where there is none
  std::span<const std::string_view> ids;  ///< empty without such a column
  std::function<RowFormulas(std::size_t row)> formulas;
  /// The row's other cells of text.
  std::function<std::vector<std::string>(std::size_t row)> labels;
  std::function<std::string(std::size_t row)> name;  ///< for messages
  /// Whether to look for labels in a table without ids even where no sum calls for it. That would
  /// make a data frame convert all its other columns.
  bool labels_are_at_hand = false;
};

/// " (like 2 later rows)", or nothing for none.
std::string like_later_rows(std::size_t more);

/// The rows that are jobs. Throws InputError, which names the row.
std::vector<std::size_t> rows_of_jobs(const TableRows& table, Remarks& remarks);

}  // namespace duewin
