#include "weighted/weighted.hpp"

#include <algorithm>

#include "kernels/tuning.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/replanning.hpp"
#include "runtime/outcome.hpp"
#include "weighted/counts.hpp"
#include "weighted/tree.hpp"

namespace duewin {
namespace weighted {
namespace {

// The search goes in passes. Each looks only for plans below a *target* a little above the bound,
// which leaves few jobs open. It finds the optimum, or else raises the bound to the target.
class Passes {
 public:
  Passes(const Instance& instance, const Options& options, Runtime& runtime)
      : options_(options), runtime_(runtime), jobs_(instance), counts_(jobs_) {
    offer(Relaxation(jobs_, {}));
  }

  Result run() {
    StopReason reason = StopReason::effort;
    try {
      check_gap();
      search();
    } catch (const Stopped& stopped) {
      reason = stopped.reason;
      for (Dive& dive : dives_) take(dive.best);
    }
    return conclude(jobs_.instance, options_, runtime_, plan_of(jobs_, best_), best_.cost,
                    {bound(), is_closed() ? StopReason::proved : reason});
  }

 private:
  double bound() const { return std::min(best_.cost, jobs_.grain.rounded_up(bound_)); }
  bool is_closed() const { return bound() >= jobs_.grain.cutoff(best_.cost); }
  bool has_effort() const {
    return options_.time_limit || work_ < runtime_.thresholds.book_effort * tuning::kWeightedEffort;
  }

  void check_gap() {
    runtime_.report(best_.cost, bound(), 0);
    if (is_closed() || relative_gap(best_.cost, bound()) <= options_.gap)
      throw Stopped{StopReason::gap};
    check_cutoff(options_, bound());
  }

  void take(Schedule& found) {
    if (found.cost < best_.cost) best_ = std::move(found);
  }
  void offer(const Relaxation& relaxation) {
    Schedule found = schedule_of(jobs_, relaxation.rounded(), kNoJob);
    take(found);
  }

  /// Returns false if no counts below the cutoff were left unsolved.
  bool add_roots(double cutoff) {
    const std::vector<const Root*> added = counts_.extend(cutoff, best_.cost, runtime_, work_);
    for (const Root* root : added) offer(root->relaxation());
    bound_ = std::max(bound_, counts_.bound());
    check_gap();
    return !added.empty();
  }

  void search() {
    for (bool is_open = add_roots(0); is_open && has_effort();)
      is_open = add_roots(counts_.least_root_bound());
    const double first = bound_;
    const double unit = jobs_.mean_ratio * jobs_.mean_time * jobs_.mean_time;
    double reach = std::min(tuning::kFirstReach * unit, (best_.cost - first) / 4);
    for (; has_effort(); reach *= tuning::kReachGrowth) {
      const Grain& grain = jobs_.grain;
      double target = grain.cutoff(best_.cost);
      if (reach > 0 && first + reach * tuning::kReachGrowth < target) {
        target = std::min(target, grain.cutoff(grain.rounded_up(first + reach)));
        if (target <= bound()) continue;
      }
      target = std::min(target, options_.cutoff.value_or(target));
      if (!pass(target)) return;
      bound_ = std::max(bound_, std::min(target, best_.cost));
      check_gap();
    }
  }

  /// Returns false if it has given up.
  bool pass(double target) {
    runtime_.count(Counter::passes);
    while (add_roots(target)) {
      if (!has_effort()) return false;
    }
    std::vector<Branch> open;
    for (const auto& [count, root] : counts_.roots()) {
      if (root.bound() >= target) continue;
      std::optional<std::vector<Branch>> branches = root.branches(target, tuning::kMostOpenJobs);
      if (!branches) return false;
      runtime_.count(Counter::straddlers, branches->size() - 1);
      std::ranges::move(*branches, std::back_inserter(open));
    }
    for (double length = tuning::kFirstDive; !open.empty();
         length = std::min(2 * length, tuning::kLongestDive)) {
      if (!has_effort()) return false;
      round(open, target, length);
      check_gap();
    }
    return true;
  }

  // The open branches are dealt to a fixed number of dives, so the threads do not matter.
  void round(std::vector<Branch>& open, double target, double length) {
    dives_.assign(std::min(open.size(), tuning::kDives), {.best = {.cost = best_.cost}});
    for (std::size_t i = 0; i < open.size(); ++i)
      dives_[(open.size() - 1 - i) % dives_.size()].open.push_back(std::move(open[i]));
    runtime_.for_each(dives_.size(), length * static_cast<double>(dives_.size()),
                      [&](std::size_t i) { dives_[i].run(target, length, runtime_); });
    open.clear();
    for (Dive& dive : dives_) {
      take(dive.best);
      work_ += dive.work;
      std::ranges::move(dive.open, std::back_inserter(open));
    }
    dives_.clear();
    // The smallest come next, which keeps the open ones few.
    std::ranges::stable_sort(open, std::greater<>(),
                             [](const Branch& branch) { return branch.parent->items.size(); });
  }

  const Options& options_;
  Runtime& runtime_;
  Jobs jobs_;
  Counts counts_;
  Schedule best_;
  double bound_ = 0;
  double work_ = 0;
  std::vector<Dive> dives_;  ///< of the round at hand
};

}  // namespace
}  // namespace weighted

bool has_only_own_weights(const Instance& instance) {
  const Positions& positions = instance.positions;
  const auto is_plain = [&](const Job& job, std::size_t position) {
    const auto is_steady = [&](const PositionWeight& weight) {
      return weight_at(weight, position) == weight_at(weight, 1);
    };
    return !job.due && job.release == 0 && job.learning == 0 && job.times.size() <= 1 &&
           is_steady(positions.earliness) && is_steady(positions.early_fee) &&
           is_steady(positions.tardiness) && is_steady(positions.tardy_fee);
  };
  const std::size_t size = instance.jobs.size();
  if (size == 0 || instance.machines > 1 || instance.processing != Processing::fixed ||
      instance.window != WindowKind::common || instance.delivery_rate > 0 ||
      instance.deterioration > 0 || instance.min_in_house > 0 ||
      instance.max_in_house.value_or(size) < size || !instance.frozen.empty() ||
      available_from(instance, 0) > 0 || instance.agreed_window.value_or(Window()).start < 0 ||
      FactorLimits(instance).has_time_factors())
    return false;
  for (std::size_t j = 0; j < size; ++j) {
    if (!is_plain(instance.jobs[j], j + 1)) return false;
  }
  return !has_changeovers(instance);
}

Result solve_weighted(const Instance& instance, const Options& options, Runtime& runtime) {
  return weighted::Passes(instance, options, runtime).run();
}

}  // namespace duewin
