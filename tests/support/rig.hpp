// An instance with the search's own view of it, and the dense routine as the reference.
#pragma once

#include <utility>

#include "model/job.hpp"
#include "positional/cell/count_solver.hpp"
#include "support/instances.hpp"
#include "support/shops.hpp"

namespace duewin::testing {

/// However small the instance, its cells are solved by levels, from a sample, thinned and in
/// segments.
struct Rig {
  explicit Rig(Instance made, Options wanted = {}, const Terms& terms = {})
      : instance(std::move(made)),
        options(std::move(wanted)),
        prepared(prepare(instance, runtime, terms)) {
    runtime.thresholds = {.dense_entries = 0,
                          .sampled_kinds = 0,
                          .miniature_kinds = 0,
                          .segment_items = 4,
                          .thinned_positions = 2,
                          .drift_per_stride = 0};
  }

  std::size_t counted(Counter counter) const { return runtime.counters()[counter]; }
  double dense_cost(const Cell& cell) const { return solve_densely(problem, cell).anchor.cost; }

  Cell random_cell(Random& random, Range counts) const {
    const std::size_t count = counts.first + random.below(width(counts));
    const std::size_t start = random.below(count + 1);
    return {count, start, instance.due_date ? start : start + random.below(count - start + 1)};
  }
  Cell random_cell(Random& random) const { return random_cell(random, allowed_counts(instance)); }

  Box all_windows(std::size_t count) const {
    return Box{{0, count}, {0, count}, !instance.due_date}.trimmed(count);
  }

  /// Solves to the given share of the cost.
  CountSolution solved(std::size_t count, const Box& box, double share) const {
    Placer placer;
    const double cost = dense_cost({count, box.starts.first, box.ends.first});
    return solve_count(problem, cold_start(problem, count), box,
                       {.best = std::max(cost, 1e-9), .share = share}, placer);
  }
  CountSolution solved(const Cell& cell, double share = 5e-11) const {
    return solved(cell.count, box_of(cell), share);
  }

  Instance instance;
  Options options;
  Runtime runtime{options};
  PreparedJobs prepared;
  Problem problem{prepared, options, runtime};
};

/// Two seeds in five get deterioration or learning floors, and one in three is in production.
inline Instance sometimes_worn(Instance instance, std::uint64_t seed) {
  if (seed % 3 == 1) instance = in_production(std::move(instance), seed);
  return seed % 5 < 3 ? std::move(instance) : worn(std::move(instance), seed);
}

/// In turn, odd instances and shops.
inline Instance varied_instance(std::uint64_t seed, std::size_t jobs) {
  return sometimes_worn(seed % 2 == 0 ? odd_instance(seed, jobs, true) : shop(seed, jobs), seed);
}

}  // namespace duewin::testing
