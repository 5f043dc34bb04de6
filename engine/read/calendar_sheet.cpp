#include "read/calendar_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "calendar/date_words.hpp"
#include "io/text.hpp"
#include "read/date_cells.hpp"
#include "read/settings.hpp"

namespace duewin {
namespace {

/// Two days side by side are a range. A longer one may well have been meant as two holidays.
constexpr auto kLongestLikelyRange = std::chrono::days(21);

struct Typed {
  std::string text;
  std::size_t row = 0;
  std::size_t column = 0;
};

/// A label and its values: a row, or in a sheet with the labels on top, a label and one cell.
using Line = std::vector<Typed>;

enum class Topic : std::uint8_t { none, start, days, hours, closed };

std::string label_key(std::string_view label) {
  std::string key = squeezed(label.substr(0, label.find_first_of("([:")));
  key.erase(key.find_last_not_of("0123456789") + 1);
  return key;
}

Topic topic_of(std::string_view label) {
  std::string key = label_key(label);
  for (const std::string_view prefix : {"calendar", "plan", "working", "work", "opening"}) {
    if (key.starts_with(prefix)) key.erase(0, prefix.size());
  }
  if (is_one_of(key, {"start", "starts", "startdate", "begin", "now", "today"}))
    return Topic::start;
  if (is_one_of(key, {"days", "week"})) return Topic::days;
  if (is_one_of(key, {"hours", "shifts"}) || key.ends_with("shift")) return Topic::hours;
  const bool closed =
      key.starts_with("closed") || key.ends_with("holiday") || key.ends_with("holidays") ||
      is_one_of(key, {"closures", "maintenance", "shutdown", "downtime", "daysoff"});
  return closed ? Topic::closed : Topic::none;
}

bool begins_with_digit(const Typed& cell) {
  return cell.text.find_first_of("0123456789") == 0;
}

bool has_digits(const Typed& cell) {
  return cell.text.find_first_of("0123456789") != std::string::npos;
}

bool has_dates(const Typed& cell) {
  const std::vector<std::string> items = dated_items(cell.text);
  return !items.empty() && !range_ends(items[0]).empty();
}

/// Beside a closed day: neither a date nor a time, as "2nd day of Christmas" is.
bool is_remark(const Typed& cell) {
  if (has_dates(cell)) return false;
  const std::vector<DateWord> words = date_words(cell.text);
  return !begins_with_digit(cell) || std::ranges::any_of(words, [](const DateWord& word) {
    return !word.number && !is_one_of(word.text, {"am", "pm", "to", "bis", "h", "uhr"});
  });
}

/// Such as "Day, Start, End" over the rows that follow.
bool is_heading(const Line& line) {
  const auto is_caption = [](const Typed& cell) {
    return topic_of(cell.text) != Topic::none ||
           is_one_of(label_key(cell.text), {"value", "from", "to", "end", "date", "day", "reason",
                                            "until", "open", "close", "note", "setting"});
  };
  return std::ranges::all_of(line, is_caption) &&
         !(line.size() == 2 && topic_of(line[0].text) != Topic::none && says_none(line[1].text));
}

/// Whether the values stand below these labels, and not beside them.
bool heads_columns(const Line& line) {
  const auto is_day = [](const Typed& cell) { return days_named(cell.text).has_value(); };
  const auto is_topic = [](const Typed& cell) { return topic_of(cell.text) != Topic::none; };
  return line.size() > 1 &&
         (std::ranges::all_of(line, is_day) ||
          (std::ranges::all_of(line, is_topic) && std::ranges::any_of(line, [](const Typed& cell) {
             return topic_of(cell.text) == Topic::start;
           })));
}

std::vector<Line> rows_of_cells(const Grid& grid) {
  std::vector<Line> rows;
  for (std::size_t row = 0; row < grid.rows(); ++row) {
    Line line;
    for (std::size_t column = 0; column < grid.width(row); ++column) {
      if (!grid.text(row, column).empty())
        line.push_back({spelled_cell(grid, row, column), row, column});
    }
    if (!line.empty()) rows.push_back(std::move(line));
  }
  return rows;
}

std::vector<Line> lines_of(const Grid& grid) {
  std::vector<Line> lines;
  Line labels;
  for (Line& row : rows_of_cells(grid)) {
    const Topic topic = topic_of(row[0].text);
    if (heads_columns(row)) {
      labels = std::move(row);
    } else if (labels.empty() || (topic != Topic::none && !says_none(row[0].text)) ||
               (topic == Topic::closed && row.size() > 1 && has_dates(row[1]))) {
      labels.clear();
      lines.push_back(std::move(row));
    } else {
      for (const Typed& cell : row) {
        const auto label = std::ranges::find(labels, cell.column, &Typed::column);
        lines.push_back(label == labels.end() ? Line{cell} : Line{*label, cell});
      }
    }
  }
  return lines;
}

class CalendarSheet {
 public:
  CalendarSheet(const Grid& grid, const std::vector<Line>& lines, DateOrder order,
                CalendarDraft& draft, Remarks& remarks)
      : grid_(grid), order_(order), draft_(draft), remarks_(remarks) {
    for (const Line& line : lines) {
      for (const Typed& cell : line) order_ = order_among_ranges({&cell.text, 1}, order_);
    }
  }

