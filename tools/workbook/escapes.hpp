// How a workbook writes the characters that XML cannot hold.
#pragma once

#include <string>
#include <string_view>

namespace duewin::workbook {

/// Replaces each _xHHHH_ by its character.
std::string unescaped(std::string_view text);

}  // namespace duewin::workbook
