#include "workbook/showing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <utility>

#include "io/text.hpp"

namespace duewin::workbook {
namespace {

using Shown = FormatToken::Kind;

constexpr double kLastDay = 2'958'465;  // the end of 9999
constexpr std::array<std::string_view, 12> kMonths{"January",   "February", "March",    "April",
                                                   "May",       "June",     "July",     "August",
                                                   "September", "October",  "November", "December"};
constexpr std::array<std::string_view, 7> kWeekdays{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                    "Thursday", "Friday", "Saturday"};

/// With the whole value in place of all that stands for digits.
std::string around_value(const FormatSection& section, std::string_view text) {
  std::string shown;
  for (const FormatToken& token : section.tokens) {
    const bool beside = token.kind == Shown::literal || token.kind == Shown::percent;
    shown += beside ? std::string_view(token.text) : std::exchange(text, "");
  }
  return shown;
}

/// Places are filled from the point outward, and the outermost takes the digits that are left.
std::string in_places(const FormatSection& section, std::string_view text) {
  const std::size_t dot = std::min(text.size(), text.find('.'));
  std::string_view whole = text.substr(0, dot) == "0" ? "" : text.substr(0, dot);
  std::string_view decimals = text.substr(std::min(text.size(), dot + 1));
  const std::vector<FormatToken>& tokens = section.tokens;
  const auto point = std::ranges::find(tokens, Shown::point, &FormatToken::kind);
  const auto places = [](auto first, auto last) {
    return std::ranges::count(first, last, Shown::digit, &FormatToken::kind);
  };
  const auto plain = [](const FormatToken& token) {
    return token.kind == Shown::comma || (token.kind == Shown::digit && token.text != "0")
               ? ""
               : token.text;
  };
  std::string shown;
  std::string unplaced = decimals.empty() || places(point, tokens.end()) > 0
                             ? ""
                             : '.' + std::string(std::exchange(decimals, ""));
  const bool has_decimals = !decimals.empty();
  auto left = places(tokens.begin(), point);
  if (left == 0) shown = std::string(whole) + unplaced;
  for (auto token = std::make_reverse_iterator(point); token != tokens.rend(); ++token) {
    std::string part = plain(*token);
    if (token->kind == Shown::digit) {
      const std::size_t taken = --left == 0 ? whole.size() : std::min<std::size_t>(whole.size(), 1);
      if (taken > 0) part = whole.substr(whole.size() - taken);
      whole.remove_suffix(taken);
      part += std::exchange(unplaced, "");
    }
    shown.insert(0, part);
  }
  left = places(point, tokens.end());
  const bool shows_point = has_decimals || std::any_of(point, tokens.end(), [](const auto& token) {
                             return token.kind == Shown::digit && token.text == "0";
                           });
  for (auto token = point; token != tokens.end(); ++token) {
    if (token == point && !shows_point) continue;
    const bool filled = token->kind == Shown::digit && !decimals.empty();
    const std::size_t taken = !filled ? 0 : --left == 0 ? decimals.size() : 1;
    shown += filled ? std::string(decimals.substr(0, taken)) : plain(*token);
    decimals.remove_prefix(taken);
  }
  return shown;
}

std::string padded(std::int64_t number, const FormatToken& token) {
  return fmt::format("{:0{}}", number, std::min<std::size_t>(token.text.size(), 2));
}

std::string date_part(const FormatToken& token, std::int64_t day) {
  using namespace std::chrono;
  // Excel counts a 29 February 1900.
  const sys_days date = sys_days(1899y / December / 30) + days(day < 61 ? day + 1 : day);
  const year_month_day parts(date);
  const std::size_t size = token.text.size();
  const std::size_t letters = size == 3 ? 3 : std::string_view::npos;
  const auto month = static_cast<unsigned>(parts.month());
  if (token.text[0] == 'y') {
    const int year = static_cast<int>(parts.year());
    return fmt::format("{:02}", size > 2 ? year : year % 100);
  }
  if (size <= 2)
    return padded(token.text[0] == 'm' ? month : static_cast<unsigned>(parts.day()), token);
  return std::string(
      (token.text[0] == 'm' ? kMonths[month - 1] : kWeekdays[weekday(date).c_encoding()])
          .substr(0, letters));
}

}  // namespace

std::string show_number(const FormatSection& section, std::string_view text) {
  std::string number(text);
  if (section.has(Shown::percent)) {
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    number = fmt::format("{:.15g}", 100 * value);
  }
  if (!section.has(Shown::digit) || section.has(Shown::value) || section.has(Shown::notation) ||
      number.find('e') != number.npos)
    return std::string(trimmed(around_value(section, number)));
  const bool negative = number.starts_with('-');
  const std::string shown(trimmed(in_places(section, number.substr(negative ? 1 : 0))));
  return negative && shown.find_first_of("-(") == shown.npos ? '-' + shown : shown;
}

std::string show_moment(const FormatSection& section, double days) {
  if (!(days >= 0 && days <= kLastDay)) return fmt::format("{}", days);
  const std::int64_t seconds = std::llround(days * 86'400);
  const std::int64_t hour = seconds / 3600 % 24;
  const bool by_halves = section.has(Shown::half_day) && !section.is_system_time;
  std::string shown;
  for (const FormatToken& token : section.tokens) {
    const char letter = token.text.empty() ? ' ' : token.text[0];
    const std::int64_t count = seconds / (letter == 'h' ? 3600 : letter == 'n' ? 60 : 1);
    if (token.kind == Shown::half_day) {
      if (by_halves) shown += hour < 12 ? "AM" : "PM";
    } else if (token.kind == Shown::elapsed) {
      shown += padded(count, token);
    } else if (token.kind != Shown::calendar) {
      shown += token.text;
    } else if (letter == 'h') {
      shown += padded(by_halves ? (hour + 11) % 12 + 1 : hour, token);
    } else {
      shown += letter == 'n' || letter == 's' ? padded(count % 60, token)
                                              : date_part(token, seconds / 86'400);
    }
  }
  return std::string(trimmed(shown));
}

}  // namespace duewin::workbook
