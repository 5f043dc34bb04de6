#pragma once

#include <cstddef>

#include "duewin/result.hpp"

namespace duewin {

/// How far a search got.
struct Outcome {
  double lower_bound = 0;
  StopReason stop_reason = StopReason::proved;
  std::size_t cells_solved = 0;
};

}  // namespace duewin
