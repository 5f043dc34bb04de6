// The five families of docs/performance.md. The order of the draws is part of what a seed means.
#include "generate/generate.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "generate/order_books.hpp"
#include "generate/python_random.hpp"
#include "generate/shops.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"

namespace duewin {
namespace {

double draw(PythonRandom& random, double low, double high) {
  return round_as_printed(random.uniform(low, high), 4);
}

Job draw_job(PythonRandom& random, double jobs, Processing processing, Family family) {
  Job job;
  job.time = draw(random, 1, 100);
  job.resource_cost = draw(random, 1, 100);
  double compression = draw(random, 1, 10);
  double most = draw(random, 1, 10);
  job.learning = draw(random, -0.9, -0.1);
  double charge = draw(random, 1, 1000);
  if (family == Family::ties) {
    job.time = 20 * (1 + std::floor(job.time / 20));
    job.resource_cost = 50;
    compression = 5;
    most = 10;
    job.learning = -0.322;
    charge = 250 * (1 + std::floor(charge / 250));
  }
  if (processing == Processing::proportional)
    return {.deterioration =
                round_as_printed(job.time / (10 * jobs), 6, std::chars_format::general)};
  if (processing == Processing::linear) {
    job.compression = compression;
    // At least a tenth of the time remains, even at the last position.
    most = std::min(most, 0.9 * job.time * std::pow(jobs, job.learning) / compression);
    job.max_resource = round_as_printed(most, 4, std::chars_format::general);
  }
  if (family != Family::inhouse) job.outsourcing_cost = charge;
  return job;
}

void check_count(std::size_t jobs) {
  if (jobs > kMaxJobs)
    throw InputError(fmt::format("jobs must be at most {}, but is {}", kMaxJobs, jobs));
}

}  // namespace

Instance generate(std::size_t jobs, std::uint64_t seed, WindowKind window, Processing processing,
                  Family family) {
  check_count(jobs);
  PythonRandom random(fmt::format("{}/{}", jobs, seed));
  const auto size = static_cast<double>(jobs);
  Instance instance{.window = window, .processing = processing, .delivery_rate = 1};
  if (processing == Processing::convex) instance.convex_exponent = 2;
  // A job then takes its drawn time at the start, and the clock grows about 150 times in all.
  if (processing == Processing::proportional) instance.start_time = 10 * std::max(1.0, size);
  instance.jobs.reserve(jobs);
  for (std::size_t j = 1; j <= jobs; ++j) {
    instance.jobs.push_back(draw_job(random, size, processing, family));
    instance.jobs.back().id = fmt::format("J{}", j);
  }

  const double dear = 2 * std::sqrt(size);
  const auto list = [&](bool large) {
    std::vector<double> weights(jobs);
    for (double& weight : weights) {
      weight = draw(random, 1, 30);
      if (large) weight = round_as_printed(dear * weight, 2);
    }
    return weights;
  };
  const bool fees = family == Family::fees;
  const bool ties = family == Family::ties;
  instance.positions = ties ? Positions{100.0, 200.0, 20.0, 30.0}
                            : Positions{list(fees), list(fees), list(false), list(false)};
  instance.weights = fees || ties ? Weights{2, 8, 25, 1} : Weights{15, 16, 25, 1};
  if (fees || ties || family == Family::mixed)
    instance.weights.outsourcing = round_as_printed(dear, 2);
  return instance;
}

std::vector<std::string_view> all_family_names() {
  std::vector<std::string_view> names(kFamilyNames.begin(), kFamilyNames.end());
  names.push_back(kShopFamilyName);
  names.insert(names.end(), kBookFamilyNames.begin(), kBookFamilyNames.end());
  return names;
}

Instance generate_named(std::size_t jobs, std::uint64_t seed, WindowKind window,
                        Processing processing, std::string_view family) {
  const std::size_t index = choice_index("family", family, all_family_names());
  if (index < kFamilyNames.size())
    return generate(jobs, seed, window, processing, static_cast<Family>(index));
  check_count(jobs);
  // Common and linear are the defaults, which may not have been asked for.
  if (family == kShopFamilyName) {
    if (window != WindowKind::common || processing != Processing::linear)
      throw InputError("in the family shops, the seed decides the window and the processing");
    return generate_shop(jobs, seed);
  }
  if (processing != Processing::fixed && processing != Processing::linear)
    throw InputError(fmt::format("the family {} has fixed processing only", family));
  Instance instance =
      generate_book(jobs, seed, choose<BookFamily>("family", family, kBookFamilyNames));
  instance.window = window;
  return instance;
}

}  // namespace duewin
