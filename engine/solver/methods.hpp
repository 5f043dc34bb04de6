// What each method can do. The table in methods.cpp picks the method for a solve, and words the
// refusal where there is none. docs/extending.md walks through adding one.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "duewin/solve.hpp"
#include "model/limits.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

/// What an instance or its options may ask for that not every method can give.
enum class Feature : std::uint8_t {
  proportional,
  own_weights,
  book,
  caps,
  agreed_window,
  certificate,
  tradeoff,
  cell,
  break_even,
  kCount
};

struct MethodEntry {
  struct Refusal {
    Feature feature;
    std::string_view reason;
  };

  /// The method is only for instances that have this.
  std::optional<Feature> made_for;
  std::vector<Feature> also_does;
  /// Why it cannot do some of the rest.
  std::vector<Refusal> refusals;
  /// Gets a valid instance and options that ask for nothing else.
  Result (*solve)(const Instance&, const Options&, Runtime&);
  std::size_t most_jobs = kMaxJobs;
  /// Up to so many jobs, a break-even price is worth a solve of its own.
  std::size_t most_solved_again = kMaxJobs;
};

/// The first method that can do all that is asked. Throws InputError if there is none.
const MethodEntry& method_for(const Instance& instance, const Options& options);

}  // namespace duewin
