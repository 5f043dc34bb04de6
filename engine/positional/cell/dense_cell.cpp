#include "positional/cell/dense_cell.hpp"

#include <stdexcept>

#include "model/box.hpp"

namespace duewin {

void DenseCell::solve(const Problem& problem, const kernels::JobTable& jobs,
                      const kernels::Slots& slots, const double* outside,
                      kernels::Assignment& out) {
  if (!solve_within(problem, jobs, slots, outside, {}, kernels::kInf, out))
    throw std::logic_error("a cell with finite costs has no assignment");
}

bool DenseCell::solve_within(const Problem& problem, const kernels::JobTable& jobs,
                             const kernels::Slots& slots, const double* outside,
                             std::span<const Range> positions, double cutoff,
                             kernels::Assignment& out) {
  problem.runtime.count(Counter::dense_cells);
  const std::size_t stride = kernels::padded(jobs.size());
  const bool stored = slots.size * stride * sizeof(double) <=
                      problem.options.memory_limit / problem.runtime.threads();
  const auto compute = [&](std::size_t slot) {
    double* row = &matrix_[stored ? slot * stride : 0];
    kernels::theta_row(jobs, slots, slot, 0, jobs.size(), row);
    for (std::size_t job = 0; job < positions.size(); ++job) {
      if (!holds(positions[job], slot + 1)) row[job] = kernels::kInf;
    }
    return matrix_.data();
  };
  kernels::DenseProblem dense{slots.size, jobs.size(), {}, outside};
  dense.cutoff = cutoff;
  dense.poll = problem.poller();
  if (stored) {
    // Grown row by row, since even touching the memory takes time that has to be interruptible.
    matrix_.clear();
    matrix_.reserve(slots.size * stride);
    for (std::size_t slot = 0; slot < slots.size; ++slot) {
      if (slot % 16 == 15) problem.runtime.poll();
      matrix_.resize((slot + 1) * stride);
      compute(slot);
    }
    dense.row = [this, stride](std::size_t slot) { return &matrix_[slot * stride]; };
  } else {
    matrix_.resize(stride);
    dense.row = std::ref(compute);
  }
  return routine_.solve(dense, out) == kernels::Outcome::optimal && out.cost < cutoff;
}

}  // namespace duewin
