#include "cell/dominance.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace duewin {

Dominance::Dominance(const kernels::JobTable& table) {
  const double* scale = table.data() + kernels::JobTable::kScale * table.stride();
  const double* exponent = table.data() + kernels::JobTable::kExponent * table.stride();
  // The steps are exponents that occur, so that a few rates are told apart exactly.
  std::array<double, kSteps> steps{-kernels::kInf};
  for (std::size_t i = 1; i < kSteps; ++i) steps[i] = exponent[table.size() * i / kSteps];
  std::ranges::sort(steps);
  std::vector<std::pair<double, std::uint32_t>> order(table.size());
  for (std::uint32_t kind = 0; kind < table.size(); ++kind) order[kind] = {scale[kind], kind};
  std::sort(order.begin(), order.end());
  by_scale_.reserve(order.size());
  for (const auto& [size, kind] : order) {
    const std::size_t below = std::ranges::upper_bound(steps, exponent[kind]) - steps.begin() - 1;
    const std::size_t above = steps[below] == exponent[kind] ? below : below + 1;
    by_scale_.push_back({kind, static_cast<std::uint8_t>(below), static_cast<std::uint8_t>(above)});
  }
}

std::vector<std::uint32_t> Dominance::unbeaten(std::span<const double> prices) const {
  // By step: the highest price so far of a kind whose exponent is at most that step.
  std::array<double, kSteps> highest{};
  highest.fill(-kernels::kInf);
  std::vector<std::uint32_t> kinds;
  for (const Entry& entry : by_scale_) {
    const double price = prices[entry.kind];
    if (price <= highest[entry.below]) continue;
    kinds.push_back(entry.kind);
    if (2 * kinds.size() > by_scale_.size()) return {};
    for (std::size_t step = entry.above; step < kSteps && highest[step] < price; ++step)
      highest[step] = price;
  }
  return kinds;
}

Contenders::Contenders(const kernels::JobTable& all, const std::optional<Dominance>& dominance,
                       std::span<const double> prices)
    : all_(all), all_prices_(prices.data()) {
  if (!dominance) return;
  const std::vector<std::uint32_t> kinds = dominance->unbeaten(prices);
  if (kinds.empty()) return;
  table_.gather(all, kinds);
  prices_.assign(table_.stride(), -kernels::kInf);
  for (std::size_t i = 0; i < kinds.size(); ++i) prices_[i] = prices[kinds[i]];
}

}  // namespace duewin
