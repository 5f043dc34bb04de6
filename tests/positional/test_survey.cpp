// The survey that a tight time limit begins with, its miniature and its tails.
#include <doctest/doctest.h>

#include <cmath>

#include "positional/bounds/blend.hpp"
#include "positional/bounds/tail.hpp"
#include "positional/search/miniature.hpp"
#include "positional/search/search.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

Incumbent in_a_hurry(Rig& rig) {
  rig.runtime.thresholds.always_survey = true;
  return search_bounded(rig.problem, allowed_counts(rig.instance));
}

}  // namespace

TEST_CASE("a survey proves a gap of 1.9%, and the search after it the optimum") {
  std::size_t only_surveyed = 0;
  for (std::uint64_t seed = 0; seed < 120; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = sometimes_worn(
        seed % 4 == 0 ? odd_instance(seed, 20 + seed) : shop(seed, 40 + 3 * seed), seed);
    const double optimum = solve(instance).objective;
    Rig rough(instance, {.gap = 0.0191});
    const Incumbent surveyed = in_a_hurry(rough);
    CHECK(surveyed.lower_bound <= optimum * (1 + 1e-9));
    CHECK(surveyed.lower_bound >= surveyed.value() * (1 - 0.0191));
    only_surveyed += surveyed.stop_reason == StopReason::gap ? 1 : 0;
    CHECK(rough.counted(Counter::surveys) == 1);
    Rig exact(instance);
    CHECK_CLOSE(in_a_hurry(exact).value(), optimum);
  }
  CHECK(only_surveyed * kStride > 60);
}

TEST_CASE("in a hurry, the reported bound never falls, nor passes the optimum") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = sometimes_worn(shop(seed, 300), seed);
    std::vector<double> bounds;
    Rig rig(instance,
            {.progress = [&](const Progress& now) { bounds.push_back(now.lower_bound); }});
    in_a_hurry(rig);
    REQUIRE(!bounds.empty());
    CHECK(std::ranges::is_sorted(bounds));
    CHECK(bounds.back() <= solve(instance).objective * (1 + 1e-9));
  }
}

// A sample of 250 jobs can be a sixth off, so the mean of several is compared.
TEST_CASE("a miniature's optimum is like that of its instance") {
  constexpr std::uint64_t kSeeds = 6;
  for (const Processing processing : {Processing::linear, Processing::convex}) {
    double counts = 0;
    double costs = 0;
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
      Instance instance = generate(4000, seed, WindowKind::common, processing, Family::mixed);
      if (seed % 2 == 1) instance.deterioration = 5e-4;
      const Rig rig(instance, {.gap = 0.02});
      const Incumbent large = search_bounded(rig.problem, allowed_counts(instance));
      const Rig miniature(miniature_of(rig.problem, allowed_counts(instance)));
      const Incumbent small = search_bounded(miniature.problem, allowed_counts(miniature.instance));
      counts +=
          static_cast<double>(16 * small.cell().count) / static_cast<double>(large.cell().count);
      costs += 16 * small.value() / large.value();
    }
    CHECK(std::abs(counts / kSeeds - 1) < 0.1);
    CHECK(std::abs(costs / kSeeds - 1) < 0.1);
  }
}

TEST_CASE("a tail finds the best turn that trying each would") {
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Rig rig(shop(seed, 80));
    const Range counts{30 + random.below(20), 55 + random.below(25)};
    const std::size_t junction = random.below(counts.first + 1);
    const Tail tail(rig.problem, junction, counts);
    const Tail::Nodes g = tail.price(cold_start(rig.problem, counts.first).prices, {});
    std::vector<double> turning(1 + random.below(counts.last - junction));
    std::vector<double> expected(width(counts), kNoCell);
    double path = 0;
    for (std::size_t p = 0; p < turning.size(); ++p) {
      path += g[random.below(g.size())];
      std::vector<double> alone(turning.size(), kNoCell);
      alone[p] = turning[p] = path;
      std::ranges::transform(expected, tail.least(alone, g), expected.begin(), std::ranges::min);
    }
    const std::vector<double> least = tail.least(turning, g);
    const double size = std::abs(g.front()) + std::abs(g.back());
    for (std::size_t i = 0; i < least.size(); ++i)
      CHECK(std::abs(least[i] - expected[i]) <= 1e-9 * (size + std::abs(expected[i])));
  }
}

TEST_CASE("a blend with a tail is never above its prices' own bound, and often nearer to it") {
  std::size_t nearer = 0;
  for (std::uint64_t seed = 0; seed < 400; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = varied_instance(seed, 60);
    instance.deterioration = 0;
    instance.positions.time_factor = 1.0;
    const Rig rig(std::move(instance));
    const std::size_t a = rig.random_cell(random).count;
    const std::size_t b = rig.random_cell(random).count;
    if (a == b) continue;
    const Range counts{std::min(a, b), std::max(a, b)};
    const Box box = rig.all_windows(counts.last);
    const auto solved = [&](std::size_t count) {
      return rig.solved(count, rig.all_windows(count), 1e-3).anchor;
    };
    const std::array anchors{solved(counts.first), solved(counts.last)};
    const Curves unknown;
    const auto side = [&](const Anchor& anchor) {
      return Side{anchor.count, anchor.prices, price_sum(rig.problem.kinds, anchor.prices),
                  unknown};
    };
    const KnockOnBound pricing(rig.problem, box, counts);
    const Blend blend(rig.problem, pricing, side(anchors[0]), side(anchors[1]), box, counts, {});
    const std::vector<double> bounds = blend.bounds_with_tail(rig.problem, {});
    std::size_t too_high = 0;
    double gain = 0;
    for (std::size_t count = counts.first; count <= counts.last; ++count) {
      const std::vector<double> prices = blended_prices(rig.problem.kinds, anchors[0].prices,
                                                        anchors[1].prices, share_of(count, counts));
      const Box own = box.trimmed(count);
      const Curves curves =
          pricing.curves(prices, count, count, curve_ranges(rig.instance, own, count), {}, unknown);
      const double exact =
          Sweep({rig.problem, curves}, price_sum(rig.problem.kinds, prices), own, {count, count})
              .least(count);
      const double bound = bounds[count - counts.first];
      too_high += bound > exact + 1e-10 * std::abs(exact) ? 1 : 0;
      gain += bound - blend.bound(count);
    }
    CHECK(too_high == 0);
    CHECK(rig.counted(Counter::tails) == 1);
    nearer += gain > 0 ? 1 : 0;
  }
  CHECK(nearer * kStride > 60);
}

TEST_CASE("tails change no optimum of an exact search") {
  std::size_t tails = 0;
  for (std::uint64_t seed = 0; seed < 24; seed += kStride) {
    CAPTURE(seed);
    Rig rig(shop(seed, 700));
    const Range counts = allowed_counts(rig.instance);
    Certificate proof;
    const double without = search_bounded(rig.problem, counts, &proof).value();
    CHECK(rig.counted(Counter::tails) == 0);
    CHECK_CLOSE(search_bounded(rig.problem, counts).value(), without);
    tails += rig.counted(Counter::tails);
  }
  CHECK(tails > 0);
}
