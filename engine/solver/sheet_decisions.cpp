#include "solver/sheet_decisions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/fields.hpp"
#include "model/job.hpp"
#include "write/wording.hpp"

namespace duewin {

std::optional<std::vector<std::size_t>> find_jobs(const Instance& instance, PlanSheet& sheet,
                                                  Remarks& remarks) {
  std::vector<std::size_t> order;
  std::unordered_map<std::string, std::size_t> unlisted;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) unlisted[job_id(instance, j)] = j;
  bool valid = true;
  const auto take = [&](std::string& id) {
    // In CSV, duewin puts an apostrophe before an id that looks like a formula.
    if (id.starts_with('\'') && !unlisted.contains(id)) id.erase(0, 1);
    const auto found = unlisted.extract(id);
    valid = valid && !found.empty();
    return found.empty() ? 0 : found.mapped();
  };
  for (ScheduledJob& row : sheet.schedule) order.push_back(take(row.id));
  for (std::string& id : sheet.outsourced) {
    const std::size_t job = take(id);
    valid = valid && instance.jobs[job].outsourcing_cost;
  }
  const std::size_t listed = sheet.outsourced.size();
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    if (!unlisted.contains(job_id(instance, j))) continue;
    if (instance.jobs[j].outsourcing_cost) sheet.outsourced.push_back(job_id(instance, j));
    valid = valid && instance.jobs[j].outsourcing_cost;
  }
  if (sheet.outsourced.size() > listed) {
    remarks.notes.push_back(fmt::format(
        "jobs that the plan does not list are outsourced: {}{}", sheet.outsourced[listed],
        sheet.outsourced.size() > listed + 1
            ? fmt::format(" and {} more", sheet.outsourced.size() - listed - 1)
            : ""));
  }
  if (!valid) return {};
  return order;
}

std::optional<SheetWindow> window_in(const Instance& instance, std::span<const ScheduledJob> rows,
                                     Remarks& remarks) {
  if (rows.empty()) return {};
  const auto window_of = [&](const ScheduledJob& row) {
    const double shift = instance.window == WindowKind::slack ? row.processing_time : 0;
    return Window{std::max(row.due_start - shift, 0.0), std::max(row.due_end - shift, 0.0)};
  };
  // A slack window is shifted by each job's time. The shortest job leaves most of its digits.
  const auto shift_of = [&](const ScheduledJob& row) {
    if (std::isnan(window_of(row).start + window_of(row).end)) return kInfinity;
    return instance.window == WindowKind::slack ? row.processing_time : 0;
  };
  const ScheduledJob& stating = *std::ranges::min_element(rows, {}, shift_of);
  if (shift_of(stating) == kInfinity) return {};
  const Window window = window_of(stating);
  if (std::ranges::any_of(rows, [&](const ScheduledJob& row) {
        const double rounding = 1e-6 * (window.end + std::fmax(row.processing_time, 0));
        return std::abs(window_of(row).start - window.start) > rounding ||
               std::abs(window_of(row).end - window.end) > rounding;
      }))
    remarks.warnings.push_back(fmt::format(
        "the jobs' due_start and due_end are not one window; that of {} is taken", stating.id));
  return SheetWindow{window, shift_of(stating)};
}

Result bare_decisions(const PlanSheet& sheet, std::span<const double> resources) {
  constexpr double kUnstated = std::numeric_limits<double>::quiet_NaN();
  Result result{.objective = kUnstated,
                .lower_bound = kUnstated,
                .gap = kUnstated,
                .schedule = sheet.schedule,
                .outsourced = sheet.outsourced};
  for (const auto& field : kCostFields) result.costs.*field.member = kUnstated;
  for (std::size_t i = 0; i < result.schedule.size(); ++i) {
    ScheduledJob& row = result.schedule[i];
    for (const auto& field : kRowFields) row.*field.member = kUnstated;
    row.changeover = kUnstated;
    row.stages.clear();
    row.resource = resources[i];
  }
  return result;
}

void warn_if_stale(const PlanSheet& sheet, const Result& actual, Remarks& remarks) {
  for (std::size_t i = 0; i < actual.schedule.size(); ++i) {
    const double completion = actual.schedule[i].completion;
    if (!(std::abs(sheet.schedule[i].completion - completion) > 1e-6 * completion + 0.005))
      continue;
    remarks.warnings.push_back(fmt::format(
        "job {} is complete at {} in this order, not at {}; the sheet's times are not used",
        actual.schedule[i].id, figure(completion), figure(sheet.schedule[i].completion)));
    return;
  }
}

}  // namespace duewin
