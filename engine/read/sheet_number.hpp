// Numbers as spreadsheets show them.
#pragma once

#include <optional>
#include <string_view>

namespace duewin {

/// What a cell means under each decimal mark. It is no number if it means nothing under both, and
/// ambiguous if, like 1,234, it means two things.
struct SheetNumber {
  bool is_number() const { return with_point || with_comma; }

  std::optional<double> with_point;
  std::optional<double> with_comma;
  std::string_view currency;  ///< empty if it names none
  std::string_view unit;      ///< of time, likewise; 1:30 is in hours
  bool is_dash = false;       ///< the accounting zero, such as "$ -"
};

inline constexpr std::string_view kHours = "hours";

/// The unit of time that a word such as "min" stands for; empty if none.
std::string_view time_unit(std::string_view word);

/// The currency that a sign such as "EUR" stands for; empty if none.
std::string_view currency_of(std::string_view sign);

SheetNumber read_sheet_number(std::string_view cell);

/// Whether the cell says "as above", by a mark or, if `words` may, by a word such as "ditto".
bool is_ditto_mark(std::string_view cell, bool words);

}  // namespace duewin
