#include "model/cells.hpp"

#include <algorithm>
#include <numeric>

#include "model/job.hpp"
#include "model/sum.hpp"

namespace duewin {
namespace {

std::vector<double> listed(const PositionWeight& weight, std::size_t jobs) {
  std::vector<double> list(jobs + 1);
  for (std::size_t r = 1; r <= jobs; ++r) list[r] = weight_at(weight, r);
  return list;
}

/// How many of the first `count` running sums pass a test that the smaller ones pass.
template <class Test>
std::size_t leading(const std::vector<double>& sums, std::size_t count, Test test) {
  const auto all = std::span(sums).first(count);
  return static_cast<std::size_t>(std::partition_point(all.begin(), all.end(), test) - all.begin());
}

}  // namespace

PositionTable::PositionTable(const Instance& instance)
    : early_fee(listed(instance.positions.early_fee, instance.jobs.size())),
      tardy_fee(listed(instance.positions.tardy_fee, instance.jobs.size())),
      tardiness(listed(instance.positions.tardiness, instance.jobs.size())),
      earliness_sum(listed(instance.positions.earliness, instance.jobs.size())),
      tardiness_sum(tardiness) {
  std::partial_sum(earliness_sum.begin(), earliness_sum.end(), earliness_sum.begin());
  std::partial_sum(tardiness_sum.begin(), tardiness_sum.end(), tardiness_sum.begin());
}

double PositionTable::fees(const Cell& cell) const {
  Sum sum;
  sum.add_all(1, cell.start, [&](std::size_t r) { return early_fee[r]; });
  sum.add_all(cell.end + 1, cell.count + 1, [&](std::size_t r) { return tardy_fee[r]; });
  return sum.value();
}

WindowRanges useful_windows(const Instance& instance, const PositionTable& table,
                            std::size_t count) {
  if (instance.due_date) return {{0, count}, {0, count}};
  const auto jobs = static_cast<double>(count);
  const double inside = jobs * instance.weights.window_size;
  const double early = jobs * instance.weights.window_start;
  // A Tardy weight is a difference of running sums here. Understating it only admits more cells.
  const double tardy = table.tardiness_sum[count] * (1 - 1e-10);
  return {
      {0, leading(table.earliness_sum, count, [&](double sum) { return early + sum < inside; })},
      {leading(table.tardiness_sum, count,
               [&](double sum) { return std::max(0.0, tardy - sum) >= inside; }),
       count}};
}

void turn_into_knock_ons(double deterioration, std::vector<double>& weights) {
  // 1 + δ is never formed, since its rounding would grow with every position. Short runs are summed
  // plainly, which is several times as fast.
  constexpr std::size_t kRun = 16;
  Sum later;
  for (std::size_t r = weights.size(); r > 1;) {
    const double from_later = deterioration * later.value();
    double run = 0;
    for (const std::size_t end = r - std::min(r - 1, kRun); r > end;) {
      const double weight = weights[--r];
      const double from_run = deterioration * run;
      weights[r] = from_later + from_run;
      run = (run + (weight + from_later)) + from_run;
    }
    later += run;
  }
}

TimeWeights::TimeWeights(const Instance& instance, const PositionTable& table, std::size_t count,
                         std::size_t tardy_count)
    : table_(table),
      deterioration_(instance.deterioration),
      share_before_(instance.window == WindowKind::common ? 1 : 0),
      share_after_(instance.delivery_rate + (1 - share_before_)),
      early_(static_cast<double>(count) * instance.weights.window_start),
      inside_(static_cast<double>(count) * instance.weights.window_size),
      tardy_(tardy_count) {
  // Summed from the end, so that one huge weight does not swamp those after it.
  double sum = 0;
  for (std::size_t r = tardy_count; r >= 1; --r) tardy_[r - 1] = sum += table.tardiness[r];
}

void TimeWeights::take_knock_ons(const Cell& cell) {
  if (deterioration_ == 0) return;
  knock_ons.resize(cell.count + 1);
  for (std::size_t r = 1; r < cell.start; ++r) knock_ons[r] = direct(kEarly, r);
  for (std::size_t r = cell.start + 1; r < cell.end; ++r) knock_ons[r] = direct(kInside, r);
  for (std::size_t r = cell.end + 1; r <= cell.count; ++r) knock_ons[r] = direct(kTardy, r);
  for (const std::size_t r : {cell.start, cell.end}) {
    if (r > 0) knock_ons[r] = direct(pair_at(cell, r), r);
  }
  turn_into_knock_ons(deterioration_, knock_ons);
}

CellPlan plan_in_cell(const Instance& instance, const PositionTable& table, const Cell& cell,
                      std::span<const std::size_t> order) {
  const TimeWeights weights(instance, table, cell);
  Plan plan{{order.begin(), order.end()}, std::vector<double>(cell.count), {}};
  std::optional<std::size_t> starved;
  for (std::size_t r = 1; r <= cell.count; ++r) {
    const Job& job = instance.jobs[order[r - 1]];
    const double base = base_time(job, r);
    double& resource = plan.resources[r - 1];
    resource = best_resource(instance, job, base, weights.at(pair_at(cell, r), r));
    if (instance.processing == Processing::convex && resource == 0 &&
        !(instance.window == WindowKind::slack && r == cell.count)) {
      resource = std::min(base, resource_range(instance, job, base).high);
      if (!starved) starved = r;
    }
  }
  const std::vector<double> times = marks(instance, plan);
  plan.window = {times[cell.start], times[cell.end]};
  return {std::move(plan), starved};
}

}  // namespace duewin
