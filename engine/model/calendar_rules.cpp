#include "model/calendar_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "calendar/work_clock.hpp"
#include "io/text.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

[[noreturn]] void refuse_outrun(const WorkClock& clock, std::string_view need) {
  const double hours = clock.hours_in_all();
  throw InputError(fmt::format(
      "the plan outruns the calendar: {}, but the calendar has {:.10g} working hours, up to {}. "
      "Check that the times are in hours, and the calendar's hours and closed periods",
      need, hours, iso_text(clock.closing(hours).value_or(kLastMoment))));
}

/// At any position, and in a flow shop at the first stage. Resource may shorten it to nothing.
double least_time(const Instance& instance, const FactorLimits& factors, const Job& job) {
  if (instance.processing != Processing::fixed) return 0;
  return (job.times.empty() ? job.time : job.times[0]) * factors.least(job);
}

}  // namespace

void check_room_in_calendar(const Instance& instance) {
  if (!instance.calendar) return;
  const WorkClock clock(*instance.calendar);
  const FactorLimits factors(instance);
  double work = 0;
  double last_end = 0;
  for (const Job& job : instance.jobs) {
    if (job.outsourcing_cost) continue;
    const double time = least_time(instance, factors, job);
    work += time;
    last_end = std::max(last_end, job.release + time);
  }
  const double needed = std::max(last_end, work / static_cast<double>(instance.machines));
  if (needed > clock.hours_in_all() && !clock.closing(needed))
    refuse_outrun(
        clock, fmt::format("the jobs that must stay in-house need {:.10g} hours or more", needed));
}

void check_within_calendar(const Result& result) {
  if (!result.calendar) return;
  const WorkClock clock(*result.calendar);
  const double hours = clock.hours_in_all();
  for (const ScheduledJob& job : result.schedule) {
    if (job.completion > hours && std::isfinite(job.completion) && !clock.closing(job.completion))
      refuse_outrun(clock, fmt::format("job {} is complete after {:.10g} hours", printable(job.id),
                                       job.completion));
  }
}

}  // namespace duewin
