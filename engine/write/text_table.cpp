#include "write/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace duewin {

std::size_t character_count(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char c) { return c >> 6U != 2; });
}

std::string aligned(const TextRows& rows, std::initializer_list<std::size_t> text_columns) {
  // One long id does not push every row aside.
  constexpr std::size_t kWidest = 40;
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::clamp(character_count(row[i]), widths[i], kWidest);
  }
  std::string out;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      out += std::ranges::count(text_columns, i) > 0 ? fmt::format("  {:<{}}", row[i], widths[i])
                                                     : fmt::format("  {:>{}}", row[i], widths[i]);
    }
    out.erase(out.find_last_not_of(' ') + 1) += '\n';
  }
  return out;
}

}  // namespace duewin
