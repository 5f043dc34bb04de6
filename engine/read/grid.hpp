// The rows of a CSV file or of one sheet of a workbook, without the empty ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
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

/// What a formula makes of a range in its own column.
enum class Summary : std::uint8_t { none, statistic, sum };

/// A merged cell's value is in each row of its first column. Its other columns are empty.
enum class Merged : std::uint8_t { no, from_above, from_left };

/// What a workbook's format shows besides a cell's value.
struct Look {
  enum class Zero : std::uint8_t { digits, sign, nothing };

  std::string label;           ///< the text beside the number, such as "min", "€" or "%"
  std::string_view currency;   ///< that the label stands for
  std::string_view unit;       ///< of time, likewise
  bool in_hundredths = false;  ///< it shows 0.8 as 80
  Zero zero = Zero::digits;    ///< a sign is such as the dash of accounting
  /// Of a duration: the hours at which it shows 0 again.
  double clock_turns_at = std::numeric_limits<double>::infinity();
  bool lacks_hours = false;  ///< its 4:30 is in minutes and seconds
  /// From the cell's text to what its user sees, but never rounded. Null if they are the same.
  std::function<std::string(std::string_view text)> show;
};

/// What only a workbook says about a cell.
struct CellTraits {
  bool operator==(const CellTraits&) const = default;

  std::uint16_t look = 0;  ///< among the grid's; the first is the plain one
  Summary summary = Summary::none;
  Merged merged = Merged::no;
  bool is_formula_zero = false;
};

/// Rows and columns count from 0 here, and from 1 in messages.
class Grid {
 public:
  struct Row {
    std::size_t line = 0;  ///< in the file, or its number in the sheet
    bool hidden = false;
    Summary summary = Summary::none;  ///< the highest of its cells
    std::size_t first_cell = 0;
  };

  /// Returns the row, which is valid until the next.
  Row& add_row(std::size_t line);
  /// To the last row, from left to right. Throws InputError if the grid grows too large.
  void add_cell(std::size_t column, std::string_view text, CellKind kind = CellKind::text,
                CellTraits traits = {});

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

  bool has_traits() const { return !traits_.empty(); }
  CellTraits traits(std::size_t row, std::size_t column) const {
    if (!has_traits() || column >= width(row)) return {};
    const std::size_t cell = rows_[row].first_cell + column;
    return cell < traits_.size() ? traits_[cell] : CellTraits();
  }
  const Look& look(std::size_t row, std::size_t column) const;
  /// The text as its format shows it.
  std::string shown(std::size_t row, std::size_t column) const;

  /// "line 3", or in a workbook: sheet "Jobs", row 3.
  std::string place(std::size_t row) const;
  /// The same with ", column 2", or ", column B".
  std::string place(std::size_t row, std::size_t column) const;
  std::string column_name(std::size_t column) const;

  std::string sheet;      ///< its name in a workbook; empty for CSV
  char delimiter = '\0';  ///< of CSV with more than one column
  std::shared_ptr<const std::vector<Look>> looks;
  bool shows_zeros = true;
  bool may_be_uncalculated = false;  ///< so that a formula's 0 is in doubt

 private:
  std::vector<Row> rows_;
  std::string text_;
  std::vector<std::uint32_t> ends_{0};
  std::vector<CellKind> kinds_;
  std::vector<CellTraits> traits_;  ///< up to the last cell that has any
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
