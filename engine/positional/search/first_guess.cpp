#include "positional/search/first_guess.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"
#include "model/sum.hpp"
#include "positional/jobs/sample.hpp"

namespace duewin {
namespace {

/// A schedule by rules of thumb, of every `stride`-th job and position. It keeps the jobs that gain
/// the most in the middle of the schedule, and puts the dearest of them in the cheapest slots.
class Sketch {
 public:
  /// A stride of 1 takes the real jobs, and needs no sample.
  Sketch(const Problem& problem, std::size_t count, std::size_t stride,
         std::span<const Kinds::Group> sample = {})
      : problem_(problem), cell_(problem.likely_cell(count)), stride_(stride) {
    const TimeWeights weights(problem.instance, problem.positions, cell_);
    slots_.resize((count + stride - 1) / stride);
    for (std::size_t i = 0; i < slots_.size; ++i) {
      const std::size_t r = std::min(count, i * stride + stride / 2 + 1);
      slots_.log_position[i] = problem.prepared.log_position[r];
      slots_.weight[i] = weights.at(pair_at(cell_, r), r);
    }
    kernels::compute_factors(problem.jobs, slots_);
    const std::size_t size = (problem.jobs.size() + stride - 1) / stride;
    jobs_ = stride == 1 ? problem.prepared.dearest
                        : jobs_of_sample(problem.kinds, sample, size, static_cast<double>(stride));
    place();
  }

  /// Scaled up to all jobs.
  double cost() const {
    Sum sum(slot_costs(problem_.jobs, jobs_.data(), slots_));
    sum.add_all(slots_.size, jobs_.size(),
                [&](std::size_t i) { return problem_.prepared.outside[jobs_[i]]; });
    return static_cast<double>(stride_) * sum.value() + problem_.positions.fees(cell_);
  }

  /// The stride must be 1.
  void offer_to(Incumbent& best) const {
    best.offer(cell_, {jobs_.begin(), jobs_.begin() + static_cast<std::ptrdiff_t>(cell_.count)},
               cost());
  }

 private:
  using Ranking = std::vector<std::pair<double, std::uint32_t>>;

  /// Moves the jobs that stay to the front, in their slots' order.
  void place() {
    kernels::JobTable table;
    table.gather(problem_.jobs, jobs_);
    std::vector<double> middle(table.stride());
    kernels::theta_row(table, slots_, (slots_.size - 1) / 2, 0, jobs_.size(), middle.data());
    Ranking ranked(jobs_.size());
    for (std::uint32_t i = 0; i < jobs_.size(); ++i)
      ranked[i] = {middle[i] - problem_.prepared.outside[jobs_[i]], i};
    const auto kept = std::span(ranked).first(slots_.size);
    std::ranges::nth_element(ranked, ranked.begin() + std::ssize(kept));
    for (auto& [key, i] : kept) key = -middle[i];
    std::ranges::sort(kept);

    std::vector<double> typical(kernels::padded(slots_.size));
    kernels::theta_each(table, std::vector(slots_.size, kept[kept.size() / 2].second).data(),
                        slots_, typical.data());
    Ranking places(slots_.size);
    for (std::uint32_t i = 0; i < places.size(); ++i) places[i] = {typical[i], i};
    std::ranges::stable_sort(places);
    const std::vector<std::uint32_t> sample = jobs_;
    for (std::size_t i = 0; i < ranked.size(); ++i)
      jobs_[i < places.size() ? places[i].second : i] = sample[ranked[i].second];
  }

  const Problem& problem_;
  Cell cell_;
  std::size_t stride_;
  kernels::Slots slots_;
  std::vector<std::uint32_t> jobs_;
};

}  // namespace

Incumbent first_guess(const Problem& problem, Range counts) {
  Incumbent best(problem, problem.likely_cell(counts.first));
  try {
    std::pair<double, std::size_t> least(best.value(), counts.last);
    std::vector<Kinds::Group> sample;
    for (std::size_t count = counts.last;
         count > counts.first && problem.prepared.least_outsourcing[count] < least.first;
         count = count * tuning::kSketchedPercent / 100) {
      problem.runtime.poll();
      const std::size_t stride = std::max<std::size_t>(1, count / tuning::kSketchedJobs);
      if (stride > 1 && sample.empty()) sample = sample_kinds(problem, (counts.first + count) / 2);
      least = std::min(least, {Sketch(problem, count, stride, sample).cost(), count});
    }
    if (least.first < best.value()) Sketch(problem, least.second, 1).offer_to(best);
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  return best;
}

}  // namespace duewin
