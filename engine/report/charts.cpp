// Horizontal places are percentages and text has a fixed size, so a chart fits any width and stays
// legible.
#include "report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

/// Above it is the window's label.
constexpr double kTop = 24;
constexpr double kAxisHeight = 42;
constexpr double kRowHeight = 22;
constexpr double kSqueezedHeight = 480;
/// A squeezed chart joins neighbouring jobs into about so many bars.
constexpr std::size_t kSqueezedRows = 240;
constexpr std::size_t kLabelCharacters = 24;
constexpr std::size_t kNarrowLabelCharacters = 12;

/// Maps values to places.
struct Scale {
  double low, high, from, to;

  Scale(double least, double greatest, double first = 0, double last = 100)
      : low(least),
        high(greatest > least ? greatest : least + std::max(1.0, least)),
        from(first),
        to(last) {}

  double operator()(double value) const {
    return from + (to - from) * (std::clamp(value, low, high) - low) / (high - low);
  }

  /// Up to eight round values, at least `finest` apart.
  std::vector<double> ticks(double finest = 0) const {
    const double rough = std::max({(high - low) / 8, finest, high * 1e-7, 1e-300});
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough <= power       ? 1
                                 : rough <= 2 * power ? 2
                                 : rough <= 5 * power ? 5
                                                      : 10);
    std::vector<double> values;
    for (auto i = static_cast<long>(std::ceil(low / step)); static_cast<double>(i) * step <= high;
         ++i)
      values.push_back(static_cast<double>(i) * step);
    return values;
  }
};

std::string label(double x, double y, std::string_view anchor, std::string_view html,
                  std::string_view kind = "") {
  return fmt::format(R"(<text class="{}" x="{:.2f}%" y="{:.1f}" text-anchor="{}">{}</text>)", kind,
                     x, y, anchor, html);
}

/// In the margin on the left.
std::string side_label(double y, std::string_view html) {
  return fmt::format(R"(<text x="-8" y="{:.1f}" text-anchor="end">{}</text>)", y, html);
}

std::string line(std::string_view kind, double x, double top, double bottom) {
  return fmt::format(R"(<line class="{0}" x1="{1:.2f}%" x2="{1:.2f}%" y1="{2:.1f}" y2="{3:.1f}"/>)",
                     kind, x, top, bottom);
}

std::string tick_text(double value) {
  return with_thousands(fmt::format("{:.9g}", value));
}

/// The opening tag and the horizontal axis, with a margin for labels of so many characters.
std::string frame(std::string_view title, std::size_t characters, const Scale& x, double bottom,
                  std::string_view axis, double finest = 0) {
  std::string svg = fmt::format(
      R"(<svg height="{}" style="--wide:{}px;--narrow:{}px" role="img" aria-label="{}">)",
      bottom + kAxisHeight, 16 + 8 * characters,
      12 + 7 * std::min(characters, kNarrowLabelCharacters + 1), title);
  const std::vector<double> ticks = x.ticks(finest);
  const std::size_t fitting =
      std::max<std::size_t>(1, 22 / (tick_text(ticks.empty() ? 0 : ticks.back()).size() + 2));
  const std::size_t stride = (ticks.size() + fitting - 1) / fitting;
  for (std::size_t i = 0; i < ticks.size(); ++i) {
    svg += line("grid", x(ticks[i]), kTop, bottom + 4);
    svg += label(x(ticks[i]), bottom + 18, x(ticks[i]) > 97 ? "end" : "middle", tick_text(ticks[i]),
                 i % stride == 0 ? "" : "wide");
  }
  return svg + label(50, bottom + 37, "middle", axis);
}

std::string bar(std::string_view kind, const Scale& x, double from, double to, double top,
                double height) {
  return fmt::format(R"(<rect class="{}" x="{:.2f}%" y="{:.1f}" width="{:.2f}%" height="{:.1f}"/>)",
                     kind, x(from), top, std::max(x(to) - x(from), 0.01), height);
}

