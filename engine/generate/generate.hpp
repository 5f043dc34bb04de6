// Seeded benchmark instances.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

enum class Family { published, mixed, fees, inhouse, ties };

inline constexpr std::array<std::string_view, 5> kFamilyNames{"published", "mixed", "fees",
                                                              "inhouse", "ties"};

/// The same arguments give the same instance on every platform.
Instance generate(std::size_t jobs, std::uint64_t seed, WindowKind window, Processing processing,
                  Family family);

/// Those above, shops, and then those of order books.
std::vector<std::string_view> all_family_names();

/// Throws InputError for a family that is none of them.
Instance generate_named(std::size_t jobs, std::uint64_t seed, WindowKind window,
                        Processing processing, std::string_view family);

}  // namespace duewin
