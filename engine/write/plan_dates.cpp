#include "write/plan_dates.hpp"

namespace duewin {

PlanDates::PlanDates(const Result& result) {
  if (!result.calendar) return;
  const WorkClock& clock = clock_.emplace(*result.calendar);
  window_ = clock.period(result.window.start, result.window.end);
  // A window that was agreed for hour 0 has closed already, as a job's own due date there has.
  if (const auto end = clock.closing(result.window.end);
      window_ && end && result.settings.contains("agreed_window"))
    window_ = {std::min(window_->from, *end), *end};
}

JobDates PlanDates::of(const ScheduledJob& job) const {
  if (!clock_) return {};
  const std::optional<DateTime> due = clock_->closing(job.due_end);
  if (const auto run = clock_->period(job.start, job.completion)) return {run->from, run->to, due};
  return {clock_->opening(job.start), std::nullopt, due};
}

}  // namespace duewin
