// What each position costs in each pair of states: the curve of the pair, and the fee.
#pragma once

#include <array>
#include <cstddef>

#include "positional/bounds/curves.hpp"

namespace duewin {

/// Keeps references.
class PositionCosts {
 public:
  PositionCosts(const Problem& problem, const Curves& curves)
      : PositionCosts(problem, curves, curves) {}
  /// With the curves that have Tardy weights from a second set.
  PositionCosts(const Problem& problem, const Curves& curves, const Curves& tardy)
      : problem(problem) {
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      const Pair same = representative(problem.instance, static_cast<Pair>(pair));
      curves_[pair] = &(has_tardy_weight(same) ? tardy : curves)[same];
    }
  }

  /// Position 0 stands for time 0, and is free.
  [[gnu::always_inline]] double operator()(Pair pair, std::size_t position) const {
    if (position == 0) return 0;
    const Curve& curve = *curves_[pair];
    const double cost = curve.at(position) + problem.positions.fee(pair, position);
    return curve.delay.empty() ? cost : cost + curve.delay[position - curve.positions.first];
  }

  /// The costs of several positions from 1 on, in the curve itself or in `buffer`.
  const double* of(Pair pair, Range positions, double* buffer) const {
    const Curve& curve = *curves_[pair];
    const std::size_t offset = positions.first - curve.positions.first;
    const double* costs = &curve.least[offset];
    const auto add = [&](const double* more) {
      for (std::size_t i = 0; i < width(positions); ++i) buffer[i] = costs[i] + more[i];
      costs = buffer;
    };
    if (pair == kEarly) add(&problem.positions.early_fee[positions.first]);
    if (pair == kTardy) add(&problem.positions.tardy_fee[positions.first]);
    if (!curve.delay.empty()) add(&curve.delay[offset]);
    return costs;
  }

  const Problem& problem;

 private:
  std::array<const Curve*, kPairs> curves_{};
};

}  // namespace duewin
