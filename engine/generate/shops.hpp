// Seeded shops, whose structure varies with the seed: the spread of job sizes, how often products
// repeat, how prices follow size, which jobs can be outsourced or sped up, and the weights' shape.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

inline constexpr std::string_view kShopFamilyName = "shops";

/// A seed is the same kind of shop at every number of jobs.
Instance generate_shop(std::size_t jobs, std::uint64_t seed);

}  // namespace duewin
