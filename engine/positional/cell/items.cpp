#include "positional/cell/items.hpp"

#include <algorithm>
#include <numeric>

namespace duewin {

std::vector<std::uint32_t> order_by(std::span<const std::uint32_t> keys, std::size_t limit) {
  std::vector<std::uint32_t> next(limit + 1);
  for (const std::uint32_t key : keys) ++next[key + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::uint32_t> order(keys.size());
  for (std::uint32_t i = 0; i < keys.size(); ++i) order[next[keys[i]]++] = i;
  return order;
}

void Items::make(const Problem& problem, const Level& level, std::span<const Kinds::Group> list,
                 std::span<const double> prices, std::span<const std::uint32_t> hints) {
  const Kinds& kinds = problem.kinds;
  std::vector<std::uint32_t> keys;
  jobs = list.empty() ? problem.instance.jobs.size() : 0;
  for (const Kinds::Group& group : list) {
    keys.push_back(hints[group.kind]);
    jobs += group.units;
  }
  kind = order_by(list.empty() ? hints : keys, level.ends.back() + 1);
  units.resize(size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    units[i] = list[kind[i]].units;
    kind[i] = list[kind[i]].kind;
  }
  item_of.assign(kinds.size(), kNoItem);
  table.resize_like(kinds.table, size());
  hint.resize(size());
  charge.resize(size());
  price.resize(table.stride());
  std::fill(price.begin() + static_cast<std::ptrdiff_t>(size()), price.end(), -kernels::kInf);
  choices.resize(size());
  problem.runtime.for_pieces(size(), 30, [&](std::size_t first, std::size_t last) {
    table.gather(kinds.table, kind, first, last);
    std::uint32_t bin = level.bin_of(hints[kind[first]]);
    for (std::size_t item = first; item < last; ++item) {
      const std::uint32_t own = kind[item];
      while (level.ends[bin] < hints[own]) ++bin;
      item_of[own] = item;
      if (list.empty()) units[item] = kinds.units[own];
      hint[item] = bin;
      charge[item] = kinds.charge[own];
      price[item] = prices[own];
    }
  });
}

void Items::choose(const kernels::SlotTree& tree, double margin, std::size_t first,
                   std::size_t last) {
  tree.find_best({table, price.data(), margin, hint.data(), choices.data()}, first, last);
  for (std::size_t item = first; item < last; ++item) {
    if (const auto best = choices[item].slot[0]; best != kernels::Choices::kNoSlot)
      hint[item] = best;
  }
}

}  // namespace duewin
