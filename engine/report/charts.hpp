// The report's charts, as SVG that takes its colours from the page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "duewin/result.hpp"

namespace duewin {

/// Safe as HTML text and inside a quoted attribute.
std::string escape_html(std::string_view text);

/// With commas between thousands.
std::string page_figure(double value);

/// The CSS class that colours a job.
std::string_view punctuality_class(const ScheduledJob& job);

/// Up to this many jobs get a labelled row each.
inline constexpr std::size_t kLabelledJobs = 60;

/// More jobs than kLabelledJobs are squeezed to a fixed height. `jobs` must not be empty; it is the
/// `whole` schedule or a part.
std::string gantt_chart(std::span<const ScheduledJob> jobs, bool whole);

/// The least cost against the number of jobs in-house. The trade-off must not be empty.
std::string tradeoff_chart(const Result& result);

}  // namespace duewin