  void read(const Line& line) {
    try {
      at_ = &line[0];
      take(line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", place(), error.what()));
    }
  }

  /// A day that has a row of its own is a working day, whatever the row "days" says.
  void finish() {
    for (std::size_t day = 0; draft_.days && day < draft_.own_hours.size(); ++day) {
      if (const auto& own = draft_.own_hours[day]) draft_.days->set(day, !own->empty());
    }
  }

 private:
  using Cells = std::span<const Typed>;

  std::string place() const { return grid_.place(at_->row, at_->column); }

  /// Makes it the cell that messages name.
  const std::string& text_of(const Typed& cell) {
    at_ = &cell;
    if (grid_.kind(cell.row, cell.column) == CellKind::unsaved)
      throw InputError("the formula's value was never saved; recalculate the workbook and save it");
    return cell.text;
  }

  void take(const Line& line) {
    const Cells values = Cells(line).subspan(1);
    const Topic topic = topic_of(line[0].text);
    const std::optional<Days> days = days_named(line[0].text);
    const bool is_dated = std::ranges::any_of(line, has_dates);
    if (label_key(line[0].text) == "calendar" && line.size() > 1 && line[1].text.starts_with('{')) {
      draft_ = calendar_from_text(text_of(line[1]), order_);
    } else if (is_heading(line)) {
      if (topic != Topic::none || topic_ != Topic::closed) topic_ = topic;
    } else if (topic != Topic::none) {
      take_values(topic_ = topic, values);
    } else if (days && !is_dated && !values.empty()) {
      take_hours_of(*days, values);
    } else if (is_dated && (topic_ == Topic::closed || says_closed(values))) {
      take_values(Topic::closed, line);
    } else if (continues_topic(line[0], is_dated)) {
      take_values(topic_, line);
    } else if (is_dated || std::ranges::any_of(values, has_digits) || begins_with_digit(line[0])) {
      if (remarks_.warnings.size() < kHeaderRows)
        remarks_.warnings.push_back(fmt::format(
            "{}: {} is ignored; a calendar's rows begin with start, days, hours, closed or a day "
            "of the week",
            grid_.place(line[0].row), quote(line[0].text)));
    }
  }

  /// Whether a row without a label has more of what the one above has.
  bool continues_topic(const Typed& first, bool is_dated) const {
    if (is_dated) return topic_ == Topic::start && !draft_.start;
    return topic_ == Topic::days ? days_named(first.text).has_value()
                                 : topic_ == Topic::hours && begins_with_digit(first);
  }

  static bool says_closed(Cells cells) {
    return std::ranges::any_of(
        cells, [](const Typed& cell) { return topic_of(cell.text) == Topic::closed; });
  }

  void take_values(Topic topic, Cells cells) {
    if (topic == Topic::start) return take_start(cells);
    if (topic == Topic::closed) return take_closed(cells);
    if (topic == Topic::hours) {
      // As in: shift, Sat, 08:00-12:00
      const std::optional<Days> days = days_named(cells[0].text);
      if (days && cells.size() > 1) return take_hours_of(*days, cells.subspan(1));
      return add_shifts(draft_.hours, shifts_in(cells));
    }
    Days days = draft_.days.value_or(Days()) | read_days(text_of(cells[0]));
    for (const Typed& cell : cells.subspan(1)) days |= days_named(text_of(cell)).value_or(Days());
    draft_.days = days;
  }

  void take_start(Cells cells) {
    if (draft_.start) throw InputError("the start is given twice");
    std::string text = text_of(cells[0]);
    if (cells.size() > 1 && time_of_day(cells[1].text)) text += ' ' + cells[1].text;
    draft_.start = read_date(text, order_).from;
  }

  static void add_shifts(CalendarDraft::Shifts& to, const std::vector<Shift>& shifts) {
    std::ranges::copy(shifts, std::back_inserter(to ? *to : to.emplace()));
  }

  void take_hours_of(Days days, Cells cells) {
    topic_ = Topic::none;
    const std::vector<Shift> shifts = shifts_in(cells);
    for (std::size_t day = 0; day < days.size(); ++day) {
      if (days[day]) add_shifts(draft_.own_hours[day], shifts);
    }
  }

  /// Each cell has shifts, or one end of a shift, or after those a remark.
  std::vector<Shift> shifts_in(Cells cells) {
    std::vector<Shift> shifts;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      std::string text = text_of(cells[i]);
      if (!begins_with_digit(cells[i]) && (i > 0 || std::ranges::any_of(cells, begins_with_digit)))
        continue;
      if (time_of_day(text) && i + 1 < cells.size()) text += '-' + text_of(cells[++i]);
      std::ranges::copy(read_shifts(text), std::back_inserter(shifts));
    }
    return shifts;
  }

