// When the jobs of a plan run, and how far apart their marks are.
//
// A job's mark is the time that is compared with the window. Earliness and tardiness are distances
// between marks. They are summed from the gaps in between and never taken as a difference, in which
// one huge job would swallow the times of all that follow it.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "duewin/instance.hpp"
#include "model/plan.hpp"
#include "model/sum.hpp"

namespace duewin {

/// The cost of a time at a weight. A time that costs nothing may be endless.
inline double priced(double weight, double time) {
  return weight > 0 ? weight * time : 0;
}

/// Positions count from 1, and times from the machine's start.
class Timeline {
 public:
  /// Does not read the plan's window.
  Timeline(const Instance& instance, const Plan& plan);

  std::size_t count() const { return marks_.size() - 1; }
  double start(std::size_t position) const { return clock_[position - 1]; }
  double duration(std::size_t position) const { return durations_[position]; }
  /// When the last job leaves the machine.
  double end() const { return clock_.back(); }
  /// False if a job never ends and keeps others waiting.
  bool is_finite() const;

  double time_of(const Edge& edge) const { return marks_[edge.mark] + edge.offset; }
  /// The edge at that time, from the nearest mark.
  Edge edge_at(double time) const;
  /// The marks from `low` to `high`, as the first and the one after the last.
  std::pair<std::size_t, std::size_t> marks_within(double low, double high) const;

  /// Negative if `to` comes first.
  double distance(const Edge& from, const Edge& to) const {
    const double between =
        from.mark <= to.mark ? sum_gaps(from.mark, to.mark) : -sum_gaps(to.mark, from.mark);
    return between + (to.offset - from.offset);
  }
  double size_of(const Edges& window) const {
    return window.size ? *window.size : distance(window.start, window.end);
  }
  /// How many jobs are early if the window starts there.
  std::size_t early_jobs(const Edge& start) const;
  /// How many jobs are not tardy if it ends there.
  std::size_t punctual_jobs(const Edge& end) const;

 private:
  double sum_gaps(std::size_t first, std::size_t last) const;

  std::vector<double> clock_, durations_, marks_;
  std::vector<Sum> gap_sums_;  ///< by mark
  /// A binary tree of sums: node i is the sum of the nodes 2i and 2i + 1, and the gap after mark r
  /// is node count() + r.
  std::vector<double> gap_tree_;
};

}  // namespace duewin
