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
  /// Starts with these jobs, among which are all that must stay.
  Incumbent(const Problem& problem, const Cell& cell, std::span<const std::uint32_t> order);

  /// Takes the order if it is cheaper. `value` is its cost in the cell. Of equal ones the least
  /// `rank` wins, so that it need not matter which task offers first.
  void offer(const Cell& cell, const std::vector<std::size_t>& order, double value,
             std::size_t rank = 0);
  /// Takes an order that is as cheap but for rounding.
  void prefer(const Cell& cell, std::vector<std::size_t> order) {
    cell_ = cell;
    order_ = std::move(order);
  }
  double value() const { return value_; }
  const Cell& cell() const { return cell_; }
  const std::vector<std::size_t>& order() const { return order_; }

  Plan plan() const { return plan_in_cell(problem_.instance, problem_.positions, cell_, order_); }
  /// Tells the caller's progress callback, if there is one.
  void report();

  /// A cell that was closed may still cost this share less than `lower_bound`.
  double tolerance = kTolerance;

 private:
  const Problem& problem_;
  Cell cell_;
  std::vector<std::size_t> order_;
  double value_;
  std::size_t rank_ = 0;
  std::optional<double> objective_;  ///< by the definition, which is slow beside a search
};

}  // namespace duewin
