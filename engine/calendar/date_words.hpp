// The numbers and words that dates, times of day and days of the week are written with.
#pragma once

#include <chrono>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace duewin {

/// In lower case, with plain spaces and hyphens, and with "am" for "a.m.".
std::string plain_spelling(std::string_view text);

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// A run of digits or of letters.
struct DateWord {
  std::string before;  ///< the punctuation since the last one, without spaces
  std::string text;
  std::optional<unsigned> number;
};

/// None for a text that is far longer than any date.
std::vector<DateWord> date_words(std::string_view text);

// These take English and German names, whole or cut short.

/// From 1.
std::optional<unsigned> month_named(std::string_view word);
/// From 0 for Monday.
std::optional<unsigned> weekday_named(std::string_view word);

struct TimeOfDay {
  std::chrono::minutes time{0};  ///< to the nearest minute; up to 24:00
  bool is_valid = true;          ///< unlike 25:00 or 13 pm
  bool has_seconds = false;
  bool has_half = false;  ///< am or pm
};

/// Takes a time such as 7, 07:30, 7.30, 7h30, 0730 or 3:30:00 pm off the front of `words`.
std::optional<TimeOfDay> take_time(std::span<const DateWord>& words);
/// If the text is nothing else.
std::optional<TimeOfDay> time_of_day(std::string_view text);

}  // namespace duewin
