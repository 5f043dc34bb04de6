#include "proof/minima.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/job.hpp"

// Has the compiler make a function once per width of vector, and the loader pick one. The loader
// runs too early for ThreadSanitizer.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define DUEWIN_WIDEST_VECTORS [[gnu::target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")]]
#else
#define DUEWIN_WIDEST_VECTORS
#endif

namespace duewin::proof {
namespace {

struct Weights {
  Weights(const Instance& instance, const Lanes& weights) : phi(weights) {
    const double m = instance.convex_exponent;
    for (std::size_t i = 0; i < kRun && instance.processing == Processing::convex; ++i)
      factor[i] = std::pow(m * phi[i], 1 / (m + 1));
  }

  Lanes phi;
  Lanes factor{};  ///< if convex, the best unbounded u spends factor·scale
};

/// In each lane a job with a base time: t and λ·v·u at the two ends of its range of resources.
struct Entries {
  void set(std::size_t i, const Instance& instance, const Job& job, double base) {
    const double m = instance.convex_exponent;
    const bool convex = instance.processing == Processing::convex;
    const double price = instance.weights.resource * job.resource_cost;
    auto [low, high] = resource_range(instance, job, base);
    if (!convex && job.compression == 0) high = low;
    // A convex job without resource never ends. That is best only at the weight 0, where it is
    // free.
    low_time[i] =
        std::min(processing_time(instance, job, base, low), std::numeric_limits<double>::max());
    low_spend[i] = price * low;
    high_time[i] = high < kInfinity ? processing_time(instance, job, base, high) : 0;
    high_spend[i] = price * high;
    if (convex) scale[i] = std::pow(price * base, m / (m + 1));
  }

  /// The least of φ·t + λ·v·u. A linear cost is least at an end; a convex one where its slope is
  /// zero, or else at the nearer end. `markup` is 1 + 1 / m, or 0 if the cost is linear.
  [[gnu::always_inline]] double cost(std::size_t i, const Weights& weights, double markup) const {
    const double at_low = weights.phi[i] * low_time[i] + low_spend[i];
    const double at_high = weights.phi[i] * high_time[i] + high_spend[i];
    if (markup == 0) return at_high < at_low ? at_high : at_low;
    const double spend = weights.factor[i] * scale[i];
    const double unless_high = spend < low_spend[i] ? at_low : spend * markup;
    return spend >= high_spend[i] ? at_high : unless_high;
  }

  alignas(64) Lanes low_time, low_spend, high_time, high_spend, scale;
};

/// kRun jobs on the run.
class Block {
 public:
  Block(const Instance& instance, std::size_t first_position)
      : instance_(instance),
        position_(first_position),
        factors_(instance, {position_, position_ + kRun - 1}),
        markup_(instance.processing == Processing::convex ? 1 + 1 / instance.convex_exponent : 0) {}

  void take_jobs(std::size_t first) {
    first_ = first;
    size_ = std::min(kRun, instance_.jobs.size() - first);
    filled_ = {};
    for (std::size_t j = 0; j < size_; ++j) {
      const Job& job = instance_.jobs[first + j];
      shortest_.set(j, instance_, job, job.time * factors_.least(job));
      premium_[j] = job.in_house_cost - unavoidable_cost(instance_, job);
    }
  }

  // A cost never falls when the base time or the weight rises. So a job cannot lower g anywhere on
  // the run if, at its shortest and at the lightest weight, it is no lower than g is at its
  // highest.
  DUEWIN_WIDEST_VECTORS void lower(Lanes& least, const Prices prices, const Weights& weights,
                                   const Weights& lightest) {
    const double markup = markup_;
    Lanes floor;
    double highest = -kInfinity;
#pragma omp simd reduction(max : highest)
    for (std::size_t i = 0; i < kRun; ++i) highest = least[i] > highest ? least[i] : highest;
#pragma omp simd
    for (std::size_t j = 0; j < size_; ++j)
      floor[j] = shortest_.cost(j, lightest, markup) - (prices[first_ + j] - premium_[j]);
    std::array<std::size_t, kRun> hopeful;
    std::size_t hopefuls = 0;
    for (std::size_t j = 0; j < size_; ++j) {
      hopeful[hopefuls] = j;
      hopefuls += floor[j] >= highest ? 0 : 1;
    }
    for (const std::size_t j : std::span(hopeful).first(hopefuls)) {
      const Entries& entries = on_run(j);
      const double price = prices[first_ + j] - premium_[j];
#pragma omp simd
      for (std::size_t i = 0; i < kRun; ++i) {
        const double value = entries.cost(i, weights, markup) - price;
        least[i] = value < least[i] ? value : least[i];
      }
    }
  }

 private:
  const Entries& on_run(std::size_t j) {
    const Job& job = instance_.jobs[first_ + j];
    for (std::size_t i = 0; i < kRun && !filled_[j]; ++i)
      on_run_[j].set(i, instance_, job, base_time(instance_, job, position_ + i));
    filled_[j] = true;
    return on_run_[j];
  }

  const Instance& instance_;
  std::size_t position_;
  FactorLimits factors_;
  double markup_;
  std::size_t first_ = 0;
  std::size_t size_ = 0;
  Entries shortest_{};                  ///< one job per lane
  std::array<Entries, kRun> on_run_{};  ///< by job, with one position per lane
  Lanes premium_{};                     ///< by job: what making it costs more than buying
  std::array<bool, kRun> filled_{};
};

}  // namespace

std::vector<Lanes> minima(const Instance& instance, std::size_t first,
                          std::span<const Question> questions) {
  const auto all = [](double value) {
    Lanes lanes;
    lanes.fill(value);
    return lanes;
  };
  std::vector<Weights> weights, lightest;
  for (const Question& question : questions) {
    weights.emplace_back(instance, question.weight);
    lightest.emplace_back(instance, all(std::ranges::min(question.weight)));
  }
  std::vector<Lanes> least(questions.size(), all(kInfinity));
  Block block(instance, first);
  for (std::size_t job = 0; job < instance.jobs.size(); job += kRun) {
    block.take_jobs(job);
    for (std::size_t q = 0; q < questions.size(); ++q)
      block.lower(least[q], questions[q].prices, weights[q], lightest[q]);
  }
  return least;
}

}  // namespace duewin::proof
