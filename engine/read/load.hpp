// An instance from files, with settings on top.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "duewin/instance.hpp"
#include "read/sheet.hpp"

namespace duewin {

struct LoadOptions {
  std::optional<std::string> positions;  ///< the path of a sheet of position weights
  DecimalMark decimal = DecimalMark::detect;
  std::function<void(Instance&)> adjust;  ///< applies the settings
};

/// Reads JSON or a sheet of jobs, and validates the outcome. Errors and remarks name the file.
Instance load_instance(const std::string& path, const LoadOptions& options, Remarks& remarks);

/// Applies `options` to an instance that came from elsewhere.
void complete_instance(Instance& instance, const LoadOptions& options, Remarks& remarks);

}  // namespace duewin
