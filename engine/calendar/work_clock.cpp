#include "calendar/work_clock.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>

#include "duewin/instance.hpp"

namespace duewin {
namespace {

constexpr std::int64_t kDayMinutes = kDay.count();
constexpr std::int64_t kWeekMinutes = 7 * kDayMinutes;
static_assert(weekday_of(kFirstMoment) == 0);

constexpr std::int64_t minute_of(DateTime moment) {
  return (moment - kFirstMoment).count();
}

constexpr DateTime moment_at(std::int64_t minute) {
  return kFirstMoment + std::chrono::minutes(minute);
}

constexpr std::int64_t kEndOfDates = minute_of(kLastMoment) + 1;

void check_parts(const Calendar& calendar) {
  if (!is_in_range(calendar.start))
    throw InputError("calendar.start must be in the years 1900 to 9999");
  for (const auto& shifts : calendar.hours) {
    for (const auto& [from, to] : shifts) {
      if (from.count() < 0 || from >= kDay || to.count() < 0 || to > kDay)
        throw InputError("calendar.hours: a shift must begin before 24:00 and end by 24:00");
    }
  }
  for (const auto& [from, to] : calendar.closed) {
    if (!is_in_range(from) || to > moment_at(kEndOfDates) || to < kFirstMoment)
      throw InputError("calendar.closed must be in the years 1900 to 9999");
    if (to <= from) {
      throw InputError(fmt::format("calendar.closed: {}/{} must end after it begins",
                                   iso_text(from), iso_text(to)));
    }
  }
}

DateTime date_or_refuse(const std::optional<DateTime>& date, double hours) {
  if (date) return *date;
  throw InputError(
      fmt::format("the calendar has no date for hour {} in the years 1900 to 9999", hours));
}

}  // namespace

std::vector<WorkClock::Stretch> WorkClock::merged(std::vector<Stretch> stretches) {
  std::ranges::sort(stretches, {}, &Stretch::from);
  std::vector<Stretch> apart;
  for (const Stretch& stretch : stretches) {
    if (apart.empty() || apart.back().to < stretch.from) apart.push_back(stretch);
    apart.back().to = std::max(apart.back().to, stretch.to);
  }
  return apart;
}

WorkClock::WorkClock(const Calendar& calendar) {
  check_parts(calendar);
  std::int64_t midnight = 0;
  for (const auto& shifts : calendar.hours) {
    for (const auto& [from, to] : shifts) {
      const std::int64_t end = midnight + to.count() + (to <= from ? kDayMinutes : 0);
      week_.push_back({midnight + from.count(), std::min(end, kWeekMinutes)});
      if (end > kWeekMinutes) week_.push_back({0, end - kWeekMinutes});
    }
    midnight += kDayMinutes;
  }
  if (week_.empty()) throw InputError("the calendar has no working time: no day has a shift");
  week_ = merged(std::move(week_));
  for (Stretch& open : week_) {
    open.before = per_week_;
    per_week_ += open.to - open.from;
  }

  for (const auto& [from, to] : calendar.closed)
    closed_.push_back({minute_of(from), minute_of(to)});
  closed_ = merged(std::move(closed_));
  closed_.push_back({kEndOfDates + kWeekMinutes, kEndOfDates + kWeekMinutes});
  std::int64_t lost = 0;
  for (Stretch& closed : closed_) {
    closed.before = lost;
    worked_at_closed_.push_back(by_week(closed.from) - lost);
    lost += by_week(closed.to) - by_week(closed.from);
  }

  worked_at_start_ = worked(minute_of(calendar.start));
  if (hours_in_all() <= 0) {
    throw InputError(
        fmt::format("the calendar has no working time: every shift after its start, {}, is closed",
                    iso_text(calendar.start)));
  }
}

std::int64_t WorkClock::by_week(std::int64_t moment) const {
  const std::int64_t within = moment % kWeekMinutes;
  const auto open = std::ranges::upper_bound(week_, within, {}, &Stretch::to);
  return moment / kWeekMinutes * per_week_ +
         (open == week_.end() ? per_week_
                              : open->before + std::max<std::int64_t>(within - open->from, 0));
}

std::int64_t WorkClock::worked(std::int64_t moment) const {
  assert(0 <= moment && moment <= kEndOfDates);
  const Stretch& closed = *std::ranges::upper_bound(closed_, moment, {}, &Stretch::to);
  return by_week(std::min(moment, closed.from)) - closed.before;
}

std::int64_t WorkClock::minute_after(std::int64_t work) const {
  assert(work >= 0);
  const auto next = std::upper_bound(worked_at_closed_.begin(), worked_at_closed_.end() - 1, work);
  const std::int64_t open_time = work + closed_[next - worked_at_closed_.begin()].before;
  const std::int64_t within = open_time % per_week_;
  const Stretch& open = *(std::ranges::upper_bound(week_, within, {}, &Stretch::before) - 1);
  return open_time / per_week_ * kWeekMinutes + open.from + within - open.before;
}

std::int64_t WorkClock::next_break(std::int64_t moment, std::int64_t limit) const {
  limit = std::min(limit, std::ranges::upper_bound(closed_, moment, {}, &Stretch::to)->from);
  if (per_week_ == kWeekMinutes) return limit;
  const std::int64_t within = moment % kWeekMinutes;
  std::int64_t end = std::ranges::upper_bound(week_, within, {}, &Stretch::to)->to;
  if (end == kWeekMinutes && week_.front().from == 0) end += week_.front().to;
  return std::min(limit, moment - within + end);
}

double WorkClock::hours_at(DateTime moment) const {
  return static_cast<double>(worked(minute_of(moment)) - worked_at_start_) / 60;
}

std::optional<DateTime> WorkClock::date_of(double hours, bool is_closing) const {
  if (!(std::abs(hours) * 60 <= kEndOfDates)) return std::nullopt;
  // A closing is the end of the last minute worked.
  const int back = is_closing ? 1 : 0;
  const std::int64_t work = worked_at_start_ + std::llround(hours * 60) - back;
  if (work < 0) return std::nullopt;
  const DateTime date = moment_at(minute_after(work) + back);
  return is_in_range(date) ? std::optional(date) : std::nullopt;
}

std::optional<DateTime> WorkClock::opening(double hours) const {
  return date_of(hours, false);
}

std::optional<DateTime> WorkClock::closing(double hours) const {
  return date_of(hours, true);
}

std::optional<Period> WorkClock::period(double from, double to) const {
  const auto first = opening(from);
  const auto last = first && first == opening(0) && first == opening(to) ? first : closing(to);
  if (!first || !last) return std::nullopt;
  return Period{std::min(*first, *last), *last};
}

std::vector<Period> WorkClock::closed_within(Period range) const {
  std::vector<Period> periods;
  const std::int64_t end = std::min(minute_of(range.to), kEndOfDates);
  for (std::int64_t now = std::max<std::int64_t>(minute_of(range.from), 0); now < end;) {
    const std::int64_t open = std::min(minute_after(worked(now)), end);
    if (open > now) periods.push_back({moment_at(now), moment_at(open)});
    now = open < end ? next_break(open, end) : end;
  }
  return periods;
}

double working_hours(const Calendar& calendar, DateTime moment) {
  if (!is_in_range(moment)) throw InputError("a date must be in the years 1900 to 9999");
  return WorkClock(calendar).hours_at(moment);
}

DateTime start_at(const Calendar& calendar, double hours) {
  return date_or_refuse(WorkClock(calendar).opening(hours), hours);
}

DateTime end_at(const Calendar& calendar, double hours) {
  return date_or_refuse(WorkClock(calendar).closing(hours), hours);
}

}  // namespace duewin
