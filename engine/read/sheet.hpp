// A table of named columns, as a spreadsheet saves it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/csv.hpp"

namespace duewin {

enum class DecimalMark { detect, point, comma };

inline constexpr std::array<std::string_view, 3> kDecimalNames{"detect", "point", "comma"};

/// What a reader has to say besides its result.
struct Remarks {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

struct SheetColumn {
  std::string_view name;
  std::vector<std::string_view> symbols;  ///< other accepted headers
  bool numeric = true;
};

class Sheet {
 public:
  /// Finds the delimiter, the header and the decimal mark. Columns are then numbered as in `known`.
  Sheet(std::string_view bytes, std::vector<SheetColumn> known, DecimalMark mark, Remarks& remarks);

  std::size_t rows() const { return lines_.size(); }
  std::size_t line(std::size_t row) const { return lines_[row]; }
  bool has(std::size_t column) const { return places_[column].has_value(); }
  /// Throws InputError if the header lacks the column.
  void require(std::size_t column) const;

  std::string_view text(std::size_t row, std::size_t column) const {
    const std::size_t cell = row * known_.size() + column;
    return std::string_view(cells_).substr(cell_ends_[cell],
                                           cell_ends_[cell + 1] - cell_ends_[cell]);
  }
  /// Nothing for an empty cell. Throws InputError for one that is not plainly one number.
  std::optional<double> number(std::size_t row, std::size_t column) const;
  [[noreturn]] void refuse(std::size_t row, std::size_t column, std::string_view cause) const;

 private:
  std::optional<std::size_t> column_named(std::string_view header) const;
  std::optional<std::string_view> near_miss(std::string_view header) const;
  CsvReader find_header(std::string_view text);
  void read_header(Remarks& remarks);
  void read_rows(CsvReader& reader, Remarks& remarks);
  void survey_numbers();

  std::vector<SheetColumn> known_;
  DecimalMark mark_;
  bool mark_given_;
  char delimiter_ = ',';
  CsvRow header_;
  std::vector<std::optional<std::size_t>> places_;  ///< of the known columns in the file
  std::vector<std::size_t> lines_;                  ///< by row
  std::string cells_;  ///< the text of the known columns, row after row
  std::vector<std::uint32_t> cell_ends_{0};
};

}  // namespace duewin
