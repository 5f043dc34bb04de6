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

  /// Gives the jobs their best window, and takes the plan if it keeps the caps, is not borderline
  /// and is cheaper. Under an agreed window, it also takes one that costs the same and starts
  /// sooner.
  void offer(Plan plan);

  const std::optional<Plan>& plan() const { return plan_; }
  double cost() const { return best_.cost; }
  const Uses& uses() const { return best_.uses; }
  /// It does not even pass a limit through rounding.
  bool is_strict() const { return best_.strict; }

 private:
  struct Costed {
    double cost = kernels::kInf;
    Uses uses{};
    bool strict = false;
  };

  /// Nothing if the plan breaks a limit.
  std::optional<Costed> costed(const Plan& plan, const Timeline& timeline) const;

  CappedProblem& problem_;
  std::optional<Plan> plan_;
  Costed best_;
};

}  // namespace duewin
