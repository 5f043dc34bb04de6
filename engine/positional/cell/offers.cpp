#include "positional/cell/offers.hpp"

#include <algorithm>
#include <numeric>

namespace duewin {

void Offers::add_unless_chosen(const Items& items, std::uint32_t item, std::uint32_t option) {
  const auto& choices = items.choices[item].slot;
  if (std::ranges::find(choices, option) == choices.end()) add(item, option);
}

void Offers::sort(const Problem& problem, const Level& level, const Items& items) {
  std::vector<double> costs(kernels::padded(items_.size()));
  problem.runtime.for_pieces(items_.size(), 25, [&](std::size_t first, std::size_t last) {
    kernels::Slots slots;
    slots.gather(level.slots, std::span(options_).subspan(first, last - first));
    kernels::theta_each(items.table, items_.data() + first, slots, costs.data() + first);
  });
  first_.assign(items.size() + 2, 0);
  for (const std::uint32_t item : items_) ++first_[item + 2];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  sorted_.resize(items_.size());
  for (const std::uint32_t i : order_by(options_, level.options.size()))
    sorted_[first_[items_[i] + 1]++] = {options_[i], costs[i]};
  clear();
}

}  // namespace duewin
