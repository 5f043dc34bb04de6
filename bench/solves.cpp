// Whole solves, and how much parallelism they offer.
#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "bench.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "search/search.hpp"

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

// Times every task on one thread. The span is the time that unlimited threads would need, and
// span + (work − span) / p predicts the time on p of them. It leaves out the cost of scheduling and
// the limit of memory bandwidth.
Body profiling(std::size_t jobs, Family family, Method method) {
  return [=](benchmark::State& state) {
    const Instance instance = sample(jobs, family);
    while (state.KeepRunning()) {
      const Options options{.threads = 1};
      Runtime runtime(options);
      double overlap = 0;
      double shared = 0;  // time inside some loop of several tasks
      double loops = 0;
      double tasks = 0;
      bool inside = false;
      runtime.loop_runner = [&](std::size_t count, const std::function<void(std::size_t)>& task) {
        const bool outermost = count > 1 && !std::exchange(inside, true);
        double sum = 0;
        double longest = 0;
        for (std::size_t i = 0; i < count; ++i) {
          const double start = runtime.seconds();
          const double overlap_before = overlap;
          task(i);
          const double time = runtime.seconds() - start;
          const double span = time - (overlap - overlap_before);
          sum += span;
          longest = std::max(longest, span);
          if (outermost) shared += time;
        }
        overlap += sum - longest;
        if (!outermost) return;
        inside = false;
        loops += 1;
        tasks += static_cast<double>(count);
      };
      validate(instance);
      const Problem problem(instance, options, runtime);
      const Range counts = allowed_counts(instance);
      describe(instance, (method == Method::bounded ? search_bounded(problem, counts)
                                                    : search_exhaustive(problem, counts))
                             .plan());
      const double work = runtime.seconds();
      state.counters["serial"] = 1 - shared / work;
      state.counters["span"] = 1 - overlap / work;
      state.counters["ms_per_loop"] = 1000 * shared / std::max(loops, 1.0);
      state.counters["tasks_per_loop"] = tasks / std::max(loops, 1.0);
      for (const int cores : {2, 16, 128})
        state.counters[fmt::format("x{}", cores)] = work / (work - overlap + overlap / cores);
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
      if (jobs >= 1000 || (method == Method::exhaustive && jobs == 60))
        add("parallelism/" + name, profiling(jobs, family, method));
    }
  }
  add_per_target("simd/bounded/mixed/1000", solving(1000, Family::mixed, Method::bounded, 1));
  add_per_target("simd/exhaustive/mixed/60", solving(60, Family::mixed, Method::exhaustive, 1));
}

}  // namespace duewin::bench
