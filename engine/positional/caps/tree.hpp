// Branch and bound over rules, least bound first, one solve at a time.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "positional/caps/relaxation.hpp"

namespace duewin {

/// A node is closed when its bound is within this share of the best cost.
inline constexpr double kClosedGap = 7e-10;

class Tree {
 public:
  /// `repair` is shown each mixture that is about to be split, and may find a better plan.
  Tree(CappedProblem& problem, BestPlan& best, Node root,
       std::function<void(const Relaxation&)> repair = {});

  /// False if no node is left to work on.
  bool advance();
  /// The least bound of the nodes that are not closed; infinite if there is none.
  double open_bound() const;
  /// The best multipliers for all plans together.
  const Uses& root_multipliers() const { return root_multipliers_; }

 private:
  double cutoff() const { return best_.cost() * (1 - kClosedGap); }
  bool take_next();
  bool is_ripe() const;
  void split();

  CappedProblem& problem_;
  BestPlan& best_;
  std::function<void(const Relaxation&)> repair_;
  std::multimap<double, Node> waiting_;  ///< by bound
  std::vector<Node> stack_;              ///< in place of that, while it takes too much memory
  std::optional<Relaxation> current_;
  bool at_root_ = true;
  Uses root_multipliers_;
  double given_up_ = kernels::kInf;  ///< the least bound of the nodes that could not be split
};

}  // namespace duewin
