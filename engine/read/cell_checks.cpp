#include "read/cell_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace duewin {
namespace {

class CellCheck {
 public:
  CellCheck(const Sheet& sheet, std::size_t column, Remarks& remarks)
      : sheet_(sheet), column_(column), remarks_(remarks) {}

  void check_ditto(std::size_t row, std::span<const std::size_t> rows) {
    if (!sheet_.is_ditto(row, column_)) return;
    if (!std::ranges::binary_search(rows, row - 1))
      sheet_.refuse(row, column_,
                    "comes by a ditto mark from a row that is left out; write the value itself");
    say(remarks_.notes, row, "comes from the cell above, by a ditto mark");
  }

  void check_traits(std::size_t row) {
    const CellTraits traits = sheet_.traits(row, column_);
    if (traits.merged == Merged::from_left) check_covered(row);
    if (traits.merged == Merged::from_above && !sheet_.text(row, column_).empty())
      say(remarks_.warnings, row,
          "is merged with the cell above, and counts in full for each of its rows");
    if (sheet_.text(row, column_).empty() && has_value_beside(row))
      say(remarks_.warnings, row,
          "is empty; the number beside it, under the same merged header, is not read");
    if (traits.is_formula_zero && sheet_.grid().may_be_uncalculated)
      say(remarks_.warnings, row,
          "is the saved value of a formula that may never have been calculated; if it is wrong, "
          "recalculate the workbook and save it");
    if (sheet_.kind(row, column_) == CellKind::text) return;
    const Look& look = sheet_.look(row, column_);
    const std::string_view zero_means = sheet_.spec().columns[column_].zero_means;
    if (sheet_.kind(row, column_) == CellKind::duration) {
      const double hours = sheet_.number(row, column_).value_or(0);
      if (hours >= look.clock_turns_at || look.lacks_hours)
        say(remarks_.warnings, row,
            "is read as {:.6g} hours, which it holds but does not show; if that is right, format "
            "it as [h]:mm",
            hours);
    } else if (sheet_.hides_zero(row, column_)) {
      say(remarks_.warnings, row,
          "is hidden by its format, and counts as empty; if 0 is meant, format it as a number");
    } else if (!zero_means.empty() && look.zero == Look::Zero::sign &&
               sheet_.text(row, column_) == "0") {
      say(remarks_.warnings, row, "is read as 0, so {}", zero_means);
    }
  }

 private:
  bool has_value_beside(std::size_t row) const {
    const Grid& grid = sheet_.grid();
    const HeaderRow& header = sheet_.header();
    for (std::size_t place = sheet_.headers().places[column_].value_or(0) + 1;
         grid.traits(header.row, place).merged == Merged::from_left && header.names[place].empty();
         ++place) {
      if (grid.kind(sheet_.grid_row(row), place) == CellKind::number) return true;
    }
    return false;
  }

  /// Text that reaches over a column leaves it empty. A number could be meant for it.
  void check_covered(std::size_t row) const {
    const Grid& grid = sheet_.grid();
    const std::size_t at = sheet_.grid_row(row);
    std::size_t origin = sheet_.headers().places[column_].value_or(0);
    while (grid.traits(at, origin).merged == Merged::from_left) --origin;
    if (grid.kind(at, origin) == CellKind::text &&
        !read_sheet_number(grid.text(at, origin)).is_number())
      return;
    sheet_.refuse(
        row, column_,
        fmt::format("is merged with {}{}, whose {} could be meant for either column; "
                    "unmerge them",
                    grid.column_name(origin), grid.row(at).line, quote(grid.shown(at, origin))));
  }

  /// Each kind of remark is made once.
  template <class... Values>
  void say(std::vector<std::string>& to, std::size_t row, std::string_view remark,
           const Values&... values) {
    if (said_.insert(remark).second)
      to.push_back(fmt::format("{} {}", sheet_.cell_name(row, column_),
                               fmt::format(fmt::runtime(remark), values...)));
  }

  const Sheet& sheet_;
  std::size_t column_;
  Remarks& remarks_;
  std::set<std::string_view> said_;
};

}  // namespace

void check_cells(const Sheet& sheet, std::span<const std::size_t> rows, Remarks& remarks) {
  const std::vector<ColumnSpec>& columns = sheet.spec().columns;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (!sheet.has(column) || columns[column].holds == Quantity::text) continue;
    CellCheck check(sheet, column, remarks);
    for (const std::size_t row : rows) {
      check.check_ditto(row, rows);
      if (!sheet.grid().sheet.empty()) check.check_traits(row);
    }
  }
}

}  // namespace duewin
