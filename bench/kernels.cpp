// The kernels and the assignment routines. Items are entries of a cost matrix.
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "bench.hpp"
#include "kernels/assignment/linear_assignment.hpp"
#include "kernels/assignment/row_scans.hpp"
#include "model/fields.hpp"
#include "positional/cell/count_solver.hpp"
#include "positional/cell/dense_cell.hpp"
#include "positional/search/incumbent.hpp"

namespace duewin::bench {
namespace {

using benchmark::State;

/// The cell k = w = 20 of an in-house instance.
struct Cellular {
  Cellular(std::size_t size, Processing processing)
      : instance(sample(size, Family::inhouse, processing)), cell{size, 20, 20} {
    problem.cell_slots(cell, slots);
  }

  /// Jobs are rows.
  std::vector<double> matrix() const {
    std::vector<double> costs(slots.size * slots.size);
    std::vector<double> row(problem.jobs.stride());
    for (std::size_t r = 0; r < slots.size; ++r) {
      kernels::theta_row(problem.jobs, slots, r, 0, slots.size, row.data());
      for (std::size_t j = 0; j < slots.size; ++j) costs[j * slots.size + r] = row[j];
    }
    return costs;
  }

  CountSolution by_levels() const {
    Placer placer;
    return solve_count(problem, cold_start(problem, cell.count), box_of(cell),
                       {.best = Incumbent(problem, cell).value(), .share = kTolerance / 2}, placer);
  }

  Instance instance;
  Cell cell;
  Options options{.threads = 1};
  Runtime runtime{options};
  PreparedJobs prepared = prepare(instance, runtime);
  Problem problem{prepared, options, runtime};
  kernels::Slots slots;
};

std::vector<double> uniform(std::size_t size) {
  std::mt19937_64 engine(size);
  std::vector<double> values(size);
  for (double& value : values) value = std::uniform_real_distribution<double>()(engine);
  return values;
}

void repeat(State& state, std::size_t entries, const std::function<void()>& body) {
  while (state.KeepRunning()) body();
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(entries));
}

// The yardstick: doubles per second that one core can load, with one comparison each.
void add_loads() {
  for (const std::size_t size : {2'000, 1'000'000, 64'000'000}) {
    add(fmt::format("load/{}kB", size / 125), [=](State& state) {
      std::vector<double> values(size + kernels::kPad, 1);
      values[0] = 0;
      repeat(state, size,
             [&] { benchmark::DoNotOptimize(kernels::least_of(values.data(), size)); });
    });
  }
}

void add_theta(Processing processing) {
  const std::string_view model = name_of(processing, kProcessingNames);
  add_per_target(fmt::format("theta_row/{}", model), [=](State& state) {
    const Cellular cell(1000, processing);
    std::vector<double> row(cell.problem.jobs.stride());
    repeat(state, 1000,
           [&] { kernels::theta_row(cell.problem.jobs, cell.slots, 500, 0, 1000, row.data()); });
  });
  for (const std::size_t size : {1000, 10'000}) {
    for (const bool pruned : {false, true}) {
      if (size > 1000 && !pruned) continue;
      add_per_target(
          fmt::format("pricing/{}/{}/{}", pruned ? "pruned" : "every_entry", model, size),
          [=](State& state) {
            const Cellular cell(size, processing);
            const std::vector<double> prices = cell.by_levels().anchor.prices;
            const kernels::JobTable& kinds = cell.problem.kinds.table;
            std::vector<double> minima(size);
            const kernels::PricingPass pass{kinds, prices.data(), cell.slots, minima.data()};
            kernels::PricingScratch scratch;
            // No job is dropped for fewer than three slots.
            const std::size_t piece = pruned ? size : 1;
            repeat(state, size * size, [&] {
              for (std::size_t first = 0; first < size; first += piece)
                kernels::price_slots(pass, first, first + piece, scratch);
            });
          });
    }
  }
  for (const bool warm : {false, true}) {
    add(fmt::format("cell/{}/{}", warm ? "by_levels" : "cold_dense", model), [=](State& state) {
      const Cellular cell(1000, processing);
      kernels::Assignment out;
      repeat(state, 1'000'000, [&] {
        warm ? void(cell.by_levels())
             : DenseCell().solve(cell.problem, cell.problem.jobs, cell.slots,
                                 cell.problem.prepared.outside.data(), out);
      });
    });
  }
}

// Each pass reads a whole 1,000 × 1,000 matrix.
void add_row_scans() {
  constexpr std::size_t kSize = 1000;
  constexpr std::size_t kStride = kernels::padded(kSize);
  add_per_target("relax_row", [](State& state) {
    const std::vector<double> costs = uniform(kSize * kSize);
    std::vector<double> zeros(kSize), distance(kSize), via(kSize);
    const kernels::Labels labels{zeros.data(), zeros.data(), distance.data(), via.data(), kSize};
    repeat(state, costs.size(), [&] {
      for (std::size_t row = 0; row < kSize; ++row)
        kernels::relax_row(&costs[row * kSize], 0, row, labels, row == 0);
    });
  });
  add_per_target("select_candidates", [](State& state) {
    const std::vector<double> costs = uniform(kSize * kStride);
    const std::vector<double> prices(kStride);
    kernels::Candidates out;
    repeat(state, costs.size(), [&] {
      for (std::size_t row = 0; row < kSize; ++row)
        kernels::select_candidates(&costs[row * kStride], prices.data(), kStride, 0, out);
    });
  });
  add_per_target("best_bid", [](State& state) {
    const std::vector<double> wide = uniform(kSize * kStride);
    const std::vector<float> costs(wide.begin(), wide.end());
    const std::vector<float> charges(kStride);
    repeat(state, costs.size(), [&] {
      for (std::size_t row = 0; row < kSize; ++row)
        kernels::best_bid(&costs[row * kStride], charges.data(), kStride);
    });
  });
}

void add_assignments() {
  for (const std::size_t size : {100, 1000, 4000}) {
    for (const bool hard : {false, true}) {
      add(fmt::format("assignment/{}/{}", hard ? "inhouse" : "uniform", size), [=](State& state) {
        const std::vector<double> costs =
            hard ? Cellular(size, Processing::linear).matrix() : uniform(size * size);
        kernels::LinearAssignment routine;
        repeat(state, costs.size(), [&] { routine.solve(costs.data(), size, size); });
      });
    }
  }
}

}  // namespace

void add_kernel_benchmarks() {
  add_loads();
  add_theta(Processing::linear);
  add_theta(Processing::convex);
  add_row_scans();
  add_assignments();
}

}  // namespace duewin::bench