/// The bytes of the first so many characters.
std::size_t bytes_of(std::string_view text, std::size_t characters) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) >> 6U != 2 && characters-- == 0) return i;
  }
  return text.size();
}

/// Cut short, and shorter still on a narrow screen.
std::string short_id(std::string_view id) {
  const std::string text = printable(id);
  const std::size_t narrow = bytes_of(text, kNarrowLabelCharacters);
  const std::size_t wide = bytes_of(text, kLabelCharacters);
  if (bytes_of(text, kNarrowLabelCharacters + 1) == text.size()) return escape_html(text);
  return fmt::format(R"({}<tspan class="wide">{}</tspan><tspan class="{}">…</tspan>)",
                     escape_html(text.substr(0, narrow)),
                     escape_html(text.substr(narrow, wide - narrow)),
                     wide < text.size() ? "" : "narrow");
}

/// One job, or several in a row that are equally punctual.
std::string gantt_row(std::span<const ScheduledJob> jobs, const Scale& x, double top, double height,
                      bool labelled) {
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
      punctuality_class(job), name, page_figure(start), page_figure(end),
      page_figure(job.completion), punctuality(job));
  if (std::isfinite(end)) {
    if (job.due_end >= x.low && job.due_start <= x.high)
      row += bar("window", x, job.due_start, job.due_end, top, height);
    for (const double edge : {job.due_start, job.due_end}) {
      if (edge >= x.low && edge <= x.high) row += line("edge", x(edge), top, top + height);
    }
    row += bar("delivery", x, end, job.completion, top + (height - trail) / 2, trail);
  }
  row += bar("processing", x, start, end, top + inset, height - 2 * inset);
  if (!labelled) return row + "</g>";
  row += std::isfinite(end) ? fmt::format(R"(<circle cx="{:.2f}%" cy="{:.1f}" r="4"/>)",
                                          x(job.completion), top + height / 2)
                            : label(x(job.start), top + 15, "end", "never ends&#160;");
  return row + side_label(top + 15, short_id(job.id)) + "</g>";
}

std::string window_label(const ScheduledJob& first, const Scale& x) {
  if (!std::isfinite(first.due_end) || first.due_end < x.low || first.due_start > x.high) return "";
  const double middle = (x(first.due_start) + x(first.due_end)) / 2;
  return label(middle, kTop - 8, middle > 75 ? "end" : "middle",
               first.due_start == first.due_end ? "due date" : "window", "due");
}

}  // namespace

std::string page_figure(double value) {
  return with_thousands(figure(value));
}

std::string_view punctuality_class(const ScheduledJob& job) {
  return punctuality(job) == "on time" ? "on-time" : punctuality(job);
}

std::string escape_html(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      html += c;
    } else {
      html += c == '&'   ? "&amp;"
              : c == '<' ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '"' ? "&quot;"
                         : "&#39;";
    }
  }
  return html;
}

std::string gantt_chart(std::span<const ScheduledJob> jobs, bool whole) {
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
  const Scale x(first, last);
  const double height = labelled ? kRowHeight : kSqueezedHeight / static_cast<double>(jobs.size());
  const Scale y(0, static_cast<double>(jobs.size()), kTop,
                kTop + height * static_cast<double>(jobs.size()));
  std::string svg =
      frame("Gantt chart", std::min(longest, kLabelCharacters + 1), x, std::round(y.to), "Time") +
      window_label(jobs.front(), x);
  const std::size_t most = (jobs.size() + kSqueezedRows - 1) / kSqueezedRows;
  for (std::size_t done = 0, size = 1; done < jobs.size(); done += size) {
    for (size = 1; size < most && done + size < jobs.size() &&
                   punctuality(jobs[done + size]) == punctuality(jobs[done]);)
      ++size;
    svg += gantt_row(jobs.subspan(done, size), x, y(static_cast<double>(done)),
                     height * static_cast<double>(size), labelled);
  }
  for (const double tick : labelled ? std::vector<double>() : y.ticks(1)) {
    if (tick > 0) svg += side_label(y(tick) + 4, "no. " + tick_text(tick));
  }
  return svg + "</svg>";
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
