// Each bound and each prover on its own, from a poor plan, against the search that prunes nothing.
#include <doctest/doctest.h>

#include "books/bounds/beam.hpp"
#include "books/bounds/price_bound.hpp"
#include "books/exact/order_tree.hpp"
#include "books/exact/path_prover.hpp"
#include "books/search/finish_lane.hpp"
#include "kernels/simd.hpp"
#include "support/books.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

struct BookRig {
  BookRig(Instance made, Counters& counters)
      : instance(std::move(made)), runtime(options, {}, &counters) {
    books::find_price_bound(book, plan, grain.tick, 3e6, runtime, priced);
  }

  double optimum_by(const std::unique_ptr<books::Prover>& prover) const {
    books::Draft best = plan;
    for (std::size_t turn = 0; turn < 1000 && prover->bound() < grain.cutoff(best.cost); ++turn)
      prover->advance(best, 1e5 * static_cast<double>(turn * turn + 1));
    CHECK(prover->bound() >= best.cost * (1 - 1e-9) - 1e-12);
    return best.cost;
  }
  double optimum(bool prunes) {
    return optimum_by(books::order_tree(book, grain, priced.prices, prunes, runtime));
  }

  Instance instance;
  Options options;
  Runtime runtime;
  books::Book book{instance};
  Grain grain{instance};
  books::Draft plan = books::listed_plan(book, books::plain_hints(book));
  books::PriceBound priced;
};

bool is_same_cost(double a, double b) {
  return std::abs(a - b) <= 2e-9 * b + 1e-11;
}

}  // namespace

TEST_CASE("prices bound every plan, and the tree's rules lose no optimum") {
  Counters counters;
  for (std::uint64_t seed = 1000; seed < 1500; seed += kStride) {
    CAPTURE(seed);
    BookRig rig(odd_book(seed, 3 + seed % 3), counters);
    const double optimum = rig.optimum(false);
    CHECK(rig.grain.rounded_up(rig.priced.bound) <= optimum * (1 + 1e-9) + 1e-11);
    CHECK(is_same_cost(rig.optimum(true), optimum));
  }
  for (const Counter counter :
       {Counter::price_steps, Counter::count_splits, Counter::prefixes_beaten,
        Counter::prefixes_priced_out, Counter::linear_programs})
    CHECK(counters[counter] > 0);
}

TEST_CASE("the network's rules lose no optimum") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 600; seed += kStride) {
    CAPTURE(seed);
    const std::size_t jobs = 2 + seed % 9;
    BookRig rig(whole_book(seed, jobs), counters);
    if (rig.plan.cost == 0) continue;
    REQUIRE(books::Network::suits(rig.book, rig.grain));
    const double optimum = rig.optimum(jobs > 6);
    if (seed % 4 == 0) rig.grain.coin = 0;
    CHECK(is_same_cost(rig.optimum_by(books::path_prover(
                           rig.book, rig.grain, rig.priced.prices.value(), 1e9, rig.runtime)),
                       optimum));
  }
  for (const Counter counter :
       {Counter::turns_priced_out, Counter::reward_steps, Counter::arcs_pruned, Counter::labels})
    CHECK(counters[counter] > 0);
}

TEST_CASE("a beam that keeps every partial plan finds the optimum where waiting never pays") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 100; seed += kStride) {
    CAPTURE(seed);
    Instance instance = whole_book(seed, 5);
    for (Job& job : instance.jobs) job.earliness_cost = job.early_fee = 0;
    instance.changeover = 0.0;
    instance.machines = 1 + seed % 3;
    instance.min_in_house = 1;
    instance.max_in_house.reset();
    BookRig rig(instance, counters);
    if (!rig.priced.prices) continue;
    const auto found =
        books::beam_search(rig.book, *rig.priced.prices, rig.plan, {.work = 1e7}, rig.runtime);
    CHECK(is_same_cost(found.value().cost, rig.optimum(false)));
  }
  CHECK(counters[Counter::beam_plans] > 0);
}

TEST_CASE("a flow shop's last completion is bounded by each stage's work") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance{
        .due_date = seed % 2 == 0, .weights = {1, 0.5}, .positions = {.tardiness = 9.0}};
    for (std::size_t j = 0; j < 5; ++j) {
      Job& job = instance.jobs.emplace_back();
      for (std::size_t stage = 0; stage < 3; ++stage) job.times.push_back(random.real(1, 9));
      if (random.chance(0.3)) job.outsourcing_cost = random.real(20, 80);
    }
    BookRig rig(instance, counters);
    REQUIRE(books::finish_rate(rig.book) == (instance.due_date ? 1 : 0.5));
    const double optimum = rig.optimum(false);
    CHECK(books::finish_bound(rig.book) <= optimum * (1 + 1e-12));
    CHECK(is_same_cost(solved_as_book(instance).objective, optimum));
  }
}

TEST_CASE("a job's cheapest choice at the prices is the same on every SIMD target") {
  Random random(1);
  std::vector<double> rents(37);
  for (double& rent : rents) rent = random.real(0, 9);
  const books::Prices prices(0, 1.25, rents.data(), rents.size(), 0, 8);
  for (std::size_t trial = 0; trial < 60; ++trial) {
    const double lead = 0.25 * static_cast<double>(1 + random.below(30));
    const double open = 0.25 * static_cast<double>(random.below(200));
    const kernels::Step mode{lead, lead + 3, kernels::kNever, open, open + 2, 0.5, 3, 1, 4, 7};
    double least = 60;
    for (std::size_t quarters = 0; quarters < 400; ++quarters) {
      const double end = mode.earliest + 0.25 * static_cast<double>(quarters);
      least = std::min(least, mode.cost_at(end) + prices.rent(mode, end));
    }
    kernels::on_each_simd_target([&] {
      std::vector<double> gradient(prices.sums.size());
      const auto choice = books::Shopper(prices).choose({0, 60, {mode}}, 0, 0.5, gradient.data());
      CHECK_CLOSE(choice.least, least);
      CHECK(choice.soft <= least);
      // The gradient spreads the job's time over the intervals.
      double held = 0;
      for (std::size_t point = 0; point < gradient.size(); ++point)
        held += gradient[point] * prices.time_of(point);
      CHECK(std::abs(held - choice.in_house * lead) < 1e-9);
    });
  }
}
