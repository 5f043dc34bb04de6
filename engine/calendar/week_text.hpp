// The parts of a calendar as people spell them. Each reader throws InputError, which begins with
// the text that is at fault.
#pragma once

#include <bitset>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calendar/date_text.hpp"

namespace duewin {

/// From Monday.
using Days = std::bitset<7>;

inline constexpr Days kWeekdays = 0b001'1111;

/// Such as "mon-fri", "Mon, Wed and Sat" or "daily"; nothing for any other text.
std::optional<Days> days_named(std::string_view text);
/// The same, or "none".
Days read_days(std::string_view text);

/// Whether it says that there are none, as "closed" or a dash does.
bool says_none(std::string_view text);

/// Such as "07:00-12:00, 12:30-15:30", "10pm to 6am" or "closed".
std::vector<Shift> read_shifts(std::string_view text);

/// The texts of the two ends of a range such as "2027-01-06/2027-01-08", "4 Jan 2027 to 8 Jan 2027"
/// or "2027-01-08 07:00-11:00"; one text for a single date; none for anything else.
std::vector<std::string> range_ends(std::string_view text);

/// The items of a list with commas or semicolons between them. A comma within a date parts nothing.
std::vector<std::string> dated_items(std::string_view text);

/// As order_among(), for texts that may be lists and ranges.
DateOrder order_among_ranges(std::span<const std::string> texts, DateOrder given);

/// A day, or a range. A last day without a time is part of it.
Period read_closed(std::string_view text, DateOrder order);

}  // namespace duewin
