#include "calendar/week_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "calendar/date_words.hpp"
#include "duewin/instance.hpp"
#include "io/text.hpp"

namespace duewin {
namespace {

constexpr std::size_t kLongestRange = 200;
/// As in: Mon, Jan 4, 2027, 07:00 to Tue, Jan 5, 2027, 11:00
constexpr std::size_t kMostCommasInRange = 6;
constexpr auto kNoon = std::chrono::hours(12);

std::vector<std::string_view> parts_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at <= text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, at), text.size());
    if (const std::string_view part = trimmed(text.substr(at, end - at)); !part.empty())
      parts.push_back(part);
    at = end + 1;
  }
  return parts;
}

/// Each way to cut the text in two at a mark that may stand between the ends of a range.
std::vector<std::array<std::string_view, 2>> cuts_of(std::string_view text) {
  std::vector<std::array<std::string_view, 2>> cuts;
  if (text.size() > kLongestRange) return cuts;
  const std::string lower = ascii_lower(text);
  for (const std::string_view mark : {"/", " to ", " until ", " bis ", "..", "–", "—", "-", ":"}) {
    for (std::size_t at = lower.find(mark); at != lower.npos; at = lower.find(mark, at + 1))
      cuts.push_back({trimmed(text.substr(0, at)), trimmed(text.substr(at + mark.size()))});
  }
  return cuts;
}

Shift read_shift(std::string_view text) {
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{} {}", quote(text), cause));
  };
  for (const auto& [first, last] : cuts_of(text)) {
    std::optional<TimeOfDay> from = time_of_day(first);
    const std::optional<TimeOfDay> to = time_of_day(last);
    if (!from || !to || time_of_day(text)) continue;
    if (!from->is_valid || !to->is_valid) refuse("has a time of day that does not exist");
    // In 1-5pm, both are in the afternoon.
    if (to->has_half && !from->has_half && !first.starts_with('0') && from->time + kNoon < to->time)
      from->time += kNoon;
    if (to->time < from->time && from->time < kNoon + std::chrono::hours(1) && !to->has_half &&
        !last.starts_with('0'))
      refuse(
          "could end in the afternoon or on the next day; write it as 09:00-17:00, or with am "
          "and pm");
    if (from->time.count() == 0 && to->time.count() == 0)
      refuse("could be all day or no time at all; write 00:00-24:00, or closed");
    return {from->time % kDay, to->time.count() == 0 ? kDay : to->time};
  }
  refuse("is not a shift such as 07:00-15:30");
  return {};
}

/// "2027-01-08 11:00" for "2027-01-08 07:00" and "11:00"; empty if the date has no time.
std::string at_other_time(std::string_view date, std::string_view time) {
  for (std::size_t at = 1; at < date.size(); ++at) {
    if ((date[at] == ' ' || date[at] == 'T') && time_of_day(date.substr(at + 1)) &&
        looks_like_date(date.substr(0, at)))
      return fmt::format("{} {}", date.substr(0, at), time);
  }
  return {};
}

}  // namespace

std::optional<Days> days_named(std::string_view text) {
  const std::string key = squeezed(text);
  if (key == "daily" || key == "everyday" || key == "all") return ~Days();
  if (key == "weekdays") return kWeekdays;
  if (key == "weekend" || key == "weekends") return ~kWeekdays;
  if (plain_spelling(text).ends_with('-')) return {};
  Days days;
  unsigned last = 0;
  bool is_range = false;
  for (const DateWord& word : date_words(text)) {
    if (word.text == "and" || word.text == "und") continue;
    const bool joins = word.text == "to" || word.text == "through" || word.text == "bis";
    is_range = is_range || joins || word.before.ends_with('-') || word.before.ends_with("..");
    if (joins) continue;
    const std::optional<unsigned> day = weekday_named(word.text);
    if (!day || (is_range && days.none())) return {};
    for (; is_range && last != *day; last = (last + 1) % 7) days.set(last);
    days.set(last = *day);
    is_range = false;
  }
  return days.any() && !is_range ? std::optional(days) : std::nullopt;
}

Days read_days(std::string_view text) {
  if (says_none(text)) return {};
  if (const std::optional<Days> days = days_named(text)) return *days;
  throw InputError(quote(text) + " does not name days of the week, such as mon-fri or mon,wed,sat");
}

bool says_none(std::string_view text) {
  const std::string word = squeezed(plain_spelling(text));
  return word.empty() || word == "none" || word == "closed" || word == "off";
}

std::vector<Shift> read_shifts(std::string_view text) {
  std::vector<Shift> shifts;
  if (says_none(text)) return shifts;
  for (std::string_view part : parts_of(text, ",;&+\r\n")) {
    for (std::size_t at = 0; (at = part.find(" and ")) != part.npos; part.remove_prefix(at + 5))
      shifts.push_back(read_shift(part.substr(0, at)));
    shifts.push_back(read_shift(part));
  }
  return shifts;
}

std::vector<std::string> range_ends(std::string_view text) {
  const auto cuts = cuts_of(text);
  for (const auto& [first, last] : cuts) {
    if (looks_like_date(first) && looks_like_date(last))
      return {std::string(first), std::string(last)};
  }
  for (const auto& [first, last] : cuts) {
    if (text.substr(first.size()).starts_with(':') || !time_of_day(last)) continue;
    if (std::string end = at_other_time(first, last); !end.empty())
      return {std::string(first), std::move(end)};
  }
  if (looks_like_date(text)) return {std::string(text)};
  return {};
}

std::vector<std::string> dated_items(std::string_view text) {
  std::vector<std::string> items;
  for (const std::string_view line : parts_of(text, ";\r\n")) {
    const std::vector<std::string_view> parts = parts_of(line, ",");
    for (std::size_t first = 0; first < parts.size();) {
      const auto up_to = [&](std::size_t last) {
        return std::string_view(parts[first].begin(), parts[last].end());
      };
      // Of the plain numbers after a comma, only a year belongs to the date before it.
      const auto is_one = [&](std::size_t last) {
        const bool is_number = parts[last].find_first_not_of("0123456789.") == text.npos;
        return (!is_number || parts[last].size() == 4) &&
               !weekday_named(ascii_lower(parts[last])) && !range_ends(up_to(last)).empty();
      };
      std::size_t last = std::min(first + kMostCommasInRange, parts.size() - 1);
      while (last > first && !is_one(last)) --last;
      items.emplace_back(up_to(last));
      first = last + 1;
    }
  }
  return items;
}

DateOrder order_among_ranges(std::span<const std::string> texts, DateOrder given) {
  for (auto text = texts.begin(); given == DateOrder::detect && text != texts.end(); ++text) {
    for (const std::string& item : dated_items(*text)) given = order_among(range_ends(item), given);
  }
  return given;
}

Period read_closed(std::string_view text, DateOrder order) {
  const std::vector<std::string> ends = range_ends(text);
  if (ends.empty())
    throw InputError(quote(text) +
                     " is neither a day such as 2027-01-06 nor a range such as "
                     "2027-01-08T07:00/2027-01-08T11:00");
  const Period period{read_date(ends[0], order).from, read_date(ends.back(), order).to};
  if (period.from < period.to) return period;
  throw InputError(quote(text) + (ends.size() == 1 ? " has a time, so it needs an end too"
                                                   : " must end after it begins"));
}

}  // namespace duewin
