// The rows of a CSV file or of one sheet of a workbook, without the empty ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace duewin {

/// CSV has only the first. The next three are written as a program would, with a decimal point.
enum class CellKind : std::uint8_t {
  text,
  number,
  duration,  ///< in hours
  date,      ///< in days, as Excel counts them from 1900
  unsaved,   ///< a formula whose value is not in the file
};

/// Rows and columns count from 0 here, and from 1 in messages.
class Grid {
 public:
  struct Row {
    std::size_t line = 0;  ///< in the file, or its number in the sheet
    bool hidden = false;
    bool sums = false;  ///< one of its cells adds up others of the same column
    std::size_t first_cell = 0;
  };

  /// Returns the row, which is valid until the next.
  Row& add_row(std::size_t line);
  /// To the last row, from left to right. Throws InputError if the grid grows too large.
  void add_cell(std::size_t column, std::string_view text, CellKind kind = CellKind::text);

  std::size_t rows() const { return rows_.size(); }
  const Row& row(std::size_t index) const { return rows_[index]; }
  std::size_t width(std::size_t row) const {
    return (row + 1 < rows() ? rows_[row + 1].first_cell : kinds_.size()) - rows_[row].first_cell;
  }
  /// Empty beyond the row's end.
  std::string_view text(std::size_t row, std::size_t column) const {
    if (column >= width(row)) return {};
    const std::size_t cell = rows_[row].first_cell + column;
    return std::string_view(text_).substr(ends_[cell], ends_[cell + 1] - ends_[cell]);
  }
  CellKind kind(std::size_t row, std::size_t column) const {
    return column < width(row) ? kinds_[rows_[row].first_cell + column] : CellKind::text;
  }
  std::vector<std::string_view> texts(std::size_t row) const;

  /// "line 3", or in a workbook: sheet "Jobs", row 3.
  std::string place(std::size_t row) const;
  /// The same with ", column 2", or ", column B".
  std::string place(std::size_t row, std::size_t column) const;
  std::string column_name(std::size_t column) const;

  std::string sheet;      ///< its name in a workbook; empty for CSV
  char delimiter = '\0';  ///< of CSV with more than one column

 private:
  std::vector<Row> rows_;
  std::string text_;
  std::vector<std::uint32_t> ends_{0};
  std::vector<CellKind> kinds_;
};

/// A workbook. The engine cannot open one itself; see tools/workbook.
struct Book {
  struct Tab {
    std::string name;
    bool hidden = false;
  };

  std::vector<Tab> tabs;
  /// Up to so many rows of a tab. Throws InputError.
  std::function<Grid(std::size_t tab, std::size_t rows)> read;
};

/// "A" for 0, "AA" for 26.
std::string column_letters(std::size_t column);

}  // namespace duewin
