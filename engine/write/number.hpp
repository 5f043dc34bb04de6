#pragma once

#include <fmt/compile.h>

#include <array>
#include <string>

namespace duewin {

/// Appends the shortest form that reads back to the same number.
template <class Number>
void append_number(std::string& out, Number value) {
  std::array<char, 32> digits;  // NOLINT(*-member-init): only what is written is read
  out.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value));
}

}  // namespace duewin
