#include "proportional/proportional.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <numeric>

#include "kernels/sequence/v_shape.hpp"
#include "kernels/tuning.hpp"
#include "model/box.hpp"
#include "model/job.hpp"
#include "runtime/outcome.hpp"
#include "runtime/recall.hpp"

namespace duewin {
namespace {

std::vector<std::size_t> by_rate(const Instance& instance) {
  std::vector<std::size_t> jobs(instance.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::ranges::stable_sort(jobs, {}, [&](std::size_t j) { return instance.jobs[j].deterioration; });
  return jobs;
}

std::vector<double> rates_of(const Instance& instance, std::span<const std::size_t> jobs) {
  std::vector<double> rates;
  for (const std::size_t j : jobs) rates.push_back(instance.jobs[j].deterioration.value_or(0));
  return rates;
}

class ProportionalSearch {
 public:
  ProportionalSearch(const Instance& instance, const Options& options, Runtime& runtime)
      : instance_(instance),
        options_(options),
        runtime_(runtime),
        count_(instance.jobs.size()),
        table_(instance),
        weights_(instance, table_, count_, count_),
        jobs_(by_rate(instance)),
        shape_(rates_of(instance, jobs_), [&runtime] { runtime.poll(); }),
        early_fees_(count_ + 1),
        tardy_fees_(count_ + 1) {
    double making = 0;
    for (const Job& job : instance.jobs) making += job.in_house_cost;
    std::ranges::fill(early_fees_, making);
    for (std::size_t r = 1; r < count_; ++r)
      early_fees_[r + 1] = early_fees_[r] + table_.early_fee[r];
    for (std::size_t r = count_; r >= 1; --r)
      tardy_fees_[r - 1] = tardy_fees_[r] + table_.tardy_fee[r];
  }

  Result run() {
    if (options_.cell) refuse_two_peaks(*options_.cell);
    const Box box = searched_box();
    guess(options_.cell.value_or(lightest(box)));
    try {
      runtime_.report(value_, 0, 0);
      runtime_.poll();
      std::vector<Node> root{{box, lightest(box)}};
      solve_all(root, !options_.cell);
      best_.lower_bound = root[0].bound;
      if (options_.cell) {
        take_best_order(*options_.cell);
        best_.cells_solved = 1;
        best_.stop_reason = StopReason::cell;
      } else if (options_.method == Method::exhaustive) {
        solve_every_cell(box);
      } else {
        halve_until_closed(std::move(root));
      }
    } catch (const Stopped& stopped) {
      best_.stop_reason = stopped.reason;
    }
    if (const EarlierPlan* earlier = earlier_plan(runtime_); earlier != nullptr && !options_.cell)
      plan_ = steadied(instance_, std::move(plan_), *earlier);
    return conclude(instance_, options_, runtime_, plan_, best_);
  }

 private:
  struct Node {
    Box box;
    Cell cell;                     ///< its lightest
    double time_cost = kInfinity;  ///< of that cell, without fees; infinite until it is solved
    double bound = 0;
  };

  // The rule of useful_windows() without its room for rounding, which would admit a second peak.
  Box searched_box() const {
    Box box{{0, count_}, {0, count_}, !instance_.due_date};
    if (instance_.due_date) return box;
    box.starts = useful_windows(instance_, table_, count_).starts;
    while (box.ends.first < count_ && weights_.tardy(box.ends.first + 1) >= weights_.inside())
      ++box.ends.first;
    return box.trimmed(count_);
  }

  void refuse_two_peaks(const Cell& cell) const {
    if (cell.start == 0 || cell.start == cell.end ||
        weights_.early(cell.start) <= weights_.inside() ||
        weights_.tardy(cell.end + 1) <= weights_.inside())
      return;
    throw InputError(
        fmt::format("cell {},{},{}: under proportional processing, a cell cannot be solved if time "
                    "is dearer on both sides of its window than in it. A wider window costs less",
                    cell.count, cell.start, cell.end));
  }

  // Where a gap can be Early or Tardy, the window shrinks to the date at which those weights cross.
  Cell lightest(const Box& box) const {
    if (box.starts.last <= box.ends.first) return {count_, box.starts.last, box.ends.first};
    std::size_t date = box.ends.first;
    while (date < box.starts.last && weights_.early(date + 1) < weights_.tardy(date + 1)) ++date;
    return {count_, date, date};
  }

  std::vector<double> weights_of(const Cell& cell) const {
    std::vector<double> weights(count_);
    for (std::size_t r = 1; r <= count_; ++r) weights[r - 1] = weights_.direct(pair_at(cell, r), r);
    return weights;
  }

  double time_cost(const Cell& cell) const {
    // The first gap also holds the time before the machine starts, and its delivery.
    const double first_gap = cell.start > 0 ? weights_.early(1)
                             : cell.end > 0 ? weights_.inside()
                                            : weights_.tardy(1);
    return first_start(instance_) *
           (shape_.least_cost(weights_of(cell)) + (1 + instance_.delivery_rate) * first_gap);
  }

  double cost_of(const Node& node) const {
    return node.time_cost + early_fees_[node.cell.start] + tardy_fees_[node.cell.end];
  }

  /// `order` holds the jobs' ranks by rate.
  void take(const Cell& cell, std::vector<std::size_t> order) {
    for (std::size_t& job : order) job = jobs_[job];
    plan_ = {std::move(order), std::vector<double>(count_), edges_of(cell)};
  }

  void take_best_order(const Cell& cell) { take(cell, shape_.best_order(weights_of(cell))); }

  /// A plan for however little time there is: the smallest rates on the highest weights.
  void guess(const Cell& cell) {
    const std::vector<double> weights = weights_of(cell);
    std::vector<std::size_t> places(count_);
    std::iota(places.begin(), places.end(), 0);
    std::ranges::stable_sort(places, std::greater(), [&](std::size_t i) { return weights[i]; });
    std::vector<std::size_t> order(count_);
    for (std::size_t rank = 0; rank < count_; ++rank) order[places[rank]] = rank;
    take(cell, std::move(order));
    value_ = cost(instance_, plan_);
  }

  /// Solves and bounds the nodes. With `keep`, the cheapest of their cells may become the best.
  void solve_all(std::vector<Node>& nodes, bool keep = true) {
    const std::size_t unsolved = std::ranges::count(nodes, kInfinity, &Node::time_cost);
    const auto size = static_cast<double>(count_);
    runtime_.for_each(
        nodes.size(), static_cast<double>(unsolved) * size * (20 + size / 20), [&](std::size_t i) {
          Node& node = nodes[i];
          if (node.time_cost == kInfinity) node.time_cost = time_cost(node.cell);
          node.bound =
              node.time_cost + early_fees_[node.box.starts.first] + tardy_fees_[node.box.ends.last];
        });
    best_.cells_solved += unsolved;
    runtime_.count(Counter::v_shapes, unsolved);
    const auto cheapest =
        std::ranges::min_element(nodes, {}, [&](const Node& node) { return cost_of(node); });
    if (!keep || cheapest == nodes.end() || (solved_ && cost_of(*cheapest) >= value_)) return;
    take_best_order(cheapest->cell);
    value_ = cost_of(*cheapest);
    solved_ = true;
  }

  void report_and_check_gap() {
    runtime_.report(value_, std::min(value_, best_.lower_bound), best_.cells_solved);
    if (options_.gap > 0 && relative_gap(value_, best_.lower_bound) <= options_.gap)
      throw Stopped{StopReason::gap};
    check_cutoff(options_, best_.lower_bound);
  }

  /// Along the side whose fees differ more.
  void halve(const Node& node, std::vector<Node>& halves) const {
    const auto& [starts, ends, spans] = node.box;
    const bool by_start =
        width(ends) == 1 ||
        (width(starts) > 1 && early_fees_[starts.last] - early_fees_[starts.first] >
                                  tardy_fees_[ends.first] - tardy_fees_[ends.last]);
    for (const Box& part : halves_of(node.box, by_start ? &Box::starts : &Box::ends)) {
      const Box box = part.trimmed(count_);
      if (box.empty()) continue;
      Node& half = halves.emplace_back(Node{box, lightest(box)});
      if (half.cell.start == node.cell.start && half.cell.end == node.cell.end)
        half.time_cost = node.time_cost;
    }
  }

  /// `open` is a heap with the least bound on top.
  void halve_until_closed(std::vector<Node> open) {
    const auto has_open = [&] {
      return !open.empty() && open[0].bound < value_ * (1 - kTolerance);
    };
    while (has_open()) {
      best_.lower_bound = open[0].bound;
      report_and_check_gap();
      std::vector<Node> halves;
      for (std::size_t i = 0; i < tuning::kBoxesPerRound && has_open(); ++i) {
        std::ranges::pop_heap(open, std::greater(), &Node::bound);
        halve(open.back(), halves);
        open.pop_back();
      }
      solve_all(halves);
      for (const Node& half : halves) {
        open.push_back(half);
        std::ranges::push_heap(open, std::greater(), &Node::bound);
      }
    }
  }

  void solve_every_cell(const Box& box) {
    best_.cells_solved = 0;
    std::vector<Node> cells;
    for_each_cell(count_, box, [&](const Cell& cell) {
      if (cells.empty()) report_and_check_gap();
      cells.push_back({box_of(cell), cell});
      if (cell.end < box.ends.last && box.spans) return;
      solve_all(cells);
      cells.clear();
    });
  }

  const Instance& instance_;
  const Options& options_;
  Runtime& runtime_;
  std::size_t count_;
  PositionTable table_;
  TimeWeights weights_;
  std::vector<std::size_t> jobs_;  ///< by rising rate
  kernels::VShape shape_;
  /// Of a window with this start, and with this end. The first include the cost of making.
  std::vector<double> early_fees_, tardy_fees_;
  Outcome best_;
  Plan plan_;
  double value_ = 0;     ///< of the plan
  bool solved_ = false;  ///< the plan is more than a guess
};

}  // namespace

Result solve_proportional(const Instance& instance, const Options& options, Runtime& runtime) {
  assert(instance.processing == Processing::proportional);
  Result result = ProportionalSearch(instance, options, runtime).run();
  // All jobs stay, so a trade-off has one point.
  if (options.tradeoff)
    result.tradeoff = {{instance.jobs.size(), result.objective, result.lower_bound}};
  return result;
}

}  // namespace duewin
