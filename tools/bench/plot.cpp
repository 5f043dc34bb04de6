#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "bench/writers.hpp"
#include "model/fields.hpp"
#include "report/svg.hpp"

namespace duewin::bench {
namespace {

// Across, places are percentages, as in the report; down, they are pixels.
constexpr double kLeft = 12;
constexpr double kRight = 68;
constexpr double kPlotTop = 84;
constexpr double kPlotBottom = 400;
/// They stay apart for colour-blind readers.
constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

struct Mark {
  double x;
  double y, low, high;
};

struct Curve {
  std::vector<Mark> marks;
  bool is_reference = false;  ///< not measured here
};

struct Chart {
  std::string title, across, up;
  bool logarithmic = false;  ///< the marks' heights are then powers of ten
  std::map<std::string, Curve> curves;
};

Chart speedup_chart(const Case& timed) {
  Chart chart{fmt::format("{}, {} jobs", timed.name, timed.jobs), "Threads",
              "Speed-up: median, and slowest to fastest repeat"};
  Curve& ideal = chart.curves["ideal"] = {.is_reference = true};
  for (const Run& run : timed.runs) {
    const auto threads = static_cast<double>(run.threads);
    const double base = timed.speedup(run) * run.median();
    chart.curves[fmt::format("{}, from {:.3g} s", name_of(run.method, kMethodNames), base)]
        .marks.push_back(
            {threads, timed.speedup(run), base / run.spread().greatest, base / run.spread().least});
    const double most = threads / static_cast<double>(timed.runs.front().threads);
    if (run.method == Method::bounded) ideal.marks.push_back({threads, most, most, most});
  }
  return chart;
}

Chart paper_chart(const Study& study) {
  Chart chart{"Table 8 of Bai et al. (2024), repeated", "Jobs",
              "Seconds: mean, and least to greatest. The printed times are from another machine "
              "and language",
              true};
  for (const Case& timed : study.cases) {
    const auto add = [&](const std::string& name, const Spread& spread) -> Curve& {
      Curve& curve = chart.curves[fmt::format("{} {}", timed.name, name)];
      curve.marks.push_back({static_cast<double>(timed.jobs), std::log10(spread.mean),
                             std::log10(spread.least), std::log10(spread.greatest)});
      return curve;
    };
    if (timed.printed) add("printed", *timed.printed).is_reference = true;
    for (const Run& run : timed.runs)
      add(fmt::format("{}, {} thread{}", name_of(run.method, kMethodNames), run.threads,
                      run.threads == 1 ? "" : "s"),
          run.spread());
  }
  return chart;
}

std::string segment(std::string_view kind, double x1, double y1, double x2, double y2) {
  return fmt::format(R"(<line class="{}" x1="{:.2f}%" y1="{:.1f}" x2="{:.2f}%" y2="{:.1f}"/>)",
                     kind, x1, y1, x2, y2);
}

std::string axes(const Chart& chart, const svg::Scale& x, const svg::Scale& y) {
  std::string out = svg::label(2, kPlotTop - 14, "start", chart.up) +
                    svg::label((kLeft + kRight) / 2, kPlotBottom + 38, "middle", chart.across);
  for (const double tick : x.ticks(1))
    out += svg::line("grid", x(tick), kPlotTop, kPlotBottom + 4) +
           svg::label(x(tick), kPlotBottom + 18, "middle", svg::tick_text(tick));
  for (const double tick : y.ticks(chart.logarithmic ? 1 : 0))
    out += segment("grid", kLeft, y(tick), kRight, y(tick)) +
           svg::label(kLeft - 1, y(tick) + 4, "end",
                      svg::tick_text(chart.logarithmic ? std::pow(10, tick) : tick));
  return out;
}

std::string drawn(const Curve& curve, const svg::Scale& x, const svg::Scale& y, double key_height) {
  const std::string_view kind = curve.is_reference ? "reference" : "";
  std::string out = segment(kind, kRight + 2, key_height, kRight + 6, key_height);
  const Mark* last = nullptr;
  for (const Mark& mark : curve.marks) {
    if (last != nullptr) out += segment(kind, x(last->x), y(last->y), x(mark.x), y(mark.y));
    out += svg::line("spread", x(mark.x), y(mark.high), y(mark.low)) +
           fmt::format(R"(<circle cx="{:.2f}%" cy="{:.1f}" r="2.5"/>)", x(mark.x), y(mark.y));
    last = &mark;
  }
  return out;
}

}  // namespace

std::string to_svg(const Study& study) {
  const Chart chart = study.is_of_paper() ? paper_chart(study) : speedup_chart(study.cases.front());
  std::vector<Mark> all;
  for (const auto& [name, curve] : chart.curves)
    all.insert(all.end(), curve.marks.begin(), curve.marks.end());
  const auto [first, last] = std::ranges::minmax(all, {}, &Mark::x);
  const double low = std::ranges::min(all, {}, &Mark::low).low;
  const double high = std::ranges::max(all, {}, &Mark::high).high;
  const svg::Scale x(first.x, last.x, kLeft, kRight);
  const svg::Scale y(chart.logarithmic ? std::floor(low) : 0, std::ceil(high), kPlotBottom,
                     kPlotTop);

  const std::string title = escape_html(chart.title);
  std::string body =
      svg::label(2, 24, "start", title, "title") +
      svg::label(2, 44, "start",
                 escape_html(machine_text(study)) + (study.interrupted ? "; interrupted" : "") +
                     (study.faults.empty() ? "" : "; the costs DISAGREE")) +
      axes(chart, x, y);
  double key_height = kPlotTop;
  std::size_t count = 0;
  for (const auto& [name, curve] : chart.curves) {
    body += fmt::format("\n<g stroke=\"{0}\" fill=\"{0}\">{1}</g>{2}",
                        kColours[count++ % kColours.size()], drawn(curve, x, y, key_height),
                        svg::label(kRight + 7, key_height + 4, "start", name));
    key_height += svg::kRowHeight;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="820" height="{0}" viewBox="0 0 820 {0}" role="img"><title>{1}</title>
<style>text{{font:13px system-ui,sans-serif;fill:#1c2530}}.title{{font-size:17px;font-weight:600}}line{{stroke-width:2}}.grid{{stroke:#dde3e9}}.grid,.spread{{stroke-width:1}}.reference{{stroke-dasharray:5 4}}</style>
<rect width="100%" height="100%" fill="#fff"/>{2}</svg>
)",
      std::max(kPlotBottom + 52, key_height), title, body);
}

}  // namespace duewin::bench
