#pragma once

#include <cstdint>
#include <string_view>

namespace duewin {

/// "Grand total:" says it wholly, "Mill total" partly, and "Summer order" not at all.
enum class SaysTotal : std::uint8_t { no, partly, wholly };

/// Knows the words that spreadsheet programs and people use in some thirty languages.
SaysTotal says_total(std::string_view label);

}  // namespace duewin
