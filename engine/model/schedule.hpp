// The cost of a schedule, straight from the definition. Every reported objective comes from here.
#pragma once

#include <cstddef>
#include <vector>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/caps.hpp"

namespace duewin {

/// The decisions. Jobs that `order` does not list are outsourced.
struct Plan {
  std::vector<std::size_t> order;  ///< the index of the job at each position
  std::vector<double> resources;   ///< by position
  /// Counted from the machine's start. Under an agreed window, that fixes when the machine starts.
  Window window;
};

/// M_0 = 0, M_1, ..., M_c: the times that are compared with the window. Does not read the window.
std::vector<double> marks(const Instance& instance, const Plan& plan);
/// The window from M_start to M_end. Runs the machine no further than that.
Window window_between(const Instance& instance, const Plan& plan, std::size_t start,
                      std::size_t end);

struct Tally {
  Costs costs;
  Uses uses{};
};

/// Appends each job's times to `rows`, if given.
Tally tally(const Instance& instance, const Plan& plan, std::vector<ScheduledJob>* rows = nullptr);

inline Costs cost(const Instance& instance, const Plan& plan) {
  return tally(instance, plan).costs;
}

double total(const Costs& costs);

/// A result with the plan's objective, window, schedule, outsourced jobs, costs, machine start and
/// budgets, which have no prices yet.
Result describe(const Instance& instance, const Plan& plan);

}  // namespace duewin
