// Of the orders that are equally cheap in a cell, one that is close to an earlier order.
#include <algorithm>
#include <numeric>

#include "model/sum.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

class Steadier {
 public:
  Steadier(const Problem& problem, const Incumbent& best, const Ranks& ranks,
           std::vector<std::size_t>& order)
      : problem_(problem),
        ranks_(ranks),
        order_(order),
        classes_(order.size()),
        spare_(kTolerance * best.value()) {
    problem.cell_slots(best.cell(), slots_);
  }

  /// Jobs that differ only in their charge cost the same in every slot.
  void sort_equal_jobs() {
    const Kinds& kinds = problem_.kinds;
    const Kinds alike(kinds.table, std::vector<double>(kinds.size()));
    if (alike.size() == kinds.size()) return;
    for (std::size_t i = 0; i < order_.size(); ++i)
      classes_[i] = alike.kind_of[kinds.kind_of[order_[i]]];
    ranks_.sort_classes(order_, classes_);
  }

  /// A job that does not learn costs the same in all slots of one weight.
  void sort_equal_slots() {
    const double* exponents =
        problem_.jobs.data() + kernels::JobTable::kExponent * problem_.jobs.stride();
    std::vector<std::tuple<double, double, std::uint32_t>> slots;
    for (std::uint32_t i = 0; i < order_.size(); ++i) {
      if (exponents[order_[i]] == 0)
        slots.emplace_back(slots_.weight[i], slots_.log_stretch.empty() ? 0 : slots_.log_stretch[i],
                           i);
    }
    // The weights mostly rise and then fall, which a merge sort is quick on.
    std::ranges::stable_sort(slots);
    std::ranges::fill(classes_, kNoIndex);
    for (std::size_t i = 0, first = 0; i < slots.size(); ++i) {
      const auto [weight, stretch, place] = slots[i];
      if (weight > std::get<0>(slots[first]) * (1 + kSameWeight) ||
          stretch != std::get<1>(slots[first]))
        first = i;
      classes_[place] = first;
    }
    ranks_.sort_classes(order_, classes_);
  }

  /// A block is a stretch whose jobs all came after those before it, and before those after it.
  /// Each gets its earlier order if that costs no more, whatever the reason.
  void restore_blocks() {
    std::vector<std::uint32_t> least_after(order_.size() + 1, kNoIndex);
    for (std::size_t i = order_.size(); i-- > 0;)
      least_after[i] = std::min(least_after[i + 1], ranks_[order_[i]]);
    for (std::uint32_t i = 0, first = 0, greatest = 0; i < order_.size(); ++i) {
      classes_[i] = first;
      if (ranks_[order_[i]] != kNoIndex) greatest = std::max(greatest, ranks_[order_[i]]);
      if (greatest < least_after[i + 1]) first = i + 1;
    }
    try_stretches();
  }

  /// The same for each run of slots with one weight, in which learning may have reached its floor.
  void restore_runs() {
    for (std::uint32_t i = 0; i < order_.size(); ++i)
      classes_[i] = i > 0 && slots_.weight[i] == slots_.weight[i - 1] ? classes_[i - 1] : i;
    try_stretches();
  }

 private:
  /// Weights that are summed in two ways may differ by this share.
  static constexpr double kSameWeight = 1e-13;

  std::vector<double> costs_of(const std::vector<std::size_t>& order) const {
    return kernels::theta_each(
        problem_.jobs, std::vector<std::uint32_t>(order.begin(), order.end()).data(), slots_);
  }

  /// Each class is a stretch of places.
  void try_stretches() {
    std::vector<std::size_t> sorted = order_;
    ranks_.sort_classes(sorted, classes_);
    if (sorted == order_) return;
    const std::vector<double> costs = costs_of(order_);
    const std::vector<double> other = costs_of(sorted);
    for (std::size_t first = 0, last = 0; first < order_.size(); first = last) {
      Sum excess;
      for (; last < order_.size() && classes_[last] == first; ++last)
        excess += other[last] - costs[last] * (1 + kSameWeight);
      if (excess.value() > spare_) continue;
      spare_ -= std::max(0.0, excess.value());
      std::copy(&sorted[first], sorted.data() + last, &order_[first]);
    }
  }

  const Problem& problem_;
  const Ranks& ranks_;
  std::vector<std::size_t>& order_;
  kernels::Slots slots_;
  std::vector<std::uint32_t> classes_;  ///< by place
  /// What stretches may still add to the cost. An earlier optimum was only proved this closely.
  double spare_;
};

}  // namespace

std::vector<std::size_t> steady_order(const Problem& problem, const Incumbent& best,
                                      const Ranks& ranks) {
  std::vector<std::size_t> order = best.order();
  if (ranks.is_kept_by(order)) return order;
  ranks.rename_twins(order, problem.kinds.kind_of);
  if (ranks.is_kept_by(order)) return order;
  Steadier steadier(problem, best, ranks, order);
  steadier.sort_equal_jobs();
  steadier.sort_equal_slots();
  steadier.restore_runs();
  steadier.restore_blocks();
  return order;
}

}  // namespace duewin
