#include "support/books.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <stdexcept>

#include "books/books.hpp"
#include "model/book_plan.hpp"
#include "proof/book_check.hpp"
#include "support/instances.hpp"

namespace duewin::testing {
namespace {

class BookDraw {
 public:
  BookDraw(std::uint64_t seed, bool whole) : random_(seed), whole_(whole) {}

  Instance instance(std::size_t jobs) {
    unit_ = whole_ ? 1 : random_.one_of({1, 1, 0.1, 0});
    zeros_ = random_.one_of({0.05, 0.3, 0.6});
    Instance made;
    made.window = random_.chance(0.25) ? WindowKind::slack : WindowKind::common;
    made.due_date = random_.chance(0.25);
    made.weights = {perhaps(3), perhaps(4)};
    if (random_.chance(0.15)) made.weights.scheduling = 2;
    if (random_.chance(0.15)) made.machine_rate = number(3);
    if (!whole_) add_shop(made);
    span_ = 5.0 * static_cast<double>(jobs) / static_cast<double>(made.machines);
    if (whole_ || random_.chance(0.4)) {
      const double start = perhaps(span_);
      made.agreed_window = {start, start + (made.due_date ? 0 : perhaps(8))};
    }
    for (PositionWeight* weight : {&made.positions.early_fee, &made.positions.tardy_fee,
                                   &made.positions.earliness, &made.positions.tardiness}) {
      std::vector<double> list(jobs + 1);
      for (double& each : list) each = perhaps(9);
      *weight = !whole_ && random_.chance(0.1) ? PositionWeight(list) : list[0];
    }
    for (double* share : {&dated_, &released_, &buyable_, &learning_})
      *share = random_.one_of({0, 0, 0.5, 1});
    if (whole_ || random_.chance(0.6)) learning_ = 0;
    while (made.jobs.size() < jobs) {
      const bool is_twin = !made.jobs.empty() && random_.chance(0.15);
      made.jobs.push_back(is_twin ? made.jobs.back() : job(made));
    }
    if (random_.chance(0.35)) add_changeovers(made);
    if (random_.chance(0.1)) made.min_in_house = random_.below(jobs + 1);
    if (random_.chance(0.1)) made.max_in_house = random_.below(jobs + 1);
    return made;
  }

 private:
  double number(double most) {
    const double value = random_.real(0, most);
    return unit_ > 0 ? unit_ * std::floor(value / unit_ + 1) : value + 0.01;
  }
  double perhaps(double most) { return random_.chance(zeros_) ? 0 : number(most); }

  void add_shop(Instance& made) {
    stages_ = static_cast<std::size_t>(random_.one_of({1, 1, 1, 1, 2, 3}));
    if (random_.chance(0.15)) made.delivery_rate = 0.25;
    if (stages_ > 1) return;
    made.machines = static_cast<std::size_t>(random_.one_of({1, 1, 2, 3}));
    made.processing = static_cast<Processing>(random_.one_of({0, 0, 0, 0, 1, 2}));
    made.convex_exponent = random_.one_of({0.5, 1, 2});
    if (random_.chance(0.15)) made.deterioration = 1 / span_ / 2;
  }

  Job job(const Instance& made) {
    Job job;
    if (stages_ == 1) job.time = number(9);
    for (std::size_t stage = 0; stages_ > 1 && stage < stages_; ++stage)
      job.times.push_back(random_.chance(0.1) ? 0 : number(9));
    if (stages_ > 1 && job.times[0] == 0 && job.times[1] == 0) job.times[0] = 1;
    for (std::optional<double>* weight : {&job.earliness_cost, &job.tardiness_cost})
      *weight = random_.chance(0.8) ? std::optional(perhaps(6)) : std::nullopt;
    for (std::optional<double>* fee : {&job.early_fee, &job.tardy_fee})
      *fee = random_.chance(0.8) ? std::optional(perhaps(20)) : std::nullopt;
    if (random_.chance(dated_))
      std::tie(job.due, job.due_width) = std::pair(number(span_) - 2, perhaps(4));
    if (random_.chance(released_)) job.release = perhaps(span_ / 2);
    if (random_.chance(buyable_)) job.outsourcing_cost = number(3 * span_);
    if (random_.chance(learning_)) job.learning = random_.one_of({-0.3, -1, 0.2});
    if (random_.chance(0.1)) job.in_house_cost = number(9);
    if (made.processing == Processing::fixed) return job;
    job.resource_cost = perhaps(6);
    job.compression = made.processing == Processing::linear ? perhaps(2) : 0;
    job.min_resource = made.processing == Processing::convex ? number(2) : perhaps(1);
    if (job.resource_cost == 0 || random_.chance(0.7))
      job.max_resource = job.min_resource + number(3);
    return job;
  }

