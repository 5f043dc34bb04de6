// θ against the definition, and the pruned passes against looking at every entry.
#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "kernels/costs/best_slots.hpp"
#include "kernels/simd.hpp"
#include "positional/cell/dense_cell.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;
using namespace duewin::kernels;

namespace {

/// One cell of an instance, with all its entries.
struct Table {
  Table(std::uint64_t seed, std::size_t size) : instance(varied_instance(seed, size)) {
    const std::size_t count = std::max(allowed_counts(instance).first, size - size / 4);
    const std::size_t start = Random(seed).below(count / 2 + 1);
    cell = {count, start, start + Random(seed + 1).below(count / 2 + 1)};
    problem.cell_slots(cell, slots);
    for (std::size_t slot = 0; slot < slots.size; ++slot) {
      theta_row(problem.jobs, slots, slot, 0, size, theta.emplace_back(padded(size)).data());
    }
  }

  Assignment optimum() const {
    Assignment assignment;
    DenseCell().solve(problem, problem.jobs, slots, problem.prepared.outside.data(), assignment);
    return assignment;
  }

  Instance instance;
  Options options;
  Runtime runtime{options};
  PreparedJobs prepared = prepare(instance, runtime);
  Problem problem{prepared, options, runtime};
  Cell cell;
  Slots slots;
  std::vector<std::vector<double>> theta;
};

void on_each_target_with_seeds(int seeds, const std::function<void(std::uint64_t)>& body) {
  std::uint64_t seed = 0;
  on_each_simd_target([&] {
    for (int i = 0; i < seeds; ++i, ++seed) {
      CAPTURE(seed);
      body(seed);
    }
  });
}

}  // namespace

TEST_CASE("each target has a documented name of its own") {
  std::vector<std::string> names;
  on_each_simd_target([&] { names.emplace_back(simd_name()); });
  CHECK(std::set(names.begin(), names.end()).size() == names.size());
  CHECK(names.front() == simd_name());
  const std::set<std::string> documented{"AVX-512", "AVX2", "SSE4", "NEON", "portable"};
  for (const std::string& name : names) CHECK(documented.contains(name));
#ifdef __aarch64__
  CHECK(names.front() == "NEON");
#else
  CHECK(std::ranges::count(names, "NEON") == 0);
#endif
}

TEST_CASE("theta is the least cost over the resources") {
  on_each_target_with_seeds(40, [](std::uint64_t seed) {
    const Table table(seed, 1 + seed % 37);
    double worst = 0;
    for (std::size_t r = 1; r <= table.slots.size; ++r) {
      const double phi = table.slots.weight[r - 1];
      for (std::size_t j = 0; j < table.instance.jobs.size(); ++j) {
        const Job& job = table.instance.jobs[j];
        const double base = base_time(table.instance, job, r);
        const double u = best_resource(table.instance, job, base, phi);
        const double cost = (phi > 0 ? phi * processing_time(table.instance, job, base, u) : 0) +
                            table.instance.weights.resource * job.resource_cost * u +
                            (job.in_house_cost - unavoidable_cost(table.instance, job));
        worst = std::max(worst, std::abs(table.theta[r - 1][j] - cost) / (cost + phi * base + 1));
      }
    }
    CHECK(worst < 2e-14);
  });
}

TEST_CASE("theta is off by no more than the bounds allow for, at any learning") {
  on_each_target_with_seeds(6, [](std::uint64_t seed) {
    constexpr std::size_t kJobs = 20'000;
    Random random(seed);
    Instance instance{.processing = seed % 3 == 0 ? Processing::fixed : Processing::convex,
                      .convex_exponent = random.one_of({0.3, 1, 3}),
                      .positions = {.tardiness = random.one_of({1e-40, 1, 1e40})}};
    for (std::size_t j = 0; j < kJobs; ++j) {
      Job& job = instance.jobs.emplace_back(
          Job{.time = random.real(1, 9), .learning = random.one_of({-10, 10}), .resource_cost = 1});
      if (seed % 3 == 2) job.max_resource = 2;
    }
    const Rig rig(instance);
    Slots slots;
    rig.problem.cell_slots({kJobs, 0, 0}, slots);
    std::vector<double> theta(padded(kJobs));
    theta_each(rig.problem.jobs, rig.problem.prepared.dearest.data(), slots, theta.data());
    double worst = 0;
    for (std::size_t i = 0; i < kJobs; ++i) {
      const Job& job = instance.jobs[rig.problem.prepared.dearest[i]];
      const double base = base_time(instance, job, i + 1);
      const double u = best_resource(instance, job, base, slots.weight[i]);
      const double cost = slots.weight[i] * processing_time(instance, job, base, u) + u;
      worst = std::max(worst, std::abs(theta[i] - cost) / cost);
    }
    CHECK(worst <= rig.problem.kinds.table.rounding());
  });
}

