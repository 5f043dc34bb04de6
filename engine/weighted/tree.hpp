// Branching on the states of the jobs and on the ranges of the overhangs.
#pragma once

#include <vector>

#include "weighted/root.hpp"
#include "weighted/schedule.hpp"

namespace duewin::weighted {

/// A depth-first search, on one thread.
struct Dive {
  /// Searches for plans below `target` and the best one, until so much work is done.
  void run(double target, double most_work, Runtime& runtime);

  std::vector<Branch> open;  ///< the last is next
  Schedule best;             ///< its order is empty unless this dive has found it
  double work = 0;
};

}  // namespace duewin::weighted
