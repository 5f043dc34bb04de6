#include "read/sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {

Sheet::Sheet(const Grid& grid, const TableSpec& spec, const SheetOptions& options, Remarks& remarks)
    : grid_(grid),
      spec_(spec),
      mark_(options.decimal),
      labelled_(spec.columns.size()),
      dittos_(spec.columns.size()) {
  if (grid.rows() == 0)
    throw InputError(grid.sheet.empty() ? "the file is empty"
                                        : fmt::format("sheet {} is empty", quote(grid.sheet)));
  const std::optional<HeaderRow> header = find_header(grid, spec, options.columns);
  if (!header) {
    throw InputError(fmt::format(
        "{}: no header found. One of the first {} rows must name the columns, such as {}{}",
        grid.place(0), kHeaderRows, spec.columns[spec.needed[0]].name,
        grid.sheet.empty() ? ", with commas, semicolons or tabs between them" : ""));
  }
  header_ = *header;
  const std::vector<std::string_view> cells(header_.names.begin(), header_.names.end());
  if (header_.first != header_.last)
    remarks.notes.push_back(fmt::format("{}: the header takes up {} rows",
                                        grid.place(header_.first),
                                        header_.last + 1 - header_.first));
  Remarks own;
  try {
    headers_ = match_headers(
        cells, spec, options.columns, [&](std::size_t place) { return grid.column_name(place); },
        own);
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    throw InputError(fmt::format("{}{} {}", grid.place(header_.row),
                                 cause.starts_with("column") ? ',' : ':', cause));
  }
  remarks.add(own, grid.place(header_.row) + ", ");
  std::vector<std::string> ignored;
  for (const std::size_t place : headers_.unremarked) ignored.push_back(quote(cells[place]));
  if (!ignored.empty())
    remarks.notes.push_back(
        fmt::format("extra columns do not affect the plan: {}", fmt::join(ignored, ", ")));
  check_rows(remarks);
  survey_numbers(remarks);
}

Sheet::Sheet(const Grid& grid, const TableSpec& spec, HeaderRow header,
             std::span<const Located> places, DecimalMark mark, Remarks& remarks)
    : grid_(grid),
      spec_(spec),
      mark_(mark),
      header_(std::move(header)),
      labelled_(places.size()),
      dittos_(places.size()) {
  for (const Located& column : places) {
    headers_.places.emplace_back(column.place);
    headers_.units.push_back(column.unit);
  }
  survey_numbers(remarks);
}