TEST_CASE("the matrix of the paper's Table 6") {
  // It includes the fees, which are γ at the third position. For J5 at the first position the paper
  // prints 560, but its own formula gives 21·(33 − 8·2) + 5·19·2 = 547.
  constexpr double kPrinted[3][5] = {{420, 546, 338, 574, 547},
                                     {391.8739, 509.436, 289.0681, 455.719, 379.1958},
                                     {169.2725, 217.6543, 138.0441, 202.1902, 199.385}};
  const Instance instance = worked(1);
  const Options options;
  Runtime runtime(options);
  const PreparedJobs prepared = prepare(instance, runtime);
  const Problem problem(prepared, options, runtime);
  Slots slots;
  problem.cell_slots({3, 1, 2}, slots);
  for (std::size_t r = 0; r < 3; ++r) {
    std::array<double, kPad> row{};
    theta_row(problem.jobs, slots, r, 0, 5, row.data());
    for (std::size_t j = 0; j < 5; ++j)
      CHECK(std::abs(row[j] + (r == 2 ? 8 : 0) - kPrinted[r][j]) < 1e-3);
  }
}

TEST_CASE("the pricing pass finds every minimum") {
  on_each_target_with_seeds(24, [](std::uint64_t seed) {
    const Table table(seed, 150 + seed * 3);
    const JobTable& jobs = table.problem.jobs;
    const std::size_t size = table.slots.size;
    // Optimal prices make many jobs nearly tie, which is the hard case for dropping them.
    std::vector<double> prices = table.optimum().price;
    Random random(seed);
    for (double& price : prices) price *= seed % 3 == 0 ? random.real(0.9, 1.1) : 1;
    prices.resize(jobs.stride(), -kInf);

    const double tolerance = table.theta[size / 2][0] / 20;
    std::vector<double> plain(size), with_winners(size), loose(size), even(size);
    std::vector<Winners> winners(size);
    PricingScratch scratch;
    price_slots({jobs, prices.data(), table.slots, plain.data()}, 0, size, scratch);
    price_slots({jobs, prices.data(), table.slots, with_winners.data(), winners.data()}, 0, size,
                scratch);
    price_slots({jobs, prices.data(), table.slots, loose.data(), nullptr, tolerance}, 0, size,
                scratch);
    price_slots({jobs, prices.data(), table.slots, even.data(), nullptr, tolerance, true}, 0, size,
                scratch);
    double given_up = 0;
    for (std::size_t slot = 0; slot < size; ++slot) {
      double least = kInf;
      double rounding = 0;
      for (std::size_t j = 0; j < jobs.size(); ++j) {
        if (table.theta[slot][j] - prices[j] >= least) continue;
        least = table.theta[slot][j] - prices[j];
        rounding = 1e-14 * (table.theta[slot][j] + std::abs(prices[j]));
      }
      const std::size_t winner = winners[slot][0];
      for (const double found :
           {plain[slot], with_winners[slot], table.theta[slot][winner] - prices[winner]})
        CHECK(std::abs(found - least) <= rounding);
      CHECK(loose[slot] <= least + rounding);
      CHECK(even[slot] <= least + rounding);
      CHECK(even[slot] >= least - rounding - tolerance);
      given_up += least - loose[slot] - rounding;
    }
    CHECK(given_up <= tolerance * static_cast<double>(size));
  });
}

TEST_CASE("the slot trees find every job's best slots") {
  on_each_target_with_seeds(16, [](std::uint64_t seed) {
    const Table table(seed, 150 + seed);
    const JobTable& jobs = table.problem.jobs;
    const std::size_t size = table.slots.size;
    Assignment optimum = table.optimum();
    optimum.dual.resize(padded(size) + kPad);
    optimum.price.resize(jobs.stride());
    SlotTree tree;
    tree.build(jobs.shape(), table.slots, std::vector{table.cell.start, table.cell.end, size});
    tree.set_duals(optimum.dual.data());
    Random random(seed);
    std::vector<std::uint32_t> hints(jobs.size());
    for (std::uint32_t& hint : hints) hint = random.below(size);
    const double margin = seed % 4 < 2 ? kInf : table.theta[size / 2][0] / 1000;
    std::vector<Choices> choices(jobs.size());
    tree.find_best({jobs, optimum.price.data(), margin, hints.data(), choices.data()}, 0,
                   jobs.size());
    std::size_t wrong = 0;
    for (std::size_t j = 0; j < jobs.size(); ++j) {
      std::vector<double> values;
      for (std::size_t slot = 0; slot < size; ++slot)
        values.push_back(table.theta[slot][j] - optimum.dual[slot] - optimum.price[j]);
      std::vector<double> sorted = values;
      std::sort(sorted.begin(), sorted.end());
      for (std::size_t rank = 0; rank < Choices::kCount; ++rank) {
        const std::uint32_t slot = choices[j].slot[rank];
        const bool listed = slot != Choices::kNoSlot;
        const double rounding = 1e-8 * std::abs(sorted[rank]) +
                                1e-12 * (table.theta[size / 2][j] + std::abs(optimum.price[j]) + 1);
        const bool right = listed ? std::abs(values[slot] - sorted[rank]) <= rounding &&
                                        close(choices[j].cost[rank], table.theta[slot][j], 1e-14)
                                  : sorted[rank] >= margin - rounding;
        wrong += right ? 0 : 1;
      }
    }
    CHECK(wrong == 0);
  });
}
