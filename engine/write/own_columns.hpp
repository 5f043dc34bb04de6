// The columns of a sheet of jobs that the model does not use. They go back out with the plan.
#pragma once

#include <cstddef>
#include <string_view>

#include "read/grid.hpp"

namespace duewin {

struct OwnCell {
  CellKind kind = CellKind::text;  ///< text, number, duration or date
  double value = 0;
  std::string_view text;
};

/// In CSV, only what would read back the same is a number: not 007, nor a long code.
OwnCell own_cell(const Grid& grid, std::size_t row, std::size_t column);

}  // namespace duewin
