#include "calendar/calendar_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "calendar/dates.hpp"

namespace duewin {
namespace {

std::string item_text(const Shift& shift) {
  return clock_text(shift.from) + '-' + clock_text(shift.to.count() == 0 ? kDay : shift.to);
}

/// Whole days go without a time, and the last of them is part of the period.
std::string item_text(const Period& period) {
  const auto& [from, to] = period;
  const std::string first = from == day_of(from) ? day_text(from) : iso_text(from);
  const std::string last = to == day_of(to) ? day_text(to - kDay) : iso_text(to);
  return first == last ? first : first + '/' + last;
}

std::string item_text(std::size_t day) {
  return std::string(kDayKeys.at(day));
}

template <class Item>
std::string list_text(const std::vector<Item>& items) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "\"" : ", \"") + item_text(item) + '"';
  return '[' + text + ']';
}

std::string week_text(const Calendar& calendar) {
  std::vector<std::size_t> days;
  std::vector<std::string> by_day;
  for (std::size_t day = 0; day < kDayKeys.size(); ++day) {
    if (calendar.hours[day].empty()) continue;
    days.push_back(day);
    by_day.push_back(fmt::format(R"("{}": {})", kDayKeys[day], list_text(calendar.hours[day])));
  }
  const auto is_as_first = [&](std::size_t day) {
    return calendar.hours[day] == calendar.hours[days[0]];
  };
  if (days.empty() || !std::ranges::all_of(days, is_as_first))
    return fmt::format(R"("hours": {{{}}})", fmt::join(by_day, ", "));
  return fmt::format(R"("days": {}, "hours": {})", list_text(days),
                     list_text(calendar.hours[days[0]]));
}

}  // namespace

std::string calendar_json(const Calendar& calendar) {
  return fmt::format(R"({{"start": "{}", {}, "closed": {}}})", iso_text(calendar.start),
                     week_text(calendar), list_text(calendar.closed));
}

std::string calendar_in_words(const Calendar& calendar) {
  std::string words = "from " + spoken_text(calendar.start);
  const auto& hours = calendar.hours;
  for (std::size_t first = 0, last = 0; first < hours.size(); first = ++last) {
    while (last + 1 < hours.size() && hours[last + 1] == hours[first]) ++last;
    if (hours[first].empty()) continue;
    words += "; " + item_text(first) + (last > first ? '-' + item_text(last) : "");
    for (const Shift& shift : hours[first]) words += ' ' + item_text(shift);
  }
  const std::size_t closed = calendar.closed.size();
  if (closed > 0) words += fmt::format("; {} closed period{}", closed, closed > 1 ? "s" : "");
  return words;
}

}  // namespace duewin
