#include "report/book_charts.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "io/text.hpp"
#include "report/svg.hpp"
#include "report/time_axis.hpp"
#include "write/floor_lists.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

using svg::Scale;

/// A lane with more jobs is drawn in so many stretches of time.
constexpr std::size_t kJobsDrawnSingly = 150;
constexpr std::size_t kStretches = 240;
constexpr std::size_t kFewLanes = 12;
/// The share of the width, in percent, that a character of a job's name takes on a wide screen.
constexpr double kCharacterWidth = 0.95;

/// A job that never ends runs to the edge.
double last_moment(std::span<const ScheduledJob> jobs) {
  double last = 0;
  for (const ScheduledJob& job : jobs)
    last = std::max(last, std::isfinite(job.completion) ? job.completion : 1.15 * job.start);
  return last;
}

std::string open_group(const PlanContext& plan, const ScheduledJob& job, std::string_view kind,
                       const Stage& run) {
  const double miss = job.earliness + job.tardiness;
  const std::string due = page_time(plan, job.due_end, Side::end);
  const bool frozen = plan.is_frozen(job.id);
  return fmt::format(
      R"(<g class="{} {}{}"><title>{}. {}: {}{}processed from {} to {}, delivered at {}; due {}; {}{}</title>)",
      kind, punctuality_class(job), frozen ? " frozen" : "", job.position, escape_html(job.id),
      frozen ? "frozen, " : "",
      job.changeover > 0 ? fmt::format("changeover of {}, ", page_figure(job.changeover)) : "",
      page_time(plan, run.start, Side::start), page_time(plan, run.completion, Side::end),
      page_time(plan, job.completion, Side::end),
      job.due_start == job.due_end
          ? "at " + due
          : fmt::format("from {} to {}", page_time(plan, job.due_start, Side::start), due),
      punctuality(job), miss > 0 ? " by " + page_figure(miss) : "");
}

/// The time before the machine is available.
std::string unavailable_bar(const PlanContext& plan, std::size_t machine, const Scale& x,
                            double top, double height) {
  const double from = plan.available_from(machine);
  if (from <= std::max(0.0, x.low)) return "";
  return fmt::format("<g><title>Available from {}</title>{}</g>",
                     page_time(plan, from, Side::start),
                     svg::bar("unavailable", x, 0, from, top, height));
}

std::string changeover_bar(const ScheduledJob& job, const Stage& run, const Scale& x, double top,
                           double height) {
  if (!(job.changeover > 0)) return "";
  return svg::bar("changeover", x, run.start - job.changeover, run.start, top, height);
}

std::string single_jobs(const PlanContext& plan, std::span<const ScheduledJob> jobs,
                        std::size_t stage, const Scale& x, double top, double height) {
  std::string lane;
  for (const ScheduledJob& job : jobs) {
    const Stage run = run_at(job, stage);
    lane += open_group(plan, job, "turn", run) + changeover_bar(job, run, x, top, height);
    lane += svg::bar("run", x, run.start, run.completion, top, height) + "</g>";
  }
  return lane;
}

/// Those that fit on their bars.
std::string names_of_jobs(std::span<const ScheduledJob> jobs, std::size_t stage, const Scale& x,
                          double middle) {
  std::string names;
  for (const ScheduledJob& job : jobs) {
    const Stage run = run_at(job, stage);
    const double room = x.end(run.completion) - x(run.start);
    const double needed = kCharacterWidth * static_cast<double>(job.id.size() + 1);
    if (room > needed)
      names += svg::label(
          x(run.start) + room / 2, middle + 4.5, "middle", escape_html(job.id),
          fmt::format("name {}{}", punctuality_class(job), room > 3 * needed ? "" : " wide"));
  }
  return names;
}

/// Each stretch is a stack, as high as the share of it in which the machine is busy.
std::string stacked_jobs(std::span<const ScheduledJob> jobs, std::size_t stage, const Scale& x,
                         double top, double height) {
  constexpr std::array<std::string_view, 4> kKinds{"tardy", "on-time", "early", "changeover"};
  std::vector<std::array<double, kKinds.size()>> shares(kStretches);
  const auto add = [&](std::string_view kind, double from, double to) {
    if (!(to > from)) return;
    from = x(from) * kStretches / 100;
    to = x.end(to) * kStretches / 100;
    const auto index = std::ranges::find(kKinds, kind) - kKinds.begin();
    for (auto i = static_cast<std::size_t>(from); i < kStretches && static_cast<double>(i) < to;
         ++i)
      shares[i][index] +=
          std::min(to, static_cast<double>(i + 1)) - std::max(from, static_cast<double>(i));
  };
  for (const ScheduledJob& job : jobs) {
    const Stage run = run_at(job, stage);
    add("changeover", run.start - job.changeover, run.start);
    add(punctuality_class(job), run.start, run.completion);
  }
  // A path takes no percentages, so it is stretched to the width.
  std::string lane = fmt::format(
      R"(<svg y="{0:.1f}" height="{1:.1f}" viewBox="0 0 {2} 100" preserveAspectRatio="none">)", top,
      height, kStretches);
  std::vector<double> floors(kStretches, 100);
  for (std::size_t kind = 0; kind < kKinds.size(); ++kind) {
    std::string path;
    for (std::size_t i = 0; i < kStretches; ++i) {
      const double share = std::round(100 * shares[i][kind]);
      if (share > 0) path += fmt::format("M{} {}h1v{}h-1z", i, floors[i] -= share, share);
    }
    if (!path.empty()) lane += fmt::format(R"(<path class="load {}" d="{}"/>)", kKinds[kind], path);
  }
  return lane + "</svg>";
}

