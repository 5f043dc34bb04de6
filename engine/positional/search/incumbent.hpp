#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "positional/jobs/problem.hpp"
#include "runtime/outcome.hpp"

namespace duewin {

/// The best schedule that a search has found, and what the search has proved.
class Incumbent : public Outcome {
 public:
  /// Starts with the jobs that are dearest to outsource.
  Incumbent(const Problem& problem, const Cell& cell);

  /// Takes the order if it is cheaper. `value` is its cost in the cell.
  void offer(const Cell& cell, const std::vector<std::size_t>& order, double value);
  double value() const { return value_; }
  const Cell& cell() const { return cell_; }
  const std::vector<std::size_t>& order() const { return order_; }

  // Costing by the definition is slow beside a search, so the plan is made only on demand.
  const Plan& plan();
  /// Tells the caller's progress callback, if there is one.
  void report();

  /// A cell that was closed may still cost this share less than `lower_bound`.
  double tolerance = kTolerance;

 private:
  const Problem& problem_;
  Cell cell_;
  std::vector<std::size_t> order_;
  double value_;
  std::optional<Plan> plan_;
  std::optional<double> objective_;
};

}  // namespace duewin
