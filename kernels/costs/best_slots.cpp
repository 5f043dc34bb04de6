#include "kernels/costs/best_slots.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/costs/best_slots.cpp"
#include <hwy/foreach_target.h>

#include "kernels/costs/patch-inl.hpp"
#include "kernels/tuning.hpp"

HWY_BEFORE_NAMESPACE();
namespace duewin::kernels::HWY_NAMESPACE {

using Node = SlotTree::Node;

/// Makes the nodes, but leaves their patches to be measured.
void grow(const Slots& slots, std::size_t first, std::size_t last, std::vector<Node>& nodes) {
  const std::size_t at = nodes.size();
  const double radius = std::abs(slots.log_position[last - 1] - slots.log_position[first]) / 2;
  nodes.push_back({{first, last, {0, radius}}});
  if (last - first > tuning::kSlotsPerLeaf) {
    const std::size_t cut = cut_at(nodes[at].patch, 0.5);
    grow(slots, first, cut, nodes);
    grow(slots, cut, last, nodes);
  }
  nodes[at].next = nodes.size();
}

void cover(Shape shape, const Slots& slots, const double* duals, std::span<Node> nodes,
           bool measured) {
  for (Node& node : nodes) {
    if (!measured) node.patch = make_patch(shape, slots, node.patch.first, node.patch.last);
    node.ceiling = plane_above(shape, slots, node.patch, duals);
  }
}

/// One vector of jobs on its way through the trees.
template <class Job>
class Walker {
 public:
  Walker(const SlotQuery& query, std::span<const Node> nodes, const Slots& slots,
         const double* duals, std::size_t first, std::size_t last)
      : job_(JobView(query.jobs).lanes<Job>(first)),
        price_(hn::IfThenElseZero(lanes_before(first, last), hn::LoadU(d, query.prices + first))),
        nodes_(nodes),
        slots_(slots),
        duals_(duals) {
    const V margin = all(std::min(query.margin, 1e300));
    const V limit = hn::IfThenElse(lanes_before(first, last), margin, all(-1e300));
    for (V& key : best_) key = keyed(limit, Choices::kNoSlot);
  }

  // The nearest slots come first, since the better the choices so far, the more is skipped.
  HWY_INLINE void walk(std::size_t hint) {
    std::size_t at = 0;
    for (std::size_t root = 0; root < nodes_.size(); root = nodes_[root].next) {
      if (nodes_[root].patch.first <= hint && hint < nodes_[root].patch.last) {
        at = root;
      } else {
        waiting_[size_++] = root;
      }
    }
    while (!is_leaf(at)) {
      const std::size_t right = nodes_[at + 1].next;
      const bool left = hint < nodes_[right].patch.first;
      waiting_[size_++] = left ? right : at + 1;
      at = left ? at + 1 : right;
    }
    look_at(nodes_[at].patch);
    while (size_ > 0) search_batch();
  }

  HWY_INLINE void write(Choices* out, std::size_t count) const {
    HWY_ALIGN std::uint64_t keys[kLanes];
    HWY_ALIGN double fields[Choices::kCount][4][kLanes] = {};
    std::size_t ranks = 0;
    for (std::size_t rank = 0; rank < Choices::kCount; ++rank) {
      hn::Store(hn::BitCast(Bits(), best_[rank]), Bits(), keys);
      for (std::size_t lane = 0; lane < count; ++lane) {
        const std::uint32_t slot = out[lane].slot[rank] = keys[lane] & Choices::kNoSlot;
        if (slot == Choices::kNoSlot) continue;
        ranks = rank + 1;
        fields[rank][0][lane] = slots_.log_position[slot];
        fields[rank][1][lane] = slots_.weight[slot];
        fields[rank][2][lane] = slots_.factor[slot];
        if (Job::kIsExtended && !slots_.log_stretch.empty())
          fields[rank][3][lane] = slots_.log_stretch[slot];
      }
    }
    for (std::size_t rank = 0; rank < ranks; ++rank) {
      auto& [z, weight, factor, stretch] = fields[rank];
      hn::Store(theta(job_, {{hn::Load(d, z), hn::Load(d, stretch)},
                             {hn::Load(d, weight), hn::Load(d, factor)}}),
                d, z);
    }
    for (std::size_t rank = 0; rank < ranks; ++rank) {
      for (std::size_t lane = 0; lane < count; ++lane) out[lane].cost[rank] = fields[rank][0][lane];
    }
  }

 private:
  using Bits = hn::RebindToUnsigned<D>;

  /// With the slot in a value's low bits, keeping the best few takes only minima and maxima.
  static HWY_INLINE V keyed(V value, std::uint64_t slot) {
    const auto high = hn::AndNot(hn::Set(Bits(), Choices::kNoSlot), hn::BitCast(Bits(), value));
    return hn::BitCast(d, hn::Or(high, hn::Set(Bits(), slot)));
  }

