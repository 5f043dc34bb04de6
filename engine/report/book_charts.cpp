#include "report/book_charts.hpp"

#include <fmt/format.h>

#include <array>

#include "io/text.hpp"
#include "report/svg.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

using svg::Scale;

/// A lane with more jobs is drawn in so many stretches of time.
constexpr std::size_t kJobsDrawnSingly = 150;
constexpr std::size_t kStretches = 240;
/// The share of the width, in percent, that a character of a job's name takes on a wide screen.
constexpr double kCharacterWidth = 0.95;

std::size_t stages_of(const ScheduledJob& job) {
  return std::max<std::size_t>(1, job.stages.size());
}

/// When the job is on the machine of that stage.
Stage run_at(const ScheduledJob& job, std::size_t stage) {
  return job.stages.empty() ? Stage{job.start, job.start + job.processing_time} : job.stages[stage];
}

/// A job that never ends runs to the edge.
double last_moment(std::span<const ScheduledJob> jobs) {
  double last = 0;
  for (const ScheduledJob& job : jobs)
    last = std::max(last, std::isfinite(job.completion) ? job.completion : 1.15 * job.start);
  return last;
}

std::string open_group(const ScheduledJob& job, std::string_view kind, const Stage& run) {
  const double miss = job.earliness + job.tardiness;
  return fmt::format(
      R"(<g class="{} {}"><title>{}. {}: {}processed from {} to {}, delivered at {}; due {}; {}{}</title>)",
      kind, punctuality_class(job), job.position, escape_html(job.id),
      job.changeover > 0 ? fmt::format("changeover of {}, ", page_figure(job.changeover)) : "",
      page_figure(run.start), page_figure(run.completion), page_figure(job.completion),
      job.due_start == job.due_end
          ? "at " + page_figure(job.due_end)
          : fmt::format("from {} to {}", page_figure(job.due_start), page_figure(job.due_end)),
      punctuality(job), miss > 0 ? " by " + page_figure(miss) : "");
}

std::string changeover_bar(const ScheduledJob& job, const Stage& run, const Scale& x, double top,
                           double height) {
  if (!(job.changeover > 0)) return "";
  return svg::bar("changeover", x, run.start - job.changeover, run.start, top, height);
}

std::string single_jobs(std::span<const ScheduledJob> jobs, std::size_t stage, const Scale& x,
                        double top, double height) {
  std::string lane;
  for (const ScheduledJob& job : jobs) {
    const Stage run = run_at(job, stage);
    lane += open_group(job, "turn", run) + changeover_bar(job, run, x, top, height);
    lane += svg::bar("run", x, run.start, run.completion, top, height);
    const double room = x(run.completion) - x(run.start);
    if (height >= 16 && room > kCharacterWidth * static_cast<double>(job.id.size() + 1))
      lane += svg::label(x(run.start) + room / 2, top + height / 2 + 4.5, "middle",
                         escape_html(job.id), "name wide");
    lane += "</g>";
  }
  return lane;
}

