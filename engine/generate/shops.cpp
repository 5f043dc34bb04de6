// The order of the draws is part of what a seed means, and so are those whose value goes unused.
#include "generate/shops.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "generate/python_random.hpp"

namespace duewin {
namespace {

struct KindOfShop {
  enum Sizes : std::uint8_t { kUniform, kLognormal, kPareto, kTwoSizes, kWholeHours };
  enum Learning : std::uint8_t { kNoLearning, kOneRate, kThreeRates, kPerJob, kSomeTire };
  enum Prices : std::uint8_t { kPerHour, kNoisy, kFeeAndRate, kUnrelated, kNoPrices };
  enum Shape : std::uint8_t { kConstant, kRandom, kRising, kFalling, kSparse };

  explicit KindOfShop(std::uint64_t seed) : pick(fmt::format("traits/{}", seed)) {}

  PythonRandom pick;
  WindowKind window = pick.choice({WindowKind::common, WindowKind::common, WindowKind::slack});
  bool due_date = pick.choice({false, false, false, true});
  Processing processing = pick.choice({Processing::fixed, Processing::linear, Processing::convex});
  Sizes sizes = pick.choice({kUniform, kLognormal, kLognormal, kPareto, kTwoSizes, kWholeHours});
  std::size_t products = pick.choice({0, 0, 8, 60});  ///< 0 if every job is its own
  Learning learning = pick.choice({kNoLearning, kOneRate, kThreeRates, kPerJob, kSomeTire});
  Prices prices = pick.choice({kPerHour, kNoisy, kFeeAndRate, kUnrelated, kNoPrices});
  double must_stay = pick.choice({0.0, 0.0, 0.1, 0.5});
  double bounded_share = pick.choice({0.05, 0.5, 1.0});
  Shape shape = pick.choice({kConstant, kConstant, kRandom, kRising, kFalling, kSparse});
  double fees = pick.choice({0.0, 0.02, 0.3, 3.0});
  double delivery_rate = pick.choice({0.0, 0.0, 0.1, 1.0});
  double keep = pick.choice({0.1, 0.4, 0.8});
};

class ShopMaker : KindOfShop {
 public:
  ShopMaker(std::size_t jobs, std::uint64_t seed)
      : KindOfShop(seed), jobs_(jobs), random_(fmt::format("{}/{}", jobs, seed)) {}

  Instance run() {
    Instance instance{.window = window,
                      .due_date = due_date,
                      .processing = processing,
                      .delivery_rate = delivery_rate};
    std::vector<Job> catalogue(products);
    for (Job& job : catalogue) job = draw_product();
    instance.jobs.reserve(jobs_);
    for (std::size_t j = 1; j <= jobs_; ++j) {
      instance.jobs.push_back(products > 0 ? catalogue[random_.below(products)] : draw_product());
      instance.jobs.back().id = fmt::format("J{}", j);
    }
    Weights& weights = instance.weights;
    weights.window_start = random_.choice({0.2, 1.0, 2.0});
    if (processing == Processing::convex)
      instance.convex_exponent = random_.choice({0.5, 1.0, 2.0});
    weights.window_size = weights.window_start + random_.choice({0.5, 2.0, 6.0});
    instance.positions.early_fee = draw_weight(round_as_printed(2 * fees * hour_, 2));
    instance.positions.tardy_fee = draw_weight(round_as_printed(8 * fees * hour_, 2));
    instance.positions.earliness = draw_weight(random_.choice({1, 4, 10}));
    instance.positions.tardiness = draw_weight(random_.choice({4, 12, 30}));
    return instance;
  }

 private:
  bool chance(double share) { return random_.uniform(0, 1) < share; }
  double price_of(double hours) const { return round_as_printed(hour_ * hours, 2); }

  double draw_time() {
    if (sizes == kUniform) return random_.uniform(1, 20);
    if (sizes == kLognormal) return 0.1 + random_.lognormal(1.5, 1.2);
    if (sizes == kPareto) return 2 * std::pow(1 - random_.uniform(0, 1), -1 / 1.3);
    if (sizes == kWholeHours) return static_cast<double>(1 + random_.below(16));
    const double small = random_.uniform(1, 3);
    return chance(0.1) ? 50 * small : small;
  }

  double draw_learning() {
    if (learning == kNoLearning) return 0;
    if (learning == kOneRate) return -0.152;
    if (learning == kThreeRates) return random_.choice({0.0, -0.074, -0.234});
    return round_as_printed(
        learning == kPerJob ? random_.uniform(-0.3, 0) : random_.uniform(-0.25, 0.1), 3);
  }

  Job draw_product() {
    Job job{.time = round_as_printed(draw_time(), 2), .learning = draw_learning()};
    const bool bounded = chance(bounded_share);
    if (processing == Processing::linear && bounded) {
      const double shortest = job.time * std::pow(size_, std::min(0.0, job.learning));
      job.compression = 0.5;
      job.max_resource =
          round_as_printed(random_.uniform(0, shortest), 3, std::chars_format::general);
      job.resource_cost = price_of(random_.uniform(0.1, 0.8));
    }
    if (processing == Processing::convex) {
      job.resource_cost = price_of(random_.uniform(0.5, 2));
      job.min_resource = 0.5;
      if (bounded) job.max_resource = random_.choice({1, 2, 4});
    }
    if (prices != kNoPrices && !chance(must_stay)) {
      const std::array hours{job.time, job.time * random_.lognormal(0, 0.3), 3 + 0.7 * job.time,
                             random_.uniform(1, 20)};
      job.outsourcing_cost = price_of(hours[prices]);
    }
    return job;
  }

  double draw_factor(double position) {
    if (shape == kRandom) return random_.uniform(0.1, 1.9);
    if (shape == kRising) return 0.2 + 1.6 * position / size_;
    if (shape == kFalling) return 3 / std::sqrt(1 + 30 * position / size_);
    return chance(0.1) ? 9.1 : 0.1;
  }

  PositionWeight draw_weight(double mean) {
    if (shape == kConstant) return mean;
    std::vector<double> weights(jobs_);
    for (std::size_t r = 0; r < jobs_; ++r)
      weights[r] = round_as_printed(mean * draw_factor(static_cast<double>(r)), 3);
    return weights;
  }

  std::size_t jobs_;
  PythonRandom random_;
  double size_ = static_cast<double>(jobs_);
  /// About what an hour on the machine costs when the share `keep` of the jobs stays.
  double hour_ = 4 * keep * size_;
};

}  // namespace

Instance generate_shop(std::size_t jobs, std::uint64_t seed) {
  return ShopMaker(jobs, seed).run();
}

}  // namespace duewin
