// Walking along an order: each job's step follows from the job and from what came before it.
#pragma once

#include <algorithm>
#include <vector>

#include "books/book.hpp"
#include "model/job.hpp"

namespace duewin::books {

/// What the jobs so far have left on a machine, besides their profile.
struct Trail {
  std::size_t count = 0;
  std::uint32_t family = 0;
  double work = 0;
  std::size_t machine = 0;
  double available = 0;  ///< of its last stage
  /// When each stage before the last is free. Those stages never wait, since that cannot pay.
  std::vector<double> frees;
};

class Stepper {
 public:
  Stepper(const Book& book, Choices choices);

  const Choices& choices() const { return choices_; }
  void set_choices(const Choices& choices) {
    choices_.resources = choices.resources;
    set_window(choices.window);
  }
  void set_window(const Window& window);
  void set_resource(JobNumber job, double resource);
  /// Keeps the job's end between two times, until the next unpin() or set_window().
  void pin(JobNumber job, double earliest, double latest) { pins_[job] = {earliest, latest}; }
  /// Multiplies what the job pays for being tardy, until the next set_window(). That has no effect
  /// where steps depend on the place.
  void stress(JobNumber job, double factor) {
    if (steps_.empty()) return;
    steps_[job].tardy_rate *= factor;
    steps_[job].tardy_fee *= factor;
  }
  void unpin() { std::ranges::fill(pins_, Window{-kNever, kNever}); }

  Trail start(std::size_t machine) const {
    const std::vector<double>& available = book.park[machine].available;
    return {0,       book.start_family, 0,
            machine, available.back(),  {available.begin(), available.end() - 1}};
  }

  /// The job's step after the trail, which it joins.
  Step next(JobNumber job, Trail& trail) const {
    ++trail.count;
    Step step = steps_.empty() ? book.step(job, trail.count, trail.work, choices_) : steps_[job];
    trail.work += step.lead;
    double changeover = 0;
    if (book.has_changeovers) {
      changeover = book.changeover(trail.family, book.families[job]);
      trail.family = book.families[job];
      step.lead += changeover;
    }
    const double ready = book.stages > 1 ? pass_stages(job, changeover, trail) : book.releases[job];
    step.earliest = std::max(pins_[job].start, std::max(ready, trail.available) + step.lead);
    step.latest = pins_[job].end;
    return step;
  }

  std::vector<Step> steps(const Order& order, std::size_t machine) const;
  /// Rough nanoseconds for one call of next().
  double step_work() const { return step_work_; }

  // These three time the orders exactly, and add to `work`. No job may be pinned.
  double cost(const Order& order, std::size_t machine);
  /// Outsourcing included.
  double cost(const std::vector<Order>& orders);
  kernels::Timing timing(const Order& order, std::size_t machine);

  const Book& book;
  /// Done so far, in rough nanoseconds. It is counted and not timed, so it is the same in every
  /// run.
  double work = 0;

 private:
  /// Returns when the job is ready for the last stage.
  double pass_stages(JobNumber job, double changeover, Trail& trail) const {
    const double factor =
        book.by_position ? learning_factor(book.instance, book.instance.jobs[job], trail.count) : 1;
    double ready = book.releases[job];
    for (std::size_t stage = 0; stage + 1 < book.stages; ++stage) {
      ready = std::max(trail.frees[stage], ready) + (changeover + book.time(job, stage) * factor);
      trail.frees[stage] = ready;
    }
    return ready;
  }
  kernels::Timing counted(kernels::Timing timing, std::size_t steps);

  Choices choices_;
  std::vector<Step> steps_;  ///< by job; empty if they depend on the place
  std::vector<Window> pins_;
  double step_work_;
};

}  // namespace duewin::books
