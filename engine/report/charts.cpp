#include "report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "io/text.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

constexpr double kWidth = 960;
constexpr double kRight = kWidth - 36;
constexpr double kTop = 10;
constexpr double kAxisHeight = 42;
constexpr double kRowHeight = 22;
constexpr double kSqueezedHeight = 480;
/// A squeezed chart draws evenly spaced jobs, no more than can be told apart.
constexpr std::size_t kSqueezedRows = 240;
constexpr std::size_t kLabelCharacters = 24;

/// Maps values to pixels.
struct Scale {
  double low, high, from, to;

  Scale(double least, double greatest, double first_pixel, double last_pixel)
      : low(least),
        high(greatest > least ? greatest : least + std::max(1.0, least)),
        from(first_pixel),
        to(last_pixel) {}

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

std::string label(double x, double y, std::string_view anchor, std::string_view html) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     html);
}

std::string tick_text(double value) {
  return fmt::format("{:.9g}", value);
}

/// The opening tag and the horizontal axis.
std::string frame(std::string_view title, const Scale& x, double bottom, std::string_view axis,
                  double finest = 0) {
  std::string svg = fmt::format(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">)", kWidth,
                                bottom + kAxisHeight, title);
  for (const double tick : x.ticks(finest)) {
    svg += fmt::format(R"(<path class="grid" d="M{:.1f} {}V{:.1f}"/>)", x(tick), kTop, bottom + 4);
    svg += label(x(tick), bottom + 18, "middle", tick_text(tick));
  }
  return svg + label((x.from + x.to) / 2, bottom + 37, "middle", axis);
}

/// At least `thinnest` wide, so that a due date or a short job shows.
std::string bar(std::string_view kind, const Scale& x, double from, double to, double top,
                double height, double thinnest) {
  return fmt::format(R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>)",
                     kind, x(from), top, std::max(x(to) - x(from), thinnest), height);
}

std::string short_id(std::string_view id) {
  std::string text = printable(id);
  std::size_t characters = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) >> 6U != 2 && ++characters > kLabelCharacters)
      return text.substr(0, i) + "…";
  }
  return text;
}

std::string gantt_row(const ScheduledJob& job, const Scale& x, double top, double height,
                      bool labelled) {
  const double end = job.start + job.processing_time;
  const double inset = labelled ? 4 : 0;
  const double trail = labelled ? 4 : height;
  std::string row = fmt::format(
      R"(<g class="job {}"><title>{}. {}: processed from {} to {}, delivered at {}, {}</title>)",
      punctuality_class(job), job.position, escape_html(job.id), figure(job.start), figure(end),
      figure(job.completion), punctuality(job));
  if (std::isfinite(end)) {
    if (job.due_end >= x.low && job.due_start <= x.high)
      row += bar("window", x, job.due_start, job.due_end, top, height, 2);
    row += bar("delivery", x, end, job.completion, top + (height - trail) / 2, trail, 0);
  }
  row += bar("processing", x, job.start, end, top + inset, height - 2 * inset, 2);
  if (labelled && std::isfinite(end))
    row += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4"/>)", x(job.completion),
                       top + height / 2);
  if (labelled && std::isinf(end)) row += label(x(job.start) - 6, top + 15, "end", "never ends");
  if (labelled) row += label(x.from - 8, top + 15, "end", escape_html(short_id(job.id)));
  return row + "</g>";
}

}  // namespace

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

std::string gantt_chart(std::span<const ScheduledJob> jobs) {
  const bool labelled = jobs.size() <= kLabelledJobs;
  double last = 0;
  std::size_t longest = 7;
  for (const ScheduledJob& job : jobs) {
    last = std::max(last, std::isfinite(job.completion) ? job.completion : 1.15 * job.start);
    if (labelled) longest = std::max(longest, short_id(job.id).size());
  }
  const Scale x(jobs.front().start, last,
                16 + 8.0 * static_cast<double>(std::min(longest, kLabelCharacters + 1)), kRight);
  const std::size_t rows = std::min(jobs.size(), kSqueezedRows);
  const double height = labelled ? kRowHeight : kSqueezedHeight / static_cast<double>(rows);
  const double bottom = kTop + height * static_cast<double>(rows);
  std::string svg = frame("Gantt chart", x, bottom, "Time");
  for (std::size_t row = 0; row < rows; ++row) {
    svg += gantt_row(jobs[row * (jobs.size() - 1) / std::max<std::size_t>(rows - 1, 1)], x,
                     kTop + height * static_cast<double>(row), height, labelled);
  }
  if (!labelled) {
    const Scale y(1, static_cast<double>(jobs.size()), kTop, bottom);
    for (const double tick : y.ticks(1))
      svg += label(x.from - 8, y(tick) + 4, "end", "no. " + tick_text(tick));
  }
  return svg + "</svg>";
}

std::string tradeoff_chart(const Result& result) {
  const std::vector<TradeoffPoint>& points = result.tradeoff;
  const auto [least, most] =
      std::minmax_element(points.begin(), points.end(),
                          [](const auto& a, const auto& b) { return a.objective < b.objective; });
  const double margin = (most->objective - least->objective) / 12;
  const double bottom = 280;
  const Scale x(static_cast<double>(points.front().in_house),
                static_cast<double>(points.back().in_house), 100, kRight);
  const Scale y(std::max(0.0, least->objective - margin), most->objective + margin, bottom, kTop);
  std::string svg =
      frame("Least cost by the number of jobs in-house", x, bottom, "Jobs in-house", 1);
  for (const double tick : y.ticks()) {
    svg += fmt::format(R"(<path class="grid" d="M{} {:.1f}H{}"/>)", x.from, y(tick), x.to);
    svg += label(x.from - 10, y(tick) + 4, "end", tick_text(tick));
  }
  std::string line;
  std::string dots;
  for (const TradeoffPoint& point : points) {
    const double px = x(static_cast<double>(point.in_house));
    const double py = y(point.objective);
    line += fmt::format("{:.1f},{:.1f} ", px, py);
    const bool chosen = point.in_house == result.schedule.size();
    if (!chosen && points.size() > 100) continue;
    dots += fmt::format(
        R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{}"><title>{} in-house: {}</title></circle>)",
        chosen ? "chosen" : "point", px, py, chosen ? 6 : 3, point.in_house,
        figure(point.objective));
    if (chosen) dots += label(px, py - 12, "middle", "this plan");
  }
  return fmt::format(R"({}<polyline class="curve" points="{}"/>{}</svg>)", svg, line, dots);
}

}  // namespace duewin
