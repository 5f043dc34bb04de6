#include "read/date_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace duewin {
namespace {

/// What a time without a day becomes in a workbook that counts from 1904.
constexpr double kDayZeroOf1904 = 1462;

}  // namespace

std::string spelled_cell(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string_view text = grid.text(row, column);
  const CellKind kind = grid.kind(row, column);
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  const auto clock = [](double hours) {
    return clock_text(std::chrono::minutes(std::llround(hours * 60)));
  };
  if (kind == CellKind::duration && value >= 0 && value <= 24) return clock(value);
  if (kind == CellKind::duration) return grid.shown(row, column);
  if (kind != CellKind::date) return std::string(text);
  if (const double day = std::floor(value); day == 0 || day == kDayZeroOf1904)
    return clock(24 * (value - day));
  const std::optional<DateTime> moment = moment_of_serial(value);
  if (!moment) return grid.shown(row, column);
  return value == std::floor(value) ? day_text(*moment) : iso_text(*moment);
}

bool holds_date(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string_view text = grid.text(row, column);
  if (grid.kind(row, column) == CellKind::date) return true;
  if (text.find_first_not_of("0123456789") == text.npos) return is_packed_date(text);
  return grid.kind(row, column) == CellKind::text && !read_sheet_number(text).is_number() &&
         looks_like_date(text);
}

std::optional<std::size_t> first_date(const Sheet& sheet, std::span<const std::size_t> rows,
                                      std::size_t column, const Dating& dating) {
  const auto row = std::ranges::find_if(rows, [&](std::size_t each) {
    if (!dating.calendar && sheet.kind(each, column) != CellKind::date &&
        sheet.text(each, column).find_first_not_of("0123456789") == std::string_view::npos)
      return false;
    return holds_date(sheet.grid(), sheet.source(each, column), sheet.place_of(column));
  });
  return row == rows.end() ? std::nullopt : std::optional(*row);
}

std::vector<std::optional<Window>> dated_cells(const Sheet& sheet,
                                               std::span<const std::size_t> rows,
                                               std::size_t column, const Dating& dating) {
  const Grid& grid = sheet.grid();
  const std::size_t place = sheet.place_of(column);
  std::vector<std::string> texts(rows.size());
  std::vector<std::optional<double>> numbers(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t source = sheet.source(rows[i], column);
    const std::string_view text = grid.text(source, place);
    const bool is_text = grid.kind(source, place) == CellKind::text;
    if (holds_date(grid, source, place) || (is_text && !read_sheet_number(text).is_number())) {
      if (text != "-") texts[i] = spelled_cell(grid, source, place);
      continue;
    }
    try {
      const std::string_view unit =
          is_text ? read_sheet_number(text).unit : grid.look(source, place).unit;
      if (!unit.empty() && unit != kHours)
        sheet.refuse(rows[i], column, "must be a date or a number of hours");
      numbers[i] = sheet.number(rows[i], column);
    } catch (const InputError& error) {
      throw DateError(error.what());
    }
  }
  auto spans = dating.spans(texts, [&](std::size_t i) {
    return fmt::format("{} ({})", grid.place(sheet.grid_row(rows[i]), place),
                       sheet.spec().columns[column].name);
  });
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const std::optional<double> number = numbers[i]) spans[i] = {*number, *number};
  }
  return spans;
}

}  // namespace duewin
