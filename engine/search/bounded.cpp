// Best-first search in rounds. A round picks open cells of low bound at counts well apart, solves
// them in parallel, and applies their prices in order. Nothing in a round depends on the number of
// threads or on which task ends first, so neither does the schedule.
//
// The constants below steer the effort and were chosen by measurement. None can close a cell.
#include <algorithm>
#include <cmath>
#include <optional>

#include "cell/cell_solver.hpp"
#include "search/frontier.hpp"
#include "search/search.hpp"

namespace duewin {
namespace {

/// A round takes no cell whose gap is less than this share of the widest.
constexpr double kRoundDepth = 0.15;
constexpr std::size_t kRoundWidth = 32;
/// A cell with fewer jobs than this is too quick to share a round.
constexpr std::size_t kQuickCount = 32;
/// A round of one cell leaves threads idle. So once this many are solved, it also takes the
/// farthest cell that has this share of its gap, which is nearly always needed later anyway.
constexpr std::size_t kSolvedBeforePairs = 4;
constexpr double kPairDepth = 0.8;
/// Large counts are dear, so none is tried before one of a third of its size.
constexpr std::size_t kGallop = 3;
// In units of radius(): how far apart a round's counts lie, how far a cell's prices are applied,
// and how close to the cell another pricing pass still pays.
constexpr double kApart = 0.2;
constexpr double kReach = 0.35;
constexpr double kNearest = 0.08;
// Coarse prices do if their error is below the first share of the cell's excess over the best
// cost, or below the second share of the gap that its bound leaves.
constexpr double kErrorToExcess = 0.4;
constexpr double kErrorToGap = 0.03;
/// The share of what is at stake that a pricing pass may give up.
constexpr double kSlack = 0.2;

struct Task {
  OpenCell open;
  bool solved = false;
  bool misled = false;  ///< by coarse prices
  CellSolution solution;
  std::size_t reach = 0;
  std::optional<PriceBounds> bounds;
};

class BoundedSearch {
 public:
  BoundedSearch(const Problem& problem, Range counts, std::vector<Certificate::Step>* steps)
      : problem_(problem),
        steps_(steps),
        best_(first_guess(problem, counts)),
        frontier_(problem, counts),
        ceiling_(std::max<std::size_t>(8, 2 * best_.cell().count)) {}

  Incumbent run() {
    try {
      while (round()) {
      }
    } catch (const Stopped& stopped) {
      best_.stop_reason = stopped.reason;
    }
    best_.lower_bound = std::min(frontier_.lower_bound(), best_.value());
    return std::move(best_);
  }

 private:
  static Incumbent first_guess(const Problem& problem, Range counts) {
    std::optional<Incumbent> best(std::in_place, problem, problem.likely_cell(counts.first));
    for (std::size_t count = counts.last;
         count > counts.first && problem.least_outsourcing[count] < best->value(); count /= 2) {
      Incumbent other(problem, problem.likely_cell(count));
      if (other.value() < best->value()) best.emplace(std::move(other));
    }
    return std::move(*best);
  }

  double cutoff() const { return best_.value() * (1 - kTolerance); }

  /// `stake` as a share of what a cell of that cost spends in-house.
  double share(std::size_t count, double cost, double stake) const {
    return stake > 0 ? stake / std::max(stake, cost - problem_.least_outsourcing[count]) : 0;
  }

  /// Prices lose with the square of the distance: this is the scale, in counts, at which they lose
  /// `stake`.
  double radius(std::size_t count, double cost, double stake) const {
    return static_cast<double>(count) * std::sqrt(share(count, cost, stake));
  }

  std::vector<Task> pick(std::vector<OpenCell> open) {
    ceiling_ = std::max(ceiling_, 2 * open.front().cell.count);
    std::erase_if(open, [&](const OpenCell& next) { return next.cell.count > ceiling_; });
    // The first rounds are narrow, since one good schedule would make most of their cells needless.
    const std::size_t width = std::min(kRoundWidth, 1 + solved_.size() / 2);
    std::vector<Task> tasks;
    while (!open.empty() && tasks.size() < width) {
      const OpenCell next =
          *std::min_element(open.begin(), open.end(),
                            [](const OpenCell& a, const OpenCell& b) { return a.bound < b.bound; });
      const double gap = best_.value() - next.bound;
      if (!tasks.empty() && gap < kRoundDepth * (best_.value() - tasks.front().open.bound)) break;
      tasks.push_back({next});
      if (next.cell.count < kQuickCount) break;
      const auto apart =
          static_cast<std::size_t>(kApart * radius(next.cell.count, best_.value(), gap));
      std::erase_if(open, [&](const OpenCell& other) {
        return other.cell.count + apart >= next.cell.count &&
               other.cell.count <= next.cell.count + apart;
      });
    }
    const OpenCell first = tasks.front().open;
    if (tasks.size() == 1 && first.cell.count >= 4 * kQuickCount &&
        solved_.size() >= kSolvedBeforePairs) {
      const double depth = best_.value() - kPairDepth * (best_.value() - first.bound);
      if (const auto other = frontier_.farthest(first.cell, depth, ceiling_))
        tasks.push_back({*other});
    }
    return tasks;
  }

