// A grid as a table of named columns, with numbers as spreadsheets show them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/dating.hpp"
#include "read/header_rows.hpp"
#include "read/sheet_number.hpp"

namespace duewin {

enum class DecimalMark { detect, point, comma };

inline constexpr std::array<std::string_view, 3> kDecimalNames{"detect", "point", "comma"};

struct SheetOptions {
  DecimalMark decimal = DecimalMark::detect;
  Renames columns;
  Dating dating;
};

/// Rows count from the one under the header, and columns as in the spec. A ditto mark reads as the
/// cell that it repeats. Keeps references.
class Sheet {
 public:
  /// Throws InputError for a header that does not fit.
  Sheet(const Grid& grid, const TableSpec& spec, const SheetOptions& options, Remarks& remarks);

  /// Of columns whose places are known already, one for each of the spec's.
  Sheet(const Grid& grid, const TableSpec& spec, HeaderRow header, std::span<const Located> places,
        DecimalMark mark, Remarks& remarks);

  /// The one that was asked for or that a cell has shown; otherwise `detect`.
  DecimalMark known_mark() const { return assumes_point_ ? DecimalMark::detect : mark_; }
  const Grid& grid() const { return grid_; }
  const TableSpec& spec() const { return spec_; }
  const HeaderRow& header() const { return header_; }
  const Headers& headers() const { return headers_; }
  std::size_t rows() const { return grid_.rows() - header_.last - 1; }
  std::vector<std::size_t> all_rows() const;
  std::size_t grid_row(std::size_t row) const { return header_.last + 1 + row; }
  bool has(std::size_t column) const { return headers_.places[column].has_value(); }
  /// Whether a number in it has a unit, a currency or another label.
  bool has_labels(std::size_t column) const { return labelled_[column] != 0; }

  std::size_t place_of(std::size_t column) const {
    return headers_.places[column].value_or(std::string::npos);
  }
  /// The row of the grid whose cell counts.
  std::size_t source(std::size_t row, std::size_t column) const {
    return grid_row(row) - (dittos_[column].empty() ? 0 : dittos_[column][row]);
  }

  std::string_view text(std::size_t row, std::size_t column) const {
    return grid_.text(source(row, column), place_of(column));
  }
  std::string shown(std::size_t row, std::size_t column) const {
    return grid_.shown(source(row, column), place_of(column));
  }
  CellKind kind(std::size_t row, std::size_t column) const {
    return grid_.kind(source(row, column), place_of(column));
  }
  const Look& look(std::size_t row, std::size_t column) const {
    return grid_.look(source(row, column), place_of(column));
  }
  CellTraits traits(std::size_t row, std::size_t column) const {
    return grid_.traits(grid_row(row), place_of(column));
  }
  bool is_ditto(std::size_t row, std::size_t column) const {
    return source(row, column) != grid_row(row);
  }
  /// By a ditto mark or by merging.
  bool repeats_above(std::size_t row, std::size_t column) const {
    return is_ditto(row, column) || traits(row, column).merged == Merged::from_above;
  }
  /// Whether it holds a 0 that its user takes for an empty cell, in a column where that matters.
  bool hides_zero(std::size_t row, std::size_t column) const;

  /// Nothing for an empty cell. Throws InputError for one that is not plainly one number.
  std::optional<double> number(std::size_t row, std::size_t column) const;
  /// Throws InputError for a formula that has no value.
  void require_value(std::size_t row, std::size_t column) const;

  /// Such as: line 3, column 2 (time): "4 kg"
  std::string cell_name(std::size_t row, std::size_t column) const;
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view cause) const;

 private:
  struct Cell {
    std::size_t row, column;
  };

  void check_rows(Remarks& remarks) const;
  bool has_swallowed_rows(std::size_t row, std::size_t place) const;
  void survey_numbers(Remarks& remarks);
  void follow_ditto(std::size_t row, std::size_t column);
  double typed_number(std::size_t row, std::size_t column, std::string_view cell) const;
  double percentage(std::size_t row, std::size_t column, double share) const;

  const Grid& grid_;
  const TableSpec& spec_;
  DecimalMark mark_;
  bool assumes_point_ = false;
  HeaderRow header_;
  Headers headers_;
  std::vector<char> labelled_;  ///< by column
  /// By column and row: how far above its value stands. Empty for a column without ditto marks.
  std::vector<std::vector<std::uint32_t>> dittos_;
};

}  // namespace duewin
