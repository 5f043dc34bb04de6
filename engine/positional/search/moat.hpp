// A bound for all cells far from the optimum, which outlasts some edits.
//
// Most of a replay goes into closing counts and windows far from the best. So those are closed once
// with a margin of some jobs' costs. What stays open is the *core*, and every plan outside it costs
// at least the *floor*. That bound is Σ prices + Σ g + fees, so an edit moves it by one price:
//
//   - A job that goes takes its price out of the sum, and can only raise g.
//   - A job that comes lowers no g if its price is at most −g in every slot. Any one job i
//     shows that g ≤ θ_i − y_i, which gives such a price.
//
// While the floor is above the best cost, a search needs to look at the core alone.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "positional/search/memory.hpp"
#include "positional/search/region.hpp"

namespace duewin {

/// The anchors in `journal` have closed all of `counts` but the open ones of `regions` at `floor`.
/// Nothing if the core reaches the last count, where any new job would leave it.
std::optional<Moat> moat_around(const Problem& problem, Range counts,
                                std::span<const Region> regions,
                                std::span<const JournalEntry> journal, double floor);

/// The moat of the edited instance, whose settings must be the same.
Moat moat_after_edits(const Problem& problem, const Memory& memory, const Recall& recall);

/// No plan outside the core costs less, of any count that the instance allows.
double floor_of(const Problem& problem, const Moat& moat);

}  // namespace duewin
