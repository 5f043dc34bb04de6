// A workbook stores dates and durations as numbers of days. Only a cell's format tells them apart.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "read/grid.hpp"

namespace duewin::workbook {

struct Format {
  CellKind kind = CellKind::number;
  std::size_t digits = 0;  ///< to which it pads a whole number with zeros, as order numbers are
};

/// One of those that have a number and no code.
Format built_in_format(std::size_t number);
Format format_of(std::string_view code);

/// Replaces each _xHHHH_ by its character.
std::string unescaped(std::string_view text);
/// Keeps a text that looks like such an escape from being taken for one.
std::string escaped(std::string_view text);

/// Whether the formula is a SUM or the like of a range in that column.
bool sums_column(std::string_view formula, std::size_t column);

}  // namespace duewin::workbook