  void add_changeovers(Instance& made) {
    const std::vector<std::string> names{"a", "b", "c", ""};
    for (Job& job : made.jobs) job.family = names[random_.below(4)];
    made.start_family = names[random_.below(4)];
    ChangeoverTable table;
    for (std::size_t pair = 0; pair < 9; ++pair) {
      if (pair % 4 != 0 || random_.chance(0.2))
        table[names[pair / 3]][names[pair % 3]] = perhaps(6);
    }
    made.changeover = random_.chance(0.5) ? Changeover(table) : number(4);
  }

  Random random_;
  bool whole_;
  double unit_ = 1;
  double zeros_ = 0;
  double span_ = 20;
  std::size_t stages_ = 1;
  double dated_ = 0;
  double released_ = 0;
  double buyable_ = 0;
  double learning_ = 0;
};

Instance valid_book(BookDraw draw, std::size_t jobs) {
  for (;;) {
    Instance instance = draw.instance(jobs);
    if (error_of([&] { validate(instance); }) == "no error") return instance;
  }
}

}  // namespace

Instance odd_book(std::uint64_t seed, std::size_t jobs) {
  return valid_book({seed, false}, jobs);
}

Instance whole_book(std::uint64_t seed, std::size_t jobs) {
  return valid_book({seed, true}, jobs);
}

Instance replanned(Instance instance, std::uint64_t seed) {
  Random random(seed + 4000);
  const auto jobs = static_cast<double>(instance.jobs.size());
  std::vector<double> available(instance.machines);
  for (double& time : available)
    time = std::floor(random.one_of({0, 1, 1, 3}) * random.real(0, jobs));
  if (random.chance(0.7))
    instance.available_from = random.chance(0.7) ? MachineTimes(available) : available[0];
  if (stage_count(instance) > 1) instance.available_from = available[0];
  const double frozen = random.one_of({0, 0.2, 0.5});
  const double tied = random.one_of({0, 0.3, 1});
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    Job& job = instance.jobs[j];
    job.id = std::to_string(j);
    job.machine.assign(1, 1 + random.below(instance.machines));
    if (random.chance(frozen)) {
      const auto place = static_cast<std::ptrdiff_t>(random.below(instance.frozen.size() + 1));
      instance.frozen.insert(instance.frozen.begin() + place, job.id);
    } else if (!random.chance(tied)) {
      job.machine.clear();
    } else if (random.chance(0.4)) {
      job.machine.push_back(1 + random.below(instance.machines));
    }
  }
  if (!instance.frozen.empty()) instance.max_in_house.reset();
  if (std::optional<Window>& agreed = instance.agreed_window; agreed && random.chance(0.3)) {
    const double passed = std::ceil(agreed->start) + random.one_of({1, 10});
    agreed = {agreed->start - passed, agreed->end - passed};
  }
  return instance;
}

Result solved_as_book(const Instance& instance, const Options& options, double effort,
                      Counters* counters) {
  Runtime runtime(options, {}, counters);
  runtime.thresholds.book_effort = effort;
  Result result = solve_book(instance, options, runtime);
  const Verdict verdict = verify_book(instance, result);
  if (!verdict.faults.empty()) throw std::logic_error(verdict.faults[0]);
  return result;
}

void check_proved(const Result& result, double optimum) {
  CHECK(result.status == Status::optimal);
  CHECK_MESSAGE(std::abs(result.objective - optimum) <= 2e-9 * optimum + 1e-11, result.objective,
                " != ", optimum);
}

}  // namespace duewin::testing
