#include "positional/caps/repair.hpp"

#include <algorithm>

#include "kernels/tuning.hpp"
#include "positional/caps/exchanges.hpp"
#include "positional/caps/rounding.hpp"
#include "positional/caps/tree.hpp"

namespace duewin {
namespace {

class Repair {
 public:
  Repair(CappedProblem& problem, BestPlan& best, const Relaxation& relaxation, std::size_t turn)
      : problem_(problem),
        best_(best),
        bound_(relaxation.node.bound),
        multipliers_(relaxation.mixture().multipliers),
        rounded_(round_mixture(problem, relaxation, turn)),
        ledger_(problem, rounded_.cell, problem.weights + multipliers_) {}

  void run() {
    offer();
    for (const double firmness : tuning::kFirmness) {
      if (bound_ >= best_.cost() * (1 - kClosedGap)) return;
      if (exchange_jobs(problem_, ledger_, penalty(firmness), gap(), rounded_.order)) offer();
    }
  }

 private:
  /// Without a plan, a guess at it.
  double gap() const {
    return best_.plan() ? best_.cost() - bound_ : bound_ + problem_.limits.allowance(multipliers_);
  }

  Penalty penalty(double firmness) const {
    Penalty made;
    for (const Measure measure : problem_.limits.capped) {
      made.under[measure] = firmness * multipliers_[measure];
      made.over[measure] =
          2 * firmness *
          std::max(multipliers_[measure], tuning::kLeastPenalty * problem_.typical[measure]);
      if (firmness == 1) made.breach[measure] = gap();
    }
    return made;
  }

  void offer() {
    best_.offer(ledger_.plan(rounded_.order));
    if (problem_.plain.processing == Processing::fixed) return;
    std::vector<char> in_house(problem_.size());
    for (const std::size_t job : rounded_.order) in_house[job] = 1;
    double spend = 0;
    for (std::size_t job = 0; job < in_house.size(); ++job)
      spend += in_house[job] == 0 ? problem_.outsourced(job)[kOutsourcingSpend] : 0;
    if (spend <= problem_.limits[kOutsourcingSpend] * (1 + kSumRounding)) polish();
  }

  // The same search as for all plans, with the order fixed and the window near the cell's.
  void polish() {
    const auto near = [](std::size_t low, std::size_t middle, std::size_t high) {
      return Range{std::max(middle, low) - low, middle + high};
    };
    std::vector<std::size_t> order = rounded_.order;
    problem_.sort_twins(order);
    Node root{
        Rules::of_order(order, near(2, rounded_.cell.start, 0), near(1, rounded_.cell.end, 1))};
    if (!root.rules.narrow(problem_)) return;
    root.centre_on(problem_, multipliers_, tuning::kPolishSpread);
    Tree tree(problem_, best_, std::move(root));
    for (std::size_t step = 0; step < tuning::kPolishSteps && tree.advance(); ++step) {
      if (tree.open_bound() >= best_.cost() - tuning::kPolishShare * gap()) return;
    }
  }

  CappedProblem& problem_;
  BestPlan& best_;
  double bound_;
  Uses multipliers_;
  Rounded rounded_;
  Ledger ledger_;
};

}  // namespace

void repair(CappedProblem& problem, BestPlan& best, const Relaxation& relaxation,
            std::size_t turn) {
  problem.runtime.count(Counter::repairs);
  Repair(problem, best, relaxation, turn).run();
}

Uses refine(CappedProblem& problem, BestPlan& best, const Uses& multipliers) {
  const Plan plan = best.plan().value();
  const Timeline timeline(problem.plain, plan);
  const std::size_t early = timeline.early_jobs(plan.window.start);
  const std::size_t punctual = timeline.punctual_jobs(plan.window.end);
  Node node{Rules::of_order(plan.order, {early, early}, {punctual, punctual})};
  if (!node.rules.narrow(problem)) return multipliers;
  node.centre_on(problem, multipliers, tuning::kPolishSpread);
  Relaxation relaxation(problem, best, std::move(node));
  while (!relaxation.is_stalled() && relaxation.node.bound < best.cost() * (1 - 1e-11))
    relaxation.step();
  return relaxation.node.multipliers;
}

}  // namespace duewin
