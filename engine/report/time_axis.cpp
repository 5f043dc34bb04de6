#include "report/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <functional>
#include <vector>

namespace duewin {
namespace {

using std::chrono::minutes;

/// More closed periods would blur into each other.
constexpr std::size_t kMostShaded = 120;
constexpr minutes kLongestShaded = 3 * 366 * kDay;

minutes length_of(const Period& period) {
  return period.to - period.from;
}

/// If they are too many, the breaks go first, then the nights, and so on.
std::vector<Period> longest_closed(const WorkClock& clock, const Period& range) {
  if (length_of(range) > kLongestShaded) return {};
  std::vector<Period> closed = clock.closed_within(range);
  if (closed.size() <= kMostShaded) return closed;
  std::vector<Period> sorted = closed;
  std::ranges::sort(sorted, std::greater(), length_of);
  const minutes too_short = length_of(sorted[kMostShaded]);
  std::erase_if(closed, [&](const Period& period) { return length_of(period) <= too_short; });
  return closed;
}

/// In working hours: 2 for a night, and 7 for a weekend.
double drawn_length(const Period& period) {
  const double hours = static_cast<double>(length_of(period).count()) / 60;
  return std::min({hours, 0.5 + hours / 10, 12.0});
}

/// A part of a day, a day, or whole weeks.
minutes tick_step(minutes span) {
  for (const int step : {5, 15, 30, 60, 120}) {
    if (span <= 16 * minutes(step)) return minutes(step);
  }
  return span <= 21 * kDay ? kDay : 7 * kDay * (1 + span / (70 * kDay));
}

/// Mon 4 Jan, or Mon 4 Jan 2027.
std::string short_day(DateTime moment, bool with_year) {
  constexpr std::array kMonths{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                               "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  const std::chrono::year_month_day date(day_of(moment));
  return fmt::format("{:.3} {} {}{}", spoken_text(moment), static_cast<unsigned>(date.day()),
                     kMonths.at(static_cast<unsigned>(date.month()) - 1),
                     with_year ? fmt::format(" {}", static_cast<int>(date.year())) : "");
}

/// 07:00, Mon 4 Jan, or 2027-01-04.
std::string tick_date(DateTime moment, minutes step) {
  if (step < kDay) return clock_text(moment - day_of(moment));
  return step <= 21 * kDay ? short_day(moment, false) : day_text(moment);
}

}  // namespace

std::string page_date(const PlanContext& plan, DateTime date) {
  const std::optional<Calendar>& calendar = plan.result.calendar;
  const bool is_near = calendar && std::chrono::abs(date - calendar->start) <= 182 * kDay;
  return short_day(date, !is_near) + ' ' + clock_text(date - day_of(date));
}

std::string page_time(const PlanContext& plan, double time, Side side) {
  const std::optional<DateTime> date = plan.date(time, side);
  return date ? page_date(plan, *date) : page_figure(time);
}

TimeAxis::TimeAxis(const PlanContext& plan, double low, double high)
    : clock_(nullptr), x_(low, high) {
  if (!plan.clock) return;
  const std::optional<Period> dates = plan.clock->period(x_.low, x_.high);
  if (!dates) return;
  clock_ = &*plan.clock;
  dates_ = *dates;
  double widths = 0;
  for (const Period& closed : longest_closed(*clock_, dates_))
    x_.gaps.push_back({clock_->hours_at(closed.from), widths += drawn_length(closed)});
}

std::string TimeAxis::frame(std::string_view title, std::size_t characters, double bottom) const {
  if (clock_ == nullptr) return svg::frame(title, characters, x_, bottom, "Time");
  std::string chart = svg::opening(title, characters, bottom);
  const minutes step = tick_step(length_of(dates_));
  // The share of the width, in percent, that a label takes on a wide and on a narrow screen.
  const double wide = step < kDay ? 6 : 11;
  const double narrow = 3 * wide;
  double last = -100;
  double last_narrow = -100;
  // Steps count from a Monday's midnight. One in closed time is put at the next opening.
  for (DateTime tick = dates_.from - (dates_.from - kFirstMoment) % step; tick < dates_.to;
       tick += step) {
    const double hours = clock_->hours_at(std::max(tick, dates_.from));
    const double x = x_(hours);
    // The rest of a day that has begun gives way to the next.
    if (clock_->hours_at(tick) < hours && x_(clock_->hours_at(tick + step)) < wide) continue;
    if (x < last + wide || x > 100 - wide * 0.8) continue;
    const bool on_narrow = x >= last_narrow + narrow && x <= 100 - narrow * 0.8;
    last = x;
    if (on_narrow) last_narrow = x;
    chart += svg::line("grid", x, svg::kTop, bottom + 18);
    chart += svg::label(x, bottom + 18, "start",
                        "&#160;" + tick_date(clock_->opening(hours).value_or(tick), step),
                        on_narrow ? "" : "wide");
  }
  const std::string first = day_text(dates_.from);
  const std::string final = day_text(dates_.to);
  return chart +
         svg::label(50, bottom + 37, "middle", first == final ? first : first + " to " + final);
}

std::string TimeAxis::closed_time(double bottom) const {
  std::string shades;
  for (const svg::Gap& gap : x_.gaps)
    shades +=
        fmt::format(R"(<rect class="closed" x="{:.2f}%" y="{}" width="{:.2f}%" height="{}"/>)",
                    x_.end(gap.at), svg::kTop, x_(gap.at) - x_.end(gap.at), bottom - svg::kTop);
  return shades;
}

}  // namespace duewin
