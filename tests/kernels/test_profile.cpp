// Profiles against a table of every whole time.
#include <doctest/doctest.h>

#include <algorithm>

#include "kernels/sequence/profile.hpp"
#include "support/instances.hpp"

using namespace duewin::kernels;
using duewin::testing::kStride;
using duewin::testing::Random;

namespace {

constexpr std::size_t kTimes = 250;

std::vector<Step> whole_steps(Random& random, std::size_t count, bool with_limits) {
  const auto whole = [&](std::size_t end) { return static_cast<double>(random.below(end)); };
  const auto perhaps = [&](std::size_t end) { return random.chance(0.3) ? 0 : whole(end); };
  std::vector<Step> steps(count);
  for (Step& step : steps) {
    const double open = whole(5 * count);
    step = {whole(6),   0,           kNever,     open,        open + perhaps(5),
            perhaps(6), perhaps(20), perhaps(6), perhaps(20), whole(3)};
    step.earliest = step.lead + perhaps(2 * count);
    if (with_limits && random.chance(0.2)) step.latest = step.earliest + whole(6 * count);
  }
  return steps;
}

/// By the time at which the machine is to be free.
std::vector<double> tabulated(std::span<const Step> steps) {
  std::vector<double> costs(kTimes);
  for (const Step& step : steps) {
    std::vector<double> next(kTimes, kInf);
    for (std::size_t end = 0; end < kTimes; ++end) {
      const auto time = static_cast<double>(end);
      if (step.earliest <= time && time <= step.latest)
        next[end] = costs[end - static_cast<std::size_t>(step.lead)] + step.cost_at(time);
      if (end > 0) next[end] = std::min(next[end], next[end - 1]);
    }
    costs = next;
  }
  return costs;
}

Profile profile_of(std::span<const Step> steps, bool mirrored = false) {
  Profile profile(mirrored ? -kNever : 0, 0);
  for (std::size_t i = 0; i < steps.size(); ++i)
    profile.extend(Profile(profile), mirrored ? steps[steps.size() - 1 - i].mirrored() : steps[i]);
  return profile;
}

bool is_about(double cost, double expected) {
  return cost == expected || std::abs(cost - expected) < 1e-7;
}

}  // namespace

TEST_CASE("a profile has the least cost at every time, and meets the rest at the optimum") {
  for (std::uint64_t seed = 0; seed < 1500; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const std::vector<Step> steps = whole_steps(random, 1 + seed % 12, true);
    const std::vector<double> costs = tabulated(steps);
    const Profile profile = profile_of(steps);
    std::size_t wrong = 0;
    for (std::size_t time = 0; time < kTimes; ++time)
      wrong += is_about(profile.at(static_cast<double>(time)), costs[time]) ? 0 : 1;
    CHECK(wrong == 0);
    for (std::size_t cut = 0; cut <= steps.size(); ++cut) {
      const Profile rest = profile_of(std::span(steps).subspan(cut), true);
      CHECK(is_about(profile_of(std::span(steps).first(cut)).meet(rest), costs.back()));
    }
  }
}

TEST_CASE("the best ends keep the order and cost the optimum, in tenths too") {
  for (std::uint64_t seed = 0; seed < 600; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Step> steps = whole_steps(random, seed % 36, false);
    const double optimum = profile_of(steps).least();
    if (steps.size() < 20) CHECK(is_about(optimum, tabulated(steps).back()));
    for (Step& step : steps) {
      for (double* time : {&step.lead, &step.earliest, &step.open, &step.close}) *time /= 10;
      for (double* rate : {&step.early_rate, &step.tardy_rate}) *rate *= 10;
    }
    const Timing timing = best_ends(steps);
    double cost = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const double soonest =
          std::max(steps[i].earliest, i > 0 ? timing.ends[i - 1] + steps[i].lead : 0);
      CHECK(timing.ends[i] >= soonest - 1e-12);
      cost += steps[i].cost_at(timing.ends[i]);
    }
    CHECK(is_about(cost, optimum));
    CHECK(is_about(timing.cost, optimum));
    CHECK(is_about(least_cost(steps).cost, optimum));
  }
}

TEST_CASE("a profile dominates another only if it is nowhere dearer") {
  std::size_t dominated = 0;
  for (std::uint64_t seed = 0; seed < 3000; seed += kStride) {
    Random random(seed);
    std::vector<Step> steps = whole_steps(random, 2 + seed % 4, false);
    const Profile first = profile_of(steps);
    std::swap(steps.back(), steps[random.below(steps.size() - 1)]);
    const Profile second = profile_of(steps);
    if (!first.dominates(second)) continue;
    ++dominated;
    double excess = 0;
    for (std::size_t eighths = 0; eighths < 500; ++eighths) {
      const double time = static_cast<double>(eighths) / 8;
      if (second.at(time) < kInf) excess = std::max(excess, first.at(time) - second.at(time));
    }
    CHECK_MESSAGE(excess < 1e-9, seed);
  }
  CHECK(dominated > 300 / kStride);
}
