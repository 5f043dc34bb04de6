// Kinds, levels and sweeps against the dense routine, which has none of them.
#include <doctest/doctest.h>

#include <set>

#include "kernels/simd.hpp"
#include "positional/bounds/sweep.hpp"
#include "positional/jobs/sample.hpp"
#include "positional/search/search.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("jobs are of one kind exactly if no cost tells them apart") {
  Instance instance;
  instance.jobs = {{.time = 2},
                   {.time = 3},
                   {.time = 2, .outsourcing_cost = 5},
                   {.time = 2},
                   {.time = 2, .learning = -0.1},
                   {.time = 3}};
  const Rig rig(instance);
  const Kinds& kinds = rig.problem.kinds;
  CHECK(kinds.kind_of == std::vector<std::uint32_t>{0, 1, 2, 0, 3, 1});
  CHECK(kinds.units == std::vector<std::uint32_t>{2, 2, 1, 1});
  const std::vector<std::uint32_t> order{1, 0, 0, 1};
  CHECK(kinds.jobs_for(order) == std::vector<std::size_t>{1, 0, 3, 5});
}

TEST_CASE("levels reach the dense optimum and prove it, on every SIMD target") {
  std::uint64_t seed = 0;
  kernels::on_each_simd_target([&] {
    for (std::size_t i = 0; i < 40; i += kStride, ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const Rig rig(varied_instance(seed, 60 + random.below(240)));
      const Cell cell = rig.random_cell(random);
      const CountSolution solution = rig.solved(cell);
      const double optimum = rig.dense_cost(cell);
      CHECK_CLOSE(solution.anchor.cost, optimum);
      CHECK(solution.anchor.bound <= optimum * (1 + 1e-12));
      CHECK(solution.anchor.bound >= optimum * (1 - 1e-9) - 1e-7);
      const std::vector<std::size_t> jobs = rig.problem.kinds.jobs_for(solution.schedule.order);
      CHECK((rig.counted(Counter::levels) > 0) == (cell.count > 0));
      CHECK(std::set(jobs.begin(), jobs.end()).size() == cell.count);
    }
  });
}

TEST_CASE("where few jobs stay, levels on a shortlist reach the dense optimum") {
  std::size_t shortlists = 0;
  for (std::uint64_t seed = 0; seed < 120; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = varied_instance(seed, 400);
    for (Job& job : instance.jobs)
      job.outsourcing_cost = job.outsourcing_cost.value_or(random.real(0, 1000));
    const Rig rig(instance);
    const Cell cell = rig.random_cell(random, {10, 80});
    const Anchor anchor = rig.solved(cell).anchor;
    const double optimum = rig.dense_cost(cell);
    CHECK_CLOSE(anchor.cost, optimum);
    CHECK(anchor.bound <= optimum * (1 + 1e-12));
    CHECK(anchor.bound >= optimum * (1 - 1e-9) - 1e-7);
    shortlists += rig.counted(Counter::shortlists);
  }
  CHECK(shortlists * kStride >= 100);
}

TEST_CASE("leaving out beaten kinds changes no curve") {
  for (std::uint64_t seed = 0; seed < 180; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance{.weights = {1, 2}, .positions = {.earliness = 1.0, .tardiness = 3.0}};
    if (seed >= 60) instance.processing = Processing::linear;
    for (std::size_t j = 0; j < 512; ++j) {
      instance.jobs.push_back(
          {.time = std::ceil(random.real(0, 50)),
           .learning = seed % 2 == 0 ? random.real(-0.5, 0.2) : random.one_of({-0.2, 0, 0.1}),
           .outsourcing_cost = std::ceil(random.real(0, 2000)),
           .learning_floor = seed % 3 == 0 ? 0.6 : 0});
      if (seed < 60 || random.chance(0.3)) continue;
      Job& job = instance.jobs.back();
      job.compression = random.one_of({0, 0.5, 2});
      job.resource_cost = random.one_of({0, 3, 300});
      job.min_resource = random.one_of({0, 0, 0, 0.2});
      if (random.chance(0.99)) job.max_resource = job.min_resource + random.real(0, job.time / 16);
    }
    Rig rig(instance);
    const std::vector<double> prices = rig.solved(40, rig.all_windows(40), 1e-3).anchor.prices;
    // The prices' own count, and the last position of one of the three walks.
    const std::array<std::size_t, 2> counts{40, std::array{8U, 64U, 512U}[random.below(3)]};
    const auto curves = [&](std::size_t count) {
      return price_curves(rig.problem, prices, {rig.instance, rig.problem.positions, count, count},
                          curve_ranges(rig.instance, rig.all_windows(count), count), {});
    };
    for (const std::size_t count : counts)
      CHECK(!rig.problem.prepared.dominance.value().unbeaten(prices, count).empty());
    const std::array few{curves(counts[0]), curves(counts[1])};
    rig.prepared.dominance.reset();
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const Curves all = curves(counts[i]);
      for (std::size_t pair = 0; pair < kPairs; ++pair)
        CHECK(few[i][pair].least == all[pair].least);
    }
  }
}

