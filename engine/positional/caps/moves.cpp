#include "positional/caps/moves.hpp"

#include <algorithm>
#include <utility>

#include "kernels/common.hpp"
#include "kernels/tuning.hpp"

namespace duewin {
namespace {

class MoveFinder {
 public:
  MoveFinder(CappedProblem& problem, const Ledger& ledger, std::span<const std::size_t> order,
             double most)
      : problem_(problem),
        ledger_(ledger),
        order_(order),
        most_(most),
        own_(order.size() + 1),
        in_house_(problem.size()) {
    found_.uses = ledger.fixed();
    for (std::size_t r = 1; r <= order.size(); ++r) {
      own_[r] = entry(order[r - 1], r);
      found_.uses = found_.uses + own_[r];
      in_house_[order[r - 1]] = 1;
    }
    for (std::size_t job = 0; job < problem.size(); ++job) {
      if (in_house_[job] == 0) found_.uses = found_.uses + problem.outsourced(job);
    }
  }

  Neighbourhood run() {
    add_swaps();
    if (!order_.empty() && order_.size() < problem_.size()) add_replacements();
    return std::move(found_);
  }

 private:
  struct Marginal {
    double loss;
    std::size_t job, position;
  };

  Uses entry(std::size_t job, std::size_t position) {
    problem_.work += problem_.plain.processing == Processing::convex ? 110 : 40;
    return ledger_.entry(job, position);
  }

  void add(Move move) {
    move.loss = ledger_.value(move.change);
    if (move.loss < most_) found_.moves.push_back(move);
  }

  std::size_t group_at(std::size_t position) const {
    return problem_.group_of[order_[position - 1]];
  }

  // Swapping jobs of similar size loses least. Of a run of equal jobs, only its ends are worth it.
  void add_swaps() {
    const Cell& cell = ledger_.cell();
    std::vector<std::pair<double, std::size_t>> by_size;
    for (std::size_t r = 1; r <= order_.size(); ++r) {
      const bool at_edge =
          r == 1 || r == order_.size() || std::min(r - cell.start, r - cell.end) <= 1;
      if (at_edge || group_at(r - 1) != group_at(r) || group_at(r + 1) != group_at(r))
        by_size.emplace_back(ledger_.value(entry(order_[r - 1], (order_.size() + 1) / 2)), r);
    }
    std::ranges::sort(by_size);
    const std::size_t size = by_size.size();
    const double growth = size * size < 2 * tuning::kSwaps   ? 1
                          : size < tuning::kJobsForFineSwaps ? tuning::kFineSwapGrowth
                                                             : tuning::kSwapGrowth;
    for (std::size_t distance = 1; distance < size;
         distance = static_cast<std::size_t>(growth * static_cast<double>(distance)) + 1) {
      problem_.runtime.poll();
      const std::size_t step =
          1 + size * std::min<std::size_t>(distance, tuning::kSparsestSwaps) / (2 * tuning::kSwaps);
      for (std::size_t i = 0; i + distance < size; i += step) {
        const std::size_t r = by_size[i].second;
        const std::size_t s = by_size[i + distance].second;
        if (group_at(r) == group_at(s)) continue;
        add({order_[r - 1], order_[s - 1], r, s, true,
             (entry(order_[r - 1], s) - own_[r]) + (entry(order_[s - 1], r) - own_[s])});
      }
    }
  }

  /// What it changes to move the jobs between two positions one step towards `from`.
  Uses shift(std::size_t from, std::size_t to) const {
    return from < to ? earlier_[to] - earlier_[from] : later_[from - 1] - later_[to - 1];
  }

  /// About what it costs to clear a position, up to a constant.
  double clearing(std::size_t position) const {
    return ledger_.value(earlier_[position] - later_[position - 1]) / 2;
  }

