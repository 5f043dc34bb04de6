#include "read/dating.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calendar/work_clock.hpp"
#include "io/text.hpp"
#include "read/sheet_number.hpp"

namespace duewin {

std::vector<std::optional<Window>> Dating::spans(
    std::span<const std::string> texts,
    const std::function<std::string(std::size_t)>& place) const {
  const DateOrder shared = order_among(texts, order);
  std::optional<WorkClock> clock;
  if (calendar) clock.emplace(*calendar);
  std::vector<std::optional<Window>> hours(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    if (texts[i].empty()) continue;
    try {
      if (!clock)
        throw InputError(fmt::format("{} is a date, but {}", quote(texts[i]), kLacksCalendar));
      const Period date = read_date(texts[i], shared);
      hours[i] = {clock->hours_at(date.from), clock->hours_at(date.to)};
    } catch (const InputError& error) {
      throw DateError(fmt::format("{}: {}", place(i), error.what()));
    }
  }
  return hours;
}

double hour_for(Dated key, const Window& span) {
  return key == Dated::due ? span.end : std::max(span.start, 0.0);
}

std::optional<CalendarDraft> CalendarOptions::changed(std::optional<CalendarDraft> own) const {
  for (const auto& [turn, change] : changes) change(own, order);
  return own;
}

Dating CalendarOptions::settle(std::optional<CalendarDraft> own) const {
  own = changed(std::move(own));
  return {own ? std::optional(own->finish()) : std::nullopt, order};
}

void require_hours(std::string_view unit) {
  if (unit.empty() || unit == kHours) return;
  throw NotInHours(fmt::format(
      "the jobs' times are in {}, but a calendar counts hours; give the times in hours, and "
      "all costs per hour",
      unit));
}

}  // namespace duewin
