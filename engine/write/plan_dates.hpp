// The dates of a plan that has a calendar, as all writers give them.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "calendar/work_clock.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// A time that is unbounded, or lies outside the years 1900 to 9999, has no date.
struct JobDates {
  std::optional<DateTime> start;
  std::optional<DateTime> completion;
  std::optional<DateTime> due;
};

struct DateColumn {
  std::string_view name;
  std::string_view label;  ///< for people
  std::optional<DateTime> JobDates::*member;
};

inline constexpr std::array<DateColumn, 3> kDateColumns{{
    {"start_at", "Start", &JobDates::start},
    {"completion_at", "Completion", &JobDates::completion},
    {"due_at", "Due by", &JobDates::due},
}};

/// Without a calendar it has no columns and gives no dates, so a writer need not ask.
class PlanDates {
 public:
  explicit PlanDates(const Result& result);

  /// They follow a job's position.
  std::span<const DateColumn> columns() const {
    return std::span(kDateColumns).first(clock_ ? kDateColumns.size() : 0);
  }
  JobDates of(const ScheduledJob& job) const;
  const std::optional<Period>& window() const { return window_; }

 private:
  std::optional<WorkClock> clock_;
  std::optional<Period> window_;
};

}  // namespace duewin
