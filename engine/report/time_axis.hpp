// The axis of a Gantt chart: plain numbers, or with a calendar dates and closed time.
//
// A shop may be closed for three quarters of the week, which would leave little room for the jobs.
// So working time is to scale, and closed time is drawn shorter than it is.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "report/svg.hpp"
#include "write/plan_context.hpp"

namespace duewin {

/// Mon 4 Jan 07:00. It has the year too if it is more than half a year from the calendar's start,
/// whose year the page's footer gives.
std::string page_date(const PlanContext& plan, DateTime date);

/// A date if the plan has a calendar, and otherwise a figure.
std::string page_time(const PlanContext& plan, double time, Side side);

class TimeAxis {
 public:
  TimeAxis(const PlanContext& plan, double low, double high);

  const svg::Scale& scale() const { return x_; }
  /// As svg::frame().
  std::string frame(std::string_view title, std::size_t characters, double bottom) const;
  /// To be drawn over the jobs, which pause there.
  std::string closed_time(double bottom) const;

 private:
  const WorkClock* clock_;  ///< null if the axis has no dates
  svg::Scale x_;
  Period dates_;
};

}  // namespace duewin
