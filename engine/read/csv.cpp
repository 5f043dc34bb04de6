#include "read/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {

std::string_view CsvReader::until_separator() {
  const auto* end = std::find_if(text_.begin(), text_.end(),
                                 [&](char c) { return c == delimiter_ || c == '\n' || c == '\r'; });
  const std::string_view part(text_.begin(), end);
  text_.remove_prefix(part.size());
  return part;
}

bool CsvReader::starts_with_lone_quote() const {
  const std::size_t next = text_.find_first_not_of(' ', 1);
  return next == text_.npos || text_[next] == delimiter_ || text_[next] == '\n' ||
         text_[next] == '\r';
}

std::string CsvReader::cell(std::size_t column) {
  while (text_.starts_with(' ')) text_.remove_prefix(1);
  if (!text_.starts_with('"')) return std::string(trimmed(until_separator()));
  const bool lone = starts_with_lone_quote();
  met_lone_ = met_lone_ || lone;
  if (lone && lone_is_text_) return std::string(trimmed(until_separator()));

  const std::string_view start = text_;
  std::string value;
  while (text_.starts_with('"')) {
    const std::size_t close = text_.find('"', 1);
    if (close == text_.npos)
      throw InputError(fmt::format(
          "line {}, column {}: the quote that opens this cell is never closed", line_, column));
    if (text_.size() < start.size()) value += '"';
    value += text_.substr(1, close - 1);
    text_.remove_prefix(close + 1);
  }
  const auto breaks = static_cast<std::size_t>(std::count(value.begin(), value.end(), '\n'));
  if (!trimmed(until_separator()).empty()) {
    // Over several lines, this is a stray quote that has swallowed rows.
    if (value.find_first_of("\r\n") != value.npos)
      throw InputError(fmt::format(
          "line {}, column {}: the quote that opens this cell is not closed at a cell's end", line_,
          column));
    text_ = start;
    return std::string(trimmed(until_separator()));
  }
  if (lone && value.find_first_of("\r\n") != value.npos &&
      std::ranges::count(value, delimiter_) + std::size_t{1} >= std::max<std::size_t>(width_, 2)) {
    const char last = value[value.find_last_not_of(' ')];
    lone_swallows_ = lone_swallows_ || last == delimiter_ || (last >= '0' && last <= '9') ||
                     (column == 1 && (last == '\n' || last == '\r'));
  }
  // In a sheet of one column, two ditto marks enclose nothing but the end of a line.
  lone_swallows_ = lone_swallows_ || (lone && width_ == 1 && breaks > 0 && trimmed(value).empty());
  line_ += breaks;
  return std::string(trimmed(value));
}

void CsvReader::read_row(CsvRow& row) {
  row.line = line_;
  row.cells.clear();
  for (bool more = true; more;) {
    if (row.cells.size() == kMaxColumns)
      throw InputError(
          fmt::format("line {}: a row must have at most {} columns", row.line, kMaxColumns));
    row.cells.push_back(cell(row.cells.size() + 1));
    more = text_.starts_with(delimiter_);
    if (more) text_.remove_prefix(1);
  }
}

void CsvReader::read_row_or_dittos(CsvRow& row) {
  met_lone_ = lone_swallows_ = false;
  CsvReader plain = *this;
  bool closed = true;
  try {
    read_row(row);
  } catch (const InputError&) {
    if (!met_lone_) throw;
    closed = false;
  }
  if (!met_lone_ || (closed && !lone_swallows_ && row.cells.size() == width_)) return;
  CsvRow other;
  plain.lone_is_text_ = true;
  try {
    plain.read_row(other);
  } catch (const InputError&) {
    if (closed) return;
    throw;
  }
  if (closed && !lone_swallows_ && other.cells.size() != width_) return;
  plain.lone_is_text_ = false;
  *this = plain;
  row = std::move(other);
}

bool CsvReader::next(CsvRow& row) {
  while (!text_.empty()) {
    read_row_or_dittos(row);
    const std::size_t returns = std::min(text_.find_first_not_of('\r'), text_.size());
    const bool feed = text_.substr(returns).starts_with('\n');
    text_.remove_prefix(returns + (feed ? 1 : 0));
    line_ += feed ? 1 : returns;
    if (std::any_of(row.cells.begin(), row.cells.end(),
                    [](const std::string& cell) { return !cell.empty(); })) {
      width_ = row.cells.size();
      return true;
    }
  }
  return false;
}

}  // namespace duewin
