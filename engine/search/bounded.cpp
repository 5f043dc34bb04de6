// Branch and bound in rounds, over regions of open cells. A round solves counts for all regions
// with much at stake, cuts those regions at the new anchors, and raises the parts' bounds. Both
// steps run in parallel. Nothing in a round depends on the number of threads or on which task ends
// first, so neither does the schedule.
//
// In a hurry, a survey comes first: the same rounds, but content with bounds a little below the
// best cost. They are far quicker to reach, and a search that is stopped later reports them.
#include <algorithm>
#include <optional>

#include "search/first_guess.hpp"
#include "search/miniature.hpp"
#include "search/planner.hpp"
#include "search/proof_log.hpp"
#include "search/search.hpp"
#include "search/tighten.hpp"

namespace duewin {
namespace {

/// A region waits while its stake is less than this share of the greatest, since a better schedule
/// may yet close it.
constexpr double kRoundDepth = 0.1;
/// A count that costs this many times the best needs no better bound than that.
constexpr double kHopeless = 16;
/// The gap that a survey proves.
constexpr double kSurveyGap = 0.019;
/// A miniature is searched to a narrower one, so that its counts are enough for the survey.
constexpr double kMiniatureGap = 0.012;
/// An anchor may always lose this share of the gap that is to be proved.
constexpr double kLossPerGap = 0.25;

/// A task on its way through a round.
struct Work {
  const Region* region;
  Task task;
  std::optional<CountSolution> solution;
};

class BoundedSearch {
 public:
  BoundedSearch(const Problem& problem, Range counts, Certificate* proof)
      : problem_(problem), best_(first_guess(problem, counts)), log_(problem.kinds, proof) {
    regions_.emplace_back(problem, counts, cutoff());
  }

  BoundedSearch(const Problem& problem, CountSolution start, const Leaves& nearby)
      : problem_(problem),
        best_(problem, problem.likely_cell(start.anchor.count)),
        log_(problem.kinds, nullptr),
        leaves_(std::in_place) {
    keep(start);
    const Range counts{start.anchor.count, start.anchor.count};
    Region& region = regions_.emplace_back(problem, counts, kernels::kInf);
    region.take_anchor(std::make_shared<const Anchor>(std::move(start.anchor)));
    tighten_all(regions_);
    if (!region.open() || nearby.size() < 2) return;
    regions_ = parts_like(region, nearby);
    tighten_all(regions_);
    suggest_prices(problem.kinds, nearby, regions_);
  }

  Incumbent run(bool hurried = false) {
    try {
      if (best_.stop_reason != StopReason::proved) throw Stopped{best_.stop_reason};
      if (hurried) survey();
      close_all();
    } catch (const Stopped& stopped) {
      best_.stop_reason = stopped.reason;
    }
    raise_lower_bound();
    return std::move(best_);
  }

  /// Of a search from a solution, once it has run.
  Leaves leaves(const Cell& best) const {
    Leaves all = leaves_.value_or(Leaves());
    for (const Region& region : regions_) all.push_back({region.home, region.anchors[0]});
    std::stable_partition(all.begin(), all.end(),
                          [&](const Leaf& leaf) { return leaf.windows.holds(best); });
    return all;
  }

 private:
  /// What the regions' bounds are to reach, but for rounding.
  double aim() const { return best_.value() * (1 - spare_); }
  double cutoff() const { return aim() * (1 - kTolerance); }

  void close_all() {
    while (round()) {
    }
  }

  /// Leaves the regions open again, with the anchors of the first round.
  void survey() {
    const bool scouted = scout();
    std::vector<Region> whole = regions_;
    spare_ = kSurveyGap;
    if (scouted) tighten_all(regions_);
    close_all();
    raise_lower_bound();
    spare_ = 0;
    regions_ = std::move(whole);
    report();
    if (scouted) tighten_all(regions_);
  }

