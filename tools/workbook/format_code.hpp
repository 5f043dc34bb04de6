// The code of a number format, such as #,##0.00 "€";(#,##0.00);"-", taken apart.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace duewin::workbook {

struct FormatToken {
  enum class Kind : std::uint8_t {
    literal,
    digit,  ///< 0, # or ?
    point,
    comma,
    percent,
    value,     ///< General or @: the value as it is
    notation,  ///< the mark of an exponent or a fraction
    calendar,  ///< a run of y, m, d, h or s, in lower case; n stands for an m that means minutes
    elapsed,   ///< the same in brackets
    half_day,  ///< AM/PM
  };

  Kind kind;
  std::string text;
};

/// One of the parts between semicolons.
struct FormatSection {
  bool has(FormatToken::Kind kind) const;
  /// Whether it has a part of a date or a time that is written with one of these letters.
  bool has_letter(std::string_view letters) const;

  std::vector<FormatToken> tokens;
  std::string comparison;  ///< such as ">=", if it is for some values only
  double bound = 0;
  bool is_system_time = false;  ///< it is shown as the reader's own system shows a time
};

/// At least one.
std::vector<FormatSection> sections_of(std::string_view code);

}  // namespace duewin::workbook
