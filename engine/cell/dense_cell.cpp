#include "cell/dense_cell.hpp"

#include <stdexcept>

namespace duewin {

void DenseCell::solve(const Problem& problem, const kernels::JobTable& jobs,
                      const kernels::Slots& slots, const double* outside,
                      kernels::Assignment& out) {
  const std::size_t stride = kernels::padded(jobs.size());
  const bool stored = slots.size * stride * sizeof(double) <=
                      problem.options.memory_limit / problem.runtime.threads();
  const auto compute = [&](std::size_t slot) {
    kernels::theta_row(jobs, slots, slot, 0, jobs.size(), &matrix_[stored ? slot * stride : 0]);
    return matrix_.data();
  };
  kernels::DenseProblem dense{slots.size, jobs.size(), {}, outside};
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
  if (routine_.solve(dense, out) != kernels::Outcome::optimal) {
    throw std::logic_error("a cell with finite costs has no assignment");
  }
}

}  // namespace duewin
