#include "workbook/formats.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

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

Format built_in_format(std::size_t number) {
  if (number == 20 || number == 21 || (number >= 45 && number <= 47)) return {CellKind::duration};
  const bool date = (number >= 14 && number <= 22) || (number >= 27 && number <= 36) ||
                    (number >= 50 && number <= 58);
  return {date ? CellKind::date : CellKind::number};
}

Format format_of(std::string_view code) {
  if (code.size() < 20 && code.find_first_not_of('0') == code.npos)
    return {CellKind::number, code.size()};
  std::string letters;  // without what is literal text, a colour or a locale
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.size(), code.find(code[i] == '"' ? '"' : ']', i + 1));
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      if (code[i] == '[' && !inside.empty() && inside.find_first_not_of("hmsHMS") == inside.npos)
        letters += 'h';
      i = end;
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      letters += static_cast<char>(code[i] | ' ');
    }
  }
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != letters.npos; };
  if (has("0#?") && !has("h:")) return {};
  if (has("yd") || letters.find("am/pm") != letters.npos) return {CellKind::date};
  return {has("hs") ? CellKind::duration : has("m") ? CellKind::date : CellKind::number};
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // Writers escape only what XML cannot hold, which is all in ASCII.
    const std::optional<unsigned> code = text[i] == '_' ? escape_at(text.substr(i)) : std::nullopt;
    const bool replaced = code && *code > 0 && *code < 0x80;
    plain += replaced ? static_cast<char>(*code) : text[i];
    i += replaced ? 6 : 0;
  }
  return plain;
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i)
    (safe += text[i]) += escape_at(text.substr(i)) ? "x005F_" : "";
  return safe;
}

bool sums_column(std::string_view formula, std::size_t column) {
  if (!formula.starts_with("SUM(") && !formula.starts_with("SUBTOTAL(")) return false;
  std::string range(formula.substr(formula.find_last_of("(,") + 1));
  // The totals row of a table names its column in brackets; [@...] or [#This Row] would be a row's.
  if (formula.starts_with("SUBTOTAL(1") && range.ends_with("])"))
    return formula.find_first_of("@#") == formula.npos;
  std::erase_if(range, [](char c) { return c == '$' || (c >= '0' && c <= '9'); });
  const std::string letters = column_letters(column);
  return std::ranges::count(formula, '(') == 1 && range == letters + ':' + letters + ')';
}

}  // namespace duewin::workbook
