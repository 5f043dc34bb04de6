// The checker's minima, which pass over most jobs, against a look at every job.
#include <doctest/doctest.h>

#include "model/job.hpp"
#include "proof/minima.hpp"
#include "support/rig.hpp"

using namespace duewin;
using namespace duewin::testing;

TEST_CASE("the checker's minima are those of the definition") {
  for (std::uint64_t seed = 0; seed < 60; seed += kStride) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = varied_instance(seed, 150);
    const std::size_t first = 1 + random.below(100);
    const auto cost = [&](const Job& job, std::size_t position, double weight) {
      const double base = base_time(instance, job, position);
      const double resource = best_resource(instance, job, base, weight);
      return (weight > 0 ? weight * processing_time(instance, job, base, resource) : 0) +
             instance.weights.resource * job.resource_cost * resource;
    };
    // Prices that make many jobs nearly tie on the run.
    const double usual = random.real(1, 500);
    std::vector<double> from, to;
    for (const Job& job : instance.jobs) {
      from.push_back(cost(job, first + 9, usual));
      to.push_back(cost(job, first + 20, usual) * random.real(0.9, 1));
    }
    proof::Question question{{from.data(), to.data(), random.one_of({0, 0.3, 1})}};
    const double spread = random.one_of({0, 0.01, 1});
    for (double& weight : question.weight) weight = usual * random.real(1 - spread, 1 + spread);
    if (seed % 5 == 0) question.weight.back() = 0;

    const proof::Lanes least = proof::minima(instance, first, {&question, 1}).front();
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < proof::kRun; ++i) {
      std::pair expected(kInfinity, 0.0);
      for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
        const double own = cost(instance.jobs[j], first + i, question.weight[i]);
        expected = std::min(expected, {own - question.prices[j], own + question.prices[j]});
      }
      wrong +=
          std::abs(least[i] - expected.first) <= 1e-11 * (expected.second + std::ranges::max(from))
              ? 0
              : 1;
    }
    CHECK(wrong == 0);
  }
}
