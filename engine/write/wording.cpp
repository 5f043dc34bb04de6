#include "write/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/caps.hpp"
#include "model/order_book.hpp"
#include "write/plan_dates.hpp"

namespace duewin {
namespace {

/// Figures below the first and from the second on have significant digits in place of decimals.
constexpr double kSmallFigure = 0.1;
constexpr double kLargeFigure = 1e13;
/// The share of a time that may be no more than the rounding of its sum.
constexpr double kNoise = 1e-11;

enum class Toward { below, above };

/// The nearest number on that side which figure() prints in full.
double rounded(double value, Toward side) {
  if (!(value > 0) || std::isinf(value)) return value;
  const double magnitude = std::floor(std::log10(value));
  const double step = std::pow(10, value >= kLargeFigure  ? magnitude - 5
                                   : value < kSmallFigure ? magnitude - 2
                                                          : -2);
  const double steps = value / step;
  if (!std::isfinite(steps) || std::abs(steps - std::round(steps)) <= kNoise * steps) return value;
  return step * (side == Toward::above ? std::ceil(steps) : std::floor(steps));
}

/// No job that is on time may lie outside the window that is shown, or after the date.
Window widened(const Window& window) {
  const double end = rounded(window.end, Toward::above);
  return {window.start == window.end ? end : rounded(window.start, Toward::below), end};
}

/// With more digits than figure() has, if the number needs them.
std::string full_figure(double value) {
  return rounded(value, Toward::above) == value ? figure(value) : fmt::format("{:.12g}", value);
}

std::string window_in_words(const Result& result, bool agreed) {
  if (const std::optional<Period> dates = PlanDates(result).window()) {
    return dates->from == dates->to
               ? "on " + spoken_text(dates->to)
               : fmt::format("from {} to {}", spoken_text(dates->from), spoken_text(dates->to));
  }
  const auto [start, end] = agreed ? result.window : widened(result.window);
  return start == end ? "at " + full_figure(start)
                      : fmt::format("from {} to {}", full_figure(start), full_figure(end));
}

std::string promise_of_book(const Result& result) {
  const auto kind = result.settings.find("window");
  const bool slack =
      kind != result.settings.end() && kind->second == SettingValue(std::string("slack"));
  const auto sharing = std::ranges::count_if(result.schedule, [&](const ScheduledJob& job) {
    const double shift = slack ? job.processing_time : 0;
    return job.due_start == result.window.start + shift && job.due_end == result.window.end + shift;
  });
  const auto dated = std::ssize(result.schedule) - sharing;
  if (sharing == 0) return "each job has its own due date";
  const bool agreed = result.settings.contains("agreed_window");
  const std::string who =
      dated == 0
          ? (slack ? "each job" : "every job")
          : fmt::format("{} own due date, and each other one",
                        dated == 1 ? "1 job has its" : fmt::format("{} jobs have their", dated));
  return fmt::format("{} is due {}{}{}", who, window_in_words(result, agreed),
                     slack ? " plus its own processing time" : "", agreed ? ", as agreed" : "");
}

}  // namespace

std::string figure(double value) {
  if (std::isinf(value)) return "unbounded";
  const double size = std::abs(value);
  if (size >= kLargeFigure) return fmt::format("{:.6g}", value);
  return size > 0 && size < kSmallFigure ? fmt::format("{:.3g}", value)
                                         : fmt::format("{:.2f}", value + 0.0);
}

double shown(const ScheduledJob& job, double ScheduledJob::*member) {
  const double value = job.*member;
  if (member != &ScheduledJob::resource && std::abs(value) < kNoise * job.completion &&
      std::isfinite(job.completion))
    return 0;
  if (member == &ScheduledJob::due_start) return widened({job.due_start, job.due_end}).start;
  return member == &ScheduledJob::due_end ? rounded(value, Toward::above) : value;
}

std::string with_thousands(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789", at));
    const bool is_year = end < text.size() && text[end] == '-';
    const bool whole = !is_year && (at == 0 || text[at - 1] != '.');
    for (const std::size_t start = at; at < end; ++at)
      out.append(whole && at > start && (end - at) % 3 == 0 ? "," : "") += text[at];
    if (at < text.size()) out += text[at++];
  }
  return out;
}

bool is_slack(const Result& result) {
  return std::ranges::any_of(result.schedule, [&](const ScheduledJob& job) {
    return job.due_start != result.window.start;
  });
}

std::string assurance(const Result& result) {
  if (result.status == Status::optimal) return "proved optimal";
  constexpr std::array kReasons{"not proved optimal",        "stopped at the requested gap",
                                "stopped at the time limit", "interrupted",
                                "the best of one cell",      "stopped at the default effort",
                                "stopped at the cutoff"};
  return fmt::format("{}; no schedule costs less than {}, a gap of {:.3g}%",
                     kReasons.at(static_cast<std::size_t>(result.stop_reason)),
                     figure(rounded(result.lower_bound, Toward::below)), 100 * result.gap);
}

std::string promise(const Result& result) {
  if (result.schedule.empty()) return "none, since no job is in-house";
  if (is_book(result)) return promise_of_book(result);
  const bool agreed = result.machine_start.has_value();
  const std::string when = window_in_words(result, agreed);
  std::string due = !is_slack(result) ? "every job is due " + when
                                      : "each job is due " + when + " plus its own processing time";
  if (!agreed) return due;
  const ScheduledJob& first = result.schedule[0];
  const std::optional<DateTime> date = PlanDates(result).of(first).start;
  return fmt::format(
      "{}, as agreed; the machine starts {}", due,
      date ? "on " + spoken_text(*date) : "at " + figure(shown(first, &ScheduledJob::start)));
}

std::string worth(const Budget& budget) {
  const std::string_view more = kCapFields[measure_of(budget.cap)].one_more;
  return budget.price > 0 ? fmt::format("{} would save about {}", more, figure(budget.price))
                          : fmt::format("{} would save little or nothing", more);
}

std::string_view punctuality(const ScheduledJob& job) {
  return job.earliness > 0 ? "early" : job.tardiness > 0 ? "tardy" : "on time";
}

}  // namespace duewin
