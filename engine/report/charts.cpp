#include "report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text.hpp"
#include "report/time_axis.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

using namespace svg;

constexpr double kSqueezedHeight = 480;
/// A squeezed chart joins neighbouring jobs into about so many bars.
constexpr std::size_t kSqueezedRows = 240;

/// One job, or several in a row that are equally punctual.
std::string gantt_row(const PlanContext& plan, std::span<const ScheduledJob> jobs, const Scale& x,
                      double top, double height, bool labelled) {
  const ScheduledJob& job = jobs.back();
  const double start = shown(jobs.front(), &ScheduledJob::start);
  const double end = job.start + job.processing_time;
  const double inset = labelled ? 4 : 0;
  const double trail = labelled ? 4 : height;
  const std::string name =
      jobs.size() == 1 ? fmt::format("{}. {}", job.position, escape_html(job.id))
                       : fmt::format("Positions {} to {}", jobs.front().position, job.position);
  std::string row = fmt::format(
      R"(<g class="job {}"><title>{}: processed from {} to {}, delivered at {}, {}</title>)",
      punctuality_class(job), name, page_time(plan, start, Side::start),
      page_time(plan, end, Side::end), page_time(plan, job.completion, Side::end),
      punctuality(job));
  if (std::isfinite(end)) {
    row += window_of(job, x, top, height);
    row += bar("delivery", x, end, job.completion, top + (height - trail) / 2, trail);
  }
  row += bar("processing", x, start, end, top + inset, height - 2 * inset);
  if (!labelled) return row + "</g>";
  row += std::isfinite(end) ? fmt::format(R"(<circle cx="{:.2f}%" cy="{:.1f}" r="4"/>)",
                                          x.end(job.completion), top + height / 2)
                            : label(x(job.start), top + 15, "end", "never ends&#160;");
  return row + side_label(top + 15, short_id(job.id)) + "</g>";
}

std::string window_label(const ScheduledJob& first, const Scale& x) {
  if (!std::isfinite(first.due_end) || first.due_end < x.low || first.due_start > x.high) return "";
  const double middle = (x(first.due_start) + x.end(first.due_end)) / 2;
  return label(middle, kTop - 8, middle > 75 ? "end" : "middle",
               first.due_start == first.due_end ? "due date" : "window", "due");
}

}  // namespace

std::string gantt_chart(const PlanContext& plan, std::span<const ScheduledJob> jobs, bool whole) {
  const bool labelled = jobs.size() <= kLabelledJobs;
  double first = shown(jobs.front(), &ScheduledJob::start);
  double last = 0;
  std::size_t longest = labelled ? 3 : 4 + tick_text(static_cast<double>(jobs.size())).size();
  for (const ScheduledJob& job : jobs) {
    last = std::max(last, std::isfinite(job.completion) ? job.completion : 1.15 * job.start);
    if (labelled) longest = std::max(longest, printable(job.id).size());
  }
  // An agreed window may lie beside the schedule. It is shown unless that would squeeze the jobs.
  if (const double reach = last - first; whole) {
    if (jobs.front().due_start > first - reach) first = std::min(first, jobs.front().due_start);
    if (jobs.front().due_end < last + reach) last = std::max(last, jobs.front().due_end);
  }
  const TimeAxis axis(plan, first, last);
  const Scale& x = axis.scale();
  const double height = labelled ? kRowHeight : kSqueezedHeight / static_cast<double>(jobs.size());
  const Scale y(0, static_cast<double>(jobs.size()), kTop,
                kTop + height * static_cast<double>(jobs.size()));
  std::string svg =
      axis.frame("Gantt chart", std::min(longest, kLabelCharacters + 1), std::round(y.to)) +
      window_label(jobs.front(), x);
  const std::size_t most = (jobs.size() + kSqueezedRows - 1) / kSqueezedRows;
  for (std::size_t done = 0, size = 1; done < jobs.size(); done += size) {
    for (size = 1; size < most && done + size < jobs.size() &&
                   punctuality(jobs[done + size]) == punctuality(jobs[done]);)
      ++size;
    svg += gantt_row(plan, jobs.subspan(done, size), x, y(static_cast<double>(done)),
                     height * static_cast<double>(size), labelled);
  }
  for (const double tick : labelled ? std::vector<double>() : y.ticks(1)) {
    if (tick > 0) svg += side_label(y(tick) + 4, "no. " + tick_text(tick));
  }
  return svg + axis.closed_time(std::round(y.to)) + "</svg>";
}

std::string tradeoff_chart(const Result& result) {
  const std::vector<TradeoffPoint>& points = result.tradeoff;
  const auto [least, most] = std::ranges::minmax(points, {}, &TradeoffPoint::objective);
  const double margin = (most.objective - least.objective) / 12;
  const double bottom = 280;
  const Scale x(static_cast<double>(points.front().in_house),
                static_cast<double>(points.back().in_house));
  const Scale y(std::max(0.0, least.objective - margin), most.objective + margin, bottom, kTop);
  std::string axis;
  std::size_t longest = 0;
  for (const double tick : y.ticks()) {
    axis += fmt::format(R"(<line class="grid" x2="100%" y1="{0:.1f}" y2="{0:.1f}"/>)", y(tick)) +
            side_label(y(tick) + 4, tick_text(tick));
    longest = std::max(longest, tick_text(tick).size());
  }
  std::string curve;
  std::string dots;
  for (const TradeoffPoint& point : points) {
    const double px = x(static_cast<double>(point.in_house));
    const double py = y(point.objective);
    curve += fmt::format("{:.2f},{:.1f} ", px, py);
    const bool chosen = point.in_house == result.schedule.size();
    if (!chosen && points.size() > 100) continue;
    dots += fmt::format(
        R"(<circle class="{}" cx="{:.2f}%" cy="{:.1f}" r="{}"><title>{} in-house: {}</title></circle>)",
        chosen ? "chosen" : "point", px, py, chosen ? 6 : 3, point.in_house,
        page_figure(point.objective));
    if (chosen) dots += label(px, py - 12, px > 85 ? "end" : "middle", "this plan");
  }
  // A polyline takes no percentages, so it is stretched to the width.
  return fmt::format(
      R"({0}{1}<svg viewBox="0 0 100 {2}" height="{2}" preserveAspectRatio="none"><polyline class="curve" points="{3}"/></svg>{4}</svg>)",
      frame("Least cost by the number of jobs in-house", longest, x, bottom, "Jobs in-house", 1),
      axis, bottom, curve, dots);
}

}  // namespace duewin
