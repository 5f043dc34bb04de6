#include "positional/caps/capped_search.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/tuning.hpp"
#include "model/endless.hpp"
#include "model/job.hpp"
#include "positional/caps/ledger.hpp"
#include "positional/caps/repair.hpp"
#include "positional/caps/tree.hpp"
#include "positional/positional.hpp"

namespace duewin {
namespace {

/// An agreed window replaces the cap on the size in the problem, so no multiplier shows this.
bool agreed_window_is_too_long(const Instance& instance) {
  const std::optional<double>& cap = instance.max_window_size;
  return instance.agreed_window && cap && agreed_size(*instance.agreed_window, cap) > *cap;
}

class CappedSearch {
 public:
  CappedSearch(const Instance& instance, const Options& options, Runtime& runtime, bool any_plan)
      : problem_(instance, options, runtime), best_(problem_), any_plan_(any_plan) {}

  void offer(const EarlierPlan& earlier) {
    if (std::optional<Plan> plan = earlier.as_plan(problem_.instance, earlier.resources))
      best_.offer(std::move(*plan));
  }

  CappedOutcome run(const std::vector<std::size_t>* order = nullptr) {
    order_ = order;
    if (agreed_window_is_too_long(problem_.instance)) return {};
    try {
      report();
      search();
    } catch (const Stopped& stopped) {
      outcome_.stop_reason = stopped.reason;
      if (!best_.plan() && order_ == nullptr) offer_plain_plans();
    }
    if (best_.plan() && !any_plan_ && order_ == nullptr) try_sooner_start();
    if (best_.plan() && !any_plan_) set_prices();
    outcome_.plan = best_.plan();
    outcome_.lower_bound = lower_bound();
    outcome_.cells_solved = problem_.cells_solved;
    return std::move(outcome_);
  }

 private:
  double lower_bound() const {
    return std::min(std::max(free_bound_, tree_ ? tree_->open_bound() : 0), best_.cost());
  }
  bool is_closed() const { return lower_bound() >= best_.cost() * (1 - kClosedGap); }

  void report() {
    const Runtime& runtime = problem_.runtime;
    if (any_plan_ || !problem_.options.progress || !runtime.takes_reports()) return;
    // A step can take microseconds.
    if (best_.cost() == reported_cost_ && runtime.seconds() < reported_at_ + 0.02) return;
    reported_cost_ = best_.cost();
    reported_at_ = runtime.seconds();
    problem_.runtime.report(best_.cost(), lower_bound(), problem_.cells_solved);
  }

  double effort(double gap) {
    const auto jobs = static_cast<double>(problem_.size());
    const double usual = std::max(tuning::kEffort, tuning::kEffortPerJob * jobs);
    // All that is left is to look for a tie in which every job ends, and there may be no end of
    // ties.
    if (gap <= 2 * kClosedGap && endless_position(problem_.instance, *best_.plan())) return usual;
    if (problem_.options.time_limit && !any_plan_) return kInfinity;
    if (problem_.size() <= tuning::kJobsForProof) return tuning::kEffortForProof;
    if (gap > tuning::kGoodGap) {
      work_to_good_gap_ = problem_.work;
      return usual * (any_plan_ || gap <= tuning::kPoorGap ? 1 : best_.plan() ? 2 : 4);
    }
    return std::min(usual, std::max({tuning::kEffortForRest, tuning::kEffortForRestPerJob * jobs,
                                     tuning::kEffortAfterGoodGap * work_to_good_gap_}));
  }

  void search() {
    std::optional<Node> root = first_node();
    if (!root) return;
    Tree& tree = tree_.emplace(problem_, best_, std::move(*root),
                               [this](const Relaxation& each) { try_repair(each); });
    do {
      if (is_closed()) return;
      report();
      problem_.runtime.poll();
      const double gap = relative_gap(best_.cost(), lower_bound());
      if (best_.plan() && (any_plan_ || gap <= problem_.options.gap))
        throw Stopped{StopReason::gap};
      if (best_.plan()) check_cutoff(problem_.options, lower_bound());
      if (problem_.work > effort(gap)) break;
    } while (tree.advance());
    outcome_.stop_reason = StopReason::effort;
  }

  // A plan under an agreed window costs no less if the machine starts at 0 and the window is moved
  // along. So the optimum with a free window is a bound, and it is met if that window is the agreed
  // one. No multipliers give this bound, since they would have to grow with the count.
  void try_free_window(Pricer& pricer) {
    const Instance& instance = problem_.instance;
    if (!instance.agreed_window || order_ != nullptr || problem_.needs_price(kResourceSpend))
      return;
    const auto [bound, plan] = pricer.solve_with_free_window();
    free_bound_ = bound;
    best_.offer(plan);
  }

