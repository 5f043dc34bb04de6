// What a number format makes of a cell. A workbook stores dates and durations as numbers of days,
// and only the format tells them apart; it may also add a unit, a currency or a percent sign.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "read/grid.hpp"

namespace duewin::workbook {

/// The code of a format that a workbook gives by its number alone.
std::string_view built_in_code(std::size_t number);

class NumberFormat {
 public:
  /// For the values that one section of the code applies to.
  struct Reading {
    CellKind kind = CellKind::number;
    std::uint16_t look = 0;
    std::size_t digits = 0;  ///< to which it pads a whole number with zeros, as order numbers are
    double per_day = 0;      ///< if it shows a duration as a plain count of minutes or seconds
    std::string comparison;
    double bound = 0;
  };

  /// Adds its looks to `looks`. Throws InputError if they grow too many.
  NumberFormat(std::string_view code, std::vector<Look>& looks);

  const Reading& of(double value) const;
  std::uint16_t look_of_text() const { return text_look_; }

 private:
  std::vector<Reading> readings_;
  std::uint16_t text_look_ = 0;
};

}  // namespace duewin::workbook