TEST_CASE("kinds that stay and differ only in their charges beat each other") {
  Instance instance{.weights = {1, 2}, .positions = {.earliness = 1.0, .tardiness = 3.0}};
  for (std::size_t j = 0; j < 200; ++j) {
    instance.jobs.push_back(
        {.time = static_cast<double>(1 + j % 4), .outsourcing_cost = static_cast<double>(500 + j)});
  }
  const Rig rig(instance);
  std::vector<double> prices;
  for (const Job& job : instance.jobs) prices.push_back(100 * job.time);
  CHECK(rig.problem.prepared.dominance.value().unbeaten(prices, 200).size() == 4);
}

TEST_CASE("prepared jobs that are updated equal those that are made anew") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Rig rig(sometimes_worn(shop(seed, 80), seed));
    for (int turn = 0; turn < 6; ++turn) {
      const bool jobs_change = random.chance(0.5);
      rig.instance.weights.window_size *= 1.5;
      if (random.chance(0.5)) rig.instance.weights.outsourcing = random.one_of({0, 0.5, 2});
      if (jobs_change) {
        rig.instance.weights.resource *= 0.7;
        rig.instance.jobs[random.below(70)].time *= 2;
        rig.instance.jobs.pop_back();
      }
      rig.prepared.update(jobs_change, rig.runtime);
      const Rig anew(rig.instance);
      CHECK(rig.prepared.kinds.kind_of == anew.prepared.kinds.kind_of);
      CHECK(rig.prepared.least_outsourcing == anew.prepared.least_outsourcing);
      const Range counts = allowed_counts(rig.instance);
      CHECK(search_bounded(rig.problem, counts).value() ==
            search_bounded(anew.problem, counts).value());
    }
  }
}

TEST_CASE("positions follow a window that moves a little, but not one that jumps") {
  const Cell from{1000, 100, 400};
  CHECK(carried(100, from, like_enough(from, {2000, 250, 700})) == 250);
  CHECK(carried(100, from, like_enough(from, {2000, 1, 2})) == 200);
  CHECK(carried(1, {1000, 1, 2}, like_enough({1000, 1, 2}, {1000, 300, 300})) == 1);
}

TEST_CASE("a sample stands for all jobs, and keeps a giant apart") {
  Instance instance = shop(3, 900);
  instance.jobs[17].time = 1e6;
  const Rig rig(instance);
  const std::vector<Kinds::Group> groups = sample_kinds(rig.problem, 700);
  std::size_t jobs = 0;
  std::size_t giants = 0;
  for (const auto [kind, units] : groups) {
    jobs += units;
    giants += kind == rig.problem.kinds.kind_of[17] ? units : 0;
  }
  CHECK(jobs == 900);
  CHECK(giants == 1);
  const std::vector<std::uint32_t> all = jobs_of_sample(rig.problem.kinds, groups, 900, 1);
  CHECK(std::ranges::count(all, 17) == 1);
  CHECK(std::set(all.begin(), all.end()).size() == groups.size());
}

TEST_CASE("a coarse solve brackets the optimum as closely as asked") {
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Rig rig(shop(seed, 200));
    const Cell cell = rig.random_cell(random);
    const Anchor anchor = rig.solved(cell, 1e-3).anchor;
    const double optimum = rig.dense_cost(cell);
    CHECK(anchor.bound <= optimum * (1 + 1e-12));
    CHECK(anchor.cost >= optimum * (1 - 1e-12));
    CHECK(anchor.cost - anchor.bound <= 1.001e-3 * optimum);
  }
}

