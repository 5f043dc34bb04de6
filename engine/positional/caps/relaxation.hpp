// The best lower bound that multipliers give for the plans under some rules.
//
// Add a multiplier μ ≥ 0 to the weight of each capped measure, and find the cheapest column. Its
// cost less Σ μ·limit is a bound, because a plan that keeps the caps pays no more than that sum for
// the multipliers. The cheapest mixture of the columns so far suggests the next multipliers, and no
// bound can exceed that mixture's cost. So the two close in on each other (column generation).
//
// If all parts of the mixture have one order and agree on the fees, mixing their resources gives a
// plan that costs no more, and the bound is exact.
#pragma once

#include <vector>

#include "positional/caps/best_plan.hpp"
#include "positional/caps/mixture.hpp"
#include "positional/caps/pricer.hpp"

namespace duewin {

/// Some plans, and what is known about them.
struct Node {
  /// The multipliers may at first move by `spread` times their size.
  void centre_on(const CappedProblem& problem, const Uses& centre, double spread);

  Rules rules;
  double bound = 0;
  Columns columns;
  Uses multipliers{};  ///< that gave the bound
  Uses low{}, high{};  ///< the next are sought between these, which widen when they are in the way
};

class Relaxation {
 public:
  Relaxation(CappedProblem& problem, BestPlan& best, Node node);

  /// Prices once, and offers the plans that come of it.
  void step();

  /// No bound can be higher. Infinite while no mixture keeps the limits.
  double ceiling() const;
  /// Further steps would gain nothing.
  bool is_stalled() const { return stalled_; }
  /// Valid after a step that left the bound finite. Its parts refer to the node's columns.
  const Mixture& mixture() const { return mixture_; }
  const Column& column(const Mixture::Part& part) const { return *node.columns[part.index]; }
  bool has_one_order() const { return has_one_order(mixture_); }

  Node node;

 private:
  Ingredient ingredient(const Column& column) const;
  Uses next_multipliers() const;
  double pricing_gap(const Uses& multipliers) const;
  bool widen();
  void add(std::shared_ptr<const Column> column);
  bool proves_no_plan(const Uses& multipliers, const Ingredient& cheapest);
  bool has_only_borderline_plans(const Uses& multipliers, const Ingredient& cheapest);
  bool has_one_order(const Mixture& mixture) const;
  void offer_mixture();

  CappedProblem& problem_;
  BestPlan& best_;
  Limits limits_;
  Pricer pricer_;
  std::vector<Ingredient> ingredients_;  ///< by column
  Mixture mixture_;
  std::size_t steps_ = 0;
  bool cautious_ = false;  ///< the next multipliers stay halfway to the best so far
  bool stalled_ = false;
  bool tried_alone_ = false;  ///< each cap was asked by itself whether all plans are borderline
};

}  // namespace duewin
