// What one search works with: prepared jobs, which it only reads, and the options, threads and
// scratch memory of its solve.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "duewin/solve.hpp"
#include "kernels/costs/pricing.hpp"
#include "kernels/costs/theta.hpp"
#include "model/cells.hpp"
#include "positional/jobs/bend.hpp"
#include "positional/jobs/prepared_jobs.hpp"
#include "runtime/outcome.hpp"
#include "runtime/pool.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// A solved cell that rounding keeps from kTolerance is closed within this share, which is still
/// well inside kOptimalGap.
inline constexpr double kAcceptedGap = 5e-10;

inline PreparedJobs prepare(const Instance& instance, Runtime& runtime, const Terms& terms = {}) {
  return {instance, runtime, terms};
}

class Problem {
 public:
  Problem(const PreparedJobs& prepared, const Options& options, Runtime& runtime);

  /// Whether the time limit may well stop the search. That goes by the limit and not by the clock,
  /// or the schedule would depend on the clock.
  bool is_hurried() const;
  bool is_sample() const { return jobs.size() < instance.jobs.size(); }
  /// Found when it is first needed.
  const Bend& bend() const;
  /// A first guess: without fees, the innermost useful window would be the best.
  Cell likely_cell(std::size_t count) const;
  void resize(kernels::Slots& slots, std::size_t size) const {
    slots.resize(size, !prepared.log_stretch.empty());
  }
  /// Slot i gets the position and the weight that place(i) returns.
  template <class Place>
  kernels::Slots slots_at(std::size_t size, Place place) const {
    kernels::Slots slots;
    resize(slots, size);
    fill_slots(slots, 0, size, place);
    return slots;
  }
  /// The positions of a range as slots, with the weights weight(r).
  template <class Weight>
  kernels::Slots slots_in(Range range, Weight weight) const {
    kernels::Slots slots;
    resize(slots, range.last + 1 - range.first);
    runtime.for_pieces(slots.size, 6, [&](std::size_t first, std::size_t last) {
      fill_slots(slots, first, last, [&](std::size_t i) {
        return std::pair(range.first + i, weight(range.first + i));
      });
    });
    return slots;
  }
  /// By position from 1 at index 0, and padded: θ of the kind there, at the weight weight(r).
  template <class Weight>
  std::vector<double> costs_of(std::span<const std::uint32_t> order, Weight weight) const {
    std::vector<double> costs(kernels::padded(order.size()));
    runtime.for_pieces(order.size(), 20, [&](std::size_t first, std::size_t last) {
      kernels::theta_each(kinds.table, order.data() + first, slots_in({first + 1, last}, weight),
                          costs.data() + first);
    });
    return costs;
  }
  /// The positions of a cell as slots. It never throws Stopped, so a first schedule can be costed
  /// however little time there is.
  void cell_slots(const Cell& cell, kernels::Slots& slots) const;
  /// Runs a pricing pass for the slots `first` to `last - 1` on the threads.
  void price(kernels::PricingPass pass, std::size_t first, std::size_t last) const;
  kernels::Poll poller() const {
    return [this] { runtime.poll(); };
  }
  kernels::ForEach looper() const { return std::bind_front(&Runtime::for_each, &runtime); }

  const PreparedJobs& prepared;
  const Options& options;
  Runtime& runtime;

  // Short names for the prepared tables.
  const Instance& instance = prepared.instance;
  const PositionTable& positions = prepared.positions;
  const kernels::JobTable& jobs = prepared.jobs;
  const Kinds& kinds = prepared.kinds;

 private:
  template <class Place>
  void fill_slots(kernels::Slots& slots, std::size_t first, std::size_t last, Place place) const {
    for (std::size_t i = first; i < last; ++i) {
      const auto [position, weight] = place(i);
      slots.log_position[i] = prepared.log_position[position];
      slots.weight[i] = weight;
      if (!slots.log_stretch.empty()) slots.log_stretch[i] = prepared.log_stretch[position];
    }
    kernels::compute_factors(kinds.table, slots, first, last);
  }

  mutable PerThread<kernels::PricingScratch> scratch_;
  mutable std::once_flag has_bend_;
  mutable std::optional<Bend> bend_;
};

/// The sum of θ(job[i], i) over the slots.
double slot_costs(const kernels::JobTable& jobs, const std::uint32_t* job,
                  const kernels::Slots& slots);

}  // namespace duewin
