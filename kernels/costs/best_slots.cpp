#include "kernels/costs/best_slots.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/best_slots.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/theta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

template <class Job>
void walk_as(JobView jobs, std::span<const SlotTree::Node> nodes, const Slots& slots,
             const double* duals, std::size_t first, std::size_t last, double* values,
             std::uint32_t* best_slots) {
  for (std::size_t j = first; j < last; j += kLanes) {
    const Job job = jobs.lanes<Job>(j);
    HWY_ALIGN double hint[5][kLanes];
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::uint32_t slot = best_slots[std::min(j + lane, last - 1)];
      hint[0][lane] = slots.log_position[slot];
      hint[1][lane] = slots.weight[slot];
      hint[2][lane] = slots.factor[slot];
      hint[3][lane] = duals[slot];
      hint[4][lane] = slot;
    }
    const V hinted =
        theta(job, {hn::Load(d, hint[0]), {hn::Load(d, hint[1]), hn::Load(d, hint[2])}});
    const V dual = hn::Load(d, hint[3]);
    // Ten times the room in the bounds, so that a stretch of mere ties is skipped.
    const V to_beat = hinted - dual - (hinted + hn::Abs(dual)) * all(100 * kStretchRounding);
    V best = hn::IfThenElse(hn::FirstN(d, std::min(kLanes, last - j)), to_beat, all(-kInf));
    V where = hn::Load(d, hint[4]);

    for (std::size_t at = 0; at < nodes.size();) {
      const SlotTree::Node& node = nodes[at];
      const Ends line = line_below(job, node.stretch);
      const V bound = hn::Min(line.left - all(node.ceiling[0]), line.right - all(node.ceiling[1]));
      if (hn::AllFalse(d, bound < best)) {
        at = node.next;
        continue;
      }
      if (++at != node.next) continue;
      for (std::size_t slot = node.stretch.first; slot < node.stretch.last; ++slot) {
        const V value = theta(job, one_slot(slots, slot)) - all(duals[slot]);
        where = hn::IfThenElse(value < best, all(static_cast<double>(slot)), where);
        best = hn::Min(best, value);
      }
    }
    hn::StoreU(hn::IfThenElse(best < to_beat, best, hinted - dual), d, values + j);
    hn::Store(where, d, hint[4]);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      best_slots[j + lane] = static_cast<std::int32_t>(hint[4][lane]);
    }
  }
}

void walk(const JobTable& jobs, std::span<const SlotTree::Node> nodes, const Slots& slots,
          const double* duals, std::size_t first, std::size_t last, double* values,
          std::uint32_t* best_slots) {
  DUEWIN_FOR_SHAPE(jobs, walk_as, JobView(jobs), nodes, slots, duals, first, last, values,
                   best_slots);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(walk);

void SlotTree::build(const JobTable& jobs, const Slots& slots, const double* duals) {
  slots_ = &slots;
  duals_ = duals;
  nodes_.clear();
  add(jobs, 0, slots.size);
}

void SlotTree::add(const JobTable& jobs, std::size_t first, std::size_t last) {
  constexpr std::size_t kLeafSlots = 16;
  const Stretch stretch(jobs, *slots_, first, last);
  const std::array ends{duals_[first], duals_[last - 1]};
  const double lift = stretch.gaps(*slots_, duals_, ends)[1] +
                      kStretchRounding * (std::abs(ends[0]) + std::abs(ends[1]));
  const std::size_t at = nodes_.size();
  nodes_.push_back({stretch, {ends[0] + lift, ends[1] + lift}, 0});
  if (last - first > kLeafSlots) {
    add(jobs, first, (first + last) / 2);
    add(jobs, (first + last) / 2, last);
  }
  nodes_[at].next = nodes_.size();
}

void SlotTree::find_best(const JobTable& jobs, std::size_t first, std::size_t last, double* values,
                         std::uint32_t* slots) const {
  HWY_DYNAMIC_DISPATCH(walk)(jobs, nodes_, *slots_, duals_, first, last, values, slots);
}

}  // namespace duewin::kernels
#endif
