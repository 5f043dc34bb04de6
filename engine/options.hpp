#pragma once

#include "duewin/solve.hpp"

namespace duewin {

/// Throws InputError for threads, a time limit or a gap that no solve takes.
void check_ranges(const Options& options);

}  // namespace duewin
