#include "report/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/order_book.hpp"
#include "report/book_charts.hpp"
#include "report/charts.hpp"
#include "report/time_axis.hpp"
#include "write/floor_lists.hpp"

namespace duewin {
namespace {

/// A long schedule also gets a labelled chart for each run of this many jobs, up to a limit that
/// keeps the page quick to open.
constexpr std::size_t kJobsPerChart = 50;
constexpr std::size_t kMaxChartedJobs = 5000;

/// Beyond the jobs' colours, it has what the chart has.
std::string legend(const PlanContext& plan, std::string_view chart) {
  std::string html = R"(<p class="legend">)";
  const auto add = [&](std::string_view look, std::string_view meaning) {
    html += fmt::format("<span><i {}></i>{}</span> ", look, meaning);
  };
  const auto has = [&](std::string_view kind) {
    return chart.find(fmt::format("{}\"", kind)) != chart.npos;
  };
  add(R"(class="early")", "early");
  add(R"(class="on-time")", "on time");
  add(R"(class="tardy")", "tardy");
  if (!is_book(plan.result)) add(R"(style="--c:#f8e3a2")", "promised window");
  if (has("changeover")) add(R"(style="--c:#5a6875")", "changeover");
  if (has("idle")) add(R"(style="--c:#f0f2f5")", "waiting");
  if (has("closed")) add(R"(style="--c:#cdd3da")", "closed (drawn shorter)");
  if (has("unavailable")) add(R"(style="--c:#cbb8e0")", "not yet available");
  if (has("frozen")) add(R"(style="--c:#fff;outline:2px solid;outline-offset:-2px")", "frozen");
  return html + "</p>";
}

std::string parts_of_schedule(const PlanContext& plan) {
  const std::span<const ScheduledJob> jobs = plan.result.schedule;
  if (jobs.size() <= kLabelledJobs) return "";
  std::string html = fmt::format(
      R"(<details id="parts"><summary>Job by job, {} at a time</summary>)", kJobsPerChart);
  for (std::size_t first = 0; first < jobs.size(); first += kJobsPerChart) {
    const auto part = jobs.subspan(first, std::min(kJobsPerChart, jobs.size() - first));
    html += fmt::format(
        R"(<details{}><summary>Positions {} to {}</summary><div class="chart">{}</div></details>)",
        first == 0 ? " open" : "", first + 1, first + part.size(), gantt_chart(plan, part, false));
  }
  return html + "</details>";
}

/// One machine's jobs, kJobsPerChart at a time.
std::string charts_of_machine(const PlanContext& plan, std::span<const ScheduledJob> jobs,
                              std::string_view name, bool open) {
  std::string html;
  for (std::size_t first = 0; first < jobs.size(); first += kJobsPerChart) {
    const std::size_t count = std::min(kJobsPerChart, jobs.size() - first);
    html += fmt::format(
        R"(<details{}><summary>{}ositions {} to {}, from {}{}</summary><div class="chart">{}</div></details>)",
        open && first == 0 ? " open" : "", name.empty() ? "P" : fmt::format("{}, p", name),
        first + 1, first + count, plan.clock ? "" : "time ",
        page_time(plan, jobs[first].start, Side::start), job_chart(plan, jobs, first, count));
  }
  return html;
}

std::string parts_of_book(const PlanContext& plan) {
  const std::span<const ScheduledJob> jobs = plan.result.schedule;
  const bool few = jobs.size() <= kLabelledJobs;
  std::string html = fmt::format(
      R"(<details id="parts"{}><summary>Job by job, each with its window</summary>)"
      "<p>Yellow is a job's window, a dotted line is a wait, and a dot marks the delivery. An "
      "arrow points to a window beyond the chart.</p>",
      few ? " open" : "");
  const auto machines = by_machine(jobs);
  for (const auto& own : machines)
    html += charts_of_machine(plan, own,
                              machines.size() > 1 ? fmt::format("Machine {}", own[0].machine) : "",
                              few || own.data() == jobs.data());
  return html + "</details>";
}

}  // namespace

std::string overview(const PlanContext& plan, std::string_view id) {
  if (plan.result.schedule.empty()) return "";
  const bool book = is_book(plan.result);
  const std::string chart = book ? lane_chart(plan) : gantt_chart(plan, plan.result.schedule, true);
  return fmt::format(
      R"({}{}<div class="chart" id="{}">{}</div>)", legend(plan, chart),
      book ? ""
           : "<p>A solid bar is a job on the machine; the pale line after it is its delivery.</p>",
      id, chart);
}

std::string timeline_section(const PlanContext& plan) {
  if (plan.result.schedule.empty()) return "";
  std::string html = "<h2>Timeline</h2>" + overview(plan, "gantt");
  if (plan.result.schedule.size() > kMaxChartedJobs) return html;
  return html + (is_book(plan.result) ? parts_of_book : parts_of_schedule)(plan);
}

}  // namespace duewin
