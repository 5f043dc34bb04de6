// Whether a row is named like others. Only ids that are codes, such as "B" or "SO-17", show it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace duewin {

enum class Naming : std::uint8_t { alike, unknown, odd };

/// "a-0" for "SO-17", and "A" for "B".
std::string shape_of(std::string_view id);

bool is_code(const std::string& shape);

/// Of a code that half the ids or more are like; empty if there is none.
std::string usual_shape(std::span<const std::string_view> ids);

}  // namespace duewin
