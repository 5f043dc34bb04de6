// A result for people: on the terminal, in a spreadsheet, and in a browser.
#pragma once

#include <string>

#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

/// A few lines: the cost, how sure it is, the window and the counts.
std::string to_summary(const Result& result);
/// The summary, the schedule, the outsourced jobs, the costs and any trade-off.
std::string to_table(const Result& result);
/// One row per job, the outsourced ones last.
std::string to_csv(const Result& result);
/// One page that needs no other file. The instance, if there is one, adds each outsourced job's
/// cost.
std::string to_html(const Result& result, const std::string& title,
                    const Instance* instance = nullptr);

}  // namespace duewin
