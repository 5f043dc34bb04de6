// The roots of one solve, by the number of jobs in-house.
//
// Each in-house job pays for a free window, so the prices of its time depend on the count. The
// counts between two solved ones are bounded by prices that move evenly from those of the one to
// those of the other. A bound is concave in its prices, and so is at least the line between the
// two. Only the toll times the count is not, which costs up to a quarter of their changes
// multiplied.
#pragma once

#include <map>

#include "weighted/root.hpp"

namespace duewin::weighted {

class Counts {
 public:
  /// Where the count does not matter, there is one root for all.
  explicit Counts(const Jobs& jobs);

  /// Solves the first roots, or else a few more that may raise the bounds below `cutoff`, and
  /// returns them. `best` is the cost of a plan.
  std::vector<const Root*> extend(double cutoff, double best, Runtime& runtime, double& work);

  const std::map<std::size_t, Root>& roots() const { return roots_; }
  double least_root_bound() const;
  /// For all plans.
  double bound() const;

 private:
  using Entry = std::map<std::size_t, Root>::const_iterator;

  struct Task {
    std::size_t count;
    Root root;
    double allowed;  ///< see Root::solve()
  };

  std::vector<Task> tasks(double cutoff, double best) const;
  // Of the counts between a root and the next.
  static double sag_after(Entry entry);
  static double bound_after(Entry entry);

  const Jobs& jobs_;
  bool by_count_;
  std::map<std::size_t, Root> roots_;
};

}  // namespace duewin::weighted
