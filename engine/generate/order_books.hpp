// Seeded order books, whose structure varies with the seed. docs/books.md describes the families.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "duewin/instance.hpp"

namespace duewin {

enum class BookFamily : std::uint8_t { weights, dates, machines, flow };

inline constexpr std::array<std::string_view, 4> kBookFamilyNames{"weights", "dates", "machines",
                                                                  "flow"};

Instance generate_book(std::size_t jobs, std::uint64_t seed, BookFamily family);

}  // namespace duewin
