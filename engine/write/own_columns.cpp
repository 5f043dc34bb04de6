#include "write/own_columns.hpp"

#include <charconv>
#include <cmath>
#include <string>

#include "write/number.hpp"

namespace duewin {

OwnCell own_cell(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string_view text = grid.text(row, column);
  const CellKind kind = grid.kind(row, column);
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  if (kind == CellKind::date || kind == CellKind::duration) return {kind, value, text};
  std::string digits;
  append_number(digits, value);
  const bool is_number =
      (kind == CellKind::number || grid.sheet.empty()) && std::abs(value) < 1e11 && digits == text;
  return {is_number ? CellKind::number : CellKind::text, value, text};
}

}  // namespace duewin
