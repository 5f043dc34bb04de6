#include <algorithm>

#include "kernels/tuning.hpp"
#include "model/sum.hpp"
#include "positional/jobs/sample.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

using Ranking = std::vector<std::pair<double, std::uint32_t>>;

/// The jobs that gain the most in the middle of the schedule come first, with the dearest of them
/// in the cheapest slots.
std::vector<std::uint32_t> placed_by_thumb(const Problem& problem,
                                           std::span<const std::uint32_t> jobs,
                                           const kernels::Slots& slots) {
  kernels::JobTable table;
  table.gather(problem.jobs, jobs);
  std::vector<double> middle(table.stride());
  kernels::theta_row(table, slots, (slots.size - 1) / 2, 0, jobs.size(), middle.data());
  Ranking ranked(jobs.size());
  for (std::uint32_t i = 0; i < jobs.size(); ++i)
    ranked[i] = {middle[i] - problem.prepared.outside[jobs[i]], i};
  const auto kept = std::span(ranked).first(slots.size);
  std::ranges::nth_element(ranked, ranked.begin() + std::ssize(kept));
  for (auto& [key, i] : kept) key = -middle[i];
  std::ranges::sort(kept);

  const std::vector median(slots.size, kept[kept.size() / 2].second);
  const std::vector<double> typical = kernels::theta_each(table, median.data(), slots);
  Ranking places(slots.size);
  for (std::uint32_t i = 0; i < places.size(); ++i) places[i] = {typical[i], i};
  std::ranges::stable_sort(places);
  std::vector<std::uint32_t> order(jobs.size());
  for (std::size_t i = 0; i < ranked.size(); ++i)
    order[i < places.size() ? places[i].second : i] = jobs[ranked[i].second];
  return order;
}

/// Costs such a schedule of every `stride`-th position, scaled up to all of them. With a stride of
/// 1 it takes the real jobs in place of the sample's, and is offered to `best`, if that is given.
double sketch(const Problem& problem, std::size_t count, std::size_t stride,
              std::span<const Kinds::Group> sample, Incumbent* best = nullptr) {
  const Cell cell = problem.likely_cell(count);
  const TimeWeights weights(problem.instance, problem.positions, cell);
  const kernels::Slots slots = problem.slots_at((count + stride - 1) / stride, [&](std::size_t i) {
    const std::size_t r = std::min(count, i * stride + stride / 2 + 1);
    return std::pair(r, weights.at(cell, r));
  });
  const std::size_t size = (problem.jobs.size() + stride - 1) / stride;
  const auto scale = static_cast<double>(stride);
  const std::vector<std::uint32_t> order = placed_by_thumb(
      problem,
      stride == 1 ? problem.prepared.dearest : jobs_of_sample(problem.kinds, sample, size, scale),
      slots);
  Sum sum(slot_costs(problem.jobs, order.data(), slots));
  sum.add_all(slots.size, size, [&](std::size_t i) { return problem.prepared.outside[order[i]]; });
  const double cost = scale * sum.value() + problem.positions.fees(cell);
  if (best != nullptr) best->offer(cell, {order.data(), order.data() + count}, cost);
  return cost;
}

}  // namespace

Incumbent first_guess(const Problem& problem, Range counts) {
  Incumbent best(problem, problem.likely_cell(counts.first));
  try {
    std::pair<double, std::size_t> least(best.value(), counts.last);
    std::vector<Kinds::Group> sample;
    for (std::size_t count = counts.last;
         count > counts.first && problem.prepared.least_cost(count) < least.first;
         count = count * tuning::kSketchedPercent / 100) {
      problem.runtime.poll();
      const std::size_t stride = std::max<std::size_t>(1, count / tuning::kSketchedJobs);
      if (stride > 1 && sample.empty()) sample = sample_kinds(problem, (counts.first + count) / 2);
      least = std::min(least, {sketch(problem, count, stride, sample), count});
    }
    if (least.first < best.value()) sketch(problem, least.second, 1, {}, &best);
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  return best;
}

}  // namespace duewin
