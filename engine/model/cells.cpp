#include "model/cells.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/job.hpp"
#include "model/sum.hpp"

namespace duewin {
namespace {

std::vector<double> listed(const Instance& instance, const PositionWeight& weight) {
  std::vector<double> list(instance.jobs.size() + 1);
  for (std::size_t r = 1; r < list.size(); ++r)
    list[r] = instance.weights.scheduling * weight_at(weight, r);
  return list;
}

/// How many of the first `count` running sums pass a test that the smaller ones pass.
template <class Test>
std::size_t leading(const std::vector<double>& sums, std::size_t count, Test test) {
  const auto all = std::span(sums).first(count);
  return static_cast<std::size_t>(std::partition_point(all.begin(), all.end(), test) - all.begin());
}

}  // namespace

PositionTable::PositionTable(const Instance& instance, const Terms& terms)
    : terms(terms),
      window_start(instance.weights.scheduling * instance.weights.window_start),
      window_size(instance.weights.scheduling * instance.weights.window_size),
      early_fee(listed(instance, instance.positions.early_fee)),
      tardy_fee(listed(instance, instance.positions.tardy_fee)),
      tardiness(listed(instance, instance.positions.tardiness)),
      earliness_sum(listed(instance, instance.positions.earliness)),
      tardiness_sum(tardiness),
      tardiness_in_block(tardiness) {
  for (std::size_t r = tardiness.size() - 1; r-- > 1;) {
    if (r % kBlock != 0) tardiness_in_block[r] += tardiness_in_block[r + 1];
  }
  std::partial_sum(earliness_sum.begin(), earliness_sum.end(), earliness_sum.begin());
  std::partial_sum(tardiness_sum.begin(), tardiness_sum.end(), tardiness_sum.begin());
  const double each = instance.weights.scheduling * terms.per_job + terms.toll;
  if (each == 0 && terms.early.first == 0 && terms.punctual.last >= instance.jobs.size()) return;
  tolls.resize(early_fee.size());
  Sum sum;
  for (std::size_t r = 1; r < tolls.size(); ++r) {
    sum += each;
    if (r <= terms.early.first) sum += std::exchange(early_fee[r], 0);
    if (r > terms.punctual.last) sum += std::exchange(tardy_fee[r], 0);
    tolls[r] = sum.value();
  }
}

double PositionTable::fees(const Cell& cell) const {
  Sum sum(toll(cell.count));
  sum.add_all(1, cell.start, [&](std::size_t r) { return early_fee[r]; });
  sum.add_all(cell.end + 1, cell.count + 1, [&](std::size_t r) { return tardy_fee[r]; });
  return sum.value();
}

WindowRanges useful_windows(const Instance& instance, const PositionTable& table,
                            std::size_t count) {
  Range starts = table.terms.starts(count);
  Range ends = table.terms.ends(count);
  starts.last = std::min(starts.last, ends.last);
  if (instance.due_date) {
    starts.first = std::max(starts.first, ends.first);
    return {starts, starts};
  }
  const double inside = table.size_weight(count);
  const double early = table.start_weight(count);
  // A Tardy weight is a difference of running sums here. Understating it only admits more cells.
  const double tardy = table.tardiness_sum[count] * (1 - 1e-10);
  const auto saves_early = [&](double sum) { return early + sum < inside; };
  const auto saves_inside = [&](double sum) { return std::max(0.0, tardy - sum) >= inside; };
  starts.last =
      std::clamp(leading(table.earliness_sum, count, saves_early), starts.first, starts.last);
  ends.first = std::clamp(leading(table.tardiness_sum, count, saves_inside), ends.first, ends.last);
  return {starts, ends};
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
      early_(table.start_weight(count)),
      inside_(table.size_weight(count)),
      machine_rate_(instance.machine_rate),
      in_blocks_(tardy_count - tardy_count % PositionTable::kBlock),
      after_block_(tardy_count / PositionTable::kBlock) {
  double sum = 0;
  for (std::size_t r = tardy_count; r > in_blocks_; --r)
    beyond_blocks_[r - in_blocks_ - 1] = sum += table.tardiness[r];
  for (std::size_t block = after_block_.size(); block-- > 0;) {
    after_block_[block] = sum;
    sum += table.tardiness_in_block[block * PositionTable::kBlock + 1];
  }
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

Plan plan_in_cell(const Instance& instance, const PositionTable& table, const Cell& cell,
                  std::span<const std::size_t> order) {
  const TimeWeights weights(instance, table, cell);
  Plan plan{{order.begin(), order.end()}, std::vector<double>(cell.count), edges_of(cell)};
  for (std::size_t r = 1; r <= cell.count; ++r) {
    const Job& job = job_along(instance, order, r - 1);
    plan.resources[r - 1] =
        best_resource(instance, job, base_time(instance, job, r), weights.at(cell, r));
  }
  return plan;
}

}  // namespace duewin
