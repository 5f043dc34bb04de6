#include "positional/cell/tardy_time.hpp"

#include <algorithm>
#include <vector>

#include "kernels/tuning.hpp"

namespace duewin {

// A job's time is how fast its θ rises with the weight. The largest jobs come last, so the sample
// is densest there.
double tardy_time(const Problem& problem, const TimeWeights& weights, const Schedule& schedule) {
  constexpr double kStep = 1e-3;
  const Cell& cell = schedule.cell;
  std::vector<std::size_t> positions{cell.count};
  std::vector<std::uint32_t> kinds;
  for (std::size_t r = cell.count; r > cell.end; positions.push_back(r)) {
    kinds.insert(kinds.end(), 2, schedule.order[r - 1]);
    r -= std::min(r - cell.end, 1 + (cell.count - r) / tuning::kTardySamples);
  }
  const kernels::Slots slots = problem.slots_at(kinds.size(), [&](std::size_t i) {
    const std::size_t r = positions[i / 2];
    return std::pair(r, weights.at(kTardy, r) * (i % 2 == 0 ? 1 : 1 + kStep));
  });
  const std::vector<double> costs = kernels::theta_each(problem.kinds.table, kinds.data(), slots);
  double time = 0;
  for (std::size_t i = 0; i < slots.size; i += 2) {
    if (slots.weight[i] == 0) continue;
    const double rise = weights.between(1, i == 0 ? 0 : 1);  // no gap follows the last position
    time += rise * static_cast<double>(positions[i / 2] - positions[i / 2 + 1]) *
            (costs[i + 1] - costs[i]) / (kStep * slots.weight[i]);
  }
  return time;
}

}  // namespace duewin
