#include "positional/caps/tree.hpp"

#include <algorithm>

#include "kernels/tuning.hpp"
#include "positional/caps/branching.hpp"

namespace duewin {

Tree::Tree(CappedProblem& problem, BestPlan& best, Node root,
           std::function<void(const Relaxation&)> repair)
    : problem_(problem),
      best_(best),
      repair_(std::move(repair)),
      root_multipliers_(root.multipliers) {
  stack_.push_back(std::move(root));
}

double Tree::open_bound() const {
  double least = given_up_;
  if (current_) least = std::min(least, current_->node.bound);
  if (!waiting_.empty()) least = std::min(least, waiting_.begin()->first);
  for (const Node& node : stack_) least = std::min(least, node.bound);
  return least < cutoff() ? least : kernels::kInf;
}

bool Tree::take_next() {
  waiting_.erase(waiting_.lower_bound(cutoff()), waiting_.end());
  std::erase_if(stack_, [&](const Node& node) { return node.bound >= cutoff(); });
  if (stack_.empty() && waiting_.empty()) return false;
  if (stack_.empty()) stack_.push_back(std::move(waiting_.extract(waiting_.begin()).mapped()));
  current_.emplace(problem_, best_, std::move(stack_.back()));
  stack_.pop_back();
  return true;
}

bool Tree::is_ripe() const {
  const double bound = current_->node.bound;
  const double ceiling = current_->ceiling();
  return current_->is_stalled() ||
         (ceiling < cutoff() &&
          ceiling - bound <=
              tuning::kRipeShare * std::min(best_.cost() - bound, tuning::kWidestGap * ceiling));
}

bool Tree::advance() {
  if (!current_ && !take_next()) return false;
  Node& node = current_->node;
  current_->step();
  if (at_root_) root_multipliers_ = node.multipliers;
  if (node.bound < cutoff() && is_ripe() && repair_) repair_(*current_);
  if (node.bound < cutoff()) {
    if (is_ripe()) {
      split();
    } else if (!waiting_.empty() && stack_.empty() &&
               node.bound > (waiting_.begin()->first + best_.cost()) / 2) {
      // Others have more at stake, and a better plan may yet close this one.
      const double bound = node.bound;
      waiting_.emplace(bound, std::move(node));
    } else {
      return true;
    }
  }
  current_.reset();
  at_root_ = false;
  return true;
}

void Tree::split() {
  const Node& node = current_->node;
  std::vector<Rules> parts = split_rules(problem_, *current_);
  if (parts.empty()) given_up_ = std::min(given_up_, node.bound);
  if (!parts.empty()) problem_.runtime.count(Counter::rule_splits);
  for (Rules& rules : parts) {
    if (!rules.narrow(problem_)) continue;
    Node part{std::move(rules), node.bound, node.columns};
    keep_allowed(problem_, part.rules, part.columns);
    part.centre_on(problem_, node.multipliers, tuning::kNodeSpread);
    if (waiting_.size() * (problem_.size() + 50) < tuning::kMostWaiting) {
      waiting_.emplace(node.bound, std::move(part));
    } else {
      stack_.push_back(std::move(part));
    }
  }
}

}  // namespace duewin
