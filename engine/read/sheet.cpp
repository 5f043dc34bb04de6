#include "read/sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <tuple>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {

std::optional<HeaderRow> find_header(const Grid& grid, const TableSpec& spec,
                                     const Renames& renames) {
  std::optional<HeaderRow> best;
  const auto rank = [](const HeaderRow& each) {
    return std::tuple(each.complete, each.complete ? each.score : each.cells, each.score);
  };
  for (std::size_t row = 0; row < std::min(grid.rows(), kHeaderRows); ++row) {
    const std::vector<std::string_view> cells = grid.texts(row);
    const auto [complete, score] = header_score(cells, spec, renames);
    const HeaderRow found{row, complete, score, cells.size() - std::ranges::count(cells, "")};
    if (score == 0 && std::ranges::any_of(cells, [](std::string_view cell) {
          return read_sheet_number(cell).is_number();
        }))
      continue;
    if (!best || rank(found) > rank(*best)) best = found;
  }
  return best;
}

Sheet::Sheet(const Grid& grid, const TableSpec& spec, const SheetOptions& options, Remarks& remarks)
    : grid_(grid), spec_(spec), mark_(options.decimal) {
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
  header_ = header->row;
  const std::vector<std::string_view> cells = grid.texts(header_);
  Remarks own;
  try {
    headers_ = match_headers(
        cells, spec, options.columns, [&](std::size_t place) { return grid.column_name(place); },
        own);
  } catch (const InputError& error) {
    const std::string_view cause = error.what();
    throw InputError(fmt::format("{}{} {}", grid.place(header_),
                                 cause.starts_with("column") ? ',' : ':', cause));
  }
  remarks.add(own, grid.place(header_) + ", ");
  std::vector<std::string> ignored;
  for (const std::size_t place : headers_.unremarked) ignored.push_back(quote(cells[place]));
  if (!ignored.empty())
    remarks.notes.push_back(fmt::format("extra columns are ignored: {}", fmt::join(ignored, ", ")));
  check_rows(remarks);
  survey_numbers(remarks);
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
  std::size_t named = grid_.width(header_);
  while (grid_.text(header_, named - 1).empty()) --named;
  std::optional<std::size_t> short_row;
  std::optional<Cell> swallowing;
  std::vector<std::size_t> hidden;
  for (std::size_t row = header_ + 1; row < grid_.rows(); ++row) {
    if (grid_.row(row).hidden) hidden.push_back(row);
    if (!grid_.sheet.empty()) continue;
    const std::size_t width = grid_.width(row);
    for (std::size_t place = 0; place < width; ++place) {
      if (!swallowing && has_swallowed_rows(row, place)) swallowing = {row, place};
      if (place < named || grid_.text(row, place).empty() || width <= grid_.width(header_))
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
  std::string_view currency;
  for (std::size_t row = 0; row < rows(); ++row) {
    for (std::size_t column = 0; column < spec_.columns.size(); ++column) {
      if (!has(column) || spec_.columns[column].holds == ColumnSpec::Holds::text) continue;
      has_units_ |= kind(row, column) == CellKind::duration;
      if (kind(row, column) != CellKind::text) continue;
      const SheetNumber number = read_sheet_number(text(row, column));
      if (!number.is_number()) continue;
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
      has_units_ |= !number.unit.empty();
      any_comma |= text(row, column).find(',') != std::string::npos;
      if (currency.empty()) currency = number.currency;
      if (!number.currency.empty() && currency != number.currency)
        refuse(row, column,
               fmt::format("is in {}, but an earlier cell is in {}; use one currency",
                           number.currency, currency));
    }
  }
  if (mark_ != DecimalMark::detect || (point && comma)) return;
  // Plain comma-separated numbers are what programs write, and those have points.
  if (grid_.sheet.empty() && (grid_.delimiter == ',' || grid_.delimiter == '\0') && !any_comma &&
      currency.empty()) {
    mark_ = DecimalMark::point;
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

void Sheet::check_units(std::span<const std::size_t> rows, Remarks& remarks) const {
  std::string_view common;
  for (std::size_t column = 0; has_units_ && column < spec_.columns.size(); ++column) {
    if (!has(column) || spec_.columns[column].holds != ColumnSpec::Holds::times) continue;
    const std::string_view declared = time_unit(headers_.units[column]);
    std::optional<std::string_view> own;
    if (!declared.empty()) own = declared;
    for (const std::size_t row : rows) {
      if (number(row, column).value_or(0) == 0) continue;
      std::string_view unit = kind(row, column) == CellKind::duration ? kHours
                              : kind(row, column) == CellKind::text
                                  ? read_sheet_number(text(row, column)).unit
                                  : "";
      if (unit.empty()) unit = declared;
      const std::string_view before = own ? *own : unit.empty() || common.empty() ? unit : common;
      if (unit != before) {
        const auto in_words = [](std::string_view each) {
          return each.empty() ? "has no unit" : fmt::format("is in {}", each);
        };
        refuse(row, column,
               fmt::format("{}, but an earlier time or the header {}; use one unit throughout",
                           in_words(unit), in_words(before)));
      }
      own = unit;
      if (!unit.empty()) common = unit;
    }
  }
  if (!common.empty())
    remarks.notes.push_back(
        fmt::format("times are read in {}, so costs and limits on time are too", common));
}

std::optional<double> Sheet::number(std::size_t row, std::size_t column) const {
  const std::string_view cell = text(row, column);
  if (cell.empty()) return {};
  const bool is_time = spec_.columns[column].holds == ColumnSpec::Holds::times;
  if (const CellKind own = kind(row, column); own != CellKind::text) {
    if (own == CellKind::unsaved)
      refuse(row, column,
             "is a formula whose value was never saved; open the workbook in a spreadsheet "
             "program, recalculate it and save it");
    if (own == CellKind::date || (own == CellKind::duration && !is_time))
      refuse(row, column, "is formatted as a date or a time; format it as a number");
    double value = 0;
    std::from_chars(cell.data(), cell.data() + cell.size(), value);
    return value;
  }
  const SheetNumber read = read_sheet_number(cell);
  const auto [with_point, with_comma] = std::pair(read.with_point, read.with_comma);
  if (!read.is_number() || (!read.unit.empty() && !is_time))
    refuse(row, column, "is not a number that can be read; for no value, leave the cell empty");
  if (mark_ != DecimalMark::detect) {
    if (const auto value = mark_ == DecimalMark::point ? with_point : with_comma) return value;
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
  return with_point ? with_point : with_comma;
}

std::string Sheet::cell_name(std::size_t row, std::size_t column) const {
  const std::string_view cell = text(row, column);
  return fmt::format("{} ({}): {}", grid_.place(grid_row(row), headers_.places[column].value_or(0)),
                     spec_.columns[column].name, cell.empty() ? "the cell" : quote(cell));
}

void Sheet::refuse(std::size_t row, std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("{} {}", cell_name(row, column), cause));
}

}  // namespace duewin
