// A plan to be verified, from a result file or from a sheet.
//
// A sheet states an order, and perhaps resources and a window. What it leaves open is chosen at
// least cost. Its other figures are left aside, since they go stale when a planner edits the order.
#pragma once

#include <string>

#include "duewin/solve.hpp"
#include "read/load.hpp"

namespace duewin {

/// The instance must be valid. `name` is that of the file with these bytes.
Result read_plan(const std::string& name, std::string_view bytes, const Instance& instance,
                 const LoadOptions& options, Remarks& remarks);

Result load_plan(const std::string& path, const Instance& instance, const LoadOptions& options,
                 Remarks& remarks);

// Likewise for Options::previous. The plan may be for other jobs and machines, and is not
// completed.

Result read_previous(const std::string& name, std::string_view bytes, const Instance& instance,
                     const LoadOptions& options, Remarks& remarks);

Result load_previous(const std::string& path, const Instance& instance, const LoadOptions& options,
                     Remarks& remarks);

}  // namespace duewin
