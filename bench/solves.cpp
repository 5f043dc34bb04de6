// Whole solves.
#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "bench.hpp"
#include "duewin/solve.hpp"
#include "model/fields.hpp"

namespace duewin::bench {
namespace {

Body solving(std::size_t jobs, Family family, Method method, std::size_t threads) {
  return [=](benchmark::State& state) {
    const Instance instance = sample(jobs, family);
    while (state.KeepRunning()) {
      state.counters["cells"] = static_cast<double>(
          solve(instance, {.method = method, .threads = threads}).stats.cells_solved);
    }
  };
}

}  // namespace

void add_solve_benchmarks() {
  const std::size_t cores = std::max(1U, std::thread::hardware_concurrency());
  for (std::size_t index = 0; index < kFamilyNames.size(); ++index) {
    const auto family = static_cast<Family>(index);
    for (const auto& [method, jobs] : {std::pair<Method, std::size_t>(Method::exhaustive, 30),
                                       {Method::exhaustive, 60},
                                       {Method::bounded, 60},
                                       {Method::bounded, 150},
                                       {Method::bounded, 1000},
                                       {Method::bounded, 10'000}}) {
      const std::string name =
          fmt::format("{}/{}/{}", name_of(method, kMethodNames), kFamilyNames[index], jobs);
      for (std::size_t threads = 1; threads < 2 * cores; threads *= 2) {
        add(fmt::format("solve/{}/threads:{}", name, std::min(threads, cores)),
            solving(jobs, family, method, std::min(threads, cores)));
      }
    }
  }
  add_per_target("simd/bounded/mixed/1000", solving(1000, Family::mixed, Method::bounded, 1));
  add_per_target("simd/exhaustive/mixed/60", solving(60, Family::mixed, Method::exhaustive, 1));
}

}  // namespace duewin::bench
