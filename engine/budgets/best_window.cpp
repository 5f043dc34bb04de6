#include "budgets/best_window.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/job.hpp"

namespace duewin {
namespace {

/// What the early jobs cost by the window's start, and the tardy ones by its end.
class EdgeCosts {
 public:
  EdgeCosts(const Instance& instance, std::span<const double> marks)
      : marks_(marks), early_(marks.size()), tardy_(marks.size() + 1) {
    const Positions& weights = instance.positions;
    for (std::size_t r = 1; r < marks.size(); ++r) {
      const auto [cost, slope] = early_[r - 1];
      early_[r] = {cost + slope * (marks[r] - marks[r - 1]) + weight_at(weights.early_fee, r),
                   slope + weight_at(weights.earliness, r)};
    }
    for (std::size_t r = marks.size(); --r > 0;) {
      const auto [cost, slope] = tardy_[r + 1];
      const double gap = r + 1 < marks.size() ? marks[r + 1] - marks[r] : 0;
      tardy_[r] = {cost + slope * gap + weight_at(weights.tardy_fee, r),
                   slope + weight_at(weights.tardiness, r)};
    }
  }

  double early(double start) const {
    const std::size_t last =
        std::lower_bound(marks_.begin() + 1, marks_.end(), start) - marks_.begin() - 1;
    return early_[last].cost + early_[last].slope * (start - marks_[last]);
  }

  double tardy(double end) const {
    const std::size_t first = std::ranges::upper_bound(marks_, end) - marks_.begin();
    return first == marks_.size()
               ? 0
               : tardy_[first].cost + tardy_[first].slope * (marks_[first] - end);
  }

 private:
  /// With the edge just past a mark, so that its job pays the fee.
  struct Piece {
    double cost = 0;
    double slope = 0;
  };

  std::span<const double> marks_;
  std::vector<Piece> early_, tardy_;
};

class WindowSearch {
 public:
  WindowSearch(const CappedProblem& problem, std::span<const double> marks)
      : problem_(problem),
        marks_(marks),
        costs_(problem.plain, marks),
        latest_(problem.limits[kWindowStart]),
        longest_(problem.plain.due_date ? 0 : problem.limits[kWindowSize]),
        per_start_(static_cast<double>(marks.size() - 1) * problem.plain.weights.window_start),
        per_size_(static_cast<double>(marks.size() - 1) * problem.plain.weights.window_size) {}

  Window run() {
    for (const double mark : marks_) {
      if (mark > latest_ + problem_.rounding(kWindowStart, {})) {
        if (starts_at_ < latest_) try_start(latest_);
        break;
      }
      try_start(mark);
    }
    for (const double mark : marks_) {
      double start = mark - longest_;
      if (mark - start > longest_) start = std::nextafter(start, mark);
      if (start >= 0 && start <= latest_)
        consider({start, mark}, costs_.early(start), costs_.tardy(mark));
    }
    return best_;
  }

 private:
  struct End {
    double mark;
    double cost;  ///< of the tardy jobs
  };

  void consider(Window window, double early, double tardy) {
    const double cost =
        early + tardy + per_start_ * window.start + per_size_ * (window.end - window.start);
    if (cost >= least_) return;
    least_ = cost;
    best_ = window;
  }

  // The starts ascend. `ends_` holds the marks within reach that no later one beats, best first.
  void try_start(double start) {
    starts_at_ = start;
    Uses uses{};
    uses[kWindowStart] = start;
    const double reach = longest_ > 0 ? longest_ + problem_.rounding(kWindowSize, uses) : 0;
    for (; reached_ < marks_.size() && marks_[reached_] - start <= reach; ++reached_) {
      const End end{marks_[reached_], costs_.tardy(marks_[reached_])};
      while (ends_.size() > passed_ &&
             ends_.back().cost > end.cost + per_size_ * (end.mark - ends_.back().mark))
        ends_.pop_back();
      ends_.push_back(end);
    }
    while (passed_ < ends_.size() && ends_[passed_].mark < start) ++passed_;
    const double early = costs_.early(start);
    if (passed_ < ends_.size()) consider({start, ends_[passed_].mark}, early, ends_[passed_].cost);
    consider({start, start}, early, costs_.tardy(start));
    if (longest_ == kInfinity) return;
    double end = start + longest_;
    if (end - start > longest_) end = std::nextafter(end, start);
    consider({start, end}, early, costs_.tardy(end));
  }

  const CappedProblem& problem_;
  std::span<const double> marks_;
  EdgeCosts costs_;
  double latest_, longest_, per_start_, per_size_;
  std::vector<End> ends_;
  std::size_t passed_ = 0;   ///< of those ends
  std::size_t reached_ = 0;  ///< of the marks
  double starts_at_ = 0;
  double least_ = kInfinity;
  Window best_;
};

}  // namespace

Window best_window(const CappedProblem& problem, std::span<const double> marks) {
  Window window = WindowSearch(problem, marks).run();
  if (!problem.instance.agreed_window) return window;
  // An agreed window has its whole size, even where less would do.
  const double end = window.start + problem.limits[kWindowSize];
  window.end = std::max(window.end, end);
  return window;
}

}  // namespace duewin
