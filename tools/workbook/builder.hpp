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

enum class Style : std::uint8_t { plain, bold, figure, duration, day, moment, text };

/// Sheets are filled one after the other, each from the top and each row from the left. Throws
/// std::length_error for a cell beyond the last row or column that a sheet can have.
class Builder {
 public:
  explicit Builder(std::size_t threads) : options_{.threads = threads} {}

  /// Starts with a row of headers, which stays in view.
  void begin_sheet(std::string_view name, const std::vector<std::string>& headers,
                   double first_width);
  Builder& next_row();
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
  void end_sheet();

  Options options_;
  Runtime runtime_{options_};
  std::vector<std::string> sheet_names_;
  PackedParts parts_;
  std::unordered_map<std::string, std::size_t> text_numbers_;
  std::string texts_;  ///< as XML, in the order of their numbers

  // Of the current sheet.
  std::string widths_;
  Packed rows_;
  std::string unpacked_rows_;
  std::vector<std::string> letters_;  ///< of the columns up to the last that is used
  std::size_t row_ = 0;               ///< from 1
  std::size_t column_ = 0;
};

}  // namespace duewin::workbook
