#pragma once

#include "arguments.hpp"

namespace duewin::cli {

/// Throws InputError, before any work is done, if an output cannot be written or would overwrite an
/// input or another output.
void check_outputs(const Arguments& arguments);

}  // namespace duewin::cli
