// An instance in the form that the searches and the kernels work on.
#pragma once

#include <cstddef>

#include <cstdint>
#include <span>
#include <vector>

#include "duewin/solve.hpp"
#include "kernels/costs/pricing.hpp"
#include "kernels/costs/theta.hpp"
#include "model/cells.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// A cell is closed when its bound is within this share of the best cost.
inline constexpr double kTolerance = 1e-10;

class Problem {
 public:
  /// The instance must be valid.
  Problem(const Instance& instance, const Options& options, Runtime& runtime);

  /// A first guess: without fees, the innermost useful window would be the best.
  Cell likely_cell(std::size_t count) const;
  /// The positions of a cell as slots.
  void cell_slots(const Cell& cell, kernels::Slots& slots) const;
  /// The cost, fees aside, of filling the slots from the front of `order` and outsourcing the rest.
  double order_cost(const kernels::Slots& slots, std::span<const std::uint32_t> order,
                    kernels::JobTable& scratch) const;
  /// Runs a whole pricing pass on the threads.
  void price(const kernels::PricingPass& pass) const;
  kernels::Poll poller() const {
    return [this] { runtime.poll(); };
  }

  const Instance& instance;
  const Options& options;
  Runtime& runtime;
  PositionTable positions;
  kernels::JobTable jobs;
  std::vector<double> outside;         ///< each job's outsourcing charge
  std::vector<double> log_position;    ///< from position 1 at index 1
  std::vector<std::uint32_t> dearest;  ///< the jobs, by falling charge
  /// By count: the charges of the cheapest jobs that it could outsource. No schedule costs less.
  std::vector<double> least_outsourcing;

 private:
  mutable Pool<kernels::PricingScratch> scratch_;
};

}  // namespace duewin
