// Dates as people and programs spell them, such as 2027-01-04T07:00, 4 Jan 2027, 04.01.2027 or
// Mon 1/4/27 3:30 pm.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "calendar/dates.hpp"

namespace duewin {

/// Of day, month and year, in a date such as 03/04/27.
enum class DateOrder : std::uint8_t { detect, dmy, mdy, ymd };

inline constexpr std::array<std::string_view, 4> kDateOrderNames{"detect", "dmy", "mdy", "ymd"};

/// Whether it is meant as a date. It may yet be impossible or ambiguous.
bool looks_like_date(std::string_view text);

/// Whether the digits are a day of these years, such as 20270105, and so hardly a number.
bool is_packed_date(std::string_view digits);

/// For dates that stand together, as in a column: `given`, or else what the first of them shows
/// that makes sense in one order only.
DateOrder order_among(std::span<const std::string> texts, DateOrder given);

/// The whole day if it has no time, and otherwise a period without length. The time 00:00:00 counts
/// as none, since programs write a plain day so. Throws InputError, which begins with the text.
Period read_date(std::string_view text, DateOrder order);

}  // namespace duewin
