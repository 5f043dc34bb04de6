// References and formulas, as far as it takes to tell a total from a job.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "read/grid.hpp"

namespace duewin::workbook {

struct Reference {
  std::size_t column = 0;  ///< from 0
  std::size_t line = 0;    ///< from 1; 0 if it has none
};

/// From "B7", "b7", "$B$7" or "B".
std::optional<Reference> reference_of(std::string_view text);

struct Range {
  Reference first, last;
};

/// From "B2:C5", or from one cell's reference.
std::optional<Range> range_of(std::string_view text);

/// What a formula in that column makes of the column.
Summary summary_of(std::string_view formula, std::size_t column);

}  // namespace duewin::workbook
