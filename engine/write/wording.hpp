// Figures and phrases that the table and the report share.
#pragma once

#include <string>
#include <string_view>

#include "duewin/result.hpp"

namespace duewin {

/// Two decimals, or significant digits where those would say nothing or too much.
std::string figure(double value);

/// A job's figure, without what is only the rounding of its times. Its window is rounded as
/// in promise().
double shown(const ScheduledJob& job, double ScheduledJob::*member);

/// Puts commas between the thousands of every long number in a text, but for a date's year.
std::string with_thousands(std::string_view text);

/// "proved optimal", or why not and how close.
std::string assurance(const Result& result);

/// Whether each job's window is shifted by its own time.
bool is_slack(const Result& result);

/// The promise in words, such as "every job is due from 10.00 to 20.00". A window is rounded
/// outward and a date up, so that the plan keeps what is printed. An agreed one keeps its digits.
/// With a calendar it is in dates, to the nearest minute.
std::string promise(const Result& result);

/// A cap's price in words, such as "one more unit of machine time would save about 42.00".
std::string worth(const Budget& budget);

/// "early", "on time" or "tardy".
std::string_view punctuality(const ScheduledJob& job);

}  // namespace duewin
