#include "positional/cell/shortlist.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"

namespace duewin {

std::size_t select_units(std::span<Ranked> ranked, std::size_t units) {
  const auto units_of = [](std::span<const Ranked> part) {
    std::size_t sum = 0;
    for (const Ranked& entry : part) sum += entry.units;
    return sum;
  };
  std::size_t total = units_of(ranked);
  std::size_t first = 0;
  while (ranked.size() > 1) {
    const std::size_t guess =
        total == ranked.size() ? units - 1 : ranked.size() / 2;  // exact if each has one unit
    const std::size_t cut = std::clamp<std::size_t>(guess, 1, ranked.size() - 1);
    std::nth_element(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(cut),
                     ranked.end());
    const std::size_t sum = units_of(ranked.first(cut));
    if (sum >= units) {
      ranked = ranked.first(cut);
      total = sum;
    } else {
      ranked = ranked.subspan(cut);
      first += cut;
      units -= sum;
      total -= sum;
    }
  }
  return first + 1;
}

std::vector<Kinds::Group> shortlist(const Problem& problem, const Level& level,
                                    std::span<const std::uint32_t> hints) {
  const Kinds& kinds = problem.kinds;
  const std::size_t count = level.count;
  const std::size_t wanted = tuning::kShortlistPerCount * count + tuning::kSpareJobs;
  if (tuning::kKindsPerListed * wanted > kinds.size()) return {};
  std::vector<std::uint32_t> bin_at(count + 1);
  for (std::uint32_t bin = 0; bin < level.bins(); ++bin)
    std::fill_n(&bin_at[level.first_position(bin)], level.room[bin], bin);
  std::vector<Ranked> ranked(kinds.size());
  problem.runtime.for_pieces(kinds.size(), 15, [&](std::size_t first, std::size_t last) {
    std::vector<std::uint32_t> own(last - first);
    std::iota(own.begin(), own.end(), first);
    std::vector<std::uint32_t> bins(own.size());
    for (std::size_t i = 0; i < own.size(); ++i) bins[i] = bin_at[hints[own[i]]];
    kernels::Slots slots;
    slots.gather(level.slots, bins);
    const std::vector<double> costs = kernels::theta_each(kinds.table, own.data(), slots);
    for (std::size_t i = 0; i < own.size(); ++i) {
      ranked[own[i]] = {costs[i] - level.options[bins[i]].least - kinds.charge[own[i]], own[i],
                        kinds.units[own[i]]};
    }
  });
  std::vector<Kinds::Group> list(select_units(ranked, wanted));
  for (std::size_t i = 0; i < list.size(); ++i) list[i] = {ranked[i].index, ranked[i].units};
  return list;
}

}  // namespace duewin
