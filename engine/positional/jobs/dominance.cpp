#include "positional/jobs/dominance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/tuning.hpp"

namespace duewin {
namespace {

/// A kind's lower scale up to the position `last`, and its own. That is infinite if the kind must
/// pay for some resource, so that it beats nobody.
std::pair<double, double> scales_of(const kernels::JobTable& table, std::size_t kind, double last,
                                    double least_factor) {
  using F = kernels::JobTable;
  const auto field = [&](std::size_t f) { return table.data()[f * table.stride() + kind]; };
  const double scale = field(F::kScale);
  if (table.shape() == kernels::Shape::power) return {scale, scale};
  // Compression saves the greatest share of the time where that is shortest.
  const double saved = field(F::kHigh) > 0
                           ? field(F::kHigh) * std::pow(last, std::max(0.0, -field(F::kExponent)))
                           : 0;
  const bool must_pay = field(F::kLow) > 0 || field(F::kOffset) > 0;
  return {std::max(0.0, scale - saved / least_factor * (1 + 1e-12)),
          must_pay ? kernels::kInf : scale};
}

}  // namespace

Dominance::Walk Dominance::make_walk(std::size_t last) const {
  const kernels::JobTable& table = kinds_.table;
  const double* exponent = table.data() + kernels::JobTable::kExponent * table.stride();
  // The steps are exponents that occur, so that a few rates are told apart exactly.
  std::array<double, kSteps> steps{-kernels::kInf};
  for (std::size_t i = 1; i < kSteps; ++i) steps[i] = exponent[table.size() * i / kSteps];
  std::ranges::sort(steps);
  std::vector<std::pair<double, Entry>> order;
  order.reserve(table.size() * (table.shape() == kernels::Shape::power ? 1 : 2));
  for (std::uint32_t kind = 0; kind < table.size(); ++kind) {
    const std::uint8_t below = std::ranges::upper_bound(steps, exponent[kind]) - steps.begin() - 1;
    const std::uint8_t above = steps[below] == exponent[kind] ? below : below + 1;
    const auto [lower, own] =
        scales_of(table, kind, static_cast<double>(jobs_done_ + last), least_factor_);
    order.emplace_back(lower, Entry{kind, true, below, lower < own ? kSteps : above});
    if (lower < own && own < kernels::kInf)
      order.emplace_back(own, Entry{kind, false, below, above});
  }
  std::ranges::sort(order, {},
                    [](const auto& entry) { return std::pair(entry.first, entry.second.kind); });
  Walk walk(order.size());
  std::ranges::transform(order, walk.begin(), &std::pair<double, Entry>::second);
  return walk;
}

// Learning shortens the times along the schedule, so the lower scales of a short one are higher.
const Dominance::Walk& Dominance::walk_for(std::size_t last) const {
  std::size_t reach = kinds_.kind_of.size();
  std::size_t index = 0;
  if (kinds_.table.shape() == kernels::Shape::linear) {
    for (; index + 1 < walks_.size() && last <= reach / tuning::kWalkRatio; ++index)
      reach /= tuning::kWalkRatio;
  }
  const std::lock_guard lock(mutex_);
  if (walks_[index].empty()) walks_[index] = make_walk(reach);
  return walks_[index];
}

std::vector<std::uint32_t> Dominance::unbeaten(std::span<const double> prices,
                                               std::size_t last) const {
  // By step: the highest price so far of a kind whose exponent is at most that step.
  std::array<double, kSteps> highest{};
  highest.fill(-kernels::kInf);
  std::vector<std::uint32_t> kinds;
  for (const Entry& entry : walk_for(last)) {
    const double price = prices[entry.kind] - kinds_.table.premium(entry.kind);
    if (price <= highest[entry.below]) continue;
    if (entry.tested) kinds.push_back(entry.kind);
    if (2 * kinds.size() > kinds_.size()) return {};
    for (std::size_t step = entry.above; step < kSteps && highest[step] < price; ++step)
      highest[step] = price;
  }
  return kinds;
}

Contenders::Contenders(const kernels::JobTable& all, const std::optional<Dominance>& dominance,
                       std::span<const double> prices, std::size_t last)
    : all_(all), all_prices_(prices.data()) {
  if (!dominance) return;
  const std::vector<std::uint32_t> kinds = dominance->unbeaten(prices, last);
  if (kinds.empty()) return;
  table_.gather(all, kinds);
  prices_.assign(table_.stride(), -kernels::kInf);
  for (std::size_t i = 0; i < kinds.size(); ++i) prices_[i] = prices[kinds[i]];
}

}  // namespace duewin
