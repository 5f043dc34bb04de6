#include "read/job_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

// Read as a job, a row of sums would quietly change the plan.
void refuse_totals(const Sheet& sheet, const std::vector<Job>& jobs, std::size_t id_column) {
  if (jobs.size() < 3) return;
  std::string id(sheet.text(jobs.size() - 1, id_column));
  std::transform(id.begin(), id.end(), id.begin(),
                 [](char c) { return static_cast<char>(c | ' '); });
  const bool unnamed = id.empty() && !sheet.text(0, id_column).empty();
  if (!unnamed && id.find("total") == id.npos && !id.starts_with("sum") &&
      !id.starts_with("gesamt"))
    return;
  const auto size = [](const Job& job) { return job.deterioration.value_or(job.time); };
  const double sum = std::transform_reduce(jobs.begin(), jobs.end() - 1, 0.0, std::plus(), size);
  if (std::abs(size(jobs.back()) - sum) > 0.01 * sum) return;
  sheet.refuse(jobs.size() - 1, id_column,
               "seems to start a row of totals; delete the row, or if it is a job, rename it");
}

/// The row of each position: as the position column says, or else in the sheet's order.
std::vector<std::size_t> rows_by_position(const Sheet& sheet, std::size_t column) {
  std::vector<std::size_t> rows(sheet.rows(), sheet.rows());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const double position =
        sheet.has(column) ? sheet.number(row, column).value_or(0) : static_cast<double>(row + 1);
    if (position < 1 || position > static_cast<double>(rows.size()) ||
        position != std::floor(position)) {
      sheet.refuse(
          row, column,
          fmt::format("must be a whole number from 1 to {}, the number of rows", rows.size()));
    }
    if (std::exchange(rows[static_cast<std::size_t>(position) - 1], row) != sheet.rows())
      sheet.refuse(row, column, "appears twice");
  }
  return rows;
}

}  // namespace

JobSheet jobs_from_csv(std::string_view bytes, DecimalMark mark, Remarks& remarks) {
  // The numbers in the order of kJobFields, with the symbols of the model.
  const Sheet sheet(bytes,
                    {{"time", {"p"}},
                     {"learning", {"a"}},
                     {"compression", {"b"}},
                     {"min_resource", {"umin"}},
                     {"max_resource", {"umax", "ū"}},
                     {"resource_cost", {"v", "υ"}},
                     {"outsourcing_cost", {"e"}},
                     {"learning_floor", {}},
                     {"deterioration", {"δ"}},
                     {"id", {}, false}},
                    mark, remarks);
  constexpr std::size_t kTime = 0;
  constexpr std::size_t kId = kJobFields.size();
  constexpr std::size_t kRate = kId - 1;
  if (!sheet.has(kRate)) sheet.require(kTime);
  if (!sheet.has(kId))
    remarks.notes.emplace_back(
        "there is no column \"id\", so the jobs are called J1, J2 and so on");
  if (sheet.rows() == 0) remarks.warnings.emplace_back("there are no jobs under the header");
  JobSheet result;
  result.jobs.reserve(sheet.rows());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.text(row, kTime).empty() && sheet.text(row, kRate).empty()) {
      sheet.has(kTime) ? sheet.refuse(row, kTime, "is empty, but every job needs a time")
                       : sheet.refuse(row, kRate, "is empty, but every job needs a rate");
    }
    Job& job = result.jobs.emplace_back(Job{std::string(sheet.text(row, kId))});
    if (job.id.empty()) job.id = default_id(row);
    for (std::size_t column = 0; column < kJobFields.size(); ++column) {
      if (const auto value = sheet.number(row, column)) kJobFields[column].set(job, *value);
    }
    result.lines.push_back(sheet.line(row));
  }
  refuse_totals(sheet, result.jobs, kId);
  return result;
}

void positions_from_csv(std::string_view bytes, DecimalMark mark, Remarks& remarks,
                        Positions& positions) {
  // The weights in the order of kPositionFields.
  const Sheet sheet(bytes,
                    {{"early_fee", {"σ", "sigma"}},
                     {"tardy_fee", {"γ", "gamma"}},
                     {"earliness", {"α", "alpha"}},
                     {"tardiness", {"β", "beta"}},
                     {"position", {"r"}}},
                    mark, remarks);
  const std::vector<std::size_t> rows = rows_by_position(sheet, kPositionFields.size());
  bool any = false;
  for (std::size_t column = 0; column < kPositionFields.size(); ++column) {
    if (!sheet.has(column)) continue;
    std::vector<double> weights;
    for (const std::size_t row : rows) {
      weights.push_back(sheet.number(row, column).value_or(-1));
      if (weights.back() < 0) sheet.refuse(row, column, "must be a number, at least 0");
    }
    positions.*kPositionFields[column].member = std::move(weights);
    any = true;
  }
  if (!any)
    throw InputError(
        "the header must name at least one of early_fee, tardy_fee, earliness and tardiness");
}

}  // namespace duewin
