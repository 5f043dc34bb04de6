// Pairing the last positions of a blend's counts from the end, not from the beginning.
//
// A blend bounds position r by position r of its two sides. Near the end of the schedule that is
// poor, since the three have different weights and different jobs. But where β is constant, a Tardy
// weight depends only on how many positions follow. So after a *junction*, each position is bounded
// by the two that are as far from their own ends. Those have its weight and nearly its job, and it
// lies between them as its count does between the sides.
//
// Learning makes a job's cost there a little less than the mixture of the two; see Bend. No cost is
// negative, so the bound stays true if all of it is scaled down by that share. It is then at most
// the bound of the blended prices, scaled alike.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "positional/bounds/curves.hpp"

namespace duewin {

struct Alignment {
  /// scale() is never less.
  static constexpr double kLeastScale = 0.75;

  /// For the cells of a trimmed box between two counts. Nothing if β is not constant far enough
  /// back, if a window may end too late, or if the costs bend too much.
  static std::optional<Alignment> find(const Problem& problem, const Box& box, Range sides);

  /// By count: what a path that is Tardy after the junction costs in all, from its cost up to there
  /// and the Tardy curve of the side with the count `side`.
  std::vector<double> least(const Problem& problem, double path, const Curve& tardy,
                            std::size_t side, Range counts) const;
  /// For a count that is a share `t` of the way from one side to the other.
  double scale(double t) const { return 1 - t * (1 - t) * loss; }

  std::size_t junction;  ///< no window ends after it
  double loss;           ///< see Bend
};

}  // namespace duewin
