// The two ends of the range are solved first, then its middle from the blend of their prices, then
// the middles of the halves, and so on. Most counts thus start between close neighbours, whose
// blend is nearly exact, and the halves run in parallel.
#include <atomic>
#include <cmath>
#include <optional>

#include "kernels/tuning.hpp"
#include "positional/search/leaves.hpp"
#include "positional/search/region.hpp"
#include "positional/search/search.hpp"
#include "positional/search/warm_start.hpp"

namespace duewin {
namespace {

/// What a count passes on to those near it.
struct Solved {
  Anchor anchor;  ///< the best leaf's, with the best cost and cell
  Leaves leaves;
};

class TradeoffSearch {
 public:
  TradeoffSearch(const Problem& problem, Range counts)
      : problem_(problem), counts_(counts), points_(width(counts)) {}

  Tradeoff run() {
    Tradeoff tradeoff;
    try {
      problem_.runtime.begin_tradeoff(width(counts_));
      problem_.options.method == Method::bounded ? solve_by_halves() : solve_each();
    } catch (const Stopped& stopped) {
      tradeoff.stop_reason = stopped.reason;
    }
    for (const auto& point : points_) {
      if (point) tradeoff.points.push_back(*point);
    }
    problem_.runtime.end_tradeoff();
    tradeoff.cells_solved = cells_solved_;
    return tradeoff;
  }

 private:
  double work_of(Range counts) const {
    return 2000.0 * static_cast<double>(width(counts) * problem_.jobs.size());
  }

  void record(const Incumbent& best) {
    cells_solved_ += best.cells_solved;
    if (best.stop_reason == StopReason::time_limit || best.stop_reason == StopReason::interrupted)
      throw Stopped{best.stop_reason};
    const double least = cost(problem_.instance, best.plan());
    const std::size_t count = best.cell().count;
    points_[count - counts_.first] = {
        count, least, best.stop_reason == StopReason::proved ? least : best.lower_bound};
    problem_.runtime.count_point();
  }

  void solve_each() {
    problem_.runtime.for_each(width(counts_), work_of(counts_), [&](std::size_t i) {
      record(search_exhaustive(problem_, {counts_.first + i, counts_.first + i}));
    });
  }

  /// `guess` is about the count's least cost.
  Solved solve(Anchor start, double guess, const std::optional<Box>& near = {},
               Leaves leaves = {}) {
    const std::size_t count = start.count;
    // Nothing costs less than nothing, and a level needs a cost to measure its accuracy by.
    if (guess == 0) {
      record(search_bounded(problem_, {count, count}));
      start.cost = 0;
      return {std::move(start)};
    }
    Box box = Region(problem_, {count, count}, kernels::kInf).box;
    if (near) {
      const Box both = overlap(box, *near).trimmed(count);
      if (!both.empty()) box = both;
    }
    const Goal goal{.best = guess,
                    .share = std::max(kTolerance, problem_.options.gap) / 2,
                    .purpose = near ? Purpose::optimum_from_near : Purpose::optimum};
    CountSolution solution = solve_count(problem_, std::move(start), box, goal, *placers_.borrow());
    const Incumbent best = search_from(problem_, std::move(solution), leaves);
    Anchor kept{count, leaves[0].anchor->prices, {}, leaves[0].anchor->layout};
    kept.cost = best.value();
    kept.cell = best.cell();
    record(best);
    return {std::move(kept), std::move(leaves)};
  }

  void solve_by_halves() {
    std::array<Solved, 2> ends;
    problem_.runtime.for_each(
        std::min<std::size_t>(2, width(counts_)), work_of(counts_), [&](std::size_t i) {
          const std::size_t count = i == 0 ? counts_.first : counts_.last;
          ends[i] = solve(cold_start(problem_, count),
                          Incumbent(problem_, problem_.likely_cell(count)).value());
        });
    solve_between(ends[0], ends[1]);
  }

  Solved solve_middle(const Solved& below, const Solved& above) {
    const Anchor& low = below.anchor;
    const Anchor& high = above.anchor;
    const std::size_t count = (low.count + high.count) / 2;
    Anchor start = start_between(problem_, low, high, count);
    const double guess = std::lerp(low.cost, high.cost, share_of(count, {low.count, high.count}));
    if (high.count - low.count > tuning::kNearCounts) return solve(std::move(start), guess);
    const auto around = [](std::size_t a, std::size_t b) {
      return Range{std::max(std::min(a, b), tuning::kNearCounts) - tuning::kNearCounts,
                   std::max(a, b) + tuning::kNearCounts};
    };
    Box near{around(low.cell.start, high.cell.start), around(low.cell.end, high.cell.end)};
    // Under deterioration, every leaf would need a level, however good its start.
    if (problem_.instance.deterioration > 0) return solve(std::move(start), guess, near);
    const Leaves& leaves = (below.leaves.size() > above.leaves.size() ? below : above).leaves;
    if (!leaves.empty()) near = overlap(near, leaves[0].windows);
    return solve(std::move(start), guess, near, leaves);
  }

  void solve_between(const Solved& low, const Solved& high) {
    const Range inner = strictly_between(low.anchor.count, high.anchor.count);
    if (is_empty(inner)) return;
    const Solved middle = solve_middle(low, high);
    problem_.runtime.for_each(2, work_of({inner.first + 1, inner.last}), [&](std::size_t i) {
      solve_between(i == 0 ? low : middle, i == 0 ? middle : high);
    });
  }

  const Problem& problem_;
  Range counts_;
  std::vector<std::optional<TradeoffPoint>> points_;
  std::atomic<std::size_t> cells_solved_ = 0;
  Pool<Placer> placers_;
};

}  // namespace

Tradeoff search_tradeoff(const Problem& problem, Range counts) {
  return TradeoffSearch(problem, counts).run();
}

}  // namespace duewin
