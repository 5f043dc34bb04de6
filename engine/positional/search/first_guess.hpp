#pragma once

#include "positional/search/incumbent.hpp"

namespace duewin {

/// The best of a few schedules that take no solving, at counts a factor of about 1.4 apart.
/// If the solve has to stop meanwhile, its stop reason says so.
Incumbent first_guess(const Problem& problem, Range counts);

}  // namespace duewin
