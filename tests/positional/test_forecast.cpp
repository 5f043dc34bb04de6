// Foreseeing the best count between two anchors.
#include <doctest/doctest.h>

#include "positional/cell/tardy_time.hpp"
#include "positional/search/forecast.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("the tardy time is what one more unit of the last β costs") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Instance instance =
        generate(200, seed, seed % 2 == 0 ? WindowKind::common : WindowKind::slack,
                 seed % 4 < 2 ? Processing::linear : Processing::convex, Family::inhouse);
    const Cell cell{200, 20, 60};
    const Rig rig(instance);
    const Schedule schedule = solve_densely(rig.problem, cell).schedule;
    std::get<std::vector<double>>(instance.positions.tardiness).at(199) += 0.01;
    const double rise = Rig(instance).dense_cost(cell) - schedule.cost;
    const TimeWeights weights(rig.instance, rig.problem.positions, cell);
    CHECK(tardy_time(rig.problem, weights, schedule) == doctest::Approx(rise / 0.01).epsilon(0.1));
  }
}

TEST_CASE("the forecast finds the best count among many dips") {
  constexpr Range kCandidates{311, 329};
  std::size_t found = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const Rig rig(generate(400, seed, WindowKind::common, Processing::linear, Family::mixed));
    const auto solved = [&](std::size_t count) {
      Placer placer;
      return solve_count(rig.problem, cold_start(rig.problem, count), rig.all_windows(count),
                         {.best = rig.problem.prepared.least_cost(0), .share = 1e-6}, placer)
          .anchor;
    };
    std::pair least(kInfinity, kCandidates.first);
    for (std::size_t count = kCandidates.first; count <= kCandidates.last; ++count)
      least = std::min(least, {solved(count).bound, count});
    const std::size_t likely = likely_best_count(rig.problem.positions, solved(310), solved(330),
                                                 {320, solved(320).bound}, kCandidates);
    found += likely == least.second ? 1 : 0;
  }
  CHECK(found >= 8);
}
