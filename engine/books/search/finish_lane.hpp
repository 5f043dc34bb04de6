// The order of a flow shop in which only the last completion counts.
//
// That is so if the window is free, no job pays for being early, and each pays more for being tardy
// than all pay for a later promise. The best window then ends with the last job, and moves with the
// order. It has the same functions as Lane, by Taillard's method: a head holds when each stage is
// free, and a tail how long the rest takes from each stage on.
#pragma once

#include <optional>
#include <vector>

#include "books/search/lane.hpp"

namespace duewin::books {

/// What a job pays per time unit of the last completion, if the book is of that kind.
std::optional<double> finish_rate(const Book& book);

/// No plan of such a book costs less.
double finish_bound(const Book& book);

class FinishLane {
 public:
  FinishLane(Stepper& stepper, std::size_t machine);

  const Order& order() const { return order_; }
  std::size_t size() const { return order_.size(); }

  void reset(const Order& order);
  void replace(std::size_t first, std::size_t last, Jobs jobs);
  double price(std::size_t first, Jobs jobs, FinishLane& rest, std::size_t last, double limit);

 private:
  /// From when the stages are free to when they are free of one more job. They may be one array.
  void pass(JobNumber job, const double* before, double* after) const;

  Stepper& stepper_;
  const Book& book_;
  double rate_;
  Order order_;
  std::vector<double> fixed_;  ///< by job
  /// By the number of their jobs: a time for each stage, and then the jobs' fixed costs.
  std::vector<double> heads_, tails_;
  std::size_t last_head_ = 0;
  std::size_t last_tail_ = 0;
  std::vector<double> scratch_;
};

}  // namespace duewin::books
