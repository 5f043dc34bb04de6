// What a job is worth: the outsourcing cost at which making and buying it cost the same in all.
#pragma once

#include <span>
#include <vector>

#include "duewin/solve.hpp"
#include "runtime/recall.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// For these jobs of a valid instance. `recall` is what the solve has left, and `solved` its
/// result, of which only the objective and the status are read. If it is stopped, the jobs that
/// were not finished are left out, and `stopped` says why.
std::vector<BreakEven> break_even_prices(const Instance& instance, const Result& solved,
                                         const Recall& recall, std::span<const std::size_t> jobs,
                                         const Options& options, Runtime& runtime,
                                         std::optional<StopReason>& stopped);

}  // namespace duewin
