#include "positional/search/miniature.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "kernels/tuning.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "positional/jobs/sample.hpp"
#include "positional/search/rounds.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

/// The means of `size` runs of the first `positions` weights, times `factor`.
PositionWeight condensed(const PositionWeight& weight, std::size_t positions, std::size_t size,
                         double factor) {
  std::vector<double> means(size);
  for (std::size_t i = 0; i < size; ++i) {
    const Range run{i * positions / size + 1, (i + 1) * positions / size};
    for (std::size_t r = run.first; r <= run.last; ++r) means[i] += weight_at(weight, r);
    means[i] *= factor / static_cast<double>(width(run));
  }
  return means;
}

}  // namespace

// A job costs what it would in the large instance. So the weights of a time unit, which add up over
// jobs and positions, grow by the ratio of the sizes, and each job has learnt that much already.
Instance miniature_of(const Problem& problem, Range counts) {
  const Instance& large = problem.instance;
  const std::size_t all = large.jobs.size();
  const std::size_t jobs =
      std::clamp<std::size_t>(all / tuning::kLeastRatio, 1, tuning::kMiniatureJobs);
  const double ratio = static_cast<double>(all) / static_cast<double>(jobs);
  const Positions& weights = large.positions;
  Instance small = without_jobs(large);
  small.positions = {
      condensed(weights.early_fee, all, jobs, 1), condensed(weights.tardy_fee, all, jobs, 1),
      condensed(weights.earliness, all, jobs, ratio),
      condensed(weights.tardiness, all, jobs, ratio), condensed(weights.time_factor, all, jobs, 1)};
  small.jobs_done = large.jobs_done * jobs / all;
  small.weights.window_start *= ratio;
  small.weights.window_size *= ratio;
  small.deterioration = std::expm1(ratio * std::log1p(large.deterioration));
  const std::vector<Kinds::Group> sample =
      sample_kinds(problem, (counts.first + counts.last + 1) / 2);
  for (const std::uint32_t chosen : jobs_of_sample(problem.kinds, sample, jobs, ratio)) {
    Job& job = small.jobs.emplace_back(large.jobs[chosen]);
    const double learnt = std::max(std::pow(ratio, job.learning), job.learning_floor);
    job.time *= learnt;
    job.learning_floor /= learnt;
  }
  small.min_in_house = counts.first * jobs / all;
  small.max_in_house = std::max(allowed_counts(small).first, (counts.last * jobs + all - 1) / all);
  return small;
}

bool gains_from_miniature(const Problem& large, Range counts) {
  return large.kinds.size() >= large.runtime.thresholds.miniature_kinds &&
         width(counts) > large.jobs.size() / tuning::kLeastRatio;
}

std::vector<Task> round_from_miniature(const Problem& large, Range counts, double cost) {
  large.runtime.count(Counter::miniatures);
  const Instance instance = miniature_of(large, counts);
  const PreparedJobs prepared(instance, large.runtime);
  const Options options;
  const Problem small(prepared, options, large.runtime);
  Range needed = allowed_counts(instance);
  Rounds rounds(small, first_guess(small, needed));
  rounds.regions.emplace_back(small, needed, rounds.cutoff());
  rounds.gap = tuning::kMiniatureGap;
  rounds.close_all();

  const Incumbent& best = rounds.best;
  const auto enlarged = [&](std::size_t count) {
    return std::clamp(count * large.jobs.size() / small.jobs.size(), counts.first, counts.last);
  };
  std::map<std::size_t, Goal> goals;
  for (const auto& [count, bound] : rounds.solved_counts) {
    if (bound > tuning::kFarAbove * best.value())
      needed =
          overlap(needed, count < best.cell().count ? Range{count, needed.last} : Range{0, count});
  }
  for (const auto& [count, bound] : rounds.solved_counts) {
    if (holds(needed, count))
      goals[enlarged(count)] = {
          .best = cost, .share = tuning::kOtherAccuracy, .purpose = Purpose::prices};
  }
  goals[enlarged(best.cell().count)] = {.best = cost, .share = tuning::kBestAccuracy};
  std::vector<Task> tasks;
  tasks.reserve(goals.size());
  for (const auto& [count, goal] : goals) tasks.push_back({count, goal});
  return tasks;
}

}  // namespace duewin
