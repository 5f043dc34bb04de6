// Columns of text for a terminal.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace duewin {

using TextRows = std::vector<std::vector<std::string>>;

/// Of UTF-8.
std::size_t character_count(std::string_view text);

/// Indented, and aligned to the right but for the columns of text. The first row has every column.
std::string aligned(const TextRows& rows, std::initializer_list<std::size_t> text_columns);

}  // namespace duewin
