#include "calendar/date_words.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "calendar/dates.hpp"
#include "io/text.hpp"

namespace duewin {
namespace {

constexpr std::size_t kLongestDate = 100;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
}

std::optional<unsigned> place_among(std::span<const std::string_view> names, std::string_view word,
                                    std::size_t shortest) {
  for (unsigned i = 0; word.size() >= shortest && i < names.size(); ++i) {
    if (names[i].starts_with(word)) return i;
  }
  return {};
}

}  // namespace

std::string plain_spelling(std::string_view text) {
  constexpr auto kPlain =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00a0", " "},
                                                                    {"\u202f", " "},
                                                                    {"\u2009", " "},
                                                                    {"\u200e", ""},
                                                                    {"\u200f", ""},
                                                                    {"–", "-"},
                                                                    {"—", "-"},
                                                                    {"\u2011", "-"},
                                                                    {"a.m.", "am"},
                                                                    {"p.m.", "pm"},
                                                                    {"\t", " "},
                                                                    {"年", "-"},
                                                                    {"月", "-"},
                                                                    {"日", " "}});
  const std::string lower = ascii_lower(trimmed(text));
  std::string plain;
  for (std::string_view rest = lower; !rest.empty();) {
    const auto* odd = std::ranges::find_if(
        kPlain, [&](const auto& each) { return rest.starts_with(each.first); });
    plain += odd == kPlain.end() ? rest.substr(0, 1) : odd->second;
    rest.remove_prefix(odd == kPlain.end() ? 1 : odd->first.size());
  }
  return plain;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

std::vector<DateWord> date_words(std::string_view text) {
  std::vector<DateWord> words;
  if (text.size() > kLongestDate) return words;
  const std::string plain = plain_spelling(text);
  std::string before;
  for (auto at = plain.begin(); at != plain.end();) {
    if (!is_digit(*at) && !is_letter(*at)) {
      if (*at != ' ') before += *at;
      ++at;
      continue;
    }
    const auto end = std::find_if_not(at, plain.end(), is_digit(*at) ? is_digit : is_letter);
    DateWord& word = words.emplace_back(DateWord{std::exchange(before, ""), {at, end}});
    if (is_digit(*at))
      std::from_chars(word.text.data(), word.text.data() + word.text.size(), word.number.emplace());
    at = end;
  }
  return words;
}

std::optional<unsigned> month_named(std::string_view word) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"january", "february", "march",     "april",   "may",      "june",
       "july",    "august",   "september", "october", "november", "december",
       "jänner",  "feber",    "märz",      "april",   "mai",      "juni",
       "juli",    "august",   "september", "oktober", "november", "dezember"});
  const auto place = place_among(kNames, word == "mrz" ? "mar" : word, 3);
  return place ? std::optional(*place % 12 + 1) : std::nullopt;
}

std::optional<unsigned> weekday_named(std::string_view word) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays",
       "montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag"});
  const auto place = place_among(kNames, word, 2);
  return place ? std::optional(*place % 7) : std::nullopt;
}

std::optional<TimeOfDay> take_time(std::span<const DateWord>& words) {
  const auto take_number = [&](std::string_view marks, std::size_t digits) {
    const bool fits = !words.empty() && words[0].before.size() == 1 &&
                      marks.find(words[0].before) != marks.npos && words[0].number &&
                      (digits == 0 || words[0].text.size() == digits);
    return fits ? std::exchange(words, words.subspan(1))[0].number : std::nullopt;
  };
  const auto take_word = [&](std::string_view text) {
    const bool fits = !words.empty() && words[0].text == text;
    if (fits) words = words.subspan(1);
    return fits;
  };
  if (words.empty() || words[0].text.size() == 3 || words[0].text.size() > 4) return {};
  const DateWord& first = words[0];
  if (!first.number) return {};
  words = words.subspan(1);
  unsigned hour = *first.number;
  unsigned minute = 0;
  if (first.text.size() == 4) {
    minute = hour % 100;
    hour /= 100;
  } else if (take_word("h") && !words.empty() && words[0].before.empty() &&
             words[0].text.size() == 2 && words[0].number) {
    minute = std::exchange(words, words.subspan(1))[0].number.value_or(0);
  } else {
    minute = take_number(":.", 2).value_or(0);
  }
  const std::optional<unsigned> seconds = take_number(":", 2);
  if (seconds) take_number(".,", 0);
  const bool afternoon = take_word("pm");
  const bool has_half = afternoon || take_word("am");
  if (!take_word("uhr")) take_word("h");
  const bool fits_half = !has_half || (hour >= 1 && hour <= 12);
  if (has_half) hour = hour % 12 + (afternoon ? 12 : 0);
  const std::chrono::minutes time(60 * hour + minute + (seconds >= 30U ? 1 : 0));
  return TimeOfDay{time, fits_half && minute < 60 && seconds < 60U && time <= kDay,
                   seconds.has_value(), has_half};
}

std::optional<TimeOfDay> time_of_day(std::string_view text) {
  const std::vector<DateWord> all = date_words(text);
  std::span<const DateWord> words = all;
  if (all.empty() || !all[0].before.empty()) return {};
  const std::optional<TimeOfDay> time = take_time(words);
  return words.empty() ? time : std::nullopt;
}

}  // namespace duewin
