#include "read/plan_sheet.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "model/fields.hpp"
#include "read/cell_checks.hpp"
#include "read/job_sheet.hpp"

namespace duewin {
namespace {

// After those of kRowFields.
enum PlanColumn : std::size_t { kPlanId = kRowFields.size(), kPlanStatus, kPlanPosition };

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

}  // namespace

const TableSpec& plan_columns() {
  static const TableSpec& kSpec = *new TableSpec([] {
    TableSpec spec{{}, {kPlanId}};
    for (const auto& field : kRowFields)
      spec.columns.push_back(
          {field.name, field.name == "resource" ? Quantity::amounts : Quantity::times});
    spec.columns.push_back(job_columns().columns.back());
    spec.columns.push_back({"status", Quantity::text});
    spec.columns.push_back({"position"});
    return spec;
  }());
  return kSpec;
}

PlanSheet plan_from_grid(const Grid& grid, const SheetOptions& options, Remarks& remarks) {
  const Sheet sheet(grid, plan_columns(), options, remarks);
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
  // Positions may have gaps and fractions, as they get when a plan is edited.
  if (sheet.has(kPlanPosition)) {
    std::vector<std::pair<double, std::size_t>> placed;
    for (const std::size_t row : rows) {
      const std::optional<double> position = sheet.number(row, kPlanPosition);
      if (!position)
        sheet.refuse(row, kPlanPosition,
                     "is empty; give the job a position, or the status outsourced");
      placed.emplace_back(*position, row);
    }
    if (!std::ranges::is_sorted(placed))
      remarks.warnings.emplace_back(
          "the order is that of the column position, not that of the rows; to use the rows' order, "
          "delete the column");
    std::ranges::sort(placed);
    for (std::size_t i = 0; i < placed.size(); ++i) {
      rows[i] = placed[i].second;
      if (i > 0 && placed[i].first == placed[i - 1].first)
        sheet.refuse(rows[i], kPlanPosition, "appears twice");
    }
  }
  for (const std::size_t row : rows) {
    ScheduledJob& job = plan.schedule.emplace_back(
        ScheduledJob{sheet.shown(row, kPlanId), plan.schedule.size() + 1});
    for (std::size_t column = 0; column < kRowFields.size(); ++column)
      job.*kRowFields[column].member =
          sheet.number(row, column).value_or(std::numeric_limits<double>::quiet_NaN());
  }
  return plan;
}

}  // namespace duewin
