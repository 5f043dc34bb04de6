#include "positional/search/incumbent.hpp"

#include <algorithm>
#include <cassert>

#include "model/sum.hpp"

namespace duewin {

Incumbent::Incumbent(const Problem& problem, const Cell& cell)
    : problem_(problem),
      cell_(cell),
      order_(problem.prepared.dearest.begin(),
             problem.prepared.dearest.begin() + static_cast<std::ptrdiff_t>(cell.count)) {
  kernels::Slots slots;
  problem.cell_slots(cell, slots);
  value_ = slot_costs(problem.jobs, problem.prepared.dearest.data(), slots) +
           problem.positions.fees(cell) + problem.prepared.least_outsourcing[cell.count];
}

Incumbent::Incumbent(const Problem& problem, const Cell& cell, std::span<const std::uint32_t> order)
    : problem_(problem), cell_(cell), order_(order.begin(), order.end()) {
  kernels::Slots slots;
  problem.cell_slots(cell, slots);
  std::vector<double> charges = problem.prepared.outside;
  for (const std::uint32_t job : order) charges[job] = 0;
  Sum sum(slot_costs(problem.jobs, order.data(), slots) + problem.positions.fees(cell));
  sum.add_all(0, charges.size(), [&](std::size_t job) { return charges[job]; });
  value_ = sum.value();
}

void Incumbent::offer(const Cell& cell, const std::vector<std::size_t>& order, double value,
                      std::size_t rank) {
  assert(order.size() == cell.count && cell.start <= cell.end && cell.end <= cell.count);
  if (std::pair(value, rank) >= std::pair(value_, rank_)) return;
  cell_ = cell;
  order_ = order;
  value_ = value;
  rank_ = rank;
  objective_.reset();
}

void Incumbent::report() {
  if (!problem_.options.progress || !problem_.runtime.takes_reports()) return;
  if (!objective_) objective_ = cost(problem_.instance, plan());
  problem_.runtime.report(*objective_, std::min(lower_bound, *objective_), cells_solved);
}

}  // namespace duewin
