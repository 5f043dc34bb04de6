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
/// not enclose a whole cell taken as text.
class CsvReader {
 public:
  CsvReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// Reads the next row that is not empty. Throws InputError for a quote that is never closed.
  bool next(CsvRow& row);

 private:
  std::string cell(std::size_t column);
  std::string_view until_separator();

  std::string_view text_;
  char delimiter_;
  std::size_t line_ = 1;
};

}  // namespace duewin
