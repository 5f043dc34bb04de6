// Making a workbook cell by cell, as ECMA-376 lays it out. No file is touched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "duewin/calendar.hpp"
#include "workbook/packing.hpp"

namespace duewin::workbook {

enum class Style : std::uint8_t {
  plain,
  bold,
  figure,
  duration,
  day,
  moment,
  text,
  weekday_moment,
  wrapped,
  header,
  header_of_figures
};

struct PrintedColumn {
  std::string_view header;
  double width = 0;  ///< in characters
  bool is_text = false;
};

/// Sheets are filled one after the other, each from the top and each row from the left. Throws
/// std::length_error for a cell beyond the last row or column that a sheet can have.
class Builder {
 public:
  explicit Builder(std::size_t threads) : options_{.threads = threads} {}

  /// Starts with a row of headers, which stays in view.
  void begin_sheet(std::string_view name, const std::vector<std::string>& headers,
                   double first_width);
  /// The same for a sheet that prints as print_setup.hpp says. Its name needs no escapes,
  /// and its headers take so many lines.
  void begin_printed_sheet(std::string_view name, const std::vector<PrintedColumn>& columns,
                           std::size_t lines);
  /// High enough for so many lines of text; 0 leaves that to the spreadsheet program.
  Builder& next_row(std::size_t lines = 0);
  /// Leaves the cells before this column empty.
  void skip_to(std::size_t column) { column_ = column; }

  /// Of UTF-8. It is never a formula, whatever it begins with. What does not fit a cell is cut off.
  Builder& text(std::string_view text, Style style = Style::plain);
  /// An empty cell if it is not finite.
  Builder& number(double value, Style style = Style::plain);
  /// A real date cell, or an empty one.
  Builder& date(std::optional<DateTime> moment, Style style = Style::moment);

  /// The .xlsx file. Call it once.
  std::string finish();

 private:
  void add_cell(Style style, std::string_view type, double value);
  void open_sheet(std::string_view name, bool is_printed);
  void add_header(std::string_view header, double width, Style style);
  void end_sheet();

  Options options_;
  Runtime runtime_{options_};
  std::vector<std::string> sheet_names_;
  PackedParts parts_;
  std::unordered_map<std::string, std::size_t> text_numbers_;
  std::string texts_;          ///< as XML, in the order of their numbers
  std::string repeated_rows_;  ///< as XML

  // Of the current sheet.
  bool is_printed_ = false;
  std::string widths_;
  Packed rows_;
  std::string unpacked_rows_;
  std::vector<std::string> letters_;  ///< of the columns up to the last that is used
  std::size_t row_ = 0;               ///< from 1
  std::size_t column_ = 0;
};

}  // namespace duewin::workbook
