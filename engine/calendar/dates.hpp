// Moments of the wall clock: their range, and the one form in which duewin writes them.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "duewin/calendar.hpp"

namespace duewin {

inline constexpr std::chrono::minutes kDay = std::chrono::days(1);

constexpr DateTime midnight_of(int year, unsigned month, unsigned day) {
  return std::chrono::local_days(std::chrono::year(year) / std::chrono::month(month) /
                                 std::chrono::day(day));
}

/// The years that a spreadsheet can show.
inline constexpr DateTime kFirstMoment = midnight_of(1900, 1, 1);
inline constexpr DateTime kLastMoment = midnight_of(9999, 12, 31) + kDay - std::chrono::minutes(1);

constexpr bool is_in_range(DateTime moment) {
  return kFirstMoment <= moment && moment <= kLastMoment;
}

constexpr std::chrono::local_days day_of(DateTime moment) {
  return std::chrono::floor<std::chrono::days>(moment);
}

/// From 0 for Monday.
constexpr unsigned weekday_of(DateTime moment) {
  return std::chrono::weekday(day_of(moment)).iso_encoding() - 1;
}

/// In days, as Excel counts them from 1900.
double serial_of(DateTime moment);
/// To the nearest minute; nothing outside the range.
std::optional<DateTime> moment_of_serial(double days);

/// 07:00, for a time since midnight.
std::string clock_text(std::chrono::minutes time);
/// 2027-01-04.
std::string day_text(DateTime moment);
/// 2027-01-04T07:00.
std::string iso_text(DateTime moment);
/// Mon 2027-01-04 07:00, for people.
std::string spoken_text(DateTime moment);

}  // namespace duewin
