#include "read/plan_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <tuple>

#include "model/book_plan.hpp"
#include "model/fields.hpp"
#include "model/limits.hpp"
#include "read/cell_checks.hpp"
#include "read/date_cells.hpp"
#include "read/job_sheet.hpp"
#include "write/plan_columns.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"

namespace duewin {
namespace {

// After those of kRowFields.
enum PlanColumn : std::size_t {
  kPlanId = kRowFields.size(),
  kPlanStatus,
  kPlanPosition,
  kPlanStartAt,
  kPlanMachine,
  kPlanChangeover,
  kPlanStages
};

/// Throws InputError for a status that says neither.
bool is_outsourced(const Sheet& sheet, std::size_t row) {
  constexpr std::array<std::string_view, 6> kInHouse{"",      "early", "ontime",
                                                     "tardy", "late",  "inhouse"};
  sheet.require_value(row, kPlanStatus);
  const std::string status = squeezed(sheet.text(row, kPlanStatus));
  if (status.starts_with("outsourc")) return true;
  if (std::ranges::count(kInHouse, status) == 0)
    sheet.refuse(row, kPlanStatus,
                 "is no status. Write outsourced for a job that is sent out, and early, on time, "
                 "tardy, late, in-house or nothing for one that is not; or rename a column that "
                 "means something else");
  return false;
}

std::size_t stages_in_plan(const Instance* book) {
  return book != nullptr && stage_count(*book) > 1 ? stage_count(*book) : 0;
}

/// Its number, which may follow a word, as in "Machine 2". `known` is the number of machines.
std::size_t machine_in(const Sheet& sheet, std::size_t row, std::optional<std::size_t> known) {
  const std::size_t machines = known.value_or(kMaxMachines);
  if (sheet.spec().columns.size() <= kPlanMachine) return 1;
  std::string_view cell = sheet.text(row, kPlanMachine);
  cell.remove_prefix(std::min(cell.size(), cell.find_first_of("-0123456789")));
  if (known.value_or(1) == 1 && cell.empty()) return 1;
  if (!sheet.has(kPlanMachine))
    throw InputError(fmt::format(
        "the plan needs a column \"machine\", with each job's machine from 1 to {}", machines));
  const SheetNumber read = read_sheet_number(cell);
  const double number = read.with_point.value_or(read.with_comma.value_or(0));
  if (number < 1 || number > static_cast<double>(machines) || number != std::floor(number))
    sheet.refuse(row, kPlanMachine,
                 fmt::format("must be a machine's number, from 1 to {}", machines));
  return static_cast<std::size_t>(number);
}

/// Positions may have gaps and fractions, as they get when a plan is edited.
struct PlacedRow {
  std::size_t machine;
  double position;
  std::size_t row;

  auto key() const { return std::tuple(machine, position, row); }
};

std::vector<PlacedRow> in_order(const Sheet& sheet, const std::vector<std::size_t>& rows,
                                std::optional<std::size_t> machines, Remarks& remarks) {
  std::vector<PlacedRow> placed;
  for (const std::size_t row : rows) {
    const std::optional<double> position =
        sheet.has(kPlanPosition) ? sheet.number(row, kPlanPosition) : static_cast<double>(row);
    if (!position)
      sheet.refuse(row, kPlanPosition,
                   "is empty; give the job a position, or the status outsourced");
    placed.push_back({machine_in(sheet, row, machines), *position, row});
  }
  std::ranges::stable_sort(placed, {}, &PlacedRow::machine);
  if (!std::ranges::is_sorted(placed, {}, &PlacedRow::key))
    remarks.warnings.emplace_back(
        "the order is that of the column position, not that of the rows; to use the rows' order, "
        "delete the column");
  std::ranges::sort(placed, {}, &PlacedRow::key);
  for (std::size_t i = 1; i < placed.size(); ++i) {
    if (placed[i].machine == placed[i - 1].machine && placed[i].position == placed[i - 1].position)
      sheet.refuse(placed[i].row, kPlanPosition, "appears twice");
  }
  return placed;
}

/// By row of the sheet; NaN where the cell is empty. With a calendar, a moment may be a date.
std::vector<double> figures_in(const Sheet& sheet, std::span<const std::size_t> rows,
                               std::size_t column, Dated dated, const Dating& dating) {
  std::vector<double> figures(sheet.rows(), std::numeric_limits<double>::quiet_NaN());
  if (!sheet.has(column)) return figures;
  if (dated == Dated::no || !dating.calendar || !first_date(sheet, rows, column, dating)) {
    for (const std::size_t row : rows)
      figures[row] = sheet.number(row, column).value_or(figures[row]);
    return figures;
  }
  const auto spans = dated_cells(sheet, rows, column, dating);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const auto& span = spans[i])
      figures[rows[i]] = dated == Dated::due ? span->end : span->start;
  }
  return figures;
}

