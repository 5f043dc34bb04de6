#include "positional/bounds/alignment.hpp"

#include <algorithm>
#include <cassert>

#include "model/sum.hpp"
#include "positional/bounds/tail.hpp"

namespace duewin {

std::optional<Alignment> Alignment::find(const Problem& problem, const Box& box, Range sides) {
  const std::size_t distance = sides.last - sides.first;
  if (distance < 2 || !Tail::holds_for(problem)) return {};
  // The low side's positions lie up to that distance before their partners. All must be on its
  // curve, and have the last β.
  const std::vector<double>& tardiness = problem.positions.tardiness;
  std::size_t before = sides.last;
  while (before > box.ends.first && tardiness[before] == tardiness[sides.last]) --before;
  const std::size_t junction = std::max(box.ends.last, before + distance);
  if (junction >= sides.first) return {};
  const Alignment alignment{junction, problem.bend().loss(junction + 1 - distance, distance)};
  if (!(alignment.scale(0.5) >= kLeastScale)) return {};
  return alignment;
}

std::vector<double> Alignment::least(const Problem& problem, double path, const Curve& tardy,
                                     std::size_t side, Range counts) const {
  assert(junction < counts.first && holds(tardy.positions, side) &&
         holds(tardy.positions, side + junction + 1 - counts.last));
  // The i-th position from the side's end, with the i-th fee from the junction.
  const auto term = [&](std::size_t i) {
    return tardy.at(side - i) + lowered(problem.positions.tardy_fee[junction + 1 + i]);
  };
  Sum sum(lowered(path));
  sum += lowered(problem.positions.unavoidable);
  sum.add_all(0, counts.first - junction - 1, term);
  std::vector<double> costs(width(counts));
  for (std::size_t i = 0; i < costs.size(); ++i)
    costs[i] = lowered((sum += term(counts.first + i - junction - 1)).value());
  return costs;
}

}  // namespace duewin