TEST_CASE("a sweep finds the least bound, and the cells below a limit") {
  for (std::uint64_t seed = 0; seed < 200; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Rig rig(varied_instance(seed, 30));
    const std::size_t count = rig.random_cell(random).count;
    const Cell a = rig.random_cell(random, {count, count});
    const Cell b = rig.random_cell(random, {count, count});
    Box box{{std::min(a.start, b.start), std::max(a.start, b.start)},
            {std::min(a.end, b.end), std::max(a.end, b.end)},
            !rig.instance.due_date};
    box = box.trimmed(count);
    if (box.empty()) continue;
    const Anchor anchor = rig.solved(count, box, 1e-2).anchor;
    const PositionCosts costs(rig.problem, anchor.curves);
    const double sum = price_sum(rig.problem.kinds, anchor.prices);
    const double limit = anchor.bound + 0.0123 * std::abs(anchor.bound) + 1e-3;
    double least = kInfinity;
    Box below;
    for (std::size_t k = 0; k <= count; ++k) {
      for (std::size_t w = k; w <= count; ++w) {
        if (!box.holds({count, k, w})) continue;
        double bound = sum + rig.problem.positions.toll(count);
        for (std::size_t r = 1; r <= count; ++r) bound += costs(pair_at({count, k, w}, r), r);
        least = std::min(least, bound);
        if (bound >= limit) continue;
        include(below.starts, {k, k});
        include(below.ends, {w, w});
      }
    }
    CHECK(std::abs(anchor.bound - least) <= 1e-9 * (std::abs(sum) + std::abs(least)));
    const Box found = Sweep(costs, sum, box, {count, count}).below({&limit, 1});
    CHECK(std::array{found.starts.first, found.starts.last, found.ends.first, found.ends.last} ==
          std::array{below.starts.first, below.starts.last, below.ends.first, below.ends.last});
  }
}

TEST_CASE("a sweep over many counts agrees with a look at every cell") {
  for (std::uint64_t seed = 0; seed < 120; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Rig rig(varied_instance(seed, 60));
    const Cell a = rig.random_cell(random);
    const Cell b = rig.random_cell(random);
    const Range counts{std::min(a.count, b.count), std::max(a.count, b.count)};
    const Box box = Box{{std::min(a.start, b.start), std::max(a.start, b.start)},
                        {std::min(a.end, b.end), std::max(a.end, b.end)},
                        seed % 3 != 1}
                        .trimmed(counts.last);
    if (box.empty()) continue;
    const CurveRanges ranges = curve_ranges(rig.instance, box, counts.last);
    Curves curves;
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      curves[pair].positions = ranges[pair];
      for (std::size_t i = 0; i < width(ranges[pair]); ++i)
        curves[pair].least.push_back(random.real(-7000, 7000));
    }
    const PositionCosts costs(rig.problem, curves);
    const auto bound_of = [&](const Cell& cell) {
      double bound = 5 + rig.problem.positions.toll(cell.count);
      for (std::size_t r = 1; r <= cell.count; ++r) bound += costs(pair_at(cell, r), r);
      return bound;
    };
    const Sweep sweep(costs, 5, box, counts);
    std::vector<double> limits;
    Box below;
    for (std::size_t count = counts.first; count <= counts.last; ++count) {
      const bool open = sweep.least(count) < kNoCell && random.chance(0.25);
      limits.push_back(open ? sweep.least(count) + 1234.56 : -kNoCell);
      double least = kNoCell;
      for (std::size_t k = 0; k <= count; ++k) {
        for (std::size_t w = k; w <= count; ++w) {
          if (!box.holds({count, k, w})) continue;
          const double bound = bound_of({count, k, w});
          least = std::min(least, bound);
          if (bound >= limits.back()) continue;
          include(below.starts, {k, k});
          include(below.ends, {w, w});
        }
      }
      CHECK(std::abs(sweep.least(count) - least) <= 1e-6 + 1e-12 * std::abs(least));
    }
    CHECK(box.holds(sweep.best()));
    CHECK(bound_of(sweep.best()) == doctest::Approx(sweep.least(counts.last)).epsilon(1e-9));
    const Box found = sweep.below(limits);
    CHECK(std::array{found.starts.first, found.starts.last, found.ends.first, found.ends.last} ==
          std::array{below.starts.first, below.starts.last, below.ends.first, below.ends.last});
  }
}

TEST_CASE("window moves give prices that fit all windows where two kinds meet") {
  // The long jobs fill the Early positions exactly, so a wide range of prices is exact for the best
  // cell, and most of it is poor for its neighbours.
  Instance instance{
      .due_date = true, .weights = {1, 2}, .positions = {.earliness = 4.0, .tardiness = 4.0}};
  for (std::size_t j = 0; j < 120; ++j) instance.jobs.push_back({.time = j % 3 == 0 ? 9.0 : 1.0});
  instance.positions.tardy_fee = 700.0;
  const Rig rig(instance);
  const Anchor anchor = rig.solved(120, rig.all_windows(120), 1e-9).anchor;
  const double optimum = solve(instance, {.method = Method::exhaustive}).objective;
  CHECK(anchor.bound <= optimum * (1 + 1e-12));
  CHECK(anchor.bound >= optimum * (1 - 1e-8));
  CHECK(rig.counted(Counter::window_moves) > 0);
}

TEST_CASE("rows computed on the fly give what a stored matrix gives") {
  const Instance instance = odd_instance(5, 80);
  Random random(5);
  const Cell cell = Rig(instance).random_cell(random);
  CHECK(Rig(instance, {.memory_limit = 0}).dense_cost(cell) == Rig(instance).dense_cost(cell));
}