  void work_on(Task& task) {
    const Cell& cell = task.open.cell;
    // A cell that coarse prices failed to close is solved exactly, so the search ends.
    const bool again = std::any_of(solved_.begin(), solved_.end(), [&](const Cell& other) {
      return other.count == cell.count && other.start == cell.start && other.end == cell.end;
    });
    task.solution = solvers_.borrow()->solve(problem_, cell, [&](Estimate estimate) {
      return !again && trust_ > 0 &&
             (estimate.error < kErrorToExcess * (estimate.value - best_.value()) ||
              estimate.error <
                  kErrorToGap * (std::min(estimate.value, best_.value()) - task.open.bound));
    });
    task.solved = true;
    price(task);
    // Where a few jobs make up most of the cost, a sample misses them and its prices are useless.
    const double hoped =
        std::min(best_.value(), (task.solution.estimate.value + task.open.bound) / 2);
    task.misled = !task.solution.exact && task.bounds->bound(cell) < hoped;
    if (!task.misled) return;
    task.solution = solvers_.borrow()->solve(problem_, cell);
    price(task);
  }

  // Chooses the counts at which the task's prices get a pass: the cell's own, the ends of their
  // reach, and a few between, ever closer to the cell.
  void price(Task& task) const {
    const std::size_t count = task.open.cell.count;
    const auto [value, error] = task.solution.estimate;
    const double excess = std::max(0.0, value - best_.value());
    const double stake = std::max(0.0, value - task.open.bound);
    // The further a cell is from the best, the more of its surroundings it closes.
    task.reach = 1 + static_cast<std::size_t>(std::max(
                         kReach * radius(count, value, stake),
                         static_cast<double>(kGallop * count) * share(count, value, excess)));
    Step step = frontier_.around(
        task.open.cell, {count - std::min(task.reach, (count + 1) / 2), count + task.reach});
    const double nearest =
        count < kQuickCount / 2
            ? kernels::kInf
            : std::max(1.0, kNearest * radius(count, value, std::max(error, excess)));
    for (const std::size_t near : {task.reach / 3, task.reach / 9}) {
      if (static_cast<double>(near) < nearest) break;
      if (count + near < step.counts.back()) step.counts.push_back(count + near);
      if (count > near + step.counts.front()) step.counts.push_back(count - near);
      std::sort(step.counts.begin(), step.counts.end());
      if (count < 4 * kQuickCount) break;
    }
    std::vector<double> tolerances;
    for (const std::size_t other : step.counts) {
      const double away = (static_cast<double>(other) - static_cast<double>(count)) /
                          static_cast<double>(task.reach);
      tolerances.push_back(std::max(error, kSlack * excess) + kSlack * stake * away * away);
    }
    step.prices = std::move(task.solution.prices);
    task.bounds.emplace(problem_, std::move(step), tolerances, task.open.cell);
  }

  bool round() {
    std::vector<OpenCell> open = frontier_.open_cells(cutoff());
    if (open.empty()) return false;
    best_.lower_bound = frontier_.lower_bound();
    best_.report();
    if (relative_gap(best_.value(), best_.lower_bound) <= problem_.options.gap)
      throw Stopped{StopReason::gap};

    std::vector<Task> tasks = pick(std::move(open));
    double work = 0;
    for (const Task& task : tasks) work += 1000.0 * static_cast<double>(task.open.cell.count);
    const auto keep_schedules = [&] {
      for (const Task& task : tasks) {
        if (!task.solved) continue;
        ++best_.cells_solved;
        best_.offer(task.open.cell, task.solution.order, task.solution.cost);
      }
    };
    try {
      problem_.runtime.for_each(tasks.size(), work, [&](std::size_t i) { work_on(tasks[i]); });
    } catch (const Stopped&) {
      keep_schedules();
      throw;
    }
    keep_schedules();

    for (const Task& task : tasks) {
      solved_.push_back(task.open.cell);
      trust_ += task.misled ? -2 : task.solution.exact ? 0 : 1;
      ceiling_ = std::max(ceiling_, kGallop * task.open.cell.count);
      if (steps_ != nullptr)
        steps_->push_back({task.bounds->step().counts, task.bounds->step().prices});
      frontier_.apply(*task.bounds, cutoff(), task.reach);
      if (task.solution.exact) frontier_.close(task.open.cell);
    }
    return true;
  }

  const Problem& problem_;
  std::vector<Certificate::Step>* steps_;
  Incumbent best_;
  Frontier frontier_;
  std::size_t ceiling_;  ///< no greater count is picked yet
  std::vector<Cell> solved_;
  int trust_ = 4;  ///< in coarse prices; at 0 they are no longer tried
  Pool<CellSolver> solvers_;
};

}  // namespace

Incumbent search_bounded(const Problem& problem, Range counts,
                         std::vector<Certificate::Step>* steps) {
  return BoundedSearch(problem, counts, steps).run();
}

Incumbent search_cell(const Problem& problem, Range counts, const Cell& cell) {
  Incumbent best(problem, cell);
  best.stop_reason = StopReason::cell;
  Frontier frontier(problem, counts);
  try {
    best.report();
    CellSolution solution = CellSolver().solve(problem, cell);
    best.offer(cell, solution.order, solution.cost);
    best.cells_solved = 1;
    Step step = frontier.around(cell, counts);
    step.prices = std::move(solution.prices);
    const std::vector<double> tolerances(step.counts.size());
    frontier.apply(PriceBounds(problem, std::move(step), tolerances, cell), best.value(),
                   kernels::kNone);
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  best.lower_bound = std::min(frontier.lower_bound(), best.value());
  return best;
}

}  // namespace duewin
