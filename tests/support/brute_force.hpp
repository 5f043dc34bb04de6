// The optimum by trying every subset, order and window. It uses none of the engine's code.
#pragma once

#include <vector>

#include "duewin/instance.hpp"

namespace duewin::testing {

struct BruteForce {
  std::vector<double> by_count;  ///< the least cost, infinite where the count is impossible
  double optimum;
  /// The least cost, as a limit, of schedules in which a job that is not allowed to never ends.
  double starved;
};

BruteForce brute_force(const Instance& instance);

}  // namespace duewin::testing
