// Blends, halving and the whole bounded search, against methods that lack them.
#include <doctest/doctest.h>

#include <map>

#include "generate/generate.hpp"
#include "model/fingerprint.hpp"
#include "positional/search/box_cut.hpp"
#include "positional/search/search.hpp"
#include "positional/search/tighten.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

using CellCosts = std::vector<std::pair<Cell, double>>;

CellCosts all_cells(const Rig& rig, const Region& region) {
  CellCosts cells;
  for (std::size_t c = region.counts.first; c <= region.counts.last; ++c) {
    for (std::size_t k = 0; k <= c; ++k) {
      for (std::size_t w = k; w <= c; ++w) {
        if (region.box.holds({c, k, w}))
          cells.emplace_back(Cell{c, k, w}, rig.dense_cost({c, k, w}));
      }
    }
  }
  return cells;
}

/// The bounded search as it runs on large instances, with its certificate.
Result forced(const Instance& instance, bool thins = true, Counters* counters = nullptr) {
  Rig rig(instance);
  if (!thins) rig.runtime.thresholds.thinned_positions = instance.jobs.size();
  rig.runtime.thresholds.always_survey = instance.jobs.size() % 3 == 0;
  Certificate proof{fingerprint(instance)};
  Result result =
      describe(instance, search_bounded(rig.problem, allowed_counts(instance), &proof).plan());
  for (const Counter counter : {Counter::thinned_levels, Counter::joins}) {
    if (counters != nullptr) counters->add(counter, rig.counted(counter));
  }
  result.lower_bound = result.objective;
  result.certificate = std::move(proof);
  return result;
}

void check_proof(const Instance& instance, const Result& result) {
  const Verdict verdict = verify(instance, result);
  CHECK_MESSAGE(verdict.proved_optimal, (verdict.faults.empty() ? "" : verdict.faults[0]));
}

}  // namespace

TEST_CASE("tightening bounds no cell too high, and drops none below the cutoff") {
  std::map<std::string, std::size_t> seen;
  for (std::uint64_t seed = 0; seed < 700; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const bool may_align = seed % 6 == 3;  // with a constant β, near counts and early windows
    Instance instance = varied_instance(seed, 22);
    if (may_align) instance.positions.tardiness = 7.0;
    Rig rig(std::move(instance));
    const std::size_t a = rig.random_cell(random).count;
    const std::size_t b = rig.random_cell(random).count;
    Region region(rig.problem, {std::min(a, b), std::max(a, b)}, kInfinity);
    region.box = rig.all_windows(region.counts.last);
    if (may_align) {
      region.cut_to({std::max<std::size_t>(region.counts.last, 3) - 3, region.counts.last});
      region.box = rig.all_windows(region.counts.first / 2);
    }
    const CellCosts cells = all_cells(rig, region);
    for (std::size_t side = 0; side < 2; ++side) {
      const std::size_t count = side == 0 ? region.counts.first : region.counts.last;
      if (seed % 7 == side) continue;  // so the other side's prices reach out alone
      region.anchors[side] = std::make_shared<const Anchor>(
          rig.solved(count, rig.all_windows(count), random.one_of({1e-2, 1e-9})).anchor);
    }
    const double least = std::ranges::min(cells, {}, &CellCosts::value_type::second).second;
    const double cutoff = least * random.one_of({0.95, 0.999, 1.001, 1.05});
    const auto blends = tighten(rig.problem, region, cutoff, {seed % 3 == 0});
    seen["halved"] += blends.size() > 1 ? 1 : 0;
    seen["aligned"] += rig.counted(Counter::alignments) > 0 ? 1 : 0;
    seen["closed"] += region.open() ? 0 : 1;
    std::size_t too_high = 0;
    std::size_t lost = 0;
    for (const auto& [cell, cost] : cells) {
      const bool kept = holds(region.counts, cell.count) && region.box.holds(cell);
      lost += !kept && cost < cutoff * (1 - 1e-12) ? 1 : 0;
      too_high += kept && region.bound(cell.count) > cost * (1 + 1e-12) ? 1 : 0;
      seen["dropped"] += !kept && region.open() ? 1 : 0;
    }
    CHECK(lost == 0);
    CHECK(too_high == 0);
  }
  for (const auto& rule : seen) CHECK_MESSAGE(rule.second * kStride >= 14, rule.first);
}

