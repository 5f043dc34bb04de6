// The bounds on the last positions of a blend: tails and alignments.
#include <doctest/doctest.h>

#include <cmath>

#include "positional/bounds/alignment.hpp"
#include "positional/bounds/blend.hpp"
#include "positional/bounds/tail.hpp"
#include "positional/search/search.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

/// A blend between two counts that are solved for it.
struct SolvedBlend {
  SolvedBlend(const Rig& rig, Range counts, const Box& box, double share)
      : rig(rig),
        counts(counts),
        box(box),
        anchors{rig.solved(counts.first, box.trimmed(counts.first), share).anchor,
                rig.solved(counts.last, box, share).anchor} {}

  Side side(const Anchor& anchor) const {
    return {anchor.count, anchor.prices, price_sum(rig.problem.kinds, anchor.prices), unknown};
  }

  /// That of the count's blended prices times `scale`, with every position priced.
  double exact_bound(std::size_t count, double scale = 1) const {
    std::vector<double> prices = blended_prices(rig.problem.kinds, anchors[0].prices,
                                                anchors[1].prices, share_of(count, counts));
    for (double& price : prices) price *= scale;
    const Box own = box.trimmed(count);
    const Curves curves =
        pricing.curves(prices, count, count, curve_ranges(rig.instance, own, count), {}, unknown);
    return Sweep({rig.problem, curves}, price_sum(rig.problem.kinds, prices), own, {count, count})
        .least(count);
  }

  const Rig& rig;
  Range counts;
  Box box;
  std::array<Anchor, 2> anchors;
  Curves unknown;
  KnockOnBound pricing{rig.problem, box, counts};
  Blend blend{rig.problem, pricing, side(anchors[0]), side(anchors[1]), box, counts, {}};
};

bool is_above(double bound, double exact) {
  return bound > exact + 1e-10 * std::abs(exact);
}

}  // namespace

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
    const SolvedBlend solved(rig, counts, rig.all_windows(counts.last), 1e-3);
    const std::vector<double> bounds = solved.blend.bounds_with_tail(rig.problem, {});
    std::size_t too_high = 0;
    double gain = 0;
    for (std::size_t count = counts.first; count <= counts.last; ++count) {
      const double bound = bounds[count - counts.first];
      too_high += is_above(bound, solved.exact_bound(count)) ? 1 : 0;
      gain += bound - solved.blend.bound(count);
    }
    CHECK(too_high == 0);
    CHECK(rig.counted(Counter::tails) == 1);
    nearer += gain > 0 ? 1 : 0;
  }
  CHECK(nearer * kStride > 60);
}

TEST_CASE("a job costs no less than its bend says, beside the mixture of two other positions") {
  std::size_t bent = 0;
  for (std::uint64_t seed = 0; seed < 600; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Rig rig(varied_instance(seed, 60));
    const std::size_t first = 1 + random.below(50);
    const std::size_t distance = 2 + random.below(9);
    const std::array positions{first, first + 1 + random.below(distance - 1), first + distance};
    const double t = share_of(positions[1], {first, first + distance});
    const double loss = t * (1 - t) * rig.problem.bend().loss(first, distance);
    if (!(loss < 1)) continue;
    const double weight = std::pow(10.0, static_cast<double>(random.below(7)) - 1);
    const kernels::Slots slots =
        rig.problem.slots_at(3, [&](std::size_t i) { return std::pair(positions[i], weight); });
    std::size_t too_low = 0;
    bool needs_loss = false;
    for (std::uint32_t job = 0; job < rig.instance.jobs.size(); ++job) {
      const auto costs = kernels::theta_each(rig.problem.jobs, std::vector(3, job).data(), slots);
      const double mixture = std::lerp(costs[0], costs[2], t);
      too_low += is_above(mixture * (1 - loss), costs[1]) ? 1 : 0;
      needs_loss = needs_loss || is_above(mixture * (1 - loss / 2), costs[1]);
    }
    CHECK(too_low == 0);
    bent += needs_loss ? 1 : 0;
  }
  CHECK(bent * kStride > 20);
}

TEST_CASE("an aligned blend is never above its scaled prices' own bound, and often nearer to it") {
  std::size_t nearer = 0;
  for (std::uint64_t seed = 0; seed < 1200; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = varied_instance(seed, 60);
    if (seed % 4 != 0) {  // β is constant from some position on
      std::vector<double> tardiness(60, 7);
      std::fill_n(tardiness.begin(), random.below(45), random.one_of({0.5, 7.0, 90.0}));
      instance.positions.tardiness = tardiness;
    }
    const Rig rig(std::move(instance));
    const std::size_t last = rig.random_cell(random).count;
    const Range counts =
        overlap(allowed_counts(rig.instance), {last - std::min(last, 2 + random.below(8)), last});
    const Box box = rig.all_windows(random.below(counts.first + 1));
    const std::optional<Alignment> alignment = Alignment::find(rig.problem, box, counts);
    if (!alignment) continue;
    SolvedBlend solved(rig, counts, box, 1e-9);
    std::vector<double> plain;
    for (std::size_t count = counts.first; count <= last; ++count)
      plain.push_back(solved.blend.bound(count));
    REQUIRE(solved.blend.align(rig.problem));
    bool gains = false;
    for (std::size_t count = counts.first; count <= last; ++count) {
      const double bound = solved.blend.bound(count);
      if (!is_above(bound, plain[count - counts.first])) continue;
      gains = true;
      CHECK(!is_above(bound, solved.exact_bound(count, alignment->scale(share_of(count, counts)))));
    }
    nearer += gains ? 1 : 0;
  }
  CHECK(nearer * kStride > 40);
}

TEST_CASE("tails and alignments change no optimum of an exact search") {
  std::size_t tails = 0;
  std::size_t alignments = 0;
  for (std::uint64_t seed = 0; seed < 24; seed += kStride) {
    CAPTURE(seed);
    Rig rig(shop(seed, 700));
    const Range counts = allowed_counts(rig.instance);
    Certificate proof;
    const double without = search_bounded(rig.problem, counts, &proof).value();
    CHECK(rig.counted(Counter::tails) + rig.counted(Counter::alignments) == 0);
    CHECK_CLOSE(search_bounded(rig.problem, counts).value(), without);
    tails += rig.counted(Counter::tails);
    alignments += rig.counted(Counter::alignments);
  }
  CHECK(tails > 0);
  CHECK(alignments > 0);
}
