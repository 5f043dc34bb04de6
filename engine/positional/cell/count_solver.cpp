#include "positional/cell/count_solver.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "kernels/tuning.hpp"
#include "positional/bounds/sweep.hpp"
#include "positional/cell/delays.hpp"
#include "positional/cell/dense_cell.hpp"
#include "positional/cell/tardy_time.hpp"
#include "positional/jobs/sample.hpp"

namespace duewin {
namespace {

/// The layout's order, stretched to another cell.
std::vector<std::uint32_t> carried_order(const Layout& layout, const Cell& cell) {
  std::vector<std::uint32_t> order(cell.count);
  for (std::size_t r = 1; r <= cell.count; ++r)
    order[r - 1] = layout.hints.order[std::max<std::size_t>(1, carried(r, cell, layout.cell)) - 1];
  return order;
}

class CountSolver {
 public:
  CountSolver(const Problem& problem, Anchor start, const Box& box, const Goal& goal,
              Placer& placer)
      : problem_(problem),
        box_(box),
        goal_(goal),
        placer_(placer),
        weights_(problem.instance, problem.positions, start.count, start.count),
        anchor_(std::move(start)) {}

  CountSolution run() {
    Schedule schedule = solve();
    anchor_.one_cell = box_.one_cell();
    return {std::move(anchor_), std::move(schedule)};
  }

 private:
  Schedule solve() {
    if (anchor_.count == 0) return outsource_all();
    if (!anchor_.layout && may_sample()) {
      start_from_sample();
    } else {
      const double known =
          anchor_.layout ? anchor_.layout->bins.loss() : tuning::kUnknownLoss * goal_.best;
      find_bound(
          goal_.accuracy > 0 && goal_.purpose != Purpose::first_look ? goal_.accuracy : known,
          weigh_first_cell());
      if (anchor_.bound >= goal_.enough) return {};
    }
    if (!problem_.is_sample() &&
        anchor_.count * problem_.instance.jobs.size() <= problem_.runtime.thresholds.dense_entries)
      return solve_at_once();
    return solve_by_levels();
  }

  double allowed_loss() const {
    const bool exact =
        goal_.purpose == Purpose::optimum || goal_.purpose == Purpose::optimum_from_near;
    return std::max({goal_.accuracy,
                     goal_.share * std::min({goal_.best, anchor_.cost, sample_cost_}),
                     exact ? 0 : tuning::kLossPerExcess * (anchor_.bound - goal_.best)});
  }

  bool takes_any_placement() const { return goal_.purpose == Purpose::prices && sampled_; }

  double target_loss() const { return tuning::kTargetPerAllowed * allowed_loss(); }

  Schedule outsource_all() {
    std::ranges::copy(problem_.kinds.charge, anchor_.prices.begin());
    anchor_.curves = {};
    anchor_.bound = price_sum(problem_.kinds, anchor_.prices) + problem_.positions.unavoidable;
    anchor_.cost = problem_.prepared.least_cost(0);
    anchor_.tolerance = tuning::kSlackPerLoss * goal_.accuracy;
    anchor_.finest = true;
    return {.cost = anchor_.cost};
  }

  bool may_sample() const {
    const std::size_t kinds = problem_.kinds.size();
    // Enough of the sample must stay in-house.
    const auto least_count =
        std::min(kinds / tuning::kSampledInHouse,
                 static_cast<std::size_t>(tuning::kSampledInHouse * std::sqrt(kinds)));
    return !problem_.is_sample() && kinds >= problem_.runtime.thresholds.sampled_kinds &&
           anchor_.count >= least_count;
  }

  // From poor prices, a level takes several times as long. So the first levels are solved on a
  // sample of the kinds. Its curves are no bounds, but the next level only starts from them.
  void start_from_sample() {
    sampled_ = true;
    problem_.runtime.count(Counter::samples);
    const PreparedJobs few(problem_.prepared, sample_kinds(problem_, anchor_.count));
    const Problem sample(few, problem_.options, problem_.runtime);
    Anchor rough = solve_count(sample, cold_start(sample, anchor_.count), box_,
                               {.best = goal_.best, .share = tuning::kSampleAccuracy}, placer_)
                       .anchor;
    anchor_.curves = std::move(rough.curves);
    anchor_.cell = rough.cell;
    anchor_.bound = rough.bound;
    sample_cost_ = rough.cost;
    anchor_.layout = std::make_shared<const Layout>(Layout{rough.cell, rough.layout->bins});
  }

  Schedule solve_at_once() {
    CountSolution solution = solve_densely(problem_, anchor_.cell);
    anchor_ = std::move(solution.anchor);
    weigh(anchor_.cell);
    find_bound(0, solution.schedule.order);
    anchor_.tolerance = tuning::kSlackPerLoss * goal_.accuracy;
    return std::move(solution.schedule);
  }

