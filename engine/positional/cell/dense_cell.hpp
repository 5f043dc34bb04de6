// Assigning jobs to slots with the dense routine, from zero prices.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/assignment/dense_assignment.hpp"
#include "positional/jobs/problem.hpp"

namespace duewin {

class DenseCell {
 public:
  /// Stores the matrix if it fits in this thread's share of the memory limit, and otherwise
  /// computes each row when it is needed. At most slots.size jobs may have an infinite `outside`.
  void solve(const Problem& problem, const kernels::JobTable& jobs, const kernels::Slots& slots,
             const double* outside, kernels::Assignment& out);
  /// The same, where each job may take only the positions of its range. False if no assignment
  /// costs less than `cutoff`.
  bool solve_within(const Problem& problem, const kernels::JobTable& jobs,
                    const kernels::Slots& slots, const double* outside,
                    std::span<const Range> positions, double cutoff, kernels::Assignment& out);

 private:
  std::vector<double> matrix_;
  kernels::DenseAssignment routine_;
};

}  // namespace duewin
