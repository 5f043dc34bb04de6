// Instances whose structure, not only their numbers, varies with the seed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "generate/shops.hpp"

namespace duewin::testing {

inline Instance shop(std::uint64_t seed, std::size_t jobs) {
  return generate_shop(jobs, seed);
}

}  // namespace duewin::testing
