#include "calendar/dates.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace duewin {
namespace {

constexpr DateTime kSerialZero = midnight_of(1899, 12, 30);
/// Excel counts a 29 February 1900, so the days before this one are off by one.
constexpr double kFirstTrueSerial = 61;

}  // namespace

double serial_of(DateTime moment) {
  const double days = static_cast<double>((moment - kSerialZero).count()) / kDay.count();
  return days < kFirstTrueSerial ? days - 1 : days;
}

std::optional<DateTime> moment_of_serial(double days) {
  if (!(days >= 1 && days <= serial_of(kLastMoment))) return std::nullopt;
  const double counted = days < kFirstTrueSerial ? days + 1 : days;
  return kSerialZero + std::chrono::minutes(std::llround(counted * kDay.count()));
}

std::string clock_text(std::chrono::minutes time) {
  return fmt::format("{:02}:{:02}", time.count() / 60, time.count() % 60);
}

std::string day_text(DateTime moment) {
  const std::chrono::year_month_day date(day_of(moment));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string iso_text(DateTime moment) {
  return day_text(moment) + 'T' + clock_text(moment - day_of(moment));
}

std::string spoken_text(DateTime moment) {
  constexpr std::array kNames{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  return fmt::format("{} {} {}", kNames.at(weekday_of(moment)), day_text(moment),
                     clock_text(moment - day_of(moment)));
}

}  // namespace duewin