/// `free` is when the machine, or the first stage, has finished the job before.
std::string job_row(const PlanContext& plan, const ScheduledJob& job, double free, const Scale& x,
                    double top) {
  constexpr double kInset = 4;
  const double middle = top + svg::kRowHeight / 2;
  const double end = run_at(job, stages_of(job) - 1).completion;
  std::string row = open_group(plan, job, "job", {job.start, end});
  if (std::isfinite(job.due_end)) row += svg::window_of(job, x, top, svg::kRowHeight);
  // An arrow points to a window that lies off the chart.
  if (job.due_end < x.low) row += svg::label(0, middle + 4.5, "start", "◂", "due");
  if (job.due_start > x.high) row += svg::label(100, middle + 4.5, "end", "▸", "due");
  const double height = svg::kRowHeight - 2 * kInset;
  for (std::size_t stage = 0; stage < stages_of(job); ++stage) {
    const Stage run = run_at(job, stage);
    if (x.end(run.start - job.changeover) - x(free) > 0.01)
      row += fmt::format(
          R"(<line class="wait" x1="{0:.2f}%" x2="{1:.2f}%" y1="{2:.1f}" y2="{2:.1f}"/>)", x(free),
          x(run.start - job.changeover), middle);
    row += changeover_bar(job, run, x, top + kInset, height);
    row += svg::bar("run", x, run.start, run.completion, top + kInset, height);
    free = run.completion;
  }
  if (std::isfinite(end)) {
    if (job.completion > end) row += svg::bar("delivery", x, end, job.completion, middle - 2, 4);
    row +=
        fmt::format(R"(<circle cx="{:.2f}%" cy="{:.1f}" r="3"/>)", x.end(job.completion), middle);
  }
  return row + svg::side_label(top + 15, svg::short_id(job.id)) + "</g>";
}

/// By their numbers. Where the machines are few, one without jobs has a lane too.
std::map<std::size_t, std::span<const ScheduledJob>> machines_with_lanes(const PlanContext& plan) {
  std::map<std::size_t, std::span<const ScheduledJob>> machines;
  const std::size_t count = plan.instance != nullptr ? plan.instance->machines : 0;
  for (std::size_t machine = 1; count <= kFewLanes && machine <= count; ++machine)
    machines[machine] = {};
  for (const auto& own : by_machine(plan.result.schedule)) machines[own[0].machine] = own;
  return machines;
}

}  // namespace

std::string lane_chart(const PlanContext& plan) {
  const std::span<const ScheduledJob> jobs = plan.result.schedule;
  const auto machines = machines_with_lanes(plan);
  const std::size_t stages = stages_of(jobs[0]);
  const std::size_t lanes = machines.size() * stages;
  const double pitch = lanes <= kFewLanes ? 40 : lanes <= 40 ? 24 : 15;
  const double inset = pitch / 8;
  const double bottom = svg::kTop + pitch * static_cast<double>(lanes);
  const TimeAxis axis(plan, 0, last_moment(jobs));
  const Scale& x = axis.scale();
  const bool stacked = jobs.size() * stages > 10 * kJobsDrawnSingly ||
                       std::ranges::any_of(machines, [](const auto& machine) {
                         return machine.second.size() > kJobsDrawnSingly;
                       });
  std::string chart = axis.frame("Gantt chart", lanes < 100 ? 10 : 12, bottom);
  std::string names;
  double top = svg::kTop + inset;
  const double height = pitch - 2 * inset;
  for (const auto& [machine, own] : machines) {
    for (std::size_t stage = 0; stage < stages; ++stage, top += pitch) {
      chart += R"(<g class="lane">)" + svg::bar("idle", x, x.low, x.high, top, height);
      chart += unavailable_bar(plan, machine + stage, x, top, height);
      chart += stacked ? stacked_jobs(own, stage, x, top, height)
                       : single_jobs(plan, own, stage, x, top, height);
      if (!stacked && height >= 16) names += names_of_jobs(own, stage, x, top + height / 2);
      chart +=
          svg::side_label(top + height / 2 + 4.5, stages > 1 ? fmt::format("Stage {}", stage + 1)
                                                             : fmt::format("Machine {}", machine));
      chart += "</g>";
    }
  }
  return chart + axis.closed_time(bottom) + names + "</svg>";
}

std::string job_chart(const PlanContext& plan, std::span<const ScheduledJob> jobs,
                      std::size_t first, std::size_t count) {
  const auto part = jobs.subspan(first, count);
  const auto free_before = [&](std::size_t i) {
    return i == 0 ? plan.available_from(jobs[0].machine) : run_at(jobs[i - 1], 0).completion;
  };
  // Windows beside the jobs are shown unless that would squeeze them.
  const double begin = free_before(first);
  const double end = last_moment(part);
  const double reach = (end - begin) / 2;
  double low = begin;
  double high = end;
  std::size_t longest = 3;
  for (const ScheduledJob& job : part) {
    if (job.due_start > begin - reach) low = std::min(low, job.due_start);
    if (job.due_end < end + reach) high = std::max(high, job.due_end);
    longest = std::max(longest, printable(job.id).size());
  }
  const TimeAxis axis(plan, low, high);
  const Scale& x = axis.scale();
  const auto top = [](std::size_t row) {
    return svg::kTop + svg::kRowHeight * static_cast<double>(row);
  };
  std::string chart = axis.frame("Jobs and their windows",
                                 std::min(longest, svg::kLabelCharacters + 1), top(count)) +
                      unavailable_bar(plan, jobs[0].machine, x, top(0), top(count) - top(0));
  for (std::size_t i = 0; i < count; ++i)
    chart += job_row(plan, part[i], free_before(first + i), x, top(i));
  return chart + axis.closed_time(top(count)) + "</svg>";
}

}  // namespace duewin
