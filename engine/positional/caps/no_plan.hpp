#pragma once

#include <string>

#include "duewin/solve.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// The message for a search that ended without a plan. If it is proved that none exists, it names
/// caps that conflict, leaving out each that the conflict is shown not to need.
std::string why_no_plan(const Instance& instance, const Options& options, Runtime& runtime,
                        StopReason reason);

}  // namespace duewin
