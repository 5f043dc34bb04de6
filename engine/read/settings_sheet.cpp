#include "read/settings_sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "io/text.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

Json text_value(std::string_view text, DecimalMark mark) {
  const std::string word = squeezed(text);
  if (word == "true" || word == "yes") return true;
  if (word == "false" || word == "no") return false;
  const SheetNumber number = read_sheet_number(text);
  const bool point = mark != DecimalMark::comma && number.with_point;
  const bool comma = mark != DecimalMark::point && number.with_comma;
  if (point && comma && number.with_point != number.with_comma)
    throw InputError(quote(text) + " is ambiguous; enter it as a number, not as text");
  if (!number.unit.empty() && number.unit != kHours)
    throw InputError(quote(text) + " has a unit; enter it as a number in that of the jobs' times");
  return point || comma ? Json((point ? number.with_point : number.with_comma).value_or(0))
                        : Json(word);
}

Json cell_value(const Grid& grid, std::size_t row, std::size_t column, DecimalMark mark) {
  const std::string_view text = grid.text(row, column);
  const CellKind kind = grid.kind(row, column);
  if (kind == CellKind::text) return text_value(text, mark);
  if (kind == CellKind::unsaved)
    throw InputError("the formula's value was never saved; recalculate the workbook and save it");
  if (kind == CellKind::date)
    throw InputError("the cell is formatted as a date; format it as a number");
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

Json window_value(const Grid& grid, std::size_t row, std::size_t column, DecimalMark mark) {
  Json start = cell_value(grid, row, column, mark);
  const Json end = cell_value(grid, row, column + 1, mark);
  if (end.is_number()) return {start, end};
  // Spreadsheets take 40:56 for 40 hours and 56 minutes.
  if (grid.kind(row, column) == CellKind::duration ||
      grid.text(row, column).find(':') != std::string::npos)
    throw InputError("give the window's start and its end in two cells, side by side");
  return start;
}

}  // namespace

void settings_from_grid(const Grid& grid, DecimalMark mark, Remarks& remarks, Instance& instance) {
  const std::vector<Setting> known = settings();
  std::vector<std::string_view> names;
  names.reserve(known.size());
  for (const Setting& setting : known) names.push_back(setting.name);
  std::set<std::string_view> given;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    std::size_t column = 0;
    while (grid.text(row, column).empty()) ++column;
    const std::string_view label = grid.text(row, column++);
    const std::string key = squeezed(label.substr(0, label.find_first_of("([:")));
    if (grid.text(row, column).empty() || squeezed(grid.text(row, column)) == "value") continue;
    const auto name = std::ranges::find(names, key, squeezed);
    if (name == names.end()) {
      if (remarks.warnings.size() >= kHeaderRows) continue;
      const auto near = near_name(key, names);
      remarks.warnings.push_back(
          fmt::format("{}: {} is no setting, and is ignored{}", grid.place(row), quote(label),
                      near ? fmt::format("; did you mean \"{}\"?", *near) : ""));
      continue;
    }
    try {
      if (!given.insert(*name).second) throw InputError(fmt::format("{} is set twice", *name));
      apply_setting(
          instance, *name,
          (*name == "agreed_window" ? window_value : cell_value)(grid, row, column, mark));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", grid.place(row, column), error.what()));
    }
  }
  if (!given.empty())
    remarks.notes.push_back(
        fmt::format("sheet {} sets {}", quote(grid.sheet), fmt::join(given, ", ")));
}

}  // namespace duewin
