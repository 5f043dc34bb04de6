// What one job at one position of a cell uses. In a cell, each measure is a sum of such entries.
#pragma once

#include <cstddef>
#include <vector>

#include "model/cells.hpp"
#include "positional/caps/capped_problem.hpp"

namespace duewin {

class Ledger {
 public:
  /// Each job gets the resource that is best at the prices.
  Ledger(const CappedProblem& problem, const Cell& cell, const Uses& prices);

  const Cell& cell() const { return cell_; }
  /// The cost of uses at the prices.
  double value(const Uses& uses) const { return dot(prices_, uses); }
  Uses entry(std::size_t job, std::size_t position) const;
  /// What the cell uses whatever its jobs: the fees.
  const Uses& fixed() const { return fixed_; }
  /// The jobs with their resources, and no window.
  Plan plan(std::vector<std::size_t> order) const;

 private:
  const Instance& instance_;
  Cell cell_;
  Uses prices_;
  Uses fixed_{};
  std::vector<Uses> per_time_;   ///< by position: what a unit of a job's own time uses
  std::vector<double> urgency_;  ///< by position: the value of that, in units of resource spend
};

}  // namespace duewin
