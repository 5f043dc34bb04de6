#include "model/timeline.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/job.hpp"

namespace duewin {
namespace {

/// A difference of two running sums is exact enough if it is at least this share of them.
constexpr double kVisibleShare = 1e-10;

/// How many of the positions 1 to `count` pass a test that the earlier ones pass.
template <class Test>
std::size_t leading_positions(std::size_t count, Test test) {
  std::size_t low = 0;
  while (low < count) {
    const std::size_t middle = low + (count - low + 1) / 2;
    if (test(middle)) {
      low = middle;
    } else {
      count = middle - 1;
    }
  }
  return low;
}

}  // namespace

Timeline::Timeline(const Instance& instance, const Plan& plan)
    : clock_(plan.order.size() + 1, first_start(instance)),
      durations_(clock_),
      marks_(clock_.size()),
      gap_sums_(clock_.size()),
      gap_tree_(2 * plan.order.size()) {
  // The time before the machine starts delays the first delivery as a job would, so it stands as
  // the duration of position 0.
  const double delivery = instance.delivery_rate;
  const bool common = instance.window == WindowKind::common;
  for (std::size_t r = 1; r <= count(); ++r) {
    const Job& job = job_along(instance, plan.order, r - 1);
    durations_[r] =
        processing_time(instance, job, base_time(instance, job, r), plan.resources[r - 1]) +
        priced(job.deterioration.value_or(instance.deterioration), start(r));
    clock_[r] = start(r) + durations_[r];
    // Marks never fall; the maximum keeps rounding from making it seem so.
    marks_[r] = std::max(marks_[r - 1], (1 + delivery) * start(r) + (common ? durations_[r] : 0));
    const double gap = common && r > 1 ? priced(delivery, durations_[r - 1]) + durations_[r]
                       : r > 1         ? (1 + delivery) * durations_[r - 1]
                                       : marks_[1];
    gap_sums_[r] = gap_sums_[r - 1] + gap;
    gap_tree_[count() + r - 1] = gap;
  }
  for (std::size_t node = count(); node-- > 1;)
    gap_tree_[node] = gap_tree_[2 * node] + gap_tree_[2 * node + 1];
}

bool Timeline::is_finite() const {
  return std::isfinite(marks_.back());
}

double Timeline::sum_gaps(std::size_t first, std::size_t last) const {
  assert(first <= last && last <= count());
  if (last > first + 1) {
    const double difference = gap_sums_[last] - gap_sums_[first];
    if (difference > kVisibleShare * marks_[last]) return difference;
  }
  double sum = 0;
  for (first += count(), last += count(); first < last; first /= 2, last /= 2) {
    if (first % 2 == 1) sum += gap_tree_[first++];
    if (last % 2 == 1) sum += gap_tree_[--last];
  }
  return sum;
}

Edge Timeline::edge_at(double time) const {
  std::size_t mark = leading_positions(count(), [&](std::size_t r) { return marks_[r] <= time; });
  if (mark < count() && marks_[mark + 1] - time < time - marks_[mark]) ++mark;
  return {mark, time - marks_[mark]};
}

std::pair<std::size_t, std::size_t> Timeline::marks_within(double low, double high) const {
  return {std::ranges::lower_bound(marks_, low) - marks_.begin(),
          std::ranges::upper_bound(marks_, high) - marks_.begin()};
}

std::size_t Timeline::early_jobs(const Edge& start) const {
  if (start.offset == 0 && (start.mark == 0 || sum_gaps(start.mark - 1, start.mark) > 0))
    return std::max<std::size_t>(start.mark, 1) - 1;
  return leading_positions(count(), [&](std::size_t r) { return distance({r}, start) > 0; });
}

std::size_t Timeline::punctual_jobs(const Edge& end) const {
  if (end.offset == 0 && (end.mark == count() || sum_gaps(end.mark, end.mark + 1) > 0))
    return end.mark;
  return leading_positions(count(), [&](std::size_t r) { return distance(end, {r}) <= 0; });
}

}  // namespace duewin