TEST_CASE("on small shops, the search of large ones agrees with the exhaustive method") {
  std::size_t halved = 0;
  for (std::uint64_t seed = 0; seed < 660; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = sometimes_worn(
        seed % 4 == 0 ? odd_instance(seed, 2 + seed % 29) : shop(seed, 2 + seed % 39), seed);
    const Result result = forced(instance);
    CHECK_CLOSE(result.objective, solve(instance, {.method = Method::exhaustive}).objective);
    check_proof(instance, result);
    const auto& [fingerprint, steps, blends] = result.certificate.value();
    for (const Certificate::Blend& blend : blends) {
      halved += blend.counts.first > steps[blend.steps.first].counts[0] ? 1 : 0;
    }
  }
  CHECK(halved > 20);
}

TEST_CASE("a cut box has each cell in one of its parts, and both parts are smaller") {
  Random random(1);
  const auto range = [&] {
    const std::size_t first = random.below(20);
    return Range{first, first + random.below(random.chance(0.5) ? 2 : 20)};
  };
  const auto cell = [&] { return Cell{40, random.below(40), random.below(40)}; };
  for (int turn = 0; turn < 2000; ++turn) {
    CAPTURE(turn);
    const Box box{range(), range()};
    if (box.one_cell()) continue;
    Anchor anchor;
    anchor.cell = cell();
    anchor.reached = random.chance(0.2) ? anchor.cell : cell();
    anchor.start = {range(), random.below(3)};
    anchor.end = {range(), random.below(3)};
    const std::array parts = parts_for(box, anchor);
    CHECK(!parts[0].empty());
    CHECK(!parts[1].empty());
    for (int i = 0; i < 10; ++i) {
      const Cell some = i % 2 == 0 ? cell() : box.nearest(cell());
      CHECK(std::ranges::count_if(parts, [&](const Box& part) { return part.holds(some); }) ==
            (box.holds(some) ? 1 : 0));
    }
  }
}

TEST_CASE("a box is cut through the blur with more disorder") {
  const Box box{{0, 100}, {100, 200}};
  Anchor anchor;
  anchor.cell = anchor.reached = {200, 20, 190};
  anchor.start = {{10, 30}, 5};
  anchor.end = {{160, 199}, 50};
  CHECK(parts_for(box, anchor)[0].ends.last == 188);
  anchor.start.disorder = 500;
  CHECK(parts_for(box, anchor)[0].starts.last == 20);
}

TEST_CASE("thinned levels change no optimum") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = sometimes_worn(shop(seed, 300), seed);
    const Result result = forced(instance, true, &counters);
    CHECK_CLOSE(result.objective, forced(instance, false).objective);
    check_proof(instance, result);
  }
  CHECK(counters[Counter::thinned_levels] * kStride >= 20);
}

TEST_CASE("the independent checker accepts searches that join regions") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        generate(400, seed, WindowKind::common, Processing::linear, Family::fees);
    check_proof(instance, forced(instance, true, &counters));
  }
  CHECK(counters[Counter::joins] >= 3);
}

TEST_CASE("a search to a gap keeps within it, with a true bound") {
  std::size_t stopped = 0;
  for (std::uint64_t seed = 0; seed < 90; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = varied_instance(seed, 120);
    const double gap = std::array{0.05, 1e-3, 1e-7}[seed % 3];
    Rig rig(instance, {.gap = gap});
    const Incumbent best = search_bounded(rig.problem, allowed_counts(instance));
    Rig exact(instance);
    CHECK(best.lower_bound <= search_bounded(exact.problem, allowed_counts(instance)).value());
    CHECK(relative_gap(best.value(), best.lower_bound) <= gap);
    stopped += best.stop_reason == StopReason::gap ? 1 : 0;
  }
  CHECK(stopped * kStride >= 30);
}

TEST_CASE("the independent checker accepts every pruning of a larger search") {
  const auto check = [](const Instance& instance) {
    check_proof(instance, solve(instance, {.certificate = true}));
  };
  for_each_kind(160, 5, check);
  for (std::uint64_t seed = 100; seed < 200; seed += kStride) {
    CAPTURE(seed);
    const Instance instance = seed % 2 == 0 ? odd_instance(seed, seed) : shop(seed, 2 * seed);
    check(instance);
    check(worn(instance, seed));
  }
}
