// What the report's charts are drawn with. Horizontal places are percentages and text has a fixed
// size, so a chart fits any width and stays legible.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/result.hpp"

namespace duewin {

/// Safe as HTML text and inside a quoted attribute.
std::string escape_html(std::string_view text);

/// With commas between thousands.
std::string page_figure(double value);

/// The CSS class that colours a job.
std::string_view punctuality_class(const ScheduledJob& job);

namespace svg {

/// Above it is the window's label.
inline constexpr double kTop = 24;
inline constexpr double kAxisHeight = 42;
inline constexpr double kRowHeight = 22;
inline constexpr std::size_t kLabelCharacters = 24;
inline constexpr std::size_t kNarrowLabelCharacters = 12;

/// Room on a scale that no value has, such as a night between two working hours.
struct Gap {
  double at = 0;
  double widths = 0;  ///< its own and those of all before it, in the unit of the values
};

/// Maps values to places.
struct Scale {
  double low, high, from, to;
  std::vector<Gap> gaps;  ///< ascending

  Scale(double least, double greatest, double first = 0, double last = 100)
      : low(least),
        high(greatest > least ? greatest : least + std::max(1.0, least)),
        from(first),
        to(last) {}

  /// Where something begins: after a gap at that value.
  double operator()(double value) const { return place(value, kAtGap); }
  /// Where something ends: before it.
  double end(double value) const { return place(value, -kAtGap); }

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

 private:
  /// Half a minute in hours, to which dates are rounded.
  static constexpr double kAtGap = 1.0 / 120;

  double place(double value, double slack) const {
    value = std::clamp(value, low, high);
    const auto next = std::ranges::upper_bound(gaps, value + slack, {}, &Gap::at);
    const double before = next == gaps.begin() ? 0 : next[-1].widths;
    const double all = gaps.empty() ? 0 : gaps.back().widths;
    return from + (to - from) * (value - low + before) / (high - low + all);
  }
};

std::string label(double x, double y, std::string_view anchor, std::string_view html,
                  std::string_view kind = "");
/// In the margin on the left.
std::string side_label(double y, std::string_view html);
std::string line(std::string_view kind, double x, double top, double bottom);
std::string tick_text(double value);
/// The opening tag, with a margin for labels of so many characters and room for an axis.
std::string opening(std::string_view title, std::size_t characters, double bottom);
/// That and a horizontal axis of numbers.
std::string frame(std::string_view title, std::size_t characters, const Scale& x, double bottom,
                  std::string_view axis, double finest = 0);
std::string bar(std::string_view kind, const Scale& x, double from, double to, double top,
                double height);
/// Cut short, and shorter still on a narrow screen.
std::string short_id(std::string_view id);
/// The part of the job's window that the scale has, and its edges.
std::string window_of(const ScheduledJob& job, const Scale& x, double top, double height);

}  // namespace svg
}  // namespace duewin