Dated dated_as(double ScheduledJob::*member) {
  if (member == &ScheduledJob::start || member == &ScheduledJob::due_start) return Dated::earliest;
  return member == &ScheduledJob::completion || member == &ScheduledJob::due_end ? Dated::due
                                                                                 : Dated::no;
}

/// A plan's hours are exact, but count from the start of the calendar that it was made with, and
/// its dates are what a planner edits. So where the two disagree on a start, the date stands.
std::vector<double> stated_figures(const Sheet& sheet, std::span<const std::size_t> rows,
                                   std::size_t column, const Dating& dating) {
  constexpr double kHalfMinute = 0.501 / 60;
  const auto member = kRowFields[column].member;
  std::vector<double> hours = figures_in(sheet, rows, column, dated_as(member), dating);
  if (!dating.calendar || member != &ScheduledJob::start) return hours;
  const std::vector<double> dates = figures_in(sheet, rows, kPlanStartAt, dated_as(member), dating);
  for (const std::size_t row : rows) {
    if (!std::isnan(dates[row]) && !(std::abs(dates[row] - hours[row]) <= kHalfMinute))
      hours[row] = dates[row];
  }
  return hours;
}

}  // namespace

TableSpec plan_columns(const Instance* book) {
  TableSpec spec{{}, {kPlanId}};
  for (const auto& field : kRowFields)
    spec.columns.push_back(
        {field.name, field.name == "resource" ? Quantity::amounts : Quantity::times});
  spec.columns.push_back(job_columns().columns.back());
  spec.columns.push_back({"status", Quantity::text});
  spec.columns.push_back({"position"});
  // Of the dates, only the start is read.
  for (const DateColumn& column : kDateColumns)
    (column.member == &JobDates::start ? spec.columns : spec.extras)
        .push_back({column.name, Quantity::text});
  for (const std::string_view key : kPriceKeys) spec.extras.push_back({key, Quantity::text});
  if (book == nullptr) return spec;
  spec.columns.push_back({"machine", Quantity::text});
  spec.columns.push_back({kChangeoverField.name, Quantity::text});  // which is not read
  for (std::size_t i = 0; i < kStageFields.size() * stages_in_plan(book); ++i)
    spec.columns.push_back(
        {stage_column(i / kStageFields.size(), i % kStageFields.size()), Quantity::times});
  return spec;
}

PlanSheet plan_from_grid(const Grid& grid, const SheetOptions& options, Remarks& remarks,
                         const Instance* book, bool is_earlier) {
  const TableSpec spec = plan_columns(book);
  const Sheet sheet(grid, spec, options, remarks);
  PlanSheet plan{.has_resources = sheet.has(0)};
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.traits(row, kPlanId).merged == Merged::from_above) continue;
    sheet.require_value(row, kPlanId);
    if (sheet.text(row, kPlanId).empty())
      sheet.refuse(row, kPlanId, "is empty, but every row of a plan needs a job");
    const bool unplaced = sheet.has(kPlanPosition) && sheet.text(row, kPlanPosition).empty() &&
                          sheet.text(row, kPlanStatus).empty();
    if (unplaced || is_outsourced(sheet, row)) {
      plan.outsourced.push_back(sheet.shown(row, kPlanId));
    } else {
      rows.push_back(row);
    }
  }
  check_cells(sheet, sheet.all_rows(), remarks);
  std::vector<std::vector<double>> figures(kRowFields.size());
  for (std::size_t column = 0; column < figures.size(); ++column) {
    const bool is_unreadable = is_earlier && !options.dating.calendar && sheet.has(column) &&
                               first_date(sheet, rows, column, options.dating);
    figures[column] = is_unreadable ? std::vector(sheet.rows(), std::nan(""))
                                    : stated_figures(sheet, rows, column, options.dating);
  }
  const std::size_t machines = book != nullptr ? book->machines : 1;
  for (const auto& [machine, position, row] :
       in_order(sheet, rows, is_earlier ? std::nullopt : std::optional(machines), remarks)) {
    const bool first = plan.schedule.empty() || plan.schedule.back().machine != machine;
    ScheduledJob& job = plan.schedule.emplace_back(
        ScheduledJob{.id = sheet.shown(row, kPlanId),
                     .position = first ? 1 : plan.schedule.back().position + 1,
                     .machine = machine});
    for (std::size_t column = 0; column < kRowFields.size(); ++column)
      job.*kRowFields[column].member = figures[column][row];
    for (std::size_t stage = 0; stage < stages_in_plan(book) && !is_earlier; ++stage) {
      const auto start = sheet.number(row, kPlanStages + kStageFields.size() * stage);
      if (start) job.stages.push_back({*start, std::numeric_limits<double>::quiet_NaN()});
    }
  }
  return plan;
}

}  // namespace duewin
