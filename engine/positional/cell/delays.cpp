#include "positional/cell/delays.hpp"

#include <numeric>

#include "kernels/tuning.hpp"

namespace duewin {

void add_delays(const Problem& problem, const TimeWeights& weights, const Cell& cell,
                std::span<const std::uint32_t> order, double best, Curves& curves) {
  // A job's own time is the slope of its θ in the weight.
  constexpr double kStep = 1e-3;
  const auto weight = [&](std::size_t r) { return weights.at(cell, r); };
  const std::vector<double> costs = problem.costs_of(order, weight);
  if (std::reduce(costs.begin(), costs.begin() + std::ssize(order)) > tuning::kHopeless * best)
    return;
  const std::vector<double> lighter =
      problem.costs_of(order, [&](std::size_t r) { return (1 - kStep) * weight(r); });
  std::vector<double> delays(cell.count + 1);
  double clock = 0;
  for (std::size_t r = 1; r <= cell.count; ++r) {
    delays[r] = problem.instance.deterioration * clock;
    clock += delays[r];
    if (const double saved = costs[r - 1] - lighter[r - 1]; saved > 0)
      clock += saved / (kStep * weight(r));
  }
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    Curve& curve = curves[pair];
    curve.delay.clear();
    for (std::size_t r = curve.positions.first; r <= curve.positions.last; ++r) {
      curve.delay.push_back(delays[r] * (weights.direct(static_cast<Pair>(pair), r) -
                                         weights.direct(pair_at(cell, r), r)));
    }
  }
}

}  // namespace duewin
