#include "read/settings_sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "io/text.hpp"
#include "model/id_list.hpp"
#include "model/schema.hpp"
#include "read/calendar_sheet.hpp"
#include "read/date_cells.hpp"
#include "read/json_document.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

/// The column of the next cell, which a merged one pushes to the right.
std::size_t after(const Grid& grid, std::size_t row, std::size_t column) {
  while (grid.traits(row, ++column).merged == Merged::from_left) {
  }
  return column;
}

/// The value of one setting.
class SettingCells {
 public:
  SettingCells(const Grid& grid, std::size_t row, const Setting& setting, DecimalMark mark,
               std::string_view jobs_unit, Remarks& remarks)
      : grid_(grid),
        row_(row),
        setting_(setting),
        mark_(mark),
        jobs_unit_(jobs_unit),
        remarks_(remarks) {}

  Json read(std::size_t column) const {
    if (std::holds_alternative<std::string Instance::*>(setting_.member) &&
        grid_.kind(row_, column) != CellKind::unsaved)
      return grid_.shown(row_, column);
    if (std::holds_alternative<std::vector<std::string> Instance::*>(setting_.member))
      return ids(column);
    if (std::holds_alternative<MachineTimes Instance::*>(setting_.member)) return times(column);
    Json first = cell(column);
    if (!std::holds_alternative<std::optional<Window> Instance::*>(setting_.member)) return first;
    const Json end = cell(after(grid_, row_, column));
    if (end.is_number() || has_date(after(grid_, row_, column))) return Json::array({first, end});
    if (has_date(column)) return first;
    // Spreadsheets take 40:56 for 40 hours and 56 minutes.
    if (grid_.kind(row_, column) == CellKind::duration ||
        grid_.text(row_, column).find(':') != std::string::npos)
      throw InputError("give the window's start and its end in two cells, side by side");
    return first;
  }

 private:
  bool has_date(std::size_t column) const {
    const bool may_be_dated =
        std::holds_alternative<MachineTimes Instance::*>(setting_.member) ||
        std::holds_alternative<std::optional<Window> Instance::*>(setting_.member);
    return may_be_dated && (grid_.kind(row_, column) == CellKind::date ||
                            (!read_sheet_number(grid_.text(row_, column)).is_number() &&
                             !range_ends(grid_.text(row_, column)).empty()));
  }

  /// With commas between them, or in the cells side by side.
  Json ids(std::size_t column) const {
    Json all = Json::array();
    for (; !grid_.text(row_, column).empty(); column = after(grid_, row_, column)) {
      if (grid_.kind(row_, column) == CellKind::unsaved) cell(column);  // which refuses it
      for (const std::string& id : split_ids(grid_.shown(row_, column))) all.push_back(id);
    }
    return all;
  }

  /// Likewise, and up to a remark.
  Json times(std::size_t column) const {
    Json all = Json::array();
    for (; !grid_.text(row_, column).empty(); column = after(grid_, row_, column)) {
      const Json value = cell(column);
      if (value.is_number() || has_date(column)) {
        all.push_back(value);
      } else if (!all.empty() && grid_.text(row_, column).find_first_of("0123456789") != 0) {
        break;
      } else {
        for (const std::string& item : dated_items(grid_.text(row_, column)))
          all.push_back(read_sheet_number(item).is_number() ? typed(item) : Json(item));
      }
    }
    return all.size() == 1 ? all[0] : all;
  }

  Json cell(std::size_t column) const {
    if (has_date(column)) return spelled_cell(grid_, row_, column);
    const std::string_view text = grid_.text(row_, column);
    const CellKind kind = grid_.kind(row_, column);
    if (kind == CellKind::text) return typed(text);
    if (kind == CellKind::unsaved)
      throw InputError("the formula's value was never saved; recalculate the workbook and save it");
    if (kind == CellKind::date)
      throw InputError("the cell is formatted as a date; format it as a number");
    if (grid_.traits(row_, column).is_formula_zero && grid_.may_be_uncalculated)
      remarks_.warnings.push_back(
          fmt::format("{}: the formula's saved value is 0, and it may never have been calculated",
                      grid_.place(row_, column)));
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    const Look& look = grid_.look(row_, column);
    const std::string shown = grid_.shown(row_, column);
    if (look.label == "%") return share(shown, look.in_hundredths ? value : value / 100);
    const std::string_view unit = kind == CellKind::duration ? kHours : look.unit;
    check_unit(shown, unit);
    if (jobs_unit_.empty() && !unit.empty() && unit != kHours)
      remarks_.warnings.push_back(
          fmt::format("{}: {} is read as {}, so the jobs' times must be in {} too",
                      grid_.place(row_, column), quote(shown), value, unit));
    return value;
  }

