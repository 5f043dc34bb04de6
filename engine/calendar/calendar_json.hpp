// A calendar as text.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "duewin/calendar.hpp"

namespace duewin {

/// From Monday, as files have them.
inline constexpr std::array<std::string_view, 7> kDayKeys{"mon", "tue", "wed", "thu",
                                                          "fri", "sat", "sun"};

/// On one line. Fingerprints depend on this text, so it must stay the same.
std::string calendar_json(const Calendar& calendar);

/// Such as: from Mon 2027-01-04 07:00; mon-fri 07:00-15:30; 2 closed periods
std::string calendar_in_words(const Calendar& calendar);

}  // namespace duewin
