#include "support/shops.hpp"

#include <algorithm>
#include <array>

#include "support/instances.hpp"

namespace duewin::testing {
namespace {

struct Traits {
  std::size_t sizes, learning, prices;
  double must_stay, bounded;
  double hour;  ///< about what an hour on the machine costs
};

Job product(Random& random, const Traits& traits, Processing processing, double jobs) {
  const std::array times{random.real(1, 20), std::exp(random.real(-1, 2) + random.real(-1, 2)),
                         2 * std::pow(random.real(1e-4, 1), -1 / 1.3),
                         random.real(1, 3) * (random.chance(0.1) ? 50 : 1),
                         std::ceil(random.real(0.01, 16))};
  const std::array learnings{0.0, -0.152, random.one_of({0, -0.074, -0.234}), random.real(-0.3, 0),
                             random.real(-0.25, 0.1)};
  Job job{.time = times.at(traits.sizes), .learning = learnings.at(traits.learning)};
  const bool bounded = random.chance(traits.bounded);
  if (processing == Processing::linear && bounded) {
    job.compression = 0.5;
    job.max_resource = random.real() * job.time * std::pow(jobs, std::min(0.0, job.learning));
    job.resource_cost = traits.hour * random.real(0.1, 0.8);
  }
  if (processing == Processing::convex) {
    job.resource_cost = traits.hour * random.real(0.5, 2);
    job.min_resource = 0.5;
    if (bounded) job.max_resource = random.one_of({1, 2, 4});
  }
  const std::array hours{job.time, job.time * random.real(0.7, 1.4), 3 + 0.7 * job.time,
                         random.real(1, 20)};
  if (traits.prices < hours.size() && !random.chance(traits.must_stay))
    job.outsourcing_cost = traits.hour * hours.at(traits.prices);
  return job;
}

PositionWeight shaped_weight(Random& random, std::size_t shape, double mean, std::size_t jobs) {
  if (shape >= 4) return mean;
  std::vector<double> list;
  for (std::size_t r = 0; r < jobs; ++r) {
    const double along = static_cast<double>(r) / static_cast<double>(jobs);
    const std::array factors{random.real(0.1, 1.9), 0.2 + 1.6 * along,
                             3 / std::sqrt(1 + 30 * along), random.chance(0.1) ? 9.1 : 0.1};
    list.push_back(mean * factors.at(shape));
  }
  return list;
}

}  // namespace

Instance shop(std::uint64_t seed, std::size_t jobs) {
  Random random(seed);
  const auto size = static_cast<double>(jobs);
  Instance instance{.window = random.chance(0.67) ? WindowKind::common : WindowKind::slack,
                    .due_date = random.chance(0.25),
                    .processing = static_cast<Processing>(random.below(3)),
                    .delivery_rate = random.one_of({0, 0, 0.1, 1}),
                    .convex_exponent = random.one_of({0.5, 1, 2})};
  const Traits traits{random.below(5),
                      random.below(5),
                      random.below(5),
                      random.one_of({0, 0, 0.1, 0.5}),
                      random.one_of({0.05, 0.5, 1}),
                      4 * random.one_of({0.1, 0.4, 0.8}) * size};
  std::vector<Job> catalogue(static_cast<std::size_t>(random.one_of({0, 0, 3, 1 + size / 4})));
  for (Job& job : catalogue) job = product(random, traits, instance.processing, size);
  for (std::size_t j = 0; j < jobs; ++j) {
    instance.jobs.push_back(catalogue.empty() ? product(random, traits, instance.processing, size)
                                              : catalogue[random.below(catalogue.size())]);
  }
  instance.weights.window_start = random.one_of({0.2, 1, 2});
  instance.weights.window_size = instance.weights.window_start + random.one_of({0.5, 2, 6});
  const std::size_t shape = random.below(6);
  const double fee = random.one_of({0, 0.02, 0.3, 3}) * traits.hour;
  instance.positions = {shaped_weight(random, shape, 2 * fee, jobs),
                        shaped_weight(random, shape, 8 * fee, jobs),
                        shaped_weight(random, shape, random.one_of({1, 4, 10}), jobs),
                        shaped_weight(random, shape, random.one_of({4, 12, 30}), jobs)};
  return instance;
}

}  // namespace duewin::testing
