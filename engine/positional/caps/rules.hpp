// Rules mark out a set of plans, and a column is one of those plans with its window at two marks.
//
// Under caps, the best window may lie between marks. If e jobs are early and p are not tardy, it
// starts between the marks e and e + 1 and ends between p and p + 1. Its plan is then a mixture of
// the plans in those four cells, except that it pays the fees of the e early jobs and of all after
// the p-th. So rules that bound e and p admit the cells around them, and charge in each the fees
// that all their plans pay. No plan that keeps the rules then costs less than their cheapest
// column.
//
// A rule on how many large jobs are outsourced is one more limit, with a multiplier like any other.
// For "at most" its measure is kLargeOut, their number. For "at least" it is kLargeIn: the jobs
// in-house plus the small ones outsourced, which is all jobs but those and keeps every price above
// 0.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "model/box.hpp"
#include "positional/caps/capped_problem.hpp"

namespace duewin {

struct Column {
  Cell cell;
  Plan plan;  ///< with equal jobs sorted
  Uses uses;  ///< without fees; 0 in place of an endless use that has no limit

  /// By job: its position, or `jobs + 1` if it is outsourced.
  std::vector<std::size_t> positions(std::size_t jobs) const;
};

using Columns = std::vector<std::shared_ptr<const Column>>;

struct Rules {
  /// One job's positions. That after the last stands for being outsourced.
  struct Place {
    std::size_t job;
    Range positions;
  };

  /// All plans of the instance.
  static Rules all(const CappedProblem& problem);
  /// The plans with just these jobs in this order.
  static Rules of_order(const std::vector<std::size_t>& order, Range early, Range punctual);

  /// Narrows each range to what the others allow. False if no plan is left.
  bool narrow(const CappedProblem& problem);
  Limits limits(const CappedProblem& problem) const;
  Terms terms(const CappedProblem& problem) const;
  /// By job, with what follows for equal jobs.
  std::vector<Range> positions(const CappedProblem& problem) const;

  Range counts;
  Range early;     ///< the number of early jobs
  Range punctual;  ///< the number of jobs that are not tardy
  std::vector<Place> places;
  std::shared_ptr<const std::vector<std::size_t>> order;  ///< null unless it is fixed
  Range large_out{0, kernels::kNone};  ///< the number of large jobs that are outsourced
};

/// Drops the columns that break the rules.
void keep_allowed(const CappedProblem& problem, const Rules& rules, Columns& columns);

}  // namespace duewin
