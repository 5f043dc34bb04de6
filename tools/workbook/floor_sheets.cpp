#include "workbook/floor_sheets.hpp"

#include <algorithm>
#include <cmath>

#include "write/own_columns.hpp"
#include "write/text_table.hpp"
#include "write/wording.hpp"

namespace duewin::workbook {
namespace {

/// Of all machines' lists together, and of what to subcontract. That is hundreds of pages.
constexpr std::size_t kMostPrintedRows = 20'000;
/// In characters. Longer text wraps.
constexpr std::size_t kWidestPrinted = 24;

/// In characters, as the sheet will show it.
std::size_t width_of(const ListCell& cell, const JobOrigin* origin) {
  if (const auto* input = std::get_if<InputCell>(&cell)) {
    const OwnCell own = own_cell(origin->grid, input->row, input->column);
    if (own.kind == CellKind::date) return own.value == std::floor(own.value) ? 10 : 16;
    return own.kind == CellKind::duration ? 8 : character_count(own.text);
  }
  if (std::holds_alternative<DateTime>(cell)) return std::string_view("Mon 11 Jan 07:00").size();
  const std::string text = cell_text(cell, origin);
  return std::holds_alternative<double>(cell) ? with_thousands(text).size() : character_count(text);
}

/// A header may wrap after its first word.
std::size_t width_of(const ListColumn& column, const JobOrigin* origin) {
  const std::string_view header = column.header;
  std::size_t width = character_count(header.substr(0, header.find(' '))) + 1;
  if (column.total) width = std::max(width, width_of(*column.total, origin));
  for (const ListCell& cell : column.cells) width = std::max(width, width_of(cell, origin));
  return std::min(width, kWidestPrinted);
}

/// When it wraps between words.
std::size_t lines_of(std::string_view text, std::size_t width) {
  std::size_t lines = 1;
  for (std::size_t at = 0, used = 0; at < text.size();) {
    const std::size_t end = std::min(text.size(), text.find_first_of(" \n", at));
    const std::size_t length = character_count(text.substr(at, end - at));
    if (used > 0 && used + length > width) {
      ++lines;
      used = 0;
    }
    for (used += length; used > width; used -= width) ++lines;
    used = end < text.size() && text[end] == '\n' ? width + 1 : used + 1;
    at = end + 1;
  }
  return lines;
}

void add_list_cell(Builder& builder, const ListCell& cell, const JobOrigin* origin) {
  if (const auto* count = std::get_if<std::size_t>(&cell)) {
    builder.number(static_cast<double>(*count));
  } else if (const auto* value = std::get_if<double>(&cell)) {
    builder.number(*value, Style::figure);
  } else if (const auto* date = std::get_if<DateTime>(&cell)) {
    builder.date(*date, Style::weekday_moment);
  } else if (const auto* input = std::get_if<InputCell>(&cell)) {
    copy_cell(builder, origin->grid, *input, Style::wrapped);
  } else {
    builder.text(cell_text(cell, origin), Style::wrapped);
  }
}

void add_list(Builder& builder, const FloorList& list, const JobOrigin* origin) {
  std::vector<PrintedColumn> columns;
  std::vector<std::size_t> lines(list.rows + 1, 1);  // the headers' come last
  for (const ListColumn& column : list.columns) {
    const std::size_t width = width_of(column, origin);
    columns.push_back(
        {column.header, static_cast<double>(width + (column.is_text ? 3 : 1)), column.is_text});
    lines.back() = std::max(lines.back(), lines_of(column.header, width));
    for (std::size_t row = 0; row < list.rows && column.is_text; ++row)
      lines[row] = std::max(lines[row], lines_of(cell_text(column.cells[row], origin), width));
  }
  builder.begin_printed_sheet(list.name, columns, lines.back());
  for (std::size_t row = 0; row < list.rows; ++row) {
    builder.next_row(lines[row]);
    for (const ListColumn& column : list.columns) add_list_cell(builder, column.cells[row], origin);
  }
  if (list.has_totals()) {
    builder.next_row(1).text("Total", Style::header);
    for (const ListColumn& column : std::span(list.columns).subspan(1))
      builder.number(column.total.value_or(std::nan("")), Style::figure);
  }
  if (!list.left_out.empty()) builder.next_row().text(list.left_out + " See the sheet Plan.");
}

}  // namespace

void copy_cell(Builder& builder, const Grid& grid, InputCell cell, Style of_text) {
  const OwnCell own = own_cell(grid, cell.row, cell.column);
  if (own.kind == CellKind::date) {
    builder.number(own.value, own.value == std::floor(own.value) ? Style::day : Style::moment);
  } else if (own.kind == CellKind::duration) {
    builder.number(own.value / 24, Style::duration);
  } else if (own.kind == CellKind::number) {
    builder.number(own.value);
  } else {
    builder.text(own.text, of_text);
  }
}

void add_floor_sheets(Builder& builder, const PlanContext& plan) {
  const FloorLists lists(plan);
  for (const FloorList& list : lists.machines(kMostPrintedRows))
    add_list(builder, list, plan.origin);
  if (!plan.result.outsourced.empty())
    add_list(builder, lists.subcontract(kMostPrintedRows), plan.origin);
}

}  // namespace duewin::workbook
