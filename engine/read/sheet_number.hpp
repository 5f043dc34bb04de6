// Numbers as spreadsheets show them.
#pragma once

#include <optional>
#include <string_view>

namespace duewin {

/// What a cell means under each decimal mark. It is no number if it means nothing under both, and
/// ambiguous if, like 1,234, it means two things.
struct SheetNumber {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  std::string_view currency;  ///< empty if it names none
};

SheetNumber read_sheet_number(std::string_view cell);

}  // namespace duewin
