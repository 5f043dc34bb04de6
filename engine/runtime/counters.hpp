// What each technique did during one solve. `duewin solve --verbose` prints these, and a test of a
// technique checks with them that it ran. docs/glossary.md defines the terms.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace duewin {

enum class Counter : std::uint8_t {
  job_tables,
  kinds_beaten,
  slots_priced,
  anchors,
  anchors_carried,
  moats,
  moats_used,
  samples,
  levels,
  thinned_levels,
  shortlists,
  rough_placements,
  transports,
  window_moves,
  dense_cells,
  rounds,
  blends,
  halvings,
  box_splits,
  joins,
  knock_on_bounds,
  surveys,
  miniatures,
  tails,
  alignments,
  leaves_passed_on,
  endless_ties,
  free_windows,
  multiplier_steps,
  repairs,
  exchanges,
  rule_splits,
  v_shapes,
  episodes,
  new_starts,
  moves_tried,
  moves_taken,
  rebuilds,
  window_shifts,
  pins,
  splices,
  linear_programs,
  price_steps,
  count_splits,
  beam_plans,
  prefixes,
  prefixes_priced_out,
  prefixes_beaten,
  turns_priced_out,
  reward_steps,
  arcs_pruned,
  labels,
  root_stages,
  count_roots,
  passes,
  straddlers,
  state_nodes,
  jobs_fixed,
  overhang_splits,
  kCount
};

/// In the order of the enumeration.
inline constexpr auto kCounterLabels = std::to_array<std::string_view>({
    "times that the jobs' costs were tabulated",
    "kinds left out of a pricing pass by dominance",
    "slots priced",
    "counts solved as anchors",
    "anchors taken over from the last solve",
    "moats dug",
    "searches that a moat kept to its core",
    "counts begun on a sample",
    "levels solved",
    "thinned levels solved",
    "levels solved on a shortlist",
    "levels ended by a rough placement",
    "runs of the transportation routine",
    "window moves offered to levels",
    "cells solved by the dense routine",
    "rounds of the search",
    "blends",
    "halvings of a blend",
    "boxes split",
    "regions joined for a split",
    "bounds under deterioration",
    "surveys",
    "miniatures",
    "tails priced",
    "blends aligned at their ends",
    "leaves passed on between the counts of a trade-off",
    "searches for a tie without an endless job",
    "solves with a free window in place of the agreed one",
    "solves at new multipliers",
    "repairs of a mixture",
    "orders changed by exchanges",
    "splits by a rule",
    "cells solved by the V-shape recursion",
    "episodes of annealing",
    "new starts after a round without gain",
    "moves tried",
    "moves and rebuilds taken",
    "rebuilds tried",
    "shifts of a free window",
    "jobs pinned",
    "rounds whose annealings each had a part of the plan",
    "linear programs for a window or resources",
    "evaluations of prices on machine time",
    "ranges of counts split for those prices",
    "partial plans in beams",
    "prefixes of orders expanded",
    "prefixes ruled out by prices",
    "prefixes beaten by another of the same jobs",
    "turns ruled out by prices",
    "steps of the rewards",
    "arcs pruned",
    "labels",
    "stages of a root's relaxation",
    "roots solved for one count",
    "passes with a target",
    "straddlers tried",
    "nodes of the search over states",
    "jobs fixed by their surpluses",
    "ranges of an overhang split",
});
static_assert(kCounterLabels.size() == static_cast<std::size_t>(Counter::kCount));

/// Any thread may add.
class Counters {
 public:
  void add(Counter counter, std::size_t amount = 1) {
    counts_[static_cast<std::size_t>(counter)].fetch_add(amount, std::memory_order_relaxed);
  }
  std::size_t operator[](Counter counter) const {
    return counts_[static_cast<std::size_t>(counter)];
  }

 private:
  std::array<std::atomic<std::size_t>, kCounterLabels.size()> counts_{};
};

}  // namespace duewin