  bool is_leaf(std::size_t node) const { return nodes_[node].next == node + 1; }

  // One node's test is a long chain of steps. The processor overlaps those of several.
  HWY_INLINE void search_batch() {
    const std::size_t count = std::min(size_, kBatch);
    std::array<std::uint32_t, kBatch> batch;
    Growth growth[kBatch];
    V least[kBatch];
    for (std::size_t i = 0; i < count; ++i) {
      batch[i] = waiting_[--size_];
      growth[i] = growth_at_contact(job_, nodes_[batch[i]].patch);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Node& node = nodes_[batch[i]];
      least[i] = plane_below(job_, node.patch, growth[i]).clearance(node.ceiling) - price_;
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Patch& patch = nodes_[batch[i]].patch;
      if (patch.last - patch.first > 2 && hn::AllFalse(d, least[i] < best_[Choices::kCount - 1]))
        continue;
      if (is_leaf(batch[i])) {
        look_at(patch);
      } else {
        waiting_[size_++] = nodes_[batch[i] + 1].next;
        waiting_[size_++] = batch[i] + 1;
      }
    }
  }

  HWY_INLINE void look_at(const Patch& leaf) {
    const std::size_t count = leaf.last - leaf.first;
    Growth growth[tuning::kSlotsPerLeaf];
    for (std::size_t i = 0; i < count; ++i)
      growth[i] = job_.growth(one_slot(slots_, leaf.first + i).place);
    for (std::size_t i = 0, slot = leaf.first; i < count; ++i, ++slot) {
      const V cost = job_.value(growth[i], one_slot(slots_, slot).weight);
      V key = keyed(cost - all(duals_[slot]) - price_, slot);
      for (V& best : best_) {
        const V lesser = hn::Min(best, key);
        key = hn::Max(best, key);
        best = lesser;
      }
    }
  }

  static constexpr std::size_t kBatch = tuning::kPatchesPerBatch;
  /// A cut leaves at most three quarters of the slots in one part, so no tree is deeper.
  static constexpr std::size_t kMostDepth = 64;

  /// Nodes yet to be tested, the next at the end. They are the children of at most one batch
  /// for each depth.
  std::array<std::uint32_t, 2 * kMostDepth * kBatch> waiting_;
  std::size_t size_ = 0;
  Job job_;
  V price_;
  V best_[Choices::kCount];
  std::span<const Node> nodes_;
  const Slots& slots_;
  const double* duals_;
};

template <class Job>
void walk_as(const SlotQuery& query, std::span<const Node> nodes, const Slots& slots,
             const double* duals, std::size_t first, std::size_t last) {
  for (std::size_t j = first; j < last; j += kLanes) {
    const std::size_t count = std::min(kLanes, last - j);
    Walker<Job> walker(query, nodes, slots, duals, j, last);
    walker.walk(query.hints[j + count / 2]);
    walker.write(query.choices + j, count);
  }
}

void walk(const SlotQuery& query, std::span<const Node> nodes, const Slots& slots,
          const double* duals, std::size_t first, std::size_t last) {
  DUEWIN_FOR_SHAPE(query.jobs, walk_as, query, nodes, slots, duals, first, last);
}

}  // namespace duewin::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace duewin::kernels {

HWY_EXPORT(grow);
HWY_EXPORT(cover);
HWY_EXPORT(walk);

void SlotTree::build(Shape shape, const Slots& slots, std::span<const std::size_t> ends) {
  shape_ = shape;
  slots_ = &slots;
  nodes_.clear();
  measured_ = false;
  std::size_t first = 0;
  for (const std::size_t last : ends) {
    if (last > first) HWY_DYNAMIC_DISPATCH(grow)(slots, first, last, nodes_);
    first = last;
  }
}

void SlotTree::set_duals(const double* duals, const ForEach& for_each) {
  duals_ = duals;
  const std::size_t pieces = for_each ? 1 + nodes_.size() / 64 : 1;
  const auto piece = [&](std::size_t i) {
    const std::size_t first = nodes_.size() * i / pieces;
    HWY_DYNAMIC_DISPATCH(cover)
    (shape_, *slots_, duals,
     std::span(nodes_).subspan(first, nodes_.size() * (i + 1) / pieces - first), measured_);
  };
  pieces > 1 ? for_each(pieces, 400.0 * static_cast<double>(nodes_.size()), piece) : piece(0);
  measured_ = true;
}

void SlotTree::find_best(const SlotQuery& query, std::size_t first, std::size_t last) const {
  HWY_DYNAMIC_DISPATCH(walk)(query, nodes_, *slots_, duals_, first, last);
}

}  // namespace duewin::kernels
#endif
