#include "workbook/formulas.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "io/text.hpp"

namespace duewin::workbook {
namespace {

/// How the names of the functions begin.
constexpr std::array<std::string_view, 19> kAggregates{
    "sum",  "subtotal", "aggregate", "average",    "median",  "mode",  "min",
    "max",  "count",    "stdev",     "var",        "large",   "small", "geomean",
    "rows", "trimmean", "harmean",   "percentile", "quartile"};

bool is_in_name(char c) {
  return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '$' || c == '.';
}

/// The name or reference that ends there.
std::string_view name_before(std::string_view formula, std::size_t end) {
  std::size_t start = end;
  while (start > 0 && is_in_name(formula[start - 1])) --start;
  return formula.substr(start, end - start);
}

bool calls_aggregate(std::string_view formula) {
  for (std::size_t at = formula.find('('); at != formula.npos; at = formula.find('(', at + 1)) {
    std::string_view name = name_before(formula, at);
    if (name.starts_with("xlfn.")) name.remove_prefix(5);
    if (std::ranges::any_of(kAggregates, [&](auto start) { return name.starts_with(start); }))
      return true;
  }
  return false;
}

/// Whether it has a range that runs down the column, on its own sheet.
bool spans_column(std::string_view formula, std::size_t column) {
  for (std::size_t at = formula.find(':'); at != formula.npos; at = formula.find(':', at + 1)) {
    const std::string_view before = name_before(formula, at);
    const std::string_view rest = formula.substr(at + 1);
    const auto first = reference_of(before);
    const auto last = reference_of({rest.begin(), std::ranges::find_if_not(rest, is_in_name)});
    if (first && last && first->column == column && last->column == column &&
        !formula.substr(0, at - before.size()).ends_with('!'))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Reference> reference_of(std::string_view text) {
  constexpr std::size_t kLongest = 16;
  std::size_t letters = 0;
  std::size_t line = 0;
  if (text.size() > kLongest) return {};
  for (const char c : text) {
    if (c >= '0' && c <= '9') {
      line = 10 * line + (c - '0');
    } else if ((c | ' ') >= 'a' && (c | ' ') <= 'z' && line == 0) {
      letters = 26 * letters + ((c | ' ') - 'a' + 1);
    } else if (c != '$') {
      return {};
    }
  }
  return letters == 0 ? std::nullopt : std::optional(Reference{letters - 1, line});
}

std::optional<Range> range_of(std::string_view text) {
  const auto first = reference_of(text.substr(0, text.find(':')));
  const auto last = reference_of(text.substr(text.find(':') + 1));
  if (!first || !last || first->column > last->column) return {};
  return Range{*first, *last};
}

Summary summary_of(std::string_view formula, std::size_t column) {
  if (formula.find_first_of(":[") == formula.npos) return Summary::none;
  std::string text = ascii_lower(formula);
  std::erase(text, ' ');
  text.erase(0, text.find_first_not_of("=+"));
  if (!calls_aggregate(text)) return Summary::none;
  const bool one_call = std::ranges::count(text, '(') == 1 && text.ends_with(')');
  // A table's totals row names its column in brackets; [@...] or [#This Row] would be a row's.
  const bool of_table =
      text.ends_with("])") && text.find_first_of("@#") == text.npos &&
      (text.starts_with("subtotal(") || (one_call && text.find(',') == text.npos));
  if (!of_table && !spans_column(text, column)) return Summary::none;
  const bool sums = text.starts_with("subtotal(9,") || text.starts_with("subtotal(109,") ||
                    (text.starts_with("sum(") && !of_table);
  return sums && (one_call || of_table) ? Summary::sum : Summary::statistic;
}

}  // namespace duewin::workbook
