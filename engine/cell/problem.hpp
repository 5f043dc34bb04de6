// An instance in the form that the searches and the kernels work on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "cell/dominance.hpp"
#include "cell/kinds.hpp"
#include "duewin/solve.hpp"
#include "kernels/costs/pricing.hpp"
#include "kernels/costs/theta.hpp"
#include "model/cells.hpp"
#include "runtime/pool.hpp"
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
  Problem(const Instance& instance, const Options& options, Runtime& runtime,
          const Terms& terms = {});
  /// The same positions with a sample of the kinds, for solve_count() alone.
  Problem(const Problem& whole, std::span<const Kinds::Group> sample);

  bool is_sample() const { return jobs.size() < instance.jobs.size(); }
  /// A first guess: without fees, the innermost useful window would be the best.
  Cell likely_cell(std::size_t count) const;
  /// The positions of a range as slots, with the weights weight(r).
  template <class Weight>
  void make_slots(Range range, kernels::Slots& slots, Weight weight) const {
    slots.resize(range.last + 1 - range.first);
    runtime.for_pieces(slots.size, 6, [&](std::size_t first, std::size_t last) {
      fill_slots(slots, range.first, first, last, weight);
    });
  }
  /// By position from 1 at index 0, and padded: θ of the kind there, at the weight weight(r).
  template <class Weight>
  std::vector<double> costs_of(std::span<const std::uint32_t> order, Weight weight) const {
    std::vector<double> costs(kernels::padded(order.size()));
    runtime.for_pieces(order.size(), 20, [&](std::size_t first, std::size_t last) {
      kernels::Slots slots;
      make_slots({first + 1, last}, slots, weight);
      kernels::theta_each(kinds.table, order.data() + first, slots, costs.data() + first);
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

  const Instance& instance;
  const Options& options;
  Runtime& runtime;
  PositionTable positions;
  kernels::JobTable jobs;
  std::vector<double> outside;  ///< each job's outsourcing charge
  Kinds kinds;
  std::optional<Dominance> dominance;  ///< where it can leave out many kinds
  /// From position 1 at index 1. All zero if no job learns, so that slots of one weight are equal.
  std::vector<double> log_position;
  std::vector<std::uint32_t> dearest;  ///< the jobs, by falling charge
  /// By count: the charges of the cheapest jobs that it could outsource. No schedule costs less.
  std::vector<double> least_outsourcing;

  /// The time limit may well stop the search. This must not depend on the clock, or the schedule
  /// would.
  bool hurried = false;

  // The tests lower these, so that small instances take the paths of large ones.
  /// A cell with no more entries than this goes to the dense routine, which is quicker there.
  std::size_t dense_entries = 4000;
  /// From this many kinds on, a solve without prices starts on a sample of them.
  std::size_t sampled_kinds = 400;
  /// From this many kinds on, a survey starts from a miniature.
  std::size_t scouted_kinds = 4000;
  /// See Transport::Rules.
  std::size_t segment_items = 600;
  /// A level from another cell's prices is given up after so many looks at edges per kind.
  std::size_t patience = 100;

 private:
  // The parts of the set-up, which run side by side.
  void find_kinds();
  void rank_charges();
  void take_logs();

  /// Slot 0 is at `position`.
  template <class Weight>
  void fill_slots(kernels::Slots& slots, std::size_t position, std::size_t first, std::size_t last,
                  Weight weight) const {
    for (std::size_t i = first; i < last; ++i) {
      slots.log_position[i] = log_position[position + i];
      slots.weight[i] = weight(position + i);
    }
    kernels::compute_factors(kinds.table, slots, first, last);
  }

  mutable PerThread<kernels::PricingScratch> scratch_;
};

/// The sum of θ(job[i], i) over the slots.
double slot_costs(const kernels::JobTable& jobs, const std::uint32_t* job,
                  const kernels::Slots& slots);

}  // namespace duewin
