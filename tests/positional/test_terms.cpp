// What the search under caps asks of the bounded search, and the linear model of its repairs.
#include <doctest/doctest.h>

#include "positional/caps/ledger.hpp"
#include "positional/caps/moves.hpp"
#include "positional/caps/rules.hpp"
#include "positional/search/search.hpp"
#include "support/capped.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE(
    "with surcharges, tolls and limits on the window, the bounded search finds the best of all "
    "cells") {
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    const std::size_t jobs = 4 + seed % 15;
    const Instance instance = varied_instance(seed, jobs);
    Random random(seed);
    const auto range = [&] {
      const std::size_t first = random.chance(0.5) ? 0 : random.below(jobs);
      return Range{first, random.chance(0.5) ? jobs : first + random.below(4)};
    };
    const Options options;
    Runtime runtime(options);
    const CappedProblem capped(instance, options, runtime);
    Rules rules{allowed_counts(instance), range(), range()};
    if (!rules.narrow(capped)) continue;
    Terms terms = rules.terms(capped);
    for (double* term : {&terms.window_start, &terms.window_size, &terms.per_job, &terms.toll})
      *term = random.one_of({0, 0, 3, 100});
    const Rig rig(instance, options, terms);
    double least = kInfinity;
    for (std::size_t count = rules.counts.first; count <= rules.counts.last; ++count) {
      for (std::size_t k = terms.starts(count).first; k <= terms.starts(count).last; ++k) {
        for (std::size_t w = std::max(k, terms.ends(count).first); w <= terms.ends(count).last;
             ++w) {
          if (!instance.due_date || k == w) least = std::min(least, rig.dense_cost({count, k, w}));
        }
      }
    }
    CHECK_CLOSE(search_bounded(rig.problem, rules.counts).value(), least);
  }
}

TEST_CASE("the ledger's entries add up to what a plan uses, before and after a move") {
  std::size_t moves_made = 0;
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    CAPTURE(seed);
    Instance instance = with_caps(sometimes_worn(shop(seed, 12), seed), seed);
    instance.positions.early_fee = instance.positions.tardy_fee = 0.0;
    for (Job& job : instance.jobs) job.outsourcing_cost = job.outsourcing_cost.value_or(5);
    const Options options;
    Runtime runtime(options);
    CappedProblem problem(instance, options, runtime);
    const Ledger ledger(problem, {8, 2, 5}, {1, 1, 1, 2, 3, 4});
    const auto check = [&](const std::vector<std::size_t>& order, const Uses& expected) {
      Plan plan = ledger.plan(order);
      plan.window = edges_of(ledger.cell());
      Uses uses = tally(problem.plain, plan).uses;
      uses[kSchedulingCost] += 8 * problem.per_job;
      for (std::size_t measure = 0; measure <= kWindowStart; ++measure)
        CHECK(std::abs(uses[measure] - expected[measure]) <= 1e-8 * (1 + uses[measure]));
    };
    const std::vector<std::size_t> order{7, 0, 3, 9, 1, 11, 4, 6};
    const auto [uses, moves] = find_moves(problem, ledger, order, kInfinity);
    check(order, uses);
    for (const Move& move : moves) check(after_moves(order, {&move, 1}), uses + move.change);
    moves_made += moves.size();
  }
  CHECK(moves_made > 200);
}
