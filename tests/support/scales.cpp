#include "support/scales.hpp"

#include <cmath>

#include "model/caps.hpp"
#include "support/instances.hpp"

namespace duewin::testing {
namespace {

class WideDraw {
 public:
  explicit WideDraw(std::uint64_t seed) : random_(seed) {}

  Instance instance(std::size_t most_jobs) {
    span_ = random_.one_of({1, 3, 6, 6});
    round_ = random_.chance(0.5);
    zeros_ = random_.one_of({0.1, 0.3, 0.6});
    Instance made;
    made.window = static_cast<WindowKind>(random_.chance(0.3) ? 1 : 0);
    made.processing = static_cast<Processing>(random_.one_of({0, 1, 1, 2, 2}));
    made.due_date = random_.chance(0.2);
    made.convex_exponent = random_.one_of({0.5, 1, 2, 3});
    if (random_.chance(0.3)) made.delivery_rate = number();
    if (random_.chance(0.15)) made.deterioration = std::min(number(), 100.0);
    made.weights = {perhaps(), perhaps()};
    for (double* weight :
         {&made.weights.resource, &made.weights.outsourcing, &made.weights.scheduling}) {
      if (random_.chance(0.2)) *weight = perhaps();
    }
    made.jobs.resize(1 + random_.below(most_jobs));
    for (Job& job : made.jobs)
      job = random_.chance(0.1) && made.jobs[0].time > 0 ? made.jobs[0] : this->job(made);
    for (PositionWeight* weight : {&made.positions.early_fee, &made.positions.tardy_fee,
                                   &made.positions.earliness, &made.positions.tardiness}) {
      std::vector<double> list(made.jobs.size());
      for (double& each : list) each = perhaps();
      *weight = random_.chance(0.7) ? PositionWeight(list[0]) : list;
    }
    for (std::size_t j = 0; j < made.jobs.size(); ++j) made.jobs[j].id = "job " + std::to_string(j);
    if (most_jobs <= 5 && random_.chance(0.55)) add_caps(made);
    return made;
  }

 private:
  /// Round numbers make ties likely.
  double number() {
    const double exponent = random_.real(-span_, span_);
    return round_ ? random_.one_of({1, 1, 2, 3.5}) * std::pow(10, std::trunc(exponent))
                  : std::pow(10, exponent);
  }
  double perhaps() { return random_.chance(zeros_) ? 0 : number(); }

  Job job(const Instance& made) {
    Job job{.time = number()};
    if (random_.chance(0.3)) job.learning = random_.one_of({-0.322, -1, 0.2, -10, 10});
    if (random_.chance(0.1)) job.learning_floor = 0.5;
    if (random_.chance(0.5)) job.outsourcing_cost = random_.chance(0.1) ? 0 : number();
    if (made.processing == Processing::fixed) return job;
    job.resource_cost = random_.chance(0.15) ? 0 : number();
    if (made.processing == Processing::linear) job.compression = perhaps();
    if (random_.chance(0.4)) job.min_resource = number();
    if (random_.chance(0.5)) job.max_resource = job.min_resource + number();
    if (made.jobs.size() > 5 && !job.max_resource && job.resource_cost == 0) job.resource_cost = 1;
    return job;
  }

  void add_caps(Instance& made) {
    for (const CapField& cap : kCapFields) {
      if (random_.chance(0.25)) made.*cap.member = random_.chance(0.05) ? 0 : number();
    }
    if (is_capped(made) && random_.chance(0.6)) return;
    const double start = perhaps();
    made.agreed_window = {start, start + (made.due_date ? 0 : perhaps())};
  }

  Random random_;
  double span_ = 0;
  double zeros_ = 0;
  bool round_ = false;
};

}  // namespace

Instance wide_instance(std::uint64_t seed, std::size_t most_jobs) {
  for (WideDraw draw(seed);;) {
    Instance instance = draw.instance(most_jobs);
    if (error_of([&] { validate(instance); }) == "no error") return instance;
  }
}

}  // namespace duewin::testing
