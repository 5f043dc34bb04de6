#include "budgets/capped_search.hpp"

#include <algorithm>
#include <cmath>

#include "budgets/ledger.hpp"
#include "budgets/repair.hpp"
#include "budgets/tree.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

// The default effort, in the rough nanoseconds of CappedProblem::work.
/// Up to this many jobs, it is meant to end in a proof.
constexpr std::size_t kFewJobs = 12;
constexpr double kEffortForProof = 6e10;
constexpr double kEffort = 1.25e9;
constexpr double kEffortPerJob = 3e5;
/// Within this gap, the search goes on for half as long again as it took to get there, or for this.
constexpr double kGoodGap = 1e-4;
constexpr double kEffortForRest = 4e7;
constexpr double kEffortForRestPerJob = 2e5;
/// Beyond this gap the effort is doubled, and while no plan is known it is doubled again.
constexpr double kPoorGap = 1e-3;

class CappedSearch {
 public:
  CappedSearch(const Instance& instance, const Options& options, Runtime& runtime, bool any_plan)
      : problem_(instance, options, runtime), best_(problem_), any_plan_(any_plan) {}

  CappedOutcome run(const std::vector<std::size_t>* order = nullptr) {
    order_ = order;
    const Instance& instance = problem_.instance;
    // An agreed window replaces the cap on the size in the problem.
    if (instance.agreed_window && instance.max_window_size &&
        problem_.limits[kWindowSize] >
            *instance.max_window_size + kCapRounding * instance.agreed_window->end)
      return {};
    try {
      report();
      search();
    } catch (const Stopped& stopped) {
      outcome_.stop_reason = stopped.reason;
      if (!best_.plan() && order_ == nullptr) offer_plain_plans();
    }
    if (best_.plan() && !any_plan_) set_prices();
    outcome_.plan = best_.plan();
    outcome_.lower_bound = lower_bound();
    outcome_.cells_solved = problem_.cells_solved;
    return std::move(outcome_);
  }

 private:
  double lower_bound() const { return tree_ ? std::min(tree_->open_bound(), best_.cost()) : 0; }

  void report() {
    const Runtime& runtime = problem_.runtime;
    if (any_plan_ || !runtime.takes_reports()) return;
    // A step can take microseconds.
    if (best_.cost() == reported_cost_ && runtime.seconds() < reported_at_ + 0.02) return;
    reported_cost_ = best_.cost();
    reported_at_ = runtime.seconds();
    problem_.runtime.report(best_.cost(), lower_bound(), problem_.cells_solved);
  }

  double effort(double gap) {
    const auto jobs = static_cast<double>(problem_.size());
    if (problem_.options.time_limit && !any_plan_) return kInfinity;
    if (problem_.size() <= kFewJobs) return kEffortForProof;
    const double usual = std::max(kEffort, kEffortPerJob * jobs);
    if (gap > kGoodGap) {
      work_to_good_gap_ = problem_.work;
      return usual * (any_plan_ || gap <= kPoorGap ? 1 : best_.plan() ? 2 : 4);
    }
    return std::min(
        usual, std::max({kEffortForRest, kEffortForRestPerJob * jobs, 1.5 * work_to_good_gap_}));
  }

  void search() {
    Tree& tree = tree_.emplace(problem_, best_, first_node(),
                               [this](const Relaxation& each) { try_repair(each); });
    do {
      if (tree.open_bound() == kInfinity) return;
      report();
      problem_.runtime.poll();
      const double gap = relative_gap(best_.cost(), lower_bound());
      if (best_.plan() && (any_plan_ || gap <= problem_.options.gap))
        throw Stopped{StopReason::gap};
      if (problem_.work > effort(gap)) break;
    } while (tree.advance());
    if (const Column* column = tree.endless())
      outcome_.endless = {column->plan, column->starved_position};
    outcome_.stop_reason = StopReason::effort;
  }

