#include "workbook/escapes.hpp"

#include <charconv>
#include <optional>

#include "io/text.hpp"

namespace duewin::workbook {
namespace {

/// The code of the escape that the text begins with.
std::optional<unsigned> escape_at(std::string_view text) {
  unsigned code = 0;
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_' ||
      std::from_chars(&text[2], &text[6], code, 16).ptr != &text[6])
    return {};
  return code;
}

}  // namespace

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::optional<unsigned> code = text[i] == '_' ? escape_at(text.substr(i)) : std::nullopt;
    if (!code || (*code >= 0xd800 && *code <= 0xdfff)) {
      plain += text[i];
    } else {
      append_utf8(plain, *code);
      i += 6;
    }
  }
  return plain;
}

}  // namespace duewin::workbook
