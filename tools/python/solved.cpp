#include "solved.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cmath>
#include <memory>

#include "convert.hpp"
#include "duewin/io.hpp"
#include "interpreter.hpp"
#include "model/fields.hpp"
#include "report/report.hpp"
#include "solver/own_plan.hpp"
#include "write/plan_columns.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"

namespace duewin::python {
namespace {

/// As the result file has it.
std::optional<double> in_file(double value) {
  return std::isfinite(value) ? std::optional(value + 0.0) : std::nullopt;
}

template <class... Values>
nb::dict record(const std::array<const char*, sizeof...(Values)>& keys, const Values&... values) {
  nb::dict members;
  std::size_t i = 0;
  ((members[keys[i++]] = values), ...);
  return members;
}

nb::dict window_record(const Result& result) {
  nb::dict window =
      record({"start", "end"}, in_file(result.window.start), in_file(result.window.end));
  if (!result.calendar) return window;
  const std::optional<Period> dates = PlanDates(result).window();
  window["start_at"] = dates ? std::optional(iso_text(dates->from)) : std::nullopt;
  window["end_at"] = dates ? std::optional(iso_text(dates->to)) : std::nullopt;
  return window;
}

/// The contents of the result file, without the settings and what it says of each job.
nb::dict head_of(const Result& result) {
  nb::dict costs;
  for (const auto& field : cost_fields(result))
    costs[nb::cast(field.name)] = in_file(result.costs.*field.member);
  const Stats& stats = result.stats;
  nb::dict head =
      record({"status", "stop_reason", "objective", "lower_bound", "gap", "window", "costs",
              "warnings", "stats"},
             name_of(result.status, kStatusNames), name_of(result.stop_reason, kStopReasonNames),
             in_file(result.objective), in_file(result.lower_bound), in_file(result.gap),
             window_record(result), costs, result.warnings,
             record({"seconds", "cells_solved", "threads", "simd"}, stats.seconds,
                    stats.cells_solved, stats.threads, stats.simd));
  if (result.machine_start) head["machine_start"] = in_file(*result.machine_start);
  if (!result.break_even.empty()) head["break_even_exact"] = has_exact_prices(result);
  nb::dict budgets;
  for (const Budget& each : result.budgets)
    budgets[each.cap.c_str()] = record({"limit", "used", "price"}, in_file(each.limit),
                                       in_file(each.used), in_file(each.price));
  if (!result.budgets.empty()) head["budgets"] = budgets;
  nb::list points;
  for (const TradeoffPoint& each : result.tradeoff)
    points.append(record({"in_house", "objective", "lower_bound"}, each.in_house,
                         in_file(each.objective), in_file(each.lower_bound)));
  if (!result.tradeoff.empty()) head["tradeoff"] = points;
  return head;
}

/// The schedule's ids, its machines and positions, and its figures, with a row for each name.
nb::tuple columns_out(const Result& result) {
  const std::vector<FigureColumn> figures = figure_columns(result);
  const std::size_t size = result.schedule.size();
  std::vector<std::string> names{"position", "machine"};
  for (const FigureColumn& column : figures) names.push_back(column.name);
  auto values = std::make_unique<std::vector<double>>(names.size() * size);
  double* const data = values->data();
  std::vector<std::string_view> ids(size);
  for (std::size_t row = 0; row < size; ++row) {
    const ScheduledJob& job = result.schedule[row];
    ids[row] = job.id;
    data[row] = static_cast<double>(job.position);
    data[size + row] = static_cast<double>(job.machine);
    for (std::size_t i = 0; i < figures.size(); ++i)
      data[(i + 2) * size + row] = in_file(figures[i].value(job)).value_or(std::nan(""));
  }
  const nb::capsule owner(values.release(), [](void* held) noexcept {
    delete static_cast<std::vector<double>*>(held);
  });
  return nb::make_tuple(ids, names,
                        nb::ndarray<nb::numpy, double>(data, {names.size(), size}, owner));
}

auto prices_of(const Result& result) {
  std::vector<std::tuple<std::string_view, double, bool>> prices;
  prices.reserve(result.break_even.size());
  for (const BreakEven& each : result.break_even)
    prices.emplace_back(each.id, each.price, each.exact);
  return prices;
}

/// `plan` is a file's path if `is_path`, and otherwise its text. Also returns remarks.
auto previous_from(const Instance& instance, const std::string& plan, bool is_path,
                   const LoadOptions& reading) {
  Remarks remarks;
  Result result = is_path ? load_previous(plan, instance, reading, remarks)
                          : read_previous("", plan, instance, reading, remarks);
  return std::pair(std::move(result), std::move(remarks.warnings));
}

/// `own` has the rows of the user's columns: their headers, and then one for each of `ids`.
std::string report_page(const std::string& json, const std::string& title,
                        const std::vector<std::string>& notes, const std::vector<std::string>& ids,
                        const std::vector<std::vector<std::string>>& own) {
  JobOrigin origin;
  for (std::size_t row = 0; row < own.size(); ++row) {
    origin.grid.add_row(row + 1);
    for (std::size_t column = 0; column < own[row].size(); ++column) {
      origin.grid.add_cell(column, own[row][column]);
      if (row == 0) origin.other_columns.push_back(column);
    }
    if (row > 0) origin.rows.push_back(row);
  }
  const Result result = result_from_json(json);
  PlanContext plan(result, nullptr, &origin);
  plan.origin_ids = ids;
  return to_html(plan, title, notes);
}

}  // namespace

void add_solved_class(nb::module_& module) {
  using WithoutGil = nb::call_guard<Unlocked>;
  nb::class_<Result>(module, "Solved")
      .def("head", head_of)
      .def("rows", rows_of)
      .def("columns", columns_out)
      .def("outsourced", [](const Result& result) { return nb::cast(result.outsourced); })
      .def("prices", prices_of)
      .def("settings",
           [](const Result& result) {
             return to_json(Result{.settings = result.settings, .calendar = result.calendar});
           })
      .def(
          "certificate",
          [](const Result& result) {
            return result.certificate ? std::optional(to_json(*result.certificate)) : std::nullopt;
          },
          WithoutGil())
      .def(
          "json", [](const Result& result) { return to_json(result); }, WithoutGil());
  module.def(
      "result_from_json", [](const std::string& json) { return result_from_json(json); },
      WithoutGil());
  module.def("report", report_page, WithoutGil());
  module.def("previous", previous_from, WithoutGil());
}

}  // namespace duewin::python