/// Each stretch is a stack, as high as the share of it in which the machine is busy.
std::string stacked_jobs(std::span<const ScheduledJob> jobs, std::size_t stage, const Scale& x,
                         double top, double height) {
  constexpr std::array<std::string_view, 4> kKinds{"tardy", "on-time", "early", "changeover"};
  std::vector<std::array<double, kKinds.size()>> shares(kStretches);
  const auto add = [&](std::string_view kind, double from, double to) {
    from = x(from) * kStretches / 100;
    to = x(to) * kStretches / 100;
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
std::string job_row(const ScheduledJob& job, double free, const Scale& x, double top) {
  constexpr double kInset = 4;
  const double middle = top + svg::kRowHeight / 2;
  const double end = run_at(job, stages_of(job) - 1).completion;
  std::string row = open_group(job, "job", {job.start, end});
  if (std::isfinite(job.due_end)) row += svg::window_of(job, x, top, svg::kRowHeight);
  // An arrow points to a window that lies off the chart.
  if (job.due_end < x.low) row += svg::label(0, middle + 4.5, "start", "◂", "due");
  if (job.due_start > x.high) row += svg::label(100, middle + 4.5, "end", "▸", "due");
  const double height = svg::kRowHeight - 2 * kInset;
  for (std::size_t stage = 0; stage < stages_of(job); ++stage) {
    const Stage run = run_at(job, stage);
    if (x(run.start - job.changeover) - x(free) > 0.01)
      row += fmt::format(
          R"(<line class="wait" x1="{0:.2f}%" x2="{1:.2f}%" y1="{2:.1f}" y2="{2:.1f}"/>)", x(free),
          x(run.start - job.changeover), middle);
    row += changeover_bar(job, run, x, top + kInset, height);
    row += svg::bar("run", x, run.start, run.completion, top + kInset, height);
    free = run.completion;
  }
  if (std::isfinite(end)) {
    if (job.completion > end) row += svg::bar("delivery", x, end, job.completion, middle - 2, 4);
    row += fmt::format(R"(<circle cx="{:.2f}%" cy="{:.1f}" r="3"/>)", x(job.completion), middle);
  }
  return row + svg::side_label(top + 15, svg::short_id(job.id)) + "</g>";
}

}  // namespace

std::vector<std::span<const ScheduledJob>> by_machine(std::span<const ScheduledJob> jobs) {
  std::vector<std::span<const ScheduledJob>> machines;
  while (!jobs.empty()) {
    std::size_t count = 1;
    while (count < jobs.size() && jobs[count].machine == jobs[0].machine) ++count;
    machines.push_back(jobs.first(count));
    jobs = jobs.subspan(count);
  }
  return machines;
}

std::string lane_chart(std::span<const ScheduledJob> jobs) {
  const auto machines = by_machine(jobs);
  const std::size_t stages = stages_of(jobs[0]);
  const std::size_t lanes = machines.size() * stages;
  const double pitch = lanes <= 12 ? 40 : lanes <= 40 ? 24 : 15;
  const double inset = pitch / 8;
  const Scale x(0, last_moment(jobs));
  const bool stacked = jobs.size() * stages > 10 * kJobsDrawnSingly ||
                       std::ranges::max(machines, {}, std::ranges::size).size() > kJobsDrawnSingly;
  std::string chart = svg::frame("Gantt chart", lanes < 100 ? 10 : 12, x,
                                 svg::kTop + pitch * static_cast<double>(lanes), "Time");
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::span<const ScheduledJob> own = machines[lane / stages];
    const double top = svg::kTop + pitch * static_cast<double>(lane) + inset;
    const double height = pitch - 2 * inset;
    chart += R"(<g class="lane">)" + svg::bar("idle", x, x.low, x.high, top, height);
    chart += (stacked ? stacked_jobs : single_jobs)(own, lane % stages, x, top, height);
    chart += svg::side_label(
        top + height / 2 + 4.5,
        stages > 1 ? fmt::format("Stage {}", lane + 1) : fmt::format("Machine {}", own[0].machine));
    chart += "</g>";
  }
  return chart + "</svg>";
}

std::string job_chart(std::span<const ScheduledJob> jobs, std::size_t first, std::size_t count) {
  const auto part = jobs.subspan(first, count);
  const auto free_before = [&](std::size_t i) {
    return i == 0 ? 0 : run_at(jobs[i - 1], 0).completion;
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
  const Scale x(low, high);
  const auto top = [](std::size_t row) {
    return svg::kTop + svg::kRowHeight * static_cast<double>(row);
  };
  std::string chart =
      svg::frame("Jobs and their windows", std::min(longest, svg::kLabelCharacters + 1), x,
                 top(count), "Time");
  for (std::size_t i = 0; i < count; ++i)
    chart += job_row(part[i], free_before(first + i), x, top(i));
  return chart + "</svg>";
}

}  // namespace duewin
