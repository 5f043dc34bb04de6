// The jobs of a book, each on its own at one stage, as a bound may see them.
//
// Whatever depends on the other jobs is replaced by its most favourable value: the best position
// for learning and for each weight, the shortest changeover, and no queue at any other stage.
#pragma once

#include <vector>

#include "books/book.hpp"

namespace duewin::books {

struct RelaxedJob {
  JobNumber job = 0;
  double charge = kInf;  ///< for outsourcing it
  /// Each is a range of resource, with the least time and the least spend in that range. A step's
  /// lead is the time for which the job holds the machine.
  std::vector<Step> modes;
};

/// Under a free window, the times of the jobs that share it count from the window, which is taken
/// to be one date. They have no release then, and do not pay for the window.
std::vector<RelaxedJob> relaxed_jobs(const Book& book, std::size_t stage);

/// What the job costs at least if no machine is free before that time.
double least_alone(const RelaxedJob& job, double free);

}  // namespace duewin::books