  /// A first round at the counts that a miniature suggests, up to the tightening. False if the
  /// problem is not one for that.
  bool scout() {
    const Region& all = regions_.front();
    if (!all.open() || !Miniature::suits(problem_, all.counts)) return false;
    report();
    const Miniature miniature(problem_, all.counts);
    BoundedSearch small(miniature.problem(), miniature.counts(), nullptr);
    small.spare_ = kMiniatureGap;
    small.close_all();
    std::vector<Work> work;
    for (const Task& task : miniature.first_round(small.solved_, small.best_, best_.value()))
      work.push_back({&all, task});
    solve_all(work);
    std::vector<Region> parts;
    divide(work, parts);
    regions_ = std::move(parts);
    return true;
  }

  /// Also stops the search if its gap is as narrow as asked.
  void report() {
    raise_lower_bound();
    best_.report();
    if (relative_gap(best_.value(), best_.lower_bound) <= problem_.options.gap)
      throw Stopped{StopReason::gap};
  }

  void log(const std::array<std::shared_ptr<const Anchor>, 2>& anchors,
           const std::vector<Certificate::Blend>& blends) {
    if (spare_ == 0) log_.add(anchors, blends);
  }

  void raise_lower_bound() {
    double least = aim();
    for (const Region& region : regions_) {
      if (region.open()) least = std::min(least, region.bound());
    }
    best_.lower_bound = std::min(best_.value(), std::max(best_.lower_bound, least));
  }

  // Under deterioration a count can cost any multiple of the best. Prices of that size fit only
  // their own window. Scaled down, they still close that one, and the others close for their sheer
  // cost.
  void temper(Anchor& anchor) const {
    if (anchor.bound <= kHopeless * best_.value()) return;
    const double factor = kHopeless * best_.value() / anchor.bound;
    for (double& price : std::span(anchor.prices).first(problem_.kinds.size())) price *= factor;
    for (double* figure : {&anchor.cost, &anchor.bound, &anchor.loss, &anchor.tolerance})
      *figure *= factor;
  }

  void work_on(Work& work) {
    const Task& task = work.task;
    const Box box = work.region->box.trimmed(task.count);
    if (task.way == Task::Way::levels) {
      work.solution = solve_count(problem_, warm_start(problem_, *work.region, task), box,
                                  task.goal, *placers_.borrow());
      if (problem_.instance.deterioration > 0) temper(work.solution->anchor);
    } else if (task.way == Task::Way::dense) {
      work.solution = solve_densely(problem_, {task.count, box.starts.first, box.ends.first});
    }
  }

  void keep(const CountSolution& solution) {
    if (solution.anchor.cost == kernels::kInf) return;
    const auto& [cell, order, cost] = solution.schedule;
    ++best_.cells_solved;
    if (!has_split_) solved_.push_back({cell.count, solution.anchor.bound});
    if (cost < best_.value()) best_.offer(cell, problem_.kinds.jobs_for(order), cost);
  }

  void solve_all(std::vector<Work>& all) {
    const auto keep_schedules = [&] {
      for (const Work& work : all) {
        if (work.solution) keep(*work.solution);
      }
    };
    try {
      const auto entries = static_cast<double>(all.size() * problem_.jobs.size());
      problem_.runtime.for_each(all.size(), 1000 * entries,
                                [&](std::size_t i) { work_on(all[i]); });
    } catch (const Stopped&) {
      keep_schedules();
      throw;
    }
    keep_schedules();
  }

  /// Cuts a region at the counts that were solved for it, which ascend.
  void divide(std::span<Work> solved, std::vector<Region>& parts) {
    Region rest = *solved.front().region;
    for (auto& [region, task, solution] : solved) {
      std::shared_ptr<const Anchor> anchor;
      if (solution) anchor = std::make_shared<const Anchor>(std::move(solution->anchor));
      if (task.way != Task::Way::levels) {
        // The region's one cell at this count is settled, whatever rounding does to its bound.
        rest.bounds[task.count - rest.counts.first] = kernels::kInf;
        if (!anchor) {
          best_.tolerance = kAcceptedGap;
          continue;
        }
        log({anchor, anchor}, {{{}, {task.count, task.count}, rest.box.starts, rest.box.ends}});
      }
      if (std::optional<Region> lower = rest.take_anchor(anchor))
        parts.push_back(std::move(*lower));
    }
    parts.push_back(std::move(rest));
  }

