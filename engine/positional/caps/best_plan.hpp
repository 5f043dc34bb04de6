#pragma once

#include <optional>

#include "kernels/common.hpp"
#include "model/schedule.hpp"
#include "positional/caps/capped_problem.hpp"

namespace duewin {

/// The cheapest plan so far that keeps every cap, by the definition.
class BestPlan {
 public:
  explicit BestPlan(CappedProblem& problem) : problem_(problem) {}

  /// Gives the jobs their best window, and takes the plan if it keeps the caps and is cheaper.
  /// Under an agreed window, it also takes one that costs the same and starts sooner.
  void offer(Plan plan);

  const std::optional<Plan>& plan() const { return plan_; }
  double cost() const { return cost_; }
  const Uses& uses() const { return uses_; }
  /// It does not even pass a limit through rounding.
  bool is_strict() const { return strict_; }

 private:
  CappedProblem& problem_;
  std::optional<Plan> plan_;
  double cost_ = kernels::kInf;
  Uses uses_{};
  bool strict_ = false;
};

}  // namespace duewin
