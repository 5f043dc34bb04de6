// A grid as a table of named columns, with numbers as spreadsheets show them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/grid.hpp"
#include "read/headers.hpp"
#include "read/sheet_number.hpp"

namespace duewin {

enum class DecimalMark { detect, point, comma };

inline constexpr std::array<std::string_view, 3> kDecimalNames{"detect", "point", "comma"};

struct SheetOptions {
  DecimalMark decimal = DecimalMark::detect;
  Renames columns;
};

/// The header is looked for among this many rows.
inline constexpr std::size_t kHeaderRows = 100;

struct HeaderRow {
  std::size_t row = 0;
  bool complete = false;  ///< it has a needed column
  std::size_t score = 0;  ///< see header_score()
  std::size_t cells = 0;  ///< that are not empty
};
/// The row that names the most columns; without a needed one, the widest that has no number.
std::optional<HeaderRow> find_header(const Grid& grid, const TableSpec& spec,
                                     const Renames& renames);

/// Rows count from the one under the header, and columns as in the spec. Keeps references.
class Sheet {
 public:
  /// Throws InputError for a header that does not fit, and for a mix of currencies.
  Sheet(const Grid& grid, const TableSpec& spec, const SheetOptions& options, Remarks& remarks);

  std::size_t rows() const { return grid_.rows() - header_ - 1; }
  std::size_t header_row() const { return header_; }
  std::size_t grid_row(std::size_t row) const { return header_ + 1 + row; }
  const Headers& headers() const { return headers_; }
  bool has(std::size_t column) const { return headers_.places[column].has_value(); }

  std::string_view text(std::size_t row, std::size_t column) const {
    return grid_.text(grid_row(row), place_of(column));
  }
  /// Nothing for an empty cell. Throws InputError for one that is not plainly one number.
  std::optional<double> number(std::size_t row, std::size_t column) const;
  /// Throws InputError if the times in these rows are not all in one unit.
  void check_units(std::span<const std::size_t> rows, Remarks& remarks) const;

  /// Such as: line 3, column 2 (time): "4 kg"
  std::string cell_name(std::size_t row, std::size_t column) const;
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view cause) const;

 private:
  struct Cell {
    std::size_t row, column;
  };

  std::size_t place_of(std::size_t column) const {
    return headers_.places[column].value_or(std::string::npos);
  }
  CellKind kind(std::size_t row, std::size_t column) const {
    return grid_.kind(grid_row(row), place_of(column));
  }
  void check_rows(Remarks& remarks) const;
  bool has_swallowed_rows(std::size_t row, std::size_t place) const;
  void survey_numbers(Remarks& remarks);

  const Grid& grid_;
  const TableSpec& spec_;
  DecimalMark mark_;
  std::size_t header_ = 0;
  Headers headers_;
  bool has_units_ = false;
};

}  // namespace duewin