  void tighten_all(std::span<Region> parts) {
    std::vector<std::array<std::shared_ptr<const Anchor>, 2>> anchors;
    anchors.reserve(parts.size());
    for (Region& part : parts) {
      part.trim(cutoff());
      anchors.push_back(part.anchors_in_use());
    }
    std::vector<std::vector<Certificate::Blend>> blends(parts.size());
    const auto entries = static_cast<double>(parts.size() * problem_.jobs.size());
    problem_.runtime.for_each(parts.size(), 300 * entries, [&](std::size_t i) {
      if (parts[i].open()) blends[i] = tighten(problem_, parts[i], cutoff(), spare_ > 0);
    });
    for (std::size_t i = 0; i < parts.size(); ++i) log(anchors[i], blends[i]);
  }

  bool round() {
    for (Region& region : regions_) {
      region.trim(cutoff());
      if (leaves_ && !region.open()) leaves_->push_back({region.home, region.anchors[0]});
    }
    std::erase_if(regions_, [](const Region& region) { return !region.open(); });
    if (regions_.empty()) return false;
    report();
    problem_.runtime.poll();

    double greatest = 0;
    for (const Region& region : regions_) greatest = std::max(greatest, stake(region, aim()));
    std::vector<Work> work;
    std::vector<Region> parts;
    std::vector<Region*> waiting;
    for (Region& region : regions_) {
      if (stake(region, aim()) < kRoundDepth * greatest) {
        waiting.push_back(&region);
        continue;
      }
      Steps steps = next_steps(problem_, region, aim(), best_.cell().count,
                               kLossPerGap * spare_ * best_.value());
      for (const Task& task : steps.tasks) work.push_back({&region, task});
      has_split_ = has_split_ || !steps.parts.empty();
      std::ranges::move(steps.parts, std::back_inserter(parts));
    }
    solve_all(work);
    for (std::size_t first = 0, last = 0; first < work.size(); first = last) {
      while (last < work.size() && work[last].region == work[first].region) ++last;
      divide(std::span(work).subspan(first, last - first), parts);
    }
    // Where a better schedule has closed a region's probe, halving can go on from there.
    std::erase_if(waiting, [&](const Region* region) {
      const bool outdated = region->probe && region->probe->bound >= cutoff();
      if (outdated) parts.push_back(*region);
      return outdated;
    });
    // The parts' bounds are valid at every step, so a search that is stopped keeps what they gain.
    const std::size_t changed = parts.size();
    for (Region* region : waiting) parts.push_back(std::move(*region));
    regions_ = std::move(parts);
    tighten_all(std::span(regions_).first(changed));
    return true;
  }

  const Problem& problem_;
  Incumbent best_;
  ProofLog log_;
  std::optional<Leaves> leaves_;  ///< the closed ones, if they are wanted
  double spare_ = 0;              ///< the gap that is being proved
  /// For a miniature: the counts solved before a box was split. More would only multiply the
  /// splits.
  std::vector<Probe> solved_;
  bool has_split_ = false;
  std::vector<Region> regions_;
  Pool<Placer> placers_;
};

}  // namespace

Incumbent search_bounded(const Problem& problem, Range counts, Certificate* proof) {
  return BoundedSearch(problem, counts, proof).run(problem.hurried);
}

Incumbent search_from(const Problem& problem, CountSolution start, Leaves& leaves) {
  BoundedSearch search(problem, std::move(start), leaves);
  Incumbent best = search.run();
  leaves = search.leaves(best.cell());
  return best;
}

}  // namespace duewin