  Json typed(std::string_view text) const {
    const std::string word = squeezed(text);
    if (word == "true" || word == "yes") return true;
    if (word == "false" || word == "no") return false;
    const bool percent = text.ends_with('%');
    const SheetNumber number = read_sheet_number(text.substr(0, text.size() - (percent ? 1 : 0)));
    const bool point = mark_ != DecimalMark::comma && number.with_point;
    const bool comma = mark_ != DecimalMark::point && number.with_comma;
    if (!point && !comma) return word;
    if (point && comma && number.with_point != number.with_comma)
      throw InputError(quote(text) + " is ambiguous; enter it as a number, not as text");
    if (jobs_unit_.empty() && !number.unit.empty() && number.unit != kHours)
      throw InputError(quote(text) +
                       " has a unit; enter it as a number in that of the jobs' times");
    check_unit(text, number.unit);
    const double value = (point ? number.with_point : number.with_comma).value_or(0);
    return percent ? share(text, value / 100) : value;
  }

  double share(std::string_view shown, double value) const {
    if (value != 0 && setting_.quantity != Quantity::shares)
      throw InputError(fmt::format("{} is a percentage, but {} takes a plain number", quote(shown),
                                   setting_.name()));
    return value;
  }

  void check_unit(std::string_view shown, std::string_view unit) const {
    if (!unit.empty() && !jobs_unit_.empty() && unit != jobs_unit_)
      throw InputError(
          fmt::format("{} is in {}, but the jobs' times are in {}; use one unit throughout",
                      quote(shown), unit, jobs_unit_));
  }

  const Grid& grid_;
  std::size_t row_;
  const Setting& setting_;
  DecimalMark mark_;
  std::string_view jobs_unit_;
  Remarks& remarks_;
};

}  // namespace

std::vector<Addition> settings_from_grid(const Grid& grid, const SheetOptions& options,
                                         std::string_view jobs_unit, Remarks& remarks,
                                         Instance& instance) {
  std::vector<std::string_view> names(kSettings.size());
  std::ranges::transform(kSettings, names.begin(), &Setting::name);
  std::set<std::string_view> given;
  std::vector<Addition> additions;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    std::size_t column = 0;
    while (grid.text(row, column).empty() || grid.traits(row, column).merged == Merged::from_above)
      ++column;
    const std::string_view label = grid.text(row, column);
    column = after(grid, row, column);
    const std::string key = squeezed(label.substr(0, label.find_first_of("([:")));
    if (grid.text(row, column).empty() || squeezed(grid.text(row, column)) == "value") continue;
    if (is_calendar_setting(label)) continue;
    const auto name = std::ranges::find(names, key, squeezed);
    if (name == names.end()) {
      if (remarks.warnings.size() >= kHeaderRows) continue;
      const auto near = near_name(key, names);
      remarks.warnings.push_back(
          fmt::format("{}: {} is no setting, and is ignored{}", grid.place(row), quote(label),
                      near ? fmt::format("; did you mean \"{}\"?", *near) : ""));
      continue;
    }
    const Setting& setting = kSettings[name - names.begin()];
    const std::string place = grid.place(row, column);
    try {
      if (given.contains(*name) || std::ranges::count(additions, *name, &Addition::key) > 0)
        throw InputError(fmt::format("{} is set twice", *name));
      const Json value =
          SettingCells(grid, row, setting, options.decimal, jobs_unit, remarks).read(column);
      Instance trial{.calendar = instance.calendar};
      apply_setting(setting.came_later ? trial : instance, *name, value, options.dating.order);
      if (setting.came_later) {
        additions.push_back({*name,
                             place,
                             [&setting, trial](Instance& to) { setting.copy(trial, to); },
                             {{fmt::format("sheet {} sets {}", quote(grid.sheet), *name)}}});
      } else {
        given.insert(*name);
      }
    } catch (const InputError& error) {
      if (!setting.came_later) throw InputError(fmt::format("{}: {}", place, error.what()));
      remarks.warnings.push_back(not_added(place, *name, error.what()));
    }
  }
  if (!given.empty())
    remarks.notes.push_back(
        fmt::format("sheet {} sets {}", quote(grid.sheet), fmt::join(given, ", ")));
  return additions;
}

}  // namespace duewin
