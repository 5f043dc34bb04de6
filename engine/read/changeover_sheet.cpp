#include "read/changeover_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/cell_checks.hpp"
#include "read/units.hpp"

namespace duewin {
namespace {

class ChangeoverReader {
 public:
  ChangeoverReader(const Grid& grid, DecimalMark mark, std::string_view jobs_unit, Remarks& remarks)
      : grid_(grid), mark_(mark), jobs_unit_(jobs_unit), remarks_(remarks) {}

  ChangeoverTable run() {
    const TableSpec spec{
        {{.name = "time",
          .holds = Quantity::times,
          .synonyms = {"hours", "minutes", "duration", "changeover", "changeovertime", "setup",
                       "setuptime"}},
         {.name = "from", .holds = Quantity::text, .synonyms = {"fromfamily", "before"}},
         {.name = "to", .holds = Quantity::text, .synonyms = {"tofamily", "after"}}},
        {0}};
    const std::optional<HeaderRow> header = find_header(grid_, spec, {});
    const auto has = [&](std::size_t column) {
      return std::ranges::any_of(header->names, [&](const std::string& name) {
        const auto meaning = header_meaning(name, spec, {});
        return meaning && meaning->column == column;
      });
    };
    if (header && header->complete && has(kFrom) && has(kTo)) {
      read_list(Sheet(grid_, spec, {mark_}, remarks_));
    } else {
      read_matrix();
    }
    if (table_.empty())
      throw InputError(
          "it has no times. Give the families before in its first column and those after in its "
          "first row, or else the columns from, to and time");
    return std::move(table_);
  }

 private:
  enum ListColumn : std::size_t { kTime, kFrom, kTo };

  void check(const Sheet& sheet, std::string_view stated_unit) {
    check_cells(sheet, sheet.all_rows(), remarks_);
    const std::string_view unit = check_units(sheet, sheet.all_rows(), remarks_);
    check_same_unit(unit.empty() ? stated_unit : unit, jobs_unit_);
  }

  void add(const Sheet& sheet, std::size_t row, std::size_t column, const std::string& from,
           const std::string& to) {
    const std::optional<double> time = sheet.number(row, column);
    if (!time) return;
    if (from.empty() || to.empty()) sheet.refuse(row, column, "lacks a family before or after");
    if (!table_[from].emplace(to, *time).second)
      sheet.refuse(row, column,
                   fmt::format("is a second time from {} to {}", quote(from), quote(to)));
  }

  void read_list(const Sheet& sheet) {
    const std::vector<std::string>& names = sheet.header().names;
    check(sheet,
          header_unit(std::vector<std::string_view>(names.begin(), names.end()), sheet.headers()));
    for (std::size_t row = 0; row < sheet.rows(); ++row)
      add(sheet, row, kTime, sheet.shown(row, kFrom), sheet.shown(row, kTo));
  }

  // Titles may stand above it, and its corner may say anything.
  void read_matrix() {
    if (grid_.rows() == 0) return;
    std::size_t labels = 0;
    while (grid_.text(grid_.rows() - 1, labels).empty()) ++labels;
    const auto filled = [&](std::size_t row) {
      std::size_t count = 0;
      for (std::size_t place = labels + 1; place < grid_.width(row); ++place)
        count += grid_.text(row, place).empty() ? 0 : 1;
      return count;
    };
    std::size_t top = 0;
    for (std::size_t row = 1; row < grid_.rows(); ++row)
      top = filled(row) > filled(top) ? row : top;
    TableSpec spec{{}, {0}};
    std::vector<Located> places;
    for (std::size_t place = labels + 1; place < grid_.width(top); ++place) {
      if (grid_.text(top, place).empty()) continue;
      spec.columns.push_back({grid_.text(top, place), Quantity::times});
      places.push_back({places.size(), place});
    }
    if (places.empty()) return;
    const Sheet sheet(grid_, spec, {top, top, top}, places, mark_, remarks_);
    check(sheet, unit_in_corner(grid_.text(top, labels)));
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
      const std::string from = grid_.shown(sheet.grid_row(row), labels);
      for (const Located& column : places) {
        const std::string to = grid_.shown(top, column.place);
        const bool crossed_out = from == to && sheet.kind(row, column.column) == CellKind::text &&
                                 !read_sheet_number(sheet.text(row, column.column)).is_number();
        if (!crossed_out) add(sheet, row, column.column, from, to);
      }
    }
  }

  /// As in "from / to (min)".
  static std::string_view unit_in_corner(std::string_view text) {
    if (text.ends_with(')') || text.ends_with(']')) text.remove_suffix(1);
    return time_unit(text.substr(text.find_last_of(" ([") + 1));
  }

  const Grid& grid_;
  DecimalMark mark_;
  std::string_view jobs_unit_;
  Remarks& remarks_;
  ChangeoverTable table_;
};

}  // namespace

ChangeoverTable changeovers_from_grid(const Grid& grid, DecimalMark mark,
                                      std::string_view jobs_unit, Remarks& remarks) {
  return ChangeoverReader(grid, mark, jobs_unit, remarks).run();
}

}  // namespace duewin