std::vector<std::size_t> Sheet::all_rows() const {
  std::vector<std::size_t> all(rows());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

// Two stray quotes make one cell of all between them, and what it then holds looks like rows.
bool Sheet::has_swallowed_rows(std::size_t row, std::size_t place) const {
  const std::string_view cell = grid_.text(row, place);
  if (cell.find_first_of("\r\n") == cell.npos) return false;
  for (std::size_t at = 0; at < cell.size();) {
    const std::size_t end =
        std::min(cell.size(), cell.find_first_of(std::string{'\r', '\n', grid_.delimiter}, at));
    const bool is_needed = std::ranges::any_of(
        spec_.needed, [&](std::size_t column) { return place_of(column) == place; });
    if (is_needed && (place > 0 || (end < cell.size() && cell[end] == grid_.delimiter)) &&
        read_sheet_number(cell.substr(at, end - at)).is_number())
      return true;
    place = end < cell.size() && cell[end] == grid_.delimiter ? place + 1 : 0;
    at = end + 1;
  }
  return false;
}

void Sheet::check_rows(Remarks& remarks) const {
  if (rows() > kMaxJobs)
    throw InputError(fmt::format("{}: there must be at most {} rows of jobs or positions",
                                 grid_.place(grid_row(kMaxJobs)), kMaxJobs));
  std::size_t named = header_.names.size();
  while (header_.names[named - 1].empty()) --named;
  std::optional<std::size_t> short_row;
  std::optional<Cell> swallowing;
  std::vector<std::size_t> hidden;
  for (std::size_t row = grid_row(0); row < grid_.rows(); ++row) {
    if (grid_.row(row).hidden) hidden.push_back(row);
    if (!grid_.sheet.empty()) continue;
    const std::size_t width = grid_.width(row);
    for (std::size_t place = 0; place < width; ++place) {
      if (!swallowing && has_swallowed_rows(row, place)) swallowing = {row, place};
      if (place < named || grid_.text(row, place).empty() || width <= header_.names.size())
        continue;
      throw InputError(
          fmt::format("{}: {} lies beyond the header's {} columns; a cell that holds the "
                      "delimiter, such as a number with a comma, must be in quotes",
                      grid_.place(row, place), quote(grid_.text(row, place)), named));
    }
    if (width < named && !short_row) short_row = row;
  }
  if (swallowing) {
    const auto [row, place] = *swallowing;
    remarks.warnings.push_back(
        fmt::format("{}: the quote that opens this cell seems to swallow the next rows, which are "
                    "then left out: {}. If it is stray, remove it",
                    grid_.place(row, place), quote(grid_.text(row, place))));
  }
  if (short_row) {
    remarks.warnings.push_back(fmt::format(
        "{}: {} cells under a header of {}; here and below, missing cells count as empty",
        grid_.place(*short_row), grid_.width(*short_row), named));
  }
  if (!hidden.empty()) {
    remarks.notes.push_back(
        fmt::format("{} is hidden{}; hidden rows are read like any other", grid_.place(hidden[0]),
                    hidden.size() > 1 ? fmt::format(", as are {} more", hidden.size() - 1) : ""));
  }
}

// Cells that make sense under one decimal mark only decide for those that make sense under both.
void Sheet::survey_numbers(Remarks& remarks) {
  std::optional<Cell> point;
  std::optional<Cell> comma;
  std::vector<std::optional<Cell>> ambiguous(spec_.columns.size());
  std::vector<char> settled(spec_.columns.size());
  bool any_comma = false;
  bool any_currency = false;
  for (std::size_t row = 0; row < rows(); ++row) {
    for (std::size_t column = 0; column < spec_.columns.size(); ++column) {
      if (!has(column)) continue;
      const bool is_text = spec_.columns[column].holds == Quantity::text;
      if (kind(row, column) != CellKind::text) {
        if (!is_text && labelled_[column] == 0 &&
            (kind(row, column) == CellKind::duration || !look(row, column).label.empty()))
          labelled_[column] = 1;
        continue;
      }
      const SheetNumber number = is_text ? SheetNumber() : read_sheet_number(text(row, column));
      if (!number.is_number()) {
        if (is_ditto_mark(text(row, column), !is_text)) follow_ditto(row, column);
        continue;
      }
      if (!number.with_point || !number.with_comma) {
        if (std::optional<Cell>& first = number.with_point ? point : comma; !first)
          first = {row, column};
        settled[column] = 1;
      } else if (*number.with_point != *number.with_comma && !ambiguous[column]) {
        ambiguous[column] = {row, column};
      }
      if (const std::string_view meaning = spec_.columns[column].zero_means;
          number.is_dash && !meaning.empty() && remarks.warnings.size() < kHeaderRows)
        remarks.warnings.push_back(
            fmt::format("{} is read as 0, so {}", cell_name(row, column), meaning));
      if (!number.unit.empty() || !number.currency.empty()) labelled_[column] = 1;
      any_comma |= text(row, column).find(',') != std::string::npos;
      any_currency |= !number.currency.empty();
    }
  }
  if (mark_ != DecimalMark::detect || (point && comma)) return;
  // Plain comma-separated numbers are what programs write, and those have points.
  if (grid_.sheet.empty() && (grid_.delimiter == ',' || grid_.delimiter == '\0') && !any_comma &&
      !any_currency) {
    mark_ = DecimalMark::point;
    assumes_point_ = !point;
    return;
  }
  const std::optional<Cell> witness = point ? point : comma;
  if (!witness) return;
  mark_ = point ? DecimalMark::point : DecimalMark::comma;
  for (const std::optional<Cell>& cell : ambiguous) {
    if (!cell) continue;
    (settled[cell->column] != 0 ? remarks.notes : remarks.warnings)
        .push_back(fmt::format("{} is read as {}, since {} on {} has a decimal {}; if that is "
                               "wrong, correct it or pass --decimal",
                               cell_name(cell->row, cell->column),
                               number(cell->row, cell->column).value_or(0),
                               quote(text(witness->row, witness->column)),
                               grid_.place(grid_row(witness->row)), point ? "point" : "comma"));
  }
}

// One that has nothing above it stays as it is.
void Sheet::follow_ditto(std::size_t row, std::size_t column) {
  if (row == 0 || text(row - 1, column).empty()) return;
  std::vector<std::uint32_t>& distances = dittos_[column];
  distances.resize(rows());
  distances[row] = distances[row - 1] + 1;
}

bool Sheet::hides_zero(std::size_t row, std::size_t column) const {
  return !spec_.columns[column].zero_means.empty() && kind(row, column) == CellKind::number &&
         text(row, column) == "0" &&
         (look(row, column).zero == Look::Zero::nothing || !grid_.shows_zeros);
}

void Sheet::require_value(std::size_t row, std::size_t column) const {
  if (kind(row, column) == CellKind::unsaved)
    refuse(row, column,
           "is a formula whose value was never saved; open the workbook in a spreadsheet program, "
           "recalculate it and save it");
}

std::optional<double> Sheet::number(std::size_t row, std::size_t column) const {
  const std::string_view cell = has(column) ? text(row, column) : "";
  if (cell.empty()) return {};
  const CellKind own = kind(row, column);
  if (own == CellKind::text) {
    if (!cell.ends_with('%')) return typed_number(row, column, cell);
    return percentage(row, column,
                      typed_number(row, column, cell.substr(0, cell.size() - 1)) / 100);
  }
  require_value(row, column);
  if (own == CellKind::date ||
      (own == CellKind::duration && spec_.columns[column].holds != Quantity::times))
    refuse(row, column, "is formatted as a date or a time; format it as a number");
  double value = 0;
  std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (value == 0 && hides_zero(row, column)) return {};
  if (labelled_[column] == 0 || look(row, column).label != "%") return value;
  return percentage(row, column, look(row, column).in_hundredths ? value : value / 100);
}

double Sheet::percentage(std::size_t row, std::size_t column, double share) const {
  const ColumnSpec& spec = spec_.columns[column];
  if (spec.holds != Quantity::shares && (share != 0 || !spec.zero_means.empty()))
    refuse(row, column,
           fmt::format("is not a number but a percentage; {}", spec.instead_of_percent));
  return share;
}

double Sheet::typed_number(std::size_t row, std::size_t column, std::string_view cell) const {
  const SheetNumber read = read_sheet_number(cell);
  const auto [with_point, with_comma] = std::pair(read.with_point, read.with_comma);
  if (!read.is_number() || (!read.unit.empty() && spec_.columns[column].holds != Quantity::times))
    refuse(row, column,
           is_ditto_mark(cell, true)
               ? "is a ditto mark with no value above it; write the value, or leave the cell empty"
               : "is not a number that can be read; for no value, leave the cell empty");
  if (mark_ != DecimalMark::detect) {
    if (const auto value = mark_ == DecimalMark::point ? with_point : with_comma) return *value;
    refuse(row, column,
           fmt::format("is not a number with a decimal {}",
                       mark_ == DecimalMark::point ? "point" : "comma"));
  }
  if (with_point && with_comma && *with_point != *with_comma) {
    refuse(row, column,
           fmt::format("is ambiguous: it could be {} or {}. Pass --decimal point or --decimal "
                       "comma, or save the sheet without thousands separators",
                       *with_point, *with_comma));
  }
  return with_point.value_or(with_comma.value_or(0));
}

std::string Sheet::cell_name(std::size_t row, std::size_t column) const {
  std::string cell = shown(row, column);
  if (cell.empty()) cell = text(row, column);
  return fmt::format("{} ({}): {}", grid_.place(grid_row(row), headers_.places[column].value_or(0)),
                     spec_.columns[column].name, cell.empty() ? "the cell" : quote(cell));
}

void Sheet::refuse(std::size_t row, std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{} {}", cell_name(row, column), cause));
}

}  // namespace duewin
