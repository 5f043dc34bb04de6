#include "positional/search/memory.hpp"

#include <algorithm>

#include "kernels/tuning.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// The limits on the count may differ, and a list by position may have become longer.
bool goes_on_from(const Instance& before, const Instance& now) {
  return std::ranges::all_of(kSettings, [&](const Setting& setting) {
    if (setting.key == "min_in_house" || setting.key == "max_in_house") return true;
    if (const auto* member = std::get_if<PositionWeight Positions::*>(&setting.member)) {
      const auto* old = std::get_if<std::vector<double>>(&(before.positions.**member));
      const auto* list = std::get_if<std::vector<double>>(&(now.positions.**member));
      if (old != nullptr && list != nullptr)
        return std::ranges::mismatch(*old, *list).in1 == old->end();
    }
    return setting.value_in(before) == setting.value_in(now);
  });
}

}  // namespace

bool have_same_costs(const kernels::JobTable& a, std::size_t i, const kernels::JobTable& b,
                     std::size_t j) {
  if (a.shape() != b.shape() || a.fields() != b.fields()) return false;
  for (std::size_t f = 0; f < a.fields(); ++f) {
    if (a.data()[f * a.stride() + i] != b.data()[f * b.stride() + j]) return false;
  }
  return true;
}

Carrier::Carrier(const Problem& problem, const Memory& memory, const Recall& recall)
    : problem_(problem),
      memory_(memory),
      was_(problem.kinds.size(), kNoIndex),
      becomes_(memory.kinds.size()),
      has_same_settings_(goes_on_from(memory.settings, problem.instance)) {
  const Kinds& kinds = problem.kinds;
  is_renumbered_ = kinds.size() != memory.kinds.size();
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
    const std::uint32_t origin = recall.origins[kinds.first_job[kind]];
    if (origin != kNoIndex) becomes_[was_[kind] = memory.kinds.kind_of[origin]] = kind;
    is_renumbered_ = is_renumbered_ || was_[kind] != kind;
    if (origin == kNoIndex || !have_same_costs(kinds.table, kind, memory.kinds.table, was_[kind]) ||
        kinds.charge[kind] > memory.kinds.charge[was_[kind]])
      changed_.push_back(kind);
  }
  // A job that was changed leaves its kind, which goes on in its twins.
  for (std::uint32_t kind = 0; kind < kinds.size() && is_renumbered_; ++kind) {
    if (was_[kind] != kNoIndex && !std::ranges::binary_search(changed_, kind))
      becomes_[was_[kind]] = kind;
  }
  keeps_bounds_ = has_same_settings_ && changed_.size() <= tuning::kMostMended;
}

// Each changed kind gets the highest price at which it lowers no curve. So the curves stay true.
void Carrier::mend(Anchor& anchor) const {
  const Kinds& kinds = problem_.kinds;
  const TimeWeights weights(problem_.instance, problem_.positions, anchor.cell);
  const double rounding = 2 * kinds.table.rounding();
  std::vector<double> prices(changed_.size(), kernels::kInf);
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const Curve& curve = anchor.curves[pair];
    const Range range = overlap(curve.positions, {1, anchor.count});
    if (is_empty(range)) continue;
    const kernels::Slots slots = problem_.slots_in(
        range, [&](std::size_t r) { return weights.at(static_cast<Pair>(pair), r); });
    for (std::size_t i = 0; i < changed_.size(); ++i) {
      const std::vector<double> costs =
          kernels::theta_each(kinds.table, std::vector(slots.size, changed_[i]).data(), slots);
      double least = prices[i];
#pragma omp simd reduction(min : least)
      for (std::size_t slot = 0; slot < slots.size; ++slot)
        least = std::min(least, costs[slot] * (1 - rounding) - curve.least[slot]);
      prices[i] = least;
    }
  }
  for (std::size_t i = 0; i < changed_.size(); ++i) {
    const double price = std::min(prices[i] < kernels::kInf ? lowered(prices[i]) : kernels::kInf,
                                  kinds.charge[changed_[i]]);
    if (price < kernels::kInf) anchor.prices[changed_[i]] = price;
  }
}

Anchor Carrier::carried(const Anchor& anchor, std::size_t count, double best) const {
  const Kinds& kinds = problem_.kinds;
  problem_.runtime.count(Counter::anchors_carried);
  const bool has_strangers = !keeps_bounds_ && !changed_.empty();
  Anchor now = keeps_bounds_ ? anchor : Anchor{count, {}, {}, anchor.layout};
  now.count = count;
  if (count != anchor.count) now.cell = stretched(anchor.cell, count);
  now.prices = has_strangers ? cold_start(problem_, count).prices
                             : std::vector<double>(kinds.table.stride(), -kernels::kInf);
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (was_[kind] != kNoIndex) {
      now.prices[kind] = std::min(anchor.prices[was_[kind]], kinds.charge[kind]);
    } else if (!has_strangers) {
      now.prices[kind] = 0;
    }
  }
  if (anchor.layout && is_renumbered_) {
    Layout layout{anchor.layout->cell,
                  anchor.layout->bins,
                  {{}, anchor.layout->hints.order},
                  anchor.layout->tardy_time};
    const std::vector<std::uint32_t>& positions = anchor.layout->hints.position;
    layout.hints.position.assign(kinds.size(), (anchor.count + 1) / 2);
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (was_[kind] < positions.size()) layout.hints.position[kind] = positions[was_[kind]];
    }
    for (std::uint32_t& kind : layout.hints.order) kind = becomes_[kind];
    now.layout = std::make_shared<const Layout>(std::move(layout));
  }
  if (!keeps_bounds_) return now;

  if (!changed_.empty()) mend(now);
  if (count != anchor.count) {
    // The next edit needs curves to mend its prices by.
    CurveRanges ranges;
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      const Range range = anchor.curves[pair].positions;
      ranges[pair] =
          overlap(Range{range.first, range.last == anchor.count ? count : range.last}, {1, count});
    }
    now.curves =
        price_curves(problem_, now.prices, {problem_.instance, problem_.positions, now.cell},
                     ranges, {anchor.tolerance, count});
  }
  const double change = price_sum(kinds, now.prices) + problem_.positions.unavoidable -
                        (price_sum(memory_.kinds, anchor.prices) + memory_.unavoidable);
  now.bound = count == anchor.count ? anchor.bound + change : std::min(best, anchor.bound + change);
  // Whatever now keeps its bound below the best cost, another level may cure.
  now.cost = std::max(now.cost + change, best);
  now.loss = std::max(now.loss, now.cost - anchor.cost - change);
  now.finest = now.finest && now.loss == anchor.loss;
  now.one_cell = false;
  return now;
}

}  // namespace duewin
