// Instances whose structure, not only their numbers, varies with the seed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "duewin/instance.hpp"

namespace duewin::testing {

/// The kinds of shop of the family shops: skewed sizes, repeated products, prices that follow
/// size, tight resource bounds, and weights that are constant, sloped or noisy.
Instance shop(std::uint64_t seed, std::size_t jobs);

}  // namespace duewin::testing
