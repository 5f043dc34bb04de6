// The search for the cheapest plan that keeps an instance's caps. docs/budgets.md has the method.
#pragma once

#include <optional>

#include "duewin/solve.hpp"
#include "model/cells.hpp"
#include "model/earlier_plan.hpp"
#include "runtime/outcome.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

struct CappedOutcome : Outcome {
  std::optional<Plan> plan;  ///< if there is none and the search is `proved`, none exists
  Uses prices{};             ///< about what one more unit of each limit would save
};

/// The instance must be valid. The earlier plan, if there is one, is the first that it tries.
CappedOutcome search_capped(const Instance& instance, const Options& options, Runtime& runtime,
                            const EarlierPlan* earlier = nullptr);

/// Whether it is proved, at the default effort, that no plan keeps the caps. Reports no progress.
bool has_no_plan(const Instance& instance, const Options& options, Runtime& runtime);

}  // namespace duewin
