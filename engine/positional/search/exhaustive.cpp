// Every useful cell as a task of its own, and a reduction to the cheapest. It uses no bound and no
// warm start, which makes it the reference for the bounded search.
#include <algorithm>
#include <mutex>
#include <tuple>

#include "kernels/tuning.hpp"
#include "positional/cell/dense_cell.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

struct Workspace {
  kernels::Slots slots;
  DenseCell dense;
  kernels::Assignment assignment;
};

class ExhaustiveSearch {
 public:
  ExhaustiveSearch(const Problem& problem, Range counts)
      : problem_(problem), counts_(counts), best_(problem, problem.likely_cell(counts.first)) {}

  Incumbent run() {
    try {
      // From the greatest count down, so that the bound on the counts still to come rises.
      for (std::size_t count = counts_.last + 1; count-- > counts_.first;) add_cells(count);
      solve_batch();
      best_.lower_bound = best_.value();
    } catch (const Stopped& stopped) {
      best_.stop_reason = stopped.reason;
      reduce();
    }
    return std::move(best_);
  }

 private:
  void add_cells(std::size_t count) {
    const Box box = useful_box(problem_.instance, problem_.positions, count);
    for_each_cell(count, box, [&](const Cell& cell) {
      if (batch_.size() == tuning::kCellsPerBatch) solve_batch();
      batch_.push_back(cell);
    });
  }

  void solve_batch() {
    best_.lower_bound =
        std::min(best_.value(), problem_.prepared.least_outsourcing[batch_.front().count]);
    best_.report();
    const double gap = relative_gap(best_.value(), best_.lower_bound);
    if (problem_.options.gap > 0 && gap <= problem_.options.gap) throw Stopped{StopReason::gap};
    const auto work =
        static_cast<double>(batch_.size() * batch_.front().count * problem_.jobs.size());
    problem_.runtime.for_each(batch_.size(), 10 * work, [&](std::size_t i) {
      const auto space = workspaces_.borrow();
      problem_.cell_slots(batch_[i], space->slots);
      space->dense.solve(problem_, problem_.jobs, space->slots, problem_.prepared.outside.data(),
                         space->assignment);
      const double cost = space->assignment.cost + problem_.positions.fees(batch_[i]);
      const std::lock_guard lock(mutex_);
      ++best_.cells_solved;
      // Among equal cells the first wins, whichever task ends first.
      if (std::tie(cost, i) >= std::tie(winner_cost_, winner_)) return;
      winner_cost_ = cost;
      winner_ = i;
      winner_order_ = space->assignment.column;
    });
    reduce();
    batch_.clear();
  }

  void reduce() {
    if (winner_cost_ < kernels::kInf) best_.offer(batch_[winner_], winner_order_, winner_cost_);
    winner_cost_ = kernels::kInf;
  }

  const Problem& problem_;
  Range counts_;
  Incumbent best_;
  std::vector<Cell> batch_;
  Pool<Workspace> workspaces_;
  std::mutex mutex_;
  double winner_cost_ = kernels::kInf;
  std::size_t winner_ = 0;
  std::vector<std::size_t> winner_order_;
};

}  // namespace

Incumbent search_exhaustive(const Problem& problem, Range counts) {
  return ExhaustiveSearch(problem, counts).run();
}

}  // namespace duewin
