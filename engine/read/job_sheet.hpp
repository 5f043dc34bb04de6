// Jobs and position weights from spreadsheets.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"
#include "read/sheet.hpp"

namespace duewin {

struct JobSheet {
  std::vector<Job> jobs;
  std::vector<std::size_t> lines;  ///< by job
};

JobSheet jobs_from_csv(std::string_view bytes, DecimalMark mark, Remarks& remarks);

/// Replaces the weights for which the sheet has a column.
void positions_from_csv(std::string_view bytes, DecimalMark mark, Remarks& remarks,
                        Positions& positions);

}  // namespace duewin
