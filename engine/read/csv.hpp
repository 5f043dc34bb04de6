// Splitting delimited text into rows of cells.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace duewin {

struct CsvRow {
  std::size_t line = 0;  ///< on which it starts
  std::vector<std::string> cells;
};

/// RFC 4180, but with any line ending, with spaces allowed around cells, and with quotes that do
/// not enclose a whole cell taken as text. So is a quote that is alone in its cell as a ditto mark.
class CsvReader {
 public:
  CsvReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// Reads the next row that is not empty. Throws InputError for a quote that is never closed.
  bool next(CsvRow& row);

 private:
  void read_row(CsvRow& row);
  /// A lone quote may also open a cell that begins with a delimiter or a new line. It is a ditto
  /// mark if that cell would never end, would swallow a row, or would give the row another width.
  void read_row_or_dittos(CsvRow& row);
  bool starts_with_lone_quote() const;
  std::string cell(std::size_t column);
  std::string_view until_separator();

  std::string_view text_;
  char delimiter_;
  std::size_t line_ = 1;
  std::size_t width_ = 0;       ///< of the last row
  bool lone_is_text_ = false;   ///< how a lone quote is read
  bool met_lone_ = false;       ///< in this row
  bool lone_swallows_ = false;  ///< what it opened holds a row, and ends like a ditto or inch mark
};

}  // namespace duewin
