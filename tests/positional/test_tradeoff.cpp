// What the counts of a trade-off pass on to each other, against searches that start afresh.
#include <doctest/doctest.h>

#include "generate/generate.hpp"
#include "positional/search/leaves.hpp"
#include "positional/search/search.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// Noisy fees make windows nearly tie.
Instance with_rival_windows(std::uint64_t seed, std::size_t jobs) {
  return sometimes_worn(generate(jobs, seed, static_cast<WindowKind>(seed / 2 % 2),
                                 Processing::convex, seed % 2 == 0 ? Family::fees : Family::mixed),
                        seed);
}

/// How many windows of a count are not in exactly one leaf.
std::size_t miscovered(const Instance& instance, const Leaves& leaves, std::size_t count) {
  std::size_t wrong = 0;
  for (std::size_t start = 0; start <= count; ++start) {
    for (std::size_t end = start; end <= (instance.due_date ? start : count); ++end) {
      const auto has = [&](const Leaf& leaf) { return leaf.windows.holds({count, start, end}); };
      wrong += std::ranges::count_if(leaves, has) == 1 ? 0 : 1;
    }
  }
  return wrong;
}

}  // namespace

TEST_CASE("a trade-off from blended neighbours equals one search per count") {
  for (std::uint64_t seed = 0; seed < 30; seed += kStride) {
    CAPTURE(seed);
    const Rig rig(varied_instance(seed, seed < 20 ? 24 : 150));
    const Range counts = allowed_counts(rig.instance);
    const std::vector<TradeoffPoint> points = search_tradeoff(rig.problem, counts).points;
    REQUIRE(points.size() == width(counts));
    for (const auto& [count, objective, lower_bound] : points) {
      const Range one{count, count};
      CHECK_CLOSE(objective, (seed < 20 ? search_exhaustive(rig.problem, one)
                                        : search_bounded(rig.problem, one))
                                 .value());
    }
  }
}

TEST_CASE("so does one whose windows nearly tie") {
  std::size_t leaves = 0;
  for (std::uint64_t seed = 0; seed < 12; seed += kStride) {
    CAPTURE(seed);
    const Rig rig(with_rival_windows(seed, 90));
    const std::vector<TradeoffPoint> points = search_tradeoff(rig.problem, {50, 90}).points;
    REQUIRE(points.size() == 41);
    for (const auto& [count, objective, lower_bound] : points)
      CHECK_CLOSE(objective, search_bounded(rig.problem, {count, count}).value());
    leaves += rig.counted(Counter::leaves_passed_on);
  }
  CHECK(leaves > 0);
}

TEST_CASE("leaves hold every window, and those of any other count change no optimum") {
  std::size_t split = 0;
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    // A search that stops at a gap leaves regions open.
    const double gap = seed % 3 == 2 ? 1e-4 : 0;
    const Rig rig(with_rival_windows(seed, 70), {.gap = gap});
    const Rig exact(rig.instance);
    Leaves leaves;
    for (int turn = 0; turn < 8; ++turn) {
      const std::size_t count = 30 + random.below(41);
      split += leaves.size() > 1 ? 1 : 0;
      const Incumbent best =
          search_from(rig.problem, rig.solved(count, rig.all_windows(count), 1e-3), leaves);
      const double least = search_bounded(exact.problem, {count, count}).value();
      CHECK(best.lower_bound <= least * (1 + 1e-9));
      CHECK(best.value() * (1 - gap) <= least * (1 + 1e-9));
      CHECK(leaves.at(0).windows.holds(best.cell()));
      CHECK(miscovered(rig.instance, leaves, 70) == 0);
    }
  }
  CHECK(split * kStride >= 50);
}
