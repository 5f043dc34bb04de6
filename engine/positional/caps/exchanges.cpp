#include "positional/caps/exchanges.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "kernels/tuning.hpp"
#include "positional/caps/moves.hpp"

namespace duewin {
namespace {

class Knapsack {
 public:
  Knapsack(CappedProblem& problem, const Penalty& penalty, const Uses& uses)
      : problem_(problem), penalty_(penalty), busy_(problem.size()) {
    for (const Measure measure : problem.limits.capped)
      excess_[measure] =
          uses[measure] - problem.limits[measure] - problem.rounding(measure, uses) / 2;
  }

  double penalty() const { return penalty(excess_); }

  /// The moves to make. Gains below `least` do not count.
  std::vector<Move> choose(std::vector<Move> moves, double least) {
    moves_ = thinned(std::move(moves), least);
    made_.assign(moves_.size(), 0);
    while (take_best(least, false) || take_best(least, true)) problem_.runtime.poll();
    std::vector<Move> chosen;
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      if (made_[i] != 0) chosen.push_back(moves_[i]);
    }
    return chosen;
  }

 private:
  double penalty(const Uses& excess) const {
    double sum = 0;
    for (const Measure measure : problem_.limits.capped) {
      sum += excess[measure] > 0
                 ? penalty_.breach[measure] + penalty_.over[measure] * excess[measure]
                 : -penalty_.under[measure] * excess[measure];
    }
    return sum;
  }

  /// Those that gain, and the cheapest of each size and direction. Most of the others would only
  /// crowd out the large ones.
  std::vector<Move> thinned(std::vector<Move> moves, double least) {
    problem_.work += 150 * static_cast<double>(moves.size());
    std::ranges::stable_sort(moves, {}, &Move::loss);
    std::map<std::pair<int, int>, std::size_t> taken;
    std::erase_if(moves, [&](const Move& move) {
      double effect = 0;
      for (const Measure measure : problem_.limits.capped)
        effect += penalty_.over[measure] * std::abs(move.change[measure]);
      if (move.loss < -least) return ++taken[{-1, 0}] > tuning::kGainingMoves;
      if (effect <= least) return true;
      int direction = 0;
      for (const Measure measure : problem_.limits.capped) {
        const double part = penalty_.over[measure] * move.change[measure] / effect;
        direction = 3 * direction + (part > tuning::kLeastPart    ? 2
                                     : part < -tuning::kLeastPart ? 1
                                                                  : 0);
      }
      return ++taken[{direction, std::ilogb(effect)}] > tuning::kMovesAlike;
    });
    return moves;
  }

  /// A move that is made can be taken back.
  struct Step {
    std::size_t index;
    double loss;
    Uses change;
  };

  std::vector<Step> open_steps() const {
    std::vector<Step> steps;
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      const Move& move = moves_[i];
      if (made_[i] != 0) {
        steps.push_back({i, -move.loss, Uses{} - move.change});
      } else if (busy_[move.leaving] == 0 && busy_[move.coming] == 0) {
        steps.push_back({i, move.loss, move.change});
      }
    }
    return steps;
  }

  bool share_job(const Step& a, const Step& b) const {
    const Move& x = moves_[a.index];
    const Move& y = moves_[b.index];
    return x.leaving == y.leaving || x.leaving == y.coming || x.coming == y.leaving ||
           x.coming == y.coming;
  }

  bool take_best(double least, bool in_pairs) {
    std::vector<Step> steps = open_steps();
    double lowest = penalty() - least;
    std::vector<Step> best;
    std::size_t tried = steps.size();
    if (in_pairs) {
      std::ranges::stable_sort(steps, {}, &Step::loss);
      steps.resize(std::min(steps.size(), tuning::kMovesPaired));
    }
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Step& a = steps[i];
      const Uses after = excess_ + a.change;
      if (const double merit = a.loss + penalty(after); merit < lowest) {
        lowest = merit;
        best = {a};
      }
      for (std::size_t j = i + 1; in_pairs && j < steps.size() && a.loss + steps[j].loss < lowest;
           ++j, ++tried) {
        const double merit = a.loss + steps[j].loss + penalty(after + steps[j].change);
        if (merit >= lowest || share_job(a, steps[j])) continue;
        lowest = merit;
        best = {a, steps[j]};
      }
    }
    problem_.work += static_cast<double>(8 * tried + 20 * moves_.size());
    for (const Step& step : best) {
      excess_ = excess_ + step.change;
      const char made = made_[step.index] = made_[step.index] == 0 ? 1 : 0;
      busy_[moves_[step.index].leaving] = busy_[moves_[step.index].coming] = made;
    }
    return !best.empty();
  }

  CappedProblem& problem_;
  const Penalty& penalty_;
  Uses excess_{};
  std::vector<Move> moves_;
  std::vector<char> made_;  ///< by move
  std::vector<char> busy_;  ///< by job
};

}  // namespace

bool exchange_jobs(CappedProblem& problem, const Ledger& ledger, const Penalty& penalty,
                   double most, std::vector<std::size_t>& order) {
  bool changed = false;
  for (std::size_t round = 0; round < tuning::kExchangeRounds; ++round) {
    auto [uses, moves] = find_moves(problem, ledger, order, most);
    const double least = std::max(tuning::kLeastGain * most, 1e-12 * ledger.value(uses));
    const std::vector<Move> chosen =
        Knapsack(problem, penalty, uses).choose(std::move(moves), least);
    if (chosen.empty()) break;
    order = after_moves(order, chosen);
    changed = true;
  }
  if (changed) problem.runtime.count(Counter::exchanges);
  return changed;
}

}  // namespace duewin
