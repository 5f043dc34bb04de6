#include "tables.hpp"

#include <fmt/format.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <array>
#include <charconv>
#include <cmath>

#include "interpreter.hpp"
#include "io/text.hpp"
#include "read/book_columns.hpp"
#include "read/job_sheet.hpp"
#include "read/machine_numbers.hpp"
#include "read/settings.hpp"
#include "read/sheet_number.hpp"
#include "read/totals.hpp"
#include "read/units.hpp"
#include "write/own_columns.hpp"

namespace duewin::python {
namespace {

using Texts = std::vector<std::string>;
using Views = std::vector<std::string_view>;

Headers match(const Views& headers, const TableSpec& spec, Renames renames, Remarks& remarks) {
  for (auto& rename : renames) rename.first = column_key(rename.first);
  return match_headers(
      headers, spec, renames, [](std::size_t place) { return std::to_string(place + 1); }, remarks);
}

/// The keys with their places, the places that are ignored without remark, whether only a synonym
/// calls a column the ids, the unit of the times, and warnings with notes. Then the places of the
/// stages, and each extra column's key and place, with what is wrong with its header's unit and
/// whether the caller named it.
auto find_columns(const Texts& texts, const Renames& renames, bool has_calendar) {
  // In a frame, a column called a or b is as likely anything else.
  TableSpec spec = job_columns();
  for (ColumnSpec& column : spec.columns) column.symbols.clear();
  if (has_calendar) add_date_headers(spec);
  Remarks remarks;
  const Views headers(texts.begin(), texts.end());
  const Headers found = match(headers, spec, renames, remarks);
  std::vector<std::pair<std::string_view, std::size_t>> places;
  for (std::size_t column = 0; column < spec.columns.size(); ++column) {
    if (const auto place = found.places[column])
      places.emplace_back(spec.columns[column].name, *place);
  }
  const std::string_view unit = header_unit(headers, found);
  std::vector<std::size_t> stages;
  for (const Located& stage : found.stages) {
    if (!stage.unit.empty() && !unit.empty()) check_same_unit(stage.unit, unit);
    stages.push_back(stage.place);
  }
  std::vector<std::tuple<std::string_view, std::size_t, std::string, bool>> extras;
  for (const Located& extra : found.extras) {
    auto& fault = std::get<2>(
        extras.emplace_back(spec.extras[extra.column].name, extra.place, "", extra.is_asked_for));
    try {
      if (spec.extras[extra.column].holds == Quantity::times) check_same_unit(extra.unit, unit);
    } catch (const InputError& error) {
      fault = error.what();
    }
  }
  return std::tuple(places, found.unremarked, found.guessed.back() != 0, unit,
                    std::pair(remarks.warnings, remarks.notes), stages, extras);
}

/// The rows of jobs, or None if all are; and remarks.
auto find_jobs(const nanobind::ndarray<const double, nanobind::ndim<1>, nanobind::c_contig,
                                       nanobind::device::cpu>& times,
               const Views& ids, nanobind::handle labels_of) {
  const auto labels = [&](std::size_t row) {
    return nanobind::cast<Texts>(call_python(labels_of, row));
  };
  if (!ids.empty() && ids.size() != times.size())
    throw InputError("the columns must have one length");
  const auto name = [&](std::size_t row) {
    const Texts own = ids.empty() || ids[row].empty() ? labels(row) : Texts{std::string(ids[row])};
    return fmt::format("row {}{}", row + 1, own.empty() ? "" : ": " + quote(own[0]));
  };
  Remarks remarks;
  const std::vector<std::size_t> rows =
      rows_of_jobs({{times.data(), times.size()}, ids, {}, labels, name}, remarks);
  return std::pair(rows.size() < times.size() ? std::optional(rows) : std::nullopt,
                   std::move(remarks).all());
}

/// The headers of the columns that the model does not use, each with its values by job.
auto sheet_columns(const JobOrigin& origin) {
  constexpr double kDaysToYear10000 = 2'958'465;
  const nanobind::module_ datetime = nanobind::module_::import_("datetime");
  const auto days = [&](double value) { return datetime.attr("timedelta")(value); };
  const nanobind::object day_zero = datetime.attr("datetime")(1899, 12, 30);
  const auto value_of = [&](const OwnCell& cell) -> nanobind::object {
    if (cell.text.empty()) return nanobind::none();
    if (cell.kind == CellKind::text) return nanobind::cast(cell.text);
    if (cell.kind == CellKind::date && cell.value >= 0 && cell.value < kDaysToYear10000)
      return day_zero + days(cell.value);
    if (cell.kind == CellKind::duration && std::abs(cell.value) < kDaysToYear10000)
      return days(cell.value / 24);
    if (cell.kind == CellKind::number && cell.value == std::floor(cell.value))
      return nanobind::int_(static_cast<std::int64_t>(cell.value));
    return nanobind::float_(cell.value);
  };
  std::vector<std::pair<std::string_view, nanobind::list>> columns;
  for (const std::size_t column : origin.other_columns) {
    nanobind::list values;
    for (const std::size_t row : origin.rows)
      values.append(value_of(own_cell(origin.grid, row, column)));
    columns.emplace_back(origin.grid.text(origin.header, column), values);
  }
  return columns;
}

bool are_texts(const nanobind::list& values) {
  for (const nanobind::handle value : values) {
    if (!PyUnicode_CheckExact(value.ptr())) return false;
  }
  return true;
}

/// Replaces each value, which was a float32, by the shortest decimal that gives that float32.
void shorten_singles(const nanobind::ndarray<double, nanobind::ndim<1>, nanobind::c_contig,
                                             nanobind::device::cpu>& values) {
  std::array<char, 32> digits{};
  for (double& value : std::span(values.data(), values.size())) {
    const auto written = std::to_chars(digits.data(), digits.data() + digits.size(),
                                       static_cast<float>(value), std::chars_format::scientific);
    std::from_chars(digits.data(), written.ptr, value);
  }
}

}  // namespace

void add_table_functions(nanobind::module_& module) {
  module.attr("invented_ids") = kInventedIds;
  Views keys = job_keys();
  keys.insert(keys.begin(), "id");
  Views text_keys;
  for (const auto& field : kJobTexts) text_keys.push_back(field.name);
  Views time_keys{"times"};
  for (const JobField& field : kJobFields) {
    if (field.quantity == Quantity::times) time_keys.push_back(field.name);
  }
  Views time_settings;
  for (const Setting& setting : kSettings) {
    if (setting.quantity == Quantity::times) time_settings.push_back(setting.name());
  }
  Views date_keys;
  for (const JobField& field : kJobFields) {
    if (field.dated != Dated::no) date_keys.push_back(field.name);
  }
  Views calendar_settings{"calendar"};
  for (const CalendarPart& part : kCalendarParts) calendar_settings.push_back(part.name);
  module.attr("date_keys") = date_keys;
  module.attr("calendar_settings") = calendar_settings;
  module.def("require_hours", require_hours);
  module.def("machine_numbers", machine_numbers);
  module.attr("job_keys") = keys;
  module.attr("text_keys") = text_keys;
  module.attr("time_keys") = time_keys;
  module.attr("time_settings") = time_settings;
  module.def("find_columns", find_columns);
  module.def("are_texts", are_texts);
  module.def("find_jobs", find_jobs);
  module.def("shorten_singles", shorten_singles);
  nanobind::class_<JobOrigin>(module, "Origin")
      .def("own_columns", sheet_columns)
      .def_ro("time_unit", &JobOrigin::likely_unit);
}

}  // namespace duewin::python
