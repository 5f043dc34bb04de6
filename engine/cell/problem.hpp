// An instance in the form that the searches and the kernels work on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cell/kinds.hpp"
#include "duewin/solve.hpp"
#include "kernels/costs/pricing.hpp"
#include "kernels/costs/theta.hpp"
#include "model/cells.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// A cell is closed when its bound is within this share of the best cost.
inline constexpr double kTolerance = 1e-10;
/// A solved cell that rounding keeps from that is closed within this share, which is still well
/// inside the 1e-9 that a result promises.
inline constexpr double kAcceptedGap = 5e-10;

class Problem {
 public:
  /// The instance must be valid.
  Problem(const Instance& instance, const Options& options, Runtime& runtime);
  /// The same positions with a sample of the kinds, for solve_count() alone.
  Problem(const Problem& whole, std::size_t sample_size);

  bool is_sample() const { return jobs.size() < instance.jobs.size(); }
  /// A first guess: without fees, the innermost useful window would be the best.
  Cell likely_cell(std::size_t count) const;
  /// The positions of a cell as slots.
  void cell_slots(const Cell& cell, kernels::Slots& slots) const;
  /// Runs a pricing pass for the slots `first` to `last - 1` on the threads.
  void price(kernels::PricingPass pass, std::size_t first, std::size_t last) const;
  kernels::Poll poller() const {
    return [this] { runtime.poll(); };
  }

  const Instance& instance;
  const Options& options;
  Runtime& runtime;
  PositionTable positions;
  kernels::JobTable jobs;
  std::vector<double> outside;  ///< each job's outsourcing charge
  Kinds kinds;
  /// From position 1 at index 1. All zero if no job learns, so that slots of one weight are equal.
  std::vector<double> log_position;
  std::vector<std::uint32_t> dearest;  ///< the jobs, by falling charge
  /// By count: the charges of the cheapest jobs that it could outsource. No schedule costs less.
  std::vector<double> least_outsourcing;

  // The tests lower these two, so that small instances take the paths of large ones.
  /// A cell with no more entries than this goes to the dense routine, which is quicker there.
  std::size_t dense_entries = 4000;
  /// From this many kinds on, a solve without prices starts on a sample of them.
  std::size_t sampled_kinds = 400;

 private:
  mutable Pool<kernels::PricingScratch> scratch_;
};

/// The sum of θ(job[i], i) over the slots.
double slot_costs(const kernels::JobTable& jobs, const std::uint32_t* job,
                  const kernels::Slots& slots);

}  // namespace duewin
