#include "positional/cell/thinning.hpp"

#include <algorithm>
#include <utility>

#include "kernels/tuning.hpp"
#include "positional/cell/items.hpp"

namespace duewin {

Thinning::Thinning(const Problem& problem, std::span<const Kinds::Group> list, const Hints& hints,
                   std::size_t count, std::size_t drift) {
  const Kinds& kinds = problem.kinds;
  std::size_t jobs = list.empty() ? problem.instance.jobs.size() : 0;
  for (const Kinds::Group& group : list) jobs += group.units;
  const std::size_t items = list.empty() ? kinds.size() : list.size();
  const tuning::Thresholds& least = problem.runtime.thresholds;
  for (std::size_t stride = tuning::kStrideRatio;
       stride * least.drift_per_stride <= drift && stride * least.thinned_positions <= count;
       stride *= tuning::kStrideRatio) {
    // Jobs of one kind move together in any case.
    if (2 * jobs <= stride * items) strides_.insert(strides_.begin(), stride);
  }
  if (hints.order.empty()) strides_.clear();
  if (strides_.empty()) return;

  std::vector<std::uint32_t> left = list.empty() ? kinds.units : std::vector(kinds.size(), 0U);
  for (const Kinds::Group& group : list) left[group.kind] = group.units;
  line_.reserve(jobs);
  // An order that was stretched to another count lists some jobs twice.
  for (const std::uint32_t kind : hints.order) {
    if (left[kind] == 0) continue;
    --left[kind];
    line_.push_back(kind);
  }
  for (const std::uint32_t kind : order_by(hints.position, count + 1)) {
    for (; left[kind] > 0; --left[kind]) line_.push_back(kind);
  }
  // Picking may find more jobs that must stay than there are positions.
  std::erase_if(strides_, [&](std::size_t stride) {
    const auto must_stay = [&](std::uint32_t kind) { return kinds.charge[kind] == kernels::kInf; };
    return std::cmp_greater(std::ranges::count_if(pick(stride), must_stay),
                            thinned_size(count, stride));
  });
}

std::vector<std::uint32_t> Thinning::pick(std::size_t stride) const {
  std::vector<std::uint32_t> picked(thinned_size(line_.size(), stride));
  for (std::size_t i = 0; i < picked.size(); ++i) picked[i] = line_[i * stride + stride / 2];
  return picked;
}

std::vector<Kinds::Group> grouped(std::vector<std::uint32_t> kinds) {
  std::ranges::sort(kinds);
  std::vector<Kinds::Group> groups;
  for (const std::uint32_t kind : kinds) {
    if (groups.empty() || groups.back().kind != kind) groups.push_back({kind, 0});
    ++groups.back().units;
  }
  return groups;
}

}  // namespace duewin
