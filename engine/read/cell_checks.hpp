// Cells whose value is not plainly their own, or not the one that they show.
#pragma once

#include <cstddef>
#include <span>

#include "read/sheet.hpp"

namespace duewin {

/// Remarks on ditto marks, merged cells, doubtful formulas and misleading formats in these rows,
/// once for each kind and column. Throws InputError where one leaves a value in doubt.
void check_cells(const Sheet& sheet, std::span<const std::size_t> rows, Remarks& remarks);

}  // namespace duewin
