#include "read/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "read/sheet_number.hpp"

namespace duewin {
namespace {

/// The header is looked for among this many rows that are not empty.
constexpr std::size_t kHeaderRows = 100;
/// For a sheet of one column, where a comma can only be part of a number.
constexpr char kNoDelimiter = '\0';

/// In lower case, without what separates words.
std::string squeezed(std::string_view header) {
  std::string key;
  for (std::size_t i = 0; i < header.size(); ++i) {
    const char c = header[i];
    if (header.substr(i).starts_with("\u00a0")) {
      ++i;
    } else if (std::string_view(" _-\t\r\n").find(c) == std::string_view::npos) {
      key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return key;
}

}  // namespace

Sheet::Sheet(std::string_view bytes, std::vector<SheetColumn> known, DecimalMark mark,
             Remarks& remarks)
    : known_(std::move(known)),
      mark_(mark),
      mark_given_(mark != DecimalMark::detect),
      places_(known_.size()) {
  const Text text = decode(bytes, kMaxInstanceBytes);
  if (text.legacy_line) {
    (text.doubtful ? remarks.warnings : remarks.notes)
        .push_back(fmt::format(
            "line {} is not UTF-8, so the file is read as Windows-1252{}", *text.legacy_line,
            text.doubtful ? ", which seems to garble its text; save it as CSV UTF-8" : ""));
  }
  CsvReader reader = find_header(text.utf8);
  read_header(remarks);
  read_rows(reader, remarks);
  survey_numbers();
}

std::optional<std::size_t> Sheet::column_named(std::string_view header) const {
  const std::string key = squeezed(header);
  const auto matches = [&](std::string_view symbol) {
    return key == symbol || (key.ends_with('j') && key.substr(0, key.size() - 1) == symbol);
  };
  for (std::size_t column = 0; column < known_.size(); ++column) {
    const auto& [name, symbols, numeric] = known_[column];
    if (key == squeezed(name) || std::any_of(symbols.begin(), symbols.end(), matches))
      return column;
  }
  return {};
}

std::optional<std::string_view> Sheet::near_miss(std::string_view header) const {
  const std::string key = squeezed(header);
  std::optional<std::string_view> nearest;
  std::size_t least = std::string::npos;
  for (std::size_t column = 0; column < known_.size(); ++column) {
    const std::string name = squeezed(known_[column].name);
    const std::size_t distance = edit_distance(key, name);
    const bool typo =
        distance <= name.size() / 4 ||
        (key.size() == name.size() && std::is_permutation(key.begin(), key.end(), name.begin()));
    const bool part = !has(column) && (key.starts_with(name) || key.ends_with(name) ||
                                       (key.size() > 3 && name.find(key) != name.npos));
    if ((typo || part) && distance < least) {
      least = distance;
      nearest = known_[column].name;
    }
  }
  return nearest;
}

// The header is the row that names the most known columns, under any delimiter.
CsvReader Sheet::find_header(std::string_view text) {
  std::string delimiters = ",;\t|";
  const std::string_view hint = text.substr(text.starts_with('"') ? 1 : 0, 5);
  if (hint.size() == 5 && (hint.starts_with("sep=") || hint.starts_with("SEP=")))
    delimiters = hint.substr(4);

  std::optional<CsvReader> best;
  std::pair<std::size_t, std::size_t> most{0, 0};
  std::string failure = trimmed(text).empty() ? "the file is empty" : "";
  for (const char delimiter : delimiters) {
    CsvReader reader(text, delimiter);
    CsvRow row;
    try {
      for (std::size_t i = 0; i < kHeaderRows && reader.next(row); ++i) {
        std::vector<char> named(known_.size());
        for (const std::string& cell : row.cells) {
          if (const auto column = column_named(cell)) named[*column] = 1;
        }
        const std::pair score(static_cast<std::size_t>(std::count(named.begin(), named.end(), 1)),
                              row.cells.size());
        if (score.first == 0 || score.first < most.first ||
            (score.first == most.first && (row.line != header_.line || score <= most)))
          continue;
        most = score;
        best = reader;
        header_ = row;
        delimiter_ = delimiter;
      }
    } catch (const InputError& error) {
      // It may be the wrong delimiter. With the right one, reading the rows reports it.
      if (failure.empty()) failure = error.what();
    }
  }
  if (!best) {
    std::vector<std::string_view> names;
    for (const SheetColumn& column : known_) names.push_back(column.name);
    throw InputError(
        !failure.empty()
            ? failure
            : fmt::format(
                  "line 1: no header found. One of the first {} rows must name columns, from {}, "
                  "with commas, semicolons or tabs between them",
                  kHeaderRows, fmt::join(names, ", ")));
  }
  if (header_.cells.size() > 1) return *best;
  CsvReader reader(text, delimiter_ = kNoDelimiter);
  for (CsvRow row; row.line < header_.line && reader.next(row);) {
  }
  return reader;
}

void Sheet::read_header(Remarks& remarks) {
  const std::vector<std::string>& cells = header_.cells;
  for (std::size_t place = 0; place < cells.size(); ++place) {
    const auto column = column_named(cells[place]);
    if (!column) continue;
    if (const auto other = places_[*column]) {
      throw InputError(fmt::format(
          "line {}, columns {} and {}: {} and {} both mean {}; remove or rename one", header_.line,
          *other + 1, place + 1, quote(cells[*other]), quote(cells[place]), known_[*column].name));
    }
    places_[*column] = place;
  }
  std::vector<std::string> ignored;
  for (std::size_t place = 0; place < cells.size(); ++place) {
    if (cells[place].empty() || column_named(cells[place])) continue;
    if (const auto name = near_miss(cells[place])) {
      remarks.warnings.push_back(
          fmt::format("line {}, column {}: {} is ignored; did you mean \"{}\"?", header_.line,
                      place + 1, quote(cells[place]), *name));
    } else {
      ignored.push_back(quote(cells[place]));
    }
  }
  if (!ignored.empty())
    remarks.notes.push_back(fmt::format("extra columns are ignored: {}", fmt::join(ignored, ", ")));
}

void Sheet::read_rows(CsvReader& reader, Remarks& remarks) {
  std::size_t named = header_.cells.size();
  while (header_.cells[named - 1].empty()) --named;
  bool warned = false;
  for (CsvRow row; reader.next(row);) {
    if (rows() == kMaxJobs)
      throw InputError(fmt::format("line {}: there must be at most {} rows of jobs or positions",
                                   row.line, kMaxJobs));
    for (std::size_t place = named; place < row.cells.size(); ++place) {
      if (row.cells[place].empty() || row.cells.size() <= header_.cells.size()) continue;
      throw InputError(
          fmt::format("line {}, column {}: {} lies beyond the header's {} columns; a cell that "
                      "holds the delimiter, "
                      "such as a number with a comma, must be in quotes",
                      row.line, place + 1, quote(row.cells[place]), named));
    }
    if (row.cells.size() < named && !std::exchange(warned, true)) {
      remarks.warnings.push_back(fmt::format(
          "line {}: {} cells under a header of {}; here and below, missing cells count as empty",
          row.line, row.cells.size(), named));
    }
    lines_.push_back(row.line);
    for (std::size_t column = 0; column < known_.size(); ++column) {
      const std::size_t place = places_[column].value_or(row.cells.size());
      if (place < row.cells.size()) cells_ += row.cells[place];
      cell_ends_.push_back(cells_.size());
    }
  }
}

// Cells that make sense under one decimal mark only decide for those that make sense under both.
void Sheet::survey_numbers() {
  bool points = false;
  bool commas = false;
  bool any_comma = false;
  std::string_view currency;
  for (std::size_t row = 0; row < rows(); ++row) {
    for (std::size_t column = 0; column < known_.size(); ++column) {
      if (!known_[column].numeric || text(row, column).empty()) continue;
      const SheetNumber number = read_sheet_number(text(row, column));
      points |= number.with_point && !number.with_comma;
      commas |= number.with_comma && !number.with_point;
      any_comma |= text(row, column).find(',') != std::string::npos;
      if (number.currency.empty() || (!number.with_point && !number.with_comma)) continue;
      if (currency.empty()) currency = number.currency;
      if (currency != number.currency)
        refuse(row, column,
               fmt::format("is in {}, but an earlier cell is in {}; use one currency",
                           number.currency, currency));
    }
  }
  if (mark_given_ || (points && commas)) return;
  // Plain comma-separated numbers are what programs write, and those have points.
  const bool plain =
      (delimiter_ == ',' || delimiter_ == kNoDelimiter) && !any_comma && currency.empty();
  if (points || commas || plain) mark_ = commas ? DecimalMark::comma : DecimalMark::point;
}

void Sheet::require(std::size_t column) const {
  if (has(column)) return;
  const std::string_view name = known_[column].name;
  const auto near = std::find_if(header_.cells.begin(), header_.cells.end(),
                                 [&](const std::string& cell) { return near_miss(cell) == name; });
  throw InputError(fmt::format(
      "line {}: the header has no column \"{}\", which is required{}", header_.line, name,
      near == header_.cells.end() ? "" : fmt::format("; if {} is meant, rename it", quote(*near))));
}

std::optional<double> Sheet::number(std::size_t row, std::size_t column) const {
  if (text(row, column).empty()) return {};
  const auto [with_point, with_comma, currency] = read_sheet_number(text(row, column));
  if (!with_point && !with_comma)
    refuse(row, column, "is not a number that can be read; for no value, leave the cell empty");
  if (mark_ != DecimalMark::detect) {
    if (const auto value = mark_ == DecimalMark::point ? with_point : with_comma) return value;
    refuse(row, column,
           fmt::format("is not a number with a decimal {}",
                       mark_ == DecimalMark::point ? "point" : "comma"));
  }
  if (with_point && with_comma && *with_point != *with_comma) {
    refuse(row, column,
           fmt::format("is ambiguous: it could be {} or {}. Pass --decimal point or --decimal "
                       "comma, or save the sheet "
                       "without thousands separators",
                       *with_point, *with_comma));
  }
  return with_point ? with_point : with_comma;
}

void Sheet::refuse(std::size_t row, std::size_t column, std::string_view cause) const {
  throw InputError(fmt::format("line {}, column {} ({}): {} {}", line(row),
                               places_[column].value_or(0) + 1, known_[column].name,
                               text(row, column).empty() ? "the cell" : quote(text(row, column)),
                               cause));
}

}  // namespace duewin
