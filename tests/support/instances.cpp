#include "support/instances.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "io/files.hpp"
#include "model/job.hpp"
#include "model/validate.hpp"

namespace duewin::testing {
namespace {

Job odd_job(Random& random, const Instance& instance, std::size_t jobs, bool whole,
            double dearness) {
  const auto draw = [&](double low, double high) {
    return whole ? std::round(random.real(low, high)) : random.real(low, high);
  };
  Job job{.time = draw(1, 30)};
  job.learning = whole ? random.one_of({0, -0.322})
                       : random.one_of({0, random.real(-0.9, 0), random.real(-0.9, 0.3)});
  job.resource_cost = random.chance(0.1) ? 0 : draw(1, 20);
  if (random.chance(0.85)) job.outsourcing_cost = random.chance(0.05) ? 0 : draw(1, 10) * dearness;
  if (instance.processing == Processing::fixed) return job;
  if (random.chance(0.3)) job.min_resource = draw(1, 2);
  if (random.chance(0.6) || instance.weights.resource * job.resource_cost == 0)
    job.max_resource = job.min_resource + draw(1, 6);
  if (instance.processing == Processing::linear && random.chance(0.9)) job.compression = draw(1, 8);
  if (instance.due_date && job.compression > 0) {
    job.min_resource = 0;
    job.max_resource = 0.8 * job.time *
                       std::min(1.0, std::pow(static_cast<double>(jobs), job.learning)) /
                       job.compression;
  }
  return job;
}

}  // namespace

Instance odd_instance(std::uint64_t seed, std::size_t jobs, bool may_starve) {
  Random random(seed);
  Instance instance;
  instance.window = static_cast<WindowKind>(random.below(2));
  instance.processing = static_cast<Processing>(random.below(3));
  instance.due_date = random.chance(0.2);
  instance.delivery_rate = random.one_of({0, 0, 0.3, 1, 2});
  instance.convex_exponent = random.one_of({0.5, 1, 2, 3});
  const double zeros =
      instance.processing == Processing::convex && !may_starve ? 0 : random.one_of({0, 0.1, 0.5});
  const auto weight = [&](double most) {
    return random.chance(zeros) ? 0 : std::ceil(random.real(0, most));
  };
  instance.weights = {weight(6), weight(12), random.one_of({0, 1, 1, 5, 25}),
                      random.one_of({0.5, 1, 3})};
  const double fee = random.one_of({25, 25, 25.0 * static_cast<double>(jobs + 1)});
  for (const auto& [member, most] : {std::pair(&Positions::early_fee, fee),
                                     {&Positions::tardy_fee, fee},
                                     {&Positions::earliness, 25},
                                     {&Positions::tardiness, 25}}) {
    std::vector<double> list(jobs);
    for (double& value : list) value = weight(most);
    instance.positions.*member = random.chance(0.25) ? PositionWeight(weight(most)) : list;
  }
  const bool whole = random.chance(0.4);
  const bool unbounded = instance.processing == Processing::convex &&
                         instance.weights.resource > 0 && random.chance(0.4);
  const double copies = random.one_of({0, 0, 0.3, 0.95});
  const double dearness = random.one_of({5, 20, 60}) * static_cast<double>(jobs + 1);
  for (std::size_t j = 0; j < jobs; ++j) {
    Job job = j > 0 && random.chance(copies) ? instance.jobs[random.below(j)]
                                             : odd_job(random, instance, jobs, whole, dearness);
    if (unbounded)
      job = {"",
             job.time,
             job.learning,
             0,
             0,
             {},
             std::max(1.0, job.resource_cost),
             job.outsourcing_cost};
    job.id = "job " + std::to_string(j);
    instance.jobs.push_back(job);
  }
  return instance;
}

Instance worn(Instance instance, std::uint64_t seed) {
  Random random(seed + 1000);
  const bool floors = random.chance(0.5);
  if (!floors || random.chance(0.6)) {
    instance.deterioration =
        random.one_of({0.01, 0.5, 0.5, 2, 5, 20}) / static_cast<double>(instance.jobs.size() + 1);
  }
  const double shared = random.one_of({0, 0.4, 0.8});
  for (Job& job : instance.jobs) {
    // By its time, so that equal jobs stay equal.
    if (floors) job.learning_floor = shared > 0 ? shared : std::floor(std::fmod(job.time, 5)) / 4;
  }
  return instance;
}

Instance in_production(Instance instance, std::uint64_t seed) {
  Random random(seed + 3000);
  const double making = random.one_of({0, 0.5, 0.5, 1.5});
  const bool by_kind = random.chance(0.5);
  for (Job& job : instance.jobs) {
    const double share = by_kind ? std::fmod(job.time, 3) / 3 : random.real();
    job.in_house_cost = making * share * job.outsourcing_cost.value_or(100);
  }
  instance.machine_rate = random.one_of({0, 0, 0.5, 20});
  if (instance.processing == Processing::proportional) return instance;
  Instance later = instance;
  later.jobs_done = static_cast<std::size_t>(random.one_of({0, 0, 1, 30, 5000}));
  const double noise = random.one_of({0, 0, 0.02, 1});
  const double bend = random.one_of({0, -0.3, 0.2});
  std::vector<double> factors;
  for (std::size_t r = 1; r <= instance.jobs.size(); ++r)
    factors.push_back(0.5 + std::pow(static_cast<double>(r), bend) + noise * random.real(-0.5, 1));
  if (random.chance(0.5)) later.positions.time_factor = factors;
  return error_of([&] { check_instance(later); }) == "no error" ? later : instance;
}

Instance proportional_instance(std::uint64_t seed, std::size_t jobs) {
  Instance instance = odd_instance(seed, jobs, true);
  Random random(seed + 1000);
  instance.processing = Processing::proportional;
  if (random.chance(0.7)) instance.start_time = random.one_of({0.3, 10, 200});
  const double scale = random.one_of({0.01, 0.1, 1}) / static_cast<double>(jobs + 1);
  for (Job& job : instance.jobs) job = {.id = job.id, .deterioration = scale * job.time};
  return instance;
}

Instance worked(int problem) {
  return instance_from_json(project_file("examples/worked-p" + std::to_string(problem) + ".json"));
}

void for_each_kind(std::size_t jobs, std::uint64_t seed,
                   const std::function<void(const Instance&)>& body) {
  std::size_t kind = 0;
  for (std::size_t family = 0; family < kFamilyNames.size(); ++family) {
    for (const WindowKind window : {WindowKind::common, WindowKind::slack}) {
      for (const Processing processing : {Processing::linear, Processing::convex}) {
        if (kind++ % kStride == 0)
          body(generate(jobs, seed, window, processing, static_cast<Family>(family)));
      }
    }
  }
}

void check_every_cell(const Instance& instance, double optimum) {
  double least = kInfinity;
  for (std::size_t c = allowed_counts(instance).first; c <= instance.jobs.size(); ++c) {
    for (std::size_t k = 0; k <= c; ++k) {
      for (std::size_t w = k; w <= (instance.due_date ? k : c); ++w) {
        const Result result = solve(instance, {.cell = Cell{c, k, w}});
        least = std::min(least, result.objective);
        CHECK(result.lower_bound <= optimum * (1 + 1e-9));
      }
    }
  }
  CHECK_CLOSE(least, optimum);
}

std::string project_file(const std::string& path) {
  return read_file(DUEWIN_SOURCE_DIR "/" + path, std::string::npos);
}

std::string error_of(const std::function<void()>& body) {
  try {
    body();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace duewin::testing
