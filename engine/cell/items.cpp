#include "cell/items.hpp"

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

void Items::make(const Problem& problem, const Level& level, std::span<const double> prices,
                 std::span<const std::uint32_t> hints) {
  const Kinds& kinds = problem.kinds;
  kind = order_by(hints, level.ends.back() + 1);
  table.gather(kinds.table, kind);
  for (auto* list : {&item_of, &units, &hint}) list->resize(size());
  charge.resize(size());
  price.assign(table.stride(), -kernels::kInf);
  choices.resize(size());
  for (std::uint32_t item = 0, bin = 0; item < size(); ++item) {
    const std::uint32_t own = kind[item];
    while (level.ends[bin] < hints[own]) ++bin;
    item_of[own] = item;
    units[item] = kinds.units[own];
    hint[item] = bin;
    charge[item] = kinds.charge[own];
    price[item] = prices[own];
  }
}

void Items::choose(const Problem& problem, const kernels::SlotTree& tree, double margin) {
  const kernels::SlotQuery query{table, price.data(), margin, hint.data(), choices.data()};
  constexpr std::size_t kPiece = 8 * kernels::kPad;
  problem.runtime.for_each((size() + kPiece - 1) / kPiece, 200.0 * static_cast<double>(size()),
                           [&](std::size_t i) {
                             tree.find_best(query, i * kPiece, std::min(size(), (i + 1) * kPiece));
                           });
}

}  // namespace duewin
