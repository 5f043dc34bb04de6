// The moat's floor against solves of the cells outside its core.
#include <doctest/doctest.h>

#include "positional/search/moat.hpp"
#include "solver/solver.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("after any edits, no plan outside the core costs less than the floor") {
  Counters counters;
  for (std::uint64_t seed = 0; seed < 40; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = seed % 4 == 0 ? in_production(shop(seed, 620), seed) : shop(seed, 620);
    const std::vector<Job> all = instance.jobs;
    instance.jobs.resize(600);
    Recall recall{.keeps = true, .origins = std::vector(600, kNoIndex)};
    const Options options;
    for (std::size_t step = 0; step < 6; ++step) {
      CAPTURE(step);
      Runtime runtime(options, {}, &counters);
      CHECK_CLOSE(solve_valid(instance, options, runtime, &recall).objective,
                  solve(instance).objective);
      if (const auto& moat = std::any_cast<std::shared_ptr<const Memory>>(recall.memory)->moat) {
        const Rig rig(instance);
        const double floor = floor_of(rig.problem, *moat);
        const std::size_t count = (moat->core.first + moat->core.last) / 2;
        const Box& box = moat->box;
        const Cell middle = box.nearest(rig.problem.likely_cell(count));
        for (const Cell& cell :
             {rig.problem.likely_cell(moat->core.last + 1),
              rig.problem.likely_cell(instance.jobs.size()),
              rig.problem.likely_cell(std::max<std::size_t>(moat->core.first, 1) - 1),
              Cell{count, middle.start, box.ends.last + 1},
              Cell{count, box.starts.first - 1, middle.end}}) {
          const bool is_outside = !holds(moat->core, cell.count) || !box.holds(cell);
          if (!is_outside || !holds(allowed_counts(instance), cell.count) ||
              !useful_box(instance, rig.problem.positions, cell.count)
                   .trimmed(cell.count)
                   .holds(cell))
            continue;
          CHECK(solve(instance, {.cell = cell}).objective >= floor * (1 - 1e-9));
        }
      }
      recall.plan.reset();
      const auto job = static_cast<std::ptrdiff_t>(random.below(instance.jobs.size()));
      if (step % 3 == 0) {
        instance.jobs.push_back(all[600 + step]);
        recall.origins.push_back(kNoIndex);
      } else if (step % 3 == 1) {
        instance.jobs.erase(instance.jobs.begin() + job);
        recall.origins.erase(recall.origins.begin() + job);
      } else {
        instance.jobs[job].time *= random.real(0.9, 3);
        instance.jobs[job + (job > 0 ? -1 : 1)].outsourcing_cost = 0;
      }
    }
  }
  CHECK(counters[Counter::moats_used] * kStride > 40);
}
