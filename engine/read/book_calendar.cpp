#include "read/book_calendar.hpp"

#include <fmt/format.h>

#include "calendar/calendar_json.hpp"
#include "io/text.hpp"
#include "read/calendar_sheet.hpp"
#include "read/source.hpp"

namespace duewin {

Dating dating_of_book(const Book& book, std::size_t jobs, const CalendarOptions& options,
                      Remarks& remarks) {
  if (options.replaces) return options.settle();
  CalendarDraft draft;
  std::string source;
  Remarks own;
  const auto read = [&](std::string_view name, const auto& take) {
    const std::optional<std::size_t> tab = tab_named(book, name);
    if (!tab || *tab == jobs) return;
    const std::string before = std::exchange(source, "sheet " + quote(book.tabs[*tab].name));
    if (!take(*tab)) source = before;
  };
  try {
    read("calendar", [&](std::size_t tab) {
      warn_if_hidden(book, tab, own);
      calendar_from_grid(whole_tab(book, tab), options.order, draft, own);
      return true;
    });
    read("settings", [&](std::size_t tab) {
      return calendar_from_settings(whole_tab(book, tab), options.order, draft, own);
    });
    if (source.empty()) return options.settle();
    if (!draft.start && options.changes.empty())
      throw InputError(
          "it has no start; add the date at which the plan begins, or pass --calendar-start");
  } catch (const InputError& error) {
    if (!options.changes.empty()) throw;
    remarks.warnings.push_back(
        fmt::format("the calendar in {} is ignored: {}", source, error.what()));
    return options.settle();
  }
  Dating dating = options.settle(std::move(draft));
  remarks.add(own, "");
  if (dating.calendar)
    remarks.notes.push_back(
        fmt::format("{} gives the calendar: {}", source, calendar_in_words(*dating.calendar)));
  return dating;
}

}  // namespace duewin
