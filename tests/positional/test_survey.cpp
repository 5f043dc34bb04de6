// The survey that a tight time limit begins with, and its miniature.
#include <doctest/doctest.h>

#include <cmath>

#include "positional/search/miniature.hpp"
#include "positional/search/rounds.hpp"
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

TEST_CASE("the exact search goes on from the survey's anchors") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Rig rig(generate(300, seed, WindowKind::common, Processing::linear, Family::mixed));
    const Range counts = allowed_counts(rig.instance);
    Rounds rounds(rig.problem, first_guess(rig.problem, counts));
    rounds.regions.emplace_back(rig.problem, counts, rounds.cutoff());
    rounds.survey({});
    CHECK(rounds.regions.size() > 1);
    for (const Region& region : rounds.regions) CHECK((region.anchors[0] || region.anchors[1]));
    CHECK_CLOSE(rounds.run([&] { rounds.close_all(); }).value(), solve(rig.instance).objective);
  }
}