  Schedule solve_by_levels() {
    Layout layout = first_layout();
    std::vector<WindowMove> moves = window_moves(problem_, anchor_.curves, box_, anchor_.cell);
    std::size_t drift = drift_from(layout.cell, layout.bins);
    const double least_loss = loss_within_reach(layout.bins);
    const bool fits = least_loss <= layout.bins.potential();
    if (!fits) layout.bins.coarsen(least_loss);
    double unsplit = layout.bins.loss();
    bool split = fits && layout.bins.refine(std::max(target_loss(), least_loss));
    // Before the first level of all, nothing is known of the loss.
    double unknown = anchor_.layout ? 0 : tuning::kUnknownLoss * goal_.best;
    const bool one_level = goal_.purpose == Purpose::first_look && fits;
    Schedule schedule;
    for (double loss_before = kernels::kInf;; unknown = 0) {
      const double expected = std::max({allowed_loss(), layout.bins.loss(), unknown});
      const Lineup lineup = solve_level(layout, moves, expected, drift);
      find_bound(expected, lineup.kind);
      moves = window_moves(problem_, anchor_.curves, box_, anchor_.cell);
      Losses losses(problem_, weights_, anchor_.prices, anchor_.curves, box_, anchor_.cell, moves,
                    lineup);
      layout.bins.set_losses(losses.by_position);
      schedule = std::move(losses.schedule);
      anchor_.cost = schedule.cost;
      anchor_.loss = layout.bins.loss() + losses.of_outsourced;
      anchor_.reached = losses.reached;
      anchor_.start = losses.start;
      anchor_.end = losses.end;
      if (done()) break;
      // If the level and its prices disagree on the window nearly as much as before the split,
      // finer bins are no cure.
      anchor_.finest = split && losses.of_states > tuning::kStatesPerLoss * anchor_.loss &&
                       curable() > tuning::kSplitProgress * unsplit;
      if (anchor_.finest || (one_level && split) || takes_any_placement()) break;
      drift = drift_from(anchor_.reached, layout.bins);
      unsplit = layout.bins.loss();
      // Without finer bins, a level can gain only from its new surcharges and tolerances.
      split = layout.bins.refine(target_loss());
      anchor_.finest = !split && !(anchor_.loss < tuning::kLevelProgress * loss_before);
      if (anchor_.finest) break;
      loss_before = split ? kernels::kInf : anchor_.loss;
    }
    layout.cell = box_.nearest(anchor_.reached);
    layout.tardy_time = tardy_time(problem_, weights_, schedule);
    anchor_.layout = std::make_shared<const Layout>(std::move(layout));
    return schedule;
  }

  // Prices from other cells are off by about as much as their bound is below the best cost. On bins
  // whose loss is far less than that, units would have to move a long way, one at a time.
  double loss_within_reach(const Bins& bins) const {
    const bool trusted = !anchor_.layout || sampled_ || goal_.purpose == Purpose::optimum_from_near;
    if (trusted || bins.size() <= tuning::kFewBins) return 0;
    return (goal_.best - anchor_.bound) / tuning::kMisfitPerLoss;
  }

  /// About how many positions the jobs have to move after a level on these bins in another cell.
  std::size_t drift_from(const Cell& cell, const Bins& bins) const {
    return anchor_.count / bins.size() + apart(cell.count, anchor_.count) +
           apart(cell.start, anchor_.cell.start) + apart(cell.end, anchor_.cell.end);
  }

  /// The loss can exceed the gap where the level's jobs are cheaper in another window.
  double curable() const { return std::min(anchor_.loss, anchor_.gap()); }

  bool done() const {
    return curable() <= allowed_loss() || anchor_.is_mixed() ||
           anchor_.bound >= tuning::kSurelyClosed * goal_.best;
  }

  Layout first_layout() const {
    const std::size_t count = anchor_.count;
    Layout layout = anchor_.layout ? *anchor_.layout : Layout{anchor_.cell, Bins(count)};
    Hints& hints = layout.hints;
    hints.position.resize(problem_.kinds.size(), (count + 1) / 2);
    const Cell to = like_enough(layout.cell, anchor_.cell);
    if (layout.cell.count != count) layout.bins.carry(layout.cell, to);
    if (goal_.purpose == Purpose::optimum_from_near && layout.bins.is_nearly_finest())
      layout.bins.split_all();
    if (layout.cell.count == count) return layout;
    for (std::uint32_t& hint : hints.position) hint = carried(hint, layout.cell, to);
    hints.order = carried_order(*anchor_.layout, to);
    return layout;
  }

  /// Gives the weights the knock-ons of a cell.
  void weigh(const Cell& cell) {
    weighed_ = cell;
    weights_.take_knock_ons(cell);
  }

  /// Under deterioration, takes the cell that the start suggests, and returns an order for it.
  std::vector<std::uint32_t> weigh_first_cell() {
    if (problem_.instance.deterioration == 0) return {};
    const std::size_t count = anchor_.count;
    const Cell cell = box_.nearest(anchor_.layout ? stretched(anchor_.layout->cell, count)
                                                  : problem_.likely_cell(count));
    weigh(cell);
    if (anchor_.layout) return carried_order(*anchor_.layout, cell);
    std::vector<std::uint32_t> order(count);
    for (std::size_t i = 0; i < count; ++i) order[i] = i % problem_.kinds.size();
    return order;
  }