  // The solve without caps, which ends the search if its optimum keeps them. Nothing if a free
  // window has ended it.
  std::optional<Node> first_node() {
    Node node{Rules::all(problem_)};
    if (order_ != nullptr) {
      node.rules = Rules::of_order(*order_, {0, order_->size()}, {0, order_->size()});
      node.rules.narrow(problem_);
    }
    Pricer pricer(problem_, node.rules);
    try_free_window(pricer);
    if (is_closed()) return {};
    Uses multipliers{};
    if (problem_.needs_price(kResourceSpend)) multipliers[kResourceSpend] = 1;
    auto [least, column] = pricer.price(problem_.weights + multipliers, problem_.options.gap);
    node.bound = std::max(0.0, least - problem_.limits.allowance(multipliers));
    if (!column) return node;
    best_.offer(column->plan);
    // An endless use says nothing of what a unit is worth.
    Uses uses = column->uses;
    std::ranges::replace(uses, kInfinity, 0);
    double cost = best_.plan() ? best_.cost() : least;
    if (!(cost > 0))
      cost = std::max(1.0, uses[kResourceSpend] + uses[kOutsourcingSpend] + uses[kSchedulingCost]);
    for (const Measure measure : problem_.limits.capped) {
      const double amount = std::max(problem_.limits[measure], uses[measure]);
      problem_.typical[measure] = problem_.weights[measure] > 0 ? problem_.weights[measure]
                                                                : cost / (amount > 0 ? amount : 1);
    }
    problem_.typical[kLargeOut] = problem_.typical[kLargeIn] =
        cost / static_cast<double>(problem_.large_jobs + 1);
    if (uses == column->uses) node.columns.push_back(std::move(column));
    node.centre_on(problem_, multipliers, tuning::kFirstSpread);
    return node;
  }

  // Each repair that finds nothing makes the next wait longer.
  void try_repair(const Relaxation& relaxation) {
    if (order_ != nullptr || problem_.work < next_repair_) return;
    const double cost = best_.cost();
    const double work = problem_.work;
    repair(problem_, best_, relaxation, repairs_++);
    failures_ = best_.cost() < cost ? 0 : failures_ + 1;
    next_repair_ = problem_.work + (problem_.work - work) * failures_ * tuning::kWaitPerFailure;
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
      for (const double urgency : {1 / tuning::kPlainUrgency, tuning::kPlainUrgency}) {
        const Ledger ledger(problem_, {count, 0, 0}, {1, 0, 0, urgency});
        best_.offer(
            ledger.plan({dearest.begin(), dearest.begin() + static_cast<std::ptrdiff_t>(count)}));
      }
    }
  }

  // While the machine waits for an agreed window, the first job's time costs nothing. With the
  // longest job there it starts sooner, and perhaps at the same cost.
  void try_sooner_start() {
    const Instance& instance = problem_.instance;
    if (!instance.agreed_window || best_.uses()[kWindowStart] >= instance.agreed_window->start)
      return;
    Plan plan = best_.plan().value();
    const Timeline timeline(instance, plan);
    std::size_t longest = 1;
    for (std::size_t r = 2; r <= timeline.count(); ++r)
      longest = timeline.duration(r) > timeline.duration(longest) ? r : longest;
    if (longest == 1) return;
    std::swap(plan.order[0], plan.order[longest - 1]);
    std::swap(plan.resources[0], plan.resources[longest - 1]);
    for (const std::size_t r : {std::size_t{1}, longest}) {
      const Job& job = instance.jobs[plan.order[r - 1]];
      double& resource = plan.resources[r - 1];
      resource = resource_range(instance, job, base_time(instance, job, r)).settle(resource);
    }
    best_.offer(std::move(plan));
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
  double free_bound_ = 0;  ///< see try_free_window()
  double work_to_good_gap_ = 0;
  std::size_t repairs_ = 0;
  double failures_ = 0;
  double next_repair_ = 0;
  double reported_cost_ = -1;
  double reported_at_ = 0;
};

}  // namespace

CappedOutcome search_capped(const Instance& instance, const Options& options, Runtime& runtime,
                            const EarlierPlan* earlier) {
  CappedSearch search(instance, options, runtime, false);
  if (earlier != nullptr) search.offer(*earlier);
  return search.run();
}

std::optional<Plan> best_plan_for_order(const Instance& instance,
                                        const std::vector<std::size_t>& order,
                                        const Options& options, Runtime& runtime) {
  std::optional<Plan> plan = CappedSearch(instance, options, runtime, false).run(&order).plan;
  if (!plan) return {};
  plan->order = order;  // in which equal jobs may have been renamed
  return with_ends(instance, *plan);
}

bool has_no_plan(const Instance& instance, const Options& options, Runtime& runtime) {
  const CappedOutcome outcome = CappedSearch(instance, options, runtime, true).run();
  return !outcome.plan && outcome.stop_reason == StopReason::proved;
}

}  // namespace duewin
