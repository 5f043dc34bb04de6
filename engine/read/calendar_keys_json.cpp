#include "read/calendar_keys_json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/files.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

constexpr std::array<std::string_view, 4> kCalendarKeys{"start", "days", "hours", "closed"};

/// Of one text or a list of them. A pair within the list is a range.
std::vector<std::string> texts_of(const Entry& entry) {
  if (entry.value.is_null()) return {};
  if (entry.value.is_string()) return {entry.text()};
  if (!entry.value.is_array()) entry.refuse("text or a list of texts");
  const auto text = [&](const Json& item) {
    return Entry{item, "each item of ", fmt::format("{}{}", entry.prefix, entry.key)}.text();
  };
  std::vector<std::string> texts;
  for (const Json& item : entry.list())
    texts.push_back(item.is_array() && item.size() == 2 ? text(item[0]) + " to " + text(item[1])
                                                        : text(item));
  return texts;
}

/// Calls read(text) with each, and puts the entry's name before what that throws.
template <class Read>
void for_texts(const Entry& entry, Read read) {
  for (const std::string& text : texts_of(entry)) {
    try {
      read(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}{}: {}", entry.prefix, entry.key, error.what()));
    }
  }
}

std::vector<Shift> shifts_from(const Entry& entry) {
  std::vector<Shift> shifts;
  for_texts(entry, [&](const std::string& text) {
    std::ranges::copy(read_shifts(text), std::back_inserter(shifts));
  });
  return shifts;
}

void read_hours(CalendarDraft& draft, const Entry& entry) {
  if (!entry.value.is_object()) {
    draft.days = draft.working_days();
    draft.own_hours = {};
    draft.hours = shifts_from(entry);
    return;
  }
  draft.own_hours.fill(std::nullopt);
  draft.hours.reset();
  draft.days.reset();
  if (entry.value.empty()) draft.days = Days();
  const std::string place = fmt::format("{}{}.", entry.prefix, entry.key);
  for (const auto& [key, value] : entry.object()) {
    Days days;
    for_texts({key, entry.prefix, entry.key},
              [&](const std::string& text) { days = read_days(text); });
    const std::vector<Shift> shifts = shifts_from({value, place, key});
    for (std::size_t day = 0; day < days.size(); ++day) {
      if (!days[day]) continue;
      if (draft.own_hours[day])
        throw InputError(fmt::format("{}{}: {} names a day that another key names too",
                                     entry.prefix, entry.key, quote(key)));
      draft.own_hours[day] = shifts;
    }
  }
}

/// Closed periods are added to the draft's. The other keys replace what it has.
void read_calendar_key(CalendarDraft& draft, std::string_view key, const Entry& entry,
                       DateOrder order) {
  if (key == "hours") return read_hours(draft, entry);
  if (key == "start") {
    if (!entry.value.is_string()) entry.refuse(R"(a date such as "2027-01-04T07:00")");
    for_texts(entry, [&](const std::string& text) { draft.start = read_date(text, order).from; });
  } else if (key == "days") {
    Days& days = draft.days.emplace();
    for_texts(entry, [&](const std::string& text) { days |= read_days(text); });
  } else {
    order = order_among_ranges(texts_of(entry), order);
    for_texts(entry, [&](const std::string& text) {
      for (const std::string& item : dated_items(text))
        draft.closed.push_back(read_closed(item, order));
    });
  }
}

}  // namespace

std::optional<CalendarDraft> calendar_from(const Entry& entry, DateOrder order) {
  if (entry.value.is_null()) return {};
  if (!entry.value.is_object()) entry.refuse(R"(an object such as {"start": "2027-01-04T07:00"})");
  std::vector<std::string> dates;
  for (const auto& [key, value] : entry.object()) {
    if (std::ranges::count(kCalendarKeys, key) == 0)
      throw InputError(
          fmt::format("calendar: unknown key {}; {}", quote(key), key_advice(key, kCalendarKeys)));
    if (key == "closed" || (key == "start" && value.is_string()))
      std::ranges::move(texts_of({value, "calendar.", key}), std::back_inserter(dates));
  }
  order = order_among_ranges(dates, order);
  CalendarDraft draft;
  for (const CalendarPart& part : kCalendarParts) {
    const auto value = entry.value.find(part.key());
    if (value != entry.value.end() && !value->is_null())
      read_calendar_key(draft, part.key(), {*value, "calendar.", part.key()}, order);
  }
  return draft;
}

CalendarDraft calendar_from_text(std::string_view json, DateOrder order) {
  const Json document = parse_json(json, kMaxInstanceBytes);
  const Json& calendar = document.contains("calendar") ? document["calendar"] : document;
  return calendar_from({calendar, "", "calendar"}, order).value_or(CalendarDraft());
}

bool add_calendar_setting(CalendarOptions& options, std::string_view name, const Json& value) {
  using Draft = std::optional<CalendarDraft>;
  if (name == "calendar") {
    options.replaces = true;
    std::string text = value.is_string() ? value.get<std::string>() : "";
    if (value.is_string() && !trimmed(text).starts_with('{')) {
      options.file = text;
      text = parse_file(*options.file, kMaxInstanceBytes, [](const std::string& bytes) {
        return parse_json(bytes, kMaxInstanceBytes).dump();
      });
    }
    options.changes.emplace(0, [=](Draft& draft, DateOrder order) {
      draft = value.is_string() ? calendar_from_text(text, order)
                                : calendar_from({value, "", "calendar"}, order);
    });
    return true;
  }
  const auto* part = std::ranges::find(kCalendarParts, name, &CalendarPart::name);
  if (part == kCalendarParts.end()) return false;
  if (value.is_null()) return true;
  options.changes.emplace(1 + (part - kCalendarParts.begin()), [=](Draft& draft, DateOrder order) {
    read_calendar_key(draft ? *draft : draft.emplace(), part->key(), {value, "", part->name},
                      order);
  });
  return true;
}

std::vector<Window> spans_from(const std::vector<Entry>& entries, const Dating& dating) {
  std::vector<std::string> texts;
  for (const Entry& entry : entries) {
    const bool is_date = entry.value.is_string() && looks_like_date(entry.text());
    if (!is_date && !entry.value.is_number())
      entry.refuse(dating.calendar ? "a number or a date such as 2027-01-04T15:30" : "a number");
    texts.push_back(is_date ? entry.text() : "");
  }
  const auto dated = dating.spans(
      texts, [&](std::size_t i) { return fmt::format("{}{}", entries[i].prefix, entries[i].key); });
  std::vector<Window> spans(entries.size());
  for (std::size_t i = 0; i < spans.size(); ++i)
    spans[i] = dated[i] ? *dated[i] : Window{entries[i].number(), entries[i].number()};
  return spans;
}

}  // namespace duewin