  Lineup solve_level(Layout& layout, const std::vector<WindowMove>& moves, double expected,
                     std::size_t drift) {
    weigh(anchor_.cell);
    const Level level(problem_, weights_, anchor_.cell, layout.bins, anchor_.curves, moves);
    // A cell that cannot avoid a cost this high is closed whatever the cost is.
    const double cap = tuning::kCostCeiling * std::min(goal_.best, anchor_.cost);
    for (double& price : std::span(anchor_.prices).first(problem_.kinds.size()))
      price = std::clamp(price, -cap, cap);
    Hints& hints = layout.hints;
    const double rough_loss = takes_any_placement() ? kernels::kInf : target_loss();
    const Placer::Limits limits{tuning::kSlackPerLoss * expected, cap, rough_loss, drift};
    problem_.runtime.count(Counter::levels);
    Lineup lineup = level.line_up(placer_.solve(problem_, level, limits, anchor_.prices, hints));
    anchor_.curves = {};
    hints.order = lineup.kind;
    for (std::size_t r = 1; r <= anchor_.count; ++r) hints.position[lineup.kind[r - 1]] = r;
    return lineup;
  }

  /// `order` is the latest schedule.
  void find_bound(double loss, std::span<const std::uint32_t> order) {
    const std::size_t count = anchor_.count;
    const bool deteriorates = problem_.instance.deterioration > 0;
    if (deteriorates) {
      anchor_.curves = {};  // they had other knock-ons
      loss = std::min(loss, goal_.best);
    }
    anchor_.tolerance = tuning::kSlackPerLoss * loss;
    anchor_.curves = price_curves(problem_, anchor_.prices, weights_,
                                  curve_ranges(problem_.instance, box_, count),
                                  {anchor_.tolerance, count}, anchor_.curves);
    if (deteriorates) add_delays(problem_, weights_, weighed_, order, goal_.best, anchor_.curves);
    const Sweep sweep({problem_, anchor_.curves}, price_sum(problem_.kinds, anchor_.prices), box_,
                      {count, count});
    anchor_.bound = sweep.least(count);
    anchor_.cell = sweep.best();
  }

  const Problem& problem_;
  const Box& box_;
  const Goal& goal_;
  Placer& placer_;
  TimeWeights weights_;
  Cell weighed_;  ///< whose knock-ons the weights have
  Anchor anchor_;
  bool sampled_ = false;
  double sample_cost_ = kernels::kInf;
};

}  // namespace

// Each job is priced at what it costs in the middle of the schedule.
Anchor cold_start(const Problem& problem, std::size_t count) {
  const Kinds& kinds = problem.kinds;
  Anchor anchor{count, std::vector<double>(kinds.table.stride())};
  if (count > 0) {
    kernels::Slots slots;
    problem.cell_slots(problem.likely_cell(count), slots);
    kernels::theta_row(kinds.table, slots, (count - 1) / 2, 0, kinds.size(), anchor.prices.data());
  }
  for (std::size_t kind = 0; kind < anchor.prices.size(); ++kind) {
    anchor.prices[kind] =
        kind < kinds.size() ? std::min(anchor.prices[kind], kinds.charge[kind]) : -kernels::kInf;
  }
  return anchor;
}

CountSolution solve_count(const Problem& problem, Anchor start, const Box& box, const Goal& goal,
                          Placer& placer) {
  assert(!box.empty() && box.ends.last <= start.count);
  assert(start.prices.size() == problem.kinds.table.stride());
  return CountSolver(problem, std::move(start), box, goal, placer).run();
}

CountSolution solve_densely(const Problem& problem, const Cell& cell) {
  const Kinds& kinds = problem.kinds;
  kernels::Slots slots;
  kernels::Assignment assignment;
  problem.cell_slots(cell, slots);
  DenseCell().solve(problem, problem.jobs, slots, problem.prepared.outside.data(), assignment);
  CountSolution solution{{cell.count, std::vector(kinds.table.stride(), -kernels::kInf)}};
  Anchor& anchor = solution.anchor;
  double shift = assignment.outside_dual;
  if (cell.count == problem.jobs.size()) {
    // The prices may all rise until one reaches its charge, which bounds smaller counts best.
    shift = assignment.cost;
    for (std::size_t job = 0; job < cell.count; ++job)
      shift = std::min(shift, problem.prepared.outside[job] - assignment.price[job]);
  }
  std::ranges::copy(kinds.charge, anchor.prices.begin());
  for (const std::size_t job : assignment.column) {
    const std::uint32_t kind = solution.schedule.order.emplace_back(kinds.kind_of[job]);
    anchor.prices[kind] = std::min(anchor.prices[kind], assignment.price[job] + shift);
  }
  solution.schedule.cell = anchor.cell = anchor.reached = cell;
  solution.schedule.cost = anchor.bound = anchor.cost =
      assignment.cost + problem.positions.fees(cell);
  anchor.finest = anchor.one_cell = true;
  return solution;
}

}  // namespace duewin