  /// On ever finer grids around the best position so far.
  Marginal best_position(std::size_t job) {
    Marginal best{kernels::kInf, job, 1};
    for (std::size_t reach = order_.size(), step = reach / tuning::kFirstGrid + 1;;
         reach = step - 1, step = (step + 1) / 2) {
      const std::size_t centre = best.position;
      const std::size_t first = centre - std::min(centre - 1, reach) / step * step;
      for (std::size_t r = first; r <= std::min(order_.size(), centre + reach); r += step) {
        const double loss = ledger_.value(entry(job, r) - problem_.outsourced(job)) + clearing(r);
        if (loss < best.loss) best = {loss, job, r};
      }
      if (step == 1) return best;
    }
  }

  /// The best job of each of the best groups.
  void keep_marginal(std::vector<Marginal>& all) const {
    std::ranges::stable_sort(all, {}, &Marginal::loss);
    std::vector<char> taken(problem_.groups.size());
    std::erase_if(all, [&](const Marginal& each) {
      return std::exchange(taken[problem_.group_of[each.job]], 1) != 0;
    });
    all.resize(std::min(all.size(), tuning::kMarginalJobs));
  }

  void add_replacements() {
    const std::size_t count = order_.size();
    earlier_.resize(count + 1);
    later_.resize(count + 1);
    for (std::size_t r = 2; r <= count; ++r) {
      earlier_[r] = earlier_[r - 1] + (entry(order_[r - 1], r - 1) - own_[r]);
      later_[r - 1] = later_[r - 2] + (entry(order_[r - 2], r) - own_[r - 1]);
    }
    std::vector<Marginal> leaving;
    for (std::size_t r = 1; r <= count; ++r) {
      const std::size_t job = order_[r - 1];
      if (problem_.plain.jobs[job].outsourcing_cost)
        leaving.push_back(
            {ledger_.value(problem_.outsourced(job) - own_[r]) - clearing(r), job, r});
    }
    std::vector<Marginal> coming;
    for (const std::vector<std::size_t>& group : problem_.groups) {
      const auto job = std::ranges::find(group, 0, [&](std::size_t j) { return in_house_[j]; });
      if (job != group.end()) coming.push_back(best_position(*job));
      if (job != group.end() && coming.size() % 1024 == 0) problem_.runtime.poll();
    }
    keep_marginal(leaving);
    keep_marginal(coming);
    for (const Marginal& in : coming) {
      const Uses arrival = entry(in.job, in.position) - problem_.outsourced(in.job);
      for (const Marginal& out : leaving) {
        if (problem_.group_of[out.job] == problem_.group_of[in.job]) continue;
        add({out.job, in.job, out.position, in.position, false,
             arrival + (problem_.outsourced(out.job) - own_[out.position]) +
                 shift(out.position, in.position)});
      }
    }
  }

  CappedProblem& problem_;
  const Ledger& ledger_;
  std::span<const std::size_t> order_;
  double most_;
  std::vector<Uses> own_;  ///< by position
  std::vector<char> in_house_;
  /// By position: what it changes to move all jobs up to there one position earlier, and later.
  std::vector<Uses> earlier_, later_;
  Neighbourhood found_;
};

}  // namespace

Neighbourhood find_moves(CappedProblem& problem, const Ledger& ledger,
                         std::span<const std::size_t> order, double most) {
  return MoveFinder(problem, ledger, order, most).run();
}

std::vector<std::size_t> after_moves(std::span<const std::size_t> order,
                                     std::span<const Move> moves) {
  std::vector<std::pair<std::size_t, std::size_t>> ranked(order.size());  // twice the position, job
  for (std::size_t r = 1; r <= order.size(); ++r) ranked[r - 1] = {2 * r, order[r - 1]};
  for (const Move& move : moves) {
    ranked[move.from - 1].second = move.coming;
    if (move.swap) {
      ranked[move.to - 1].second = move.leaving;
    } else {
      ranked[move.from - 1].first = move.from < move.to ? 2 * move.to + 1 : 2 * move.to - 1;
    }
  }
  std::ranges::sort(ranked);
  std::vector<std::size_t> moved(order.size());
  std::ranges::transform(ranked, moved.begin(), [](const auto& each) { return each.second; });
  return moved;
}

}  // namespace duewin