  /// Each cell has dates, or times for the date before it, or a remark.
  void take_closed(Cells cells) {
    std::vector<Typed> found;
    bool is_timed = false;
    for (const Typed& cell : cells) {
      const std::string& text = text_of(cell);
      if (is_remark(cell)) continue;
      if (has_dates(cell) || found.empty()) {
        found.push_back(cell);
        is_timed = false;
      } else {
        Typed& last = found.back();
        is_timed = is_timed || last.text.find(':') != std::string::npos;
        last.text += (std::exchange(is_timed, true) ? '-' : ' ') + text;
      }
    }
    if (found.empty() && !says_none(cells[0].text)) found.push_back(cells[0]);
    const auto is_one_date = [](const Typed& cell) { return range_ends(cell.text).size() == 1; };
    const bool is_range = found.size() == 2 && std::ranges::all_of(found, is_one_date);
    if (is_range) found = {{found[0].text + " to " + found[1].text, found[0].row, found[0].column}};
    for (const Typed& cell : found) {
      at_ = &*std::ranges::find(cells, cell.column, &Typed::column);
      for (const std::string& item : dated_items(cell.text))
        draft_.closed.push_back(read_closed(item, order_));
    }
    if (!is_range) return;
    const auto [from, to] = draft_.closed.back();
    if (to - from <= kDay) return;
    (to - from > kLongestLikelyRange ? remarks_.warnings : remarks_.notes)
        .push_back(fmt::format("{}: the shop is closed all the time from {}; for two single days, "
                               "use a row each",
                               place(), found[0].text));
  }

  const Grid& grid_;
  DateOrder order_;
  CalendarDraft& draft_;
  Remarks& remarks_;
  Topic topic_ = Topic::none;  ///< of the rows that have no label of their own
  const Typed* at_ = nullptr;
};

void read_lines(const Grid& grid, const std::vector<Line>& lines, DateOrder order,
                CalendarDraft& draft, Remarks& remarks) {
  CalendarSheet sheet(grid, lines, order, draft, remarks);
  for (const Line& line : lines) sheet.read(line);
  sheet.finish();
}

}  // namespace

void calendar_from_grid(const Grid& grid, DateOrder order, CalendarDraft& draft, Remarks& remarks) {
  read_lines(grid, lines_of(grid), order, draft, remarks);
}

bool is_calendar_setting(std::string_view label) {
  const std::string key = label_key(label);
  return key == "calendar" || (key.starts_with("calendar") && topic_of(label) != Topic::none);
}

bool calendar_from_settings(const Grid& grid, DateOrder order, CalendarDraft& draft,
                            Remarks& remarks) {
  std::vector<Line> lines = rows_of_cells(grid);
  std::erase_if(lines, [](const Line& line) {
    return line.size() < 2 || !is_calendar_setting(line[0].text);
  });
  read_lines(grid, lines, order, draft, remarks);
  return !lines.empty();
}

}  // namespace duewin
