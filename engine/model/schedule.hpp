// The cost of a schedule, straight from the definition. Every reported objective comes from here.
#pragma once

#include <optional>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"
#include "model/caps.hpp"
#include "model/plan.hpp"
#include "model/timeline.hpp"

namespace duewin {

struct Tally {
  Costs costs;
  Uses uses{};
};

/// With `window` in place of the plan's. A job that never ends costs nothing where time is free.
Tally tally(const Instance& instance, const Plan& plan, const Timeline& timeline,
            const Edges& window);

inline Tally tally(const Instance& instance, const Plan& plan) {
  return tally(instance, plan, Timeline(instance, plan), plan.window);
}

double total(const Costs& costs);

inline double cost(const Instance& instance, const Plan& plan) {
  return total(tally(instance, plan).costs);
}

/// Whether the uses keep every cap, but for what stating the plan in a file may change.
bool keeps_caps(const Instance& instance, const Uses& uses);

/// A linear time that is partly compressed is a difference, which the last digits of the resource
/// can make too long for a limit that it is to meet. This rounds those digits up.
Plan with_resources_rounded_up(const Instance& instance, Plan plan);

/// A window as a result states it.
struct StatedWindow {
  Window window;
  std::optional<double> machine_start;  ///< under an agreed window

  Window from_machine_start() const {
    return {window.start - machine_start.value_or(0), window.end - machine_start.value_or(0)};
  }
};

StatedWindow state_window(const Instance& instance, const Timeline& timeline, const Edges& window);

/// The window that the statement means; see meant_window(), which also explains `doubt`.
Edges read_window(const Instance& instance, const Timeline& timeline, const StatedWindow& stated,
                  double doubt = 0);

/// A result with the plan's objective, window, schedule, outsourced jobs, costs, machine start and
/// budgets, which have no prices yet. `window` is what `stated` is taken to mean.
Result describe(const Instance& instance, const Plan& plan, const Timeline& timeline,
                const StatedWindow& stated, const Edges& window);

/// States the plan's window and reads it back, so that verify will find the same cost.
Result describe(const Instance& instance, const Plan& plan);

}  // namespace duewin
