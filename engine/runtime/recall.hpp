// What one solve takes over from the last, and leaves to the next.
#pragma once

#include <any>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/earlier_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

struct Recall {
  /// The plan to start from and to stay close to. The solve replaces it by its own.
  std::optional<EarlierPlan> plan;
  bool keeps = false;  ///< a memory is wanted for another solve

  /// What a method has left, in a type of its own that is cheap to copy. It may be older than the
  /// plan.
  std::any memory;
  /// By job: its index in the instance that the memory is of, or kNoIndex.
  std::vector<std::uint32_t> origins;
  bool has_same_plan = false;  ///< the memory holds `plan` too
};

/// The plan to stay close to, if there is one.
inline const EarlierPlan* earlier_plan(const Runtime& runtime) {
  return runtime.recall != nullptr && runtime.recall->plan ? &*runtime.recall->plan : nullptr;
}

}  // namespace duewin
