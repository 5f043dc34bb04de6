#pragma once

#include "duewin/solve.hpp"

namespace duewin {

/// Throws InputError for threads, a time limit or a gap that no solve takes.
void check_ranges(const Options& options);

/// Throws InputError for a cell or a trade-off that the instance does not have.
void check_options(const Instance& instance, const Options& options);

}  // namespace duewin
