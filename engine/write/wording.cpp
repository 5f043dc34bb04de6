#include "write/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/caps.hpp"

namespace duewin {

std::string figure(double value) {
  if (std::isinf(value)) return "unbounded";
  const double size = std::abs(value);
  if (size >= 1e13) return fmt::format("{:.6g}", value);
  return size > 0 && size < 0.1 ? fmt::format("{:.3g}", value) : fmt::format("{:.2f}", value + 0.0);
}

double shown(const ScheduledJob& job, double ScheduledJob::*member) {
  const double value = job.*member;
  return member != &ScheduledJob::resource && value < 1e-11 * job.completion &&
                 std::isfinite(job.completion)
             ? 0
             : value;
}

std::string with_thousands(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789", at));
    const bool whole = at == 0 || text[at - 1] != '.';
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
                                "the best of one cell",      "stopped at the default effort"};
  return fmt::format("{}; no schedule costs less than {}, a gap of {:.3g}%",
                     kReasons.at(static_cast<std::size_t>(result.stop_reason)),
                     figure(result.lower_bound), 100 * result.gap);
}

std::string promise(const Result& result) {
  if (result.schedule.empty()) return "none, since no job is in-house";
  const auto [start, end] = result.window;
  const std::string when = start == end ? "at " + figure(start)
                                        : fmt::format("from {} to {}", figure(start), figure(end));
  std::string due = !is_slack(result) ? "every job is due " + when
                                      : "each job is due " + when + " plus its own processing time";
  if (!result.machine_start) return due;
  return fmt::format("{}, as agreed; the machine starts at {}", due,
                     figure(shown(result.schedule[0], &ScheduledJob::start)));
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