  // The solve without caps, which ends the search if its optimum keeps them.
  Node first_node() {
    Node node{Rules::all(problem_)};
    if (order_ != nullptr) {
      node.rules = Rules::of_order(*order_, {0, order_->size()}, {0, order_->size()});
      node.rules.narrow(problem_);
    }
    Uses multipliers{};
    if (problem_.needs_price(kResourceSpend)) multipliers[kResourceSpend] = 1;
    auto [least, column] =
        Pricer(problem_, node.rules).price(problem_.weights + multipliers, problem_.options.gap);
    node.bound = std::max(0.0, least - problem_.limits.allowance(multipliers));
    if (!column) return node;
    if (!column->starved_position) best_.offer(column->plan);
    const Uses& uses = column->uses;
    double cost = best_.plan() ? best_.cost() : least;
    if (!(cost > 0))
      cost = std::max(1.0, uses[kResourceSpend] + uses[kOutsourcingSpend] + uses[kSchedulingCost]);
    for (const Measure measure : problem_.limits.capped) {
      const double amount =
          std::max(problem_.limits[measure], std::isfinite(uses[measure]) ? uses[measure] : 0);
      problem_.typical[measure] = problem_.weights[measure] > 0 ? problem_.weights[measure]
                                                                : cost / (amount > 0 ? amount : 1);
    }
    problem_.typical[kLargeOut] = problem_.typical[kLargeIn] =
        cost / static_cast<double>(problem_.large_jobs + 1);
    if (std::isfinite(uses[kMachineTime])) node.columns.push_back(std::move(column));
    node.centre_on(problem_, multipliers, 0.5);
    return node;
  }

  // Each repair that finds nothing makes the next wait longer.
  void try_repair(const Relaxation& relaxation) {
    if (order_ != nullptr || problem_.work < next_repair_) return;
    const double cost = best_.cost();
    const double work = problem_.work;
    repair(problem_, best_, relaxation, repairs_++);
    failures_ = best_.cost() < cost ? 0 : failures_ + 1;
    next_repair_ = problem_.work + (problem_.work - work) * failures_ / 4;
  }

  // For a search that is stopped at once: the fewest and the most jobs, with little and much
  // resource.
  void offer_plain_plans() {
    const Instance& plain = problem_.plain;
    std::vector<std::size_t> dearest(problem_.size());
    std::iota(dearest.begin(), dearest.end(), 0);
    std::ranges::stable_sort(dearest, std::greater<>(), [&](std::size_t job) {
      return outsourcing_charge(plain, plain.jobs[job]);
    });
    const Range counts = allowed_counts(plain);
    for (const std::size_t count : {counts.first, counts.last}) {
      for (const double urgency : {1e-6, 1e6}) {
        const Ledger ledger(problem_, {count, 0, 0}, {1, 0, 0, urgency});
        best_.offer(
            ledger.plan({dearest.begin(), dearest.begin() + static_cast<std::ptrdiff_t>(count)}));
      }
    }
  }

  // Where the plan meets a limit, its own order says best what one more unit would save. Elsewhere
  // that comes in steps, and the multiplier for all plans gives their average.
  void set_prices() {
    if (!tree_ || std::ranges::max(tree_->root_multipliers()) == 0) return;
    const Uses& overall = outcome_.prices = tree_->root_multipliers();
    Uses own = overall;
    try {
      own = refine(problem_, best_, overall);
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the overall multipliers stand
    }
    for (const Measure measure : problem_.limits.capped) {
      const double limit = problem_.limits[measure];
      const auto counts = [&](double price) {
        return price * std::max(limit, 1.0) > 1e-8 * best_.cost();
      };
      double& price = outcome_.prices[measure];
      if (best_.uses()[measure] >= limit * (1 - 1e-6) && counts(own[measure])) price = own[measure];
      if (!counts(price)) price = 0;
    }
    if (problem_.instance.agreed_window) outcome_.prices[kWindowSize] = 0;
  }

  CappedProblem problem_;
  BestPlan best_;
  bool any_plan_;                                    ///< the first plan ends the search
  const std::vector<std::size_t>* order_ = nullptr;  ///< if it is fixed
  std::optional<Tree> tree_;
  CappedOutcome outcome_;
  double work_to_good_gap_ = 0;
  std::size_t repairs_ = 0;
  double failures_ = 0;
  double next_repair_ = 0;
  double reported_cost_ = -1;
  double reported_at_ = 0;
};

}  // namespace

CappedOutcome search_capped(const Instance& instance, const Options& options, Runtime& runtime) {
  return CappedSearch(instance, options, runtime, false).run();
}

std::optional<Plan> best_plan_for_order(const Instance& instance,
                                        const std::vector<std::size_t>& order,
                                        const Options& options, Runtime& runtime) {
  std::optional<Plan> plan = CappedSearch(instance, options, runtime, false).run(&order).plan;
  if (plan) plan->order = order;  // in which equal jobs may have been renamed
  return plan;
}

bool has_no_plan(const Instance& instance, const Options& options, Runtime& runtime) {
  const CappedOutcome outcome = CappedSearch(instance, options, runtime, true).run();
  return !outcome.plan && outcome.stop_reason == StopReason::proved;
}

}  // namespace duewin
