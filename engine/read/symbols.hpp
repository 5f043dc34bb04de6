// The paper's symbols as headers. In a sheet that is otherwise in words, a column called a or b may
// as well be anything else.
#pragma once

#include "read/header_rows.hpp"

namespace duewin {

/// The jobs' columns, without the symbols that this sheet seems to use for something else.
TableSpec job_columns_for(const Grid& grid, const Renames& renames, Remarks& remarks);

}  // namespace duewin
