// Merged cells. A workbook lists them after its cells, and keeps a merged cell's value in the
// first.
#pragma once

#include <vector>

#include "read/grid.hpp"
#include "workbook/formulas.hpp"

namespace duewin::workbook {

/// The grid as its user sees it; see Merged. What the covered cells hold is dropped, and so are the
/// rows that have nothing of their own.
Grid with_merges(const Grid& grid, std::vector<Range> merges);

}  // namespace duewin::workbook
