// The report of a solve.
#include <fmt/format.h>

#include <algorithm>

#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/order_book.hpp"
#include "model/settings_record.hpp"
#include "report/charts.hpp"
#include "report/lists.hpp"
#include "report/page.hpp"
#include "report/report.hpp"
#include "report/time_axis.hpp"
#include "report/timeline.hpp"
#include "write/display.hpp"
#include "write/plan_columns.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

std::string summary(const Result& result) {
  const auto count = [&](std::string_view kind) {
    return count_text(std::ranges::count(result.schedule, kind, punctuality));
  };
  return fmt::format(
      R"(<div class="facts"><div><b id="objective">{}</b>total cost, {}</div><div><b>{}</b>in-house</div>)"
      R"(<div><b>{}</b>outsourced</div><div><b>{} · {} · {}</b>early · on time · tardy</div></div><p><b>Promise:</b> {}.</p>)",
      page_figure(result.objective), with_thousands(assurance(result)),
      count_text(result.schedule.size()), count_text(result.outsourced.size()), count("early"),
      count("on time"), count("tardy"), with_thousands(promise(result)));
}

std::string costs(const Result& result) {
  std::string rows;
  for (const auto& field : cost_fields(result)) {
    const double value = result.costs.*field.member;
    const double percent = result.objective > 0 ? 100 * value / result.objective : 0;
    rows += fmt::format(
        R"(<tr><td class="text">{0}</td><td>{1}</td><td>{2:.1f}%</td><td class="share"><i style="width:{2:.1f}%"></i></td></tr>)",
        field.label, page_figure(value), percent);
  }
  rows += fmt::format(
      R"(<tr class="total"><td class="text">Total</td><td>{}</td><td></td><td></td></tr>)",
      page_figure(result.objective));
  return "<h2>Costs</h2>" +
         html_table("costs", R"(<th class="text">Kind</th><th>Cost</th><th>Share</th><th></th>)",
                    rows);
}

std::string budgets(const Result& result) {
  std::string rows;
  for (const Budget& budget : result.budgets) {
    rows += fmt::format(
        R"(<tr><td class="text">{}</td><td>{}</td><td>{}</td><td class="text">{}</td></tr>)",
        kCapFields[measure_of(budget.cap)].label, page_figure(budget.limit),
        page_figure(budget.used), with_thousands(worth(budget)));
  }
  return "<h2>Budgets</h2>" +
         html_table(
             "budgets",
             R"(<th class="text">Cap</th><th>Limit</th><th>Used</th><th class="text">Price</th>)",
             rows);
}

std::string tradeoff(const Result& result) {
  std::string rows;
  for (const TradeoffPoint& point : result.tradeoff) {
    rows += fmt::format(
        "<tr><td>{}</td><td>{}</td><td>{}</td></tr>", point.in_house, page_figure(point.objective),
        point.in_house == result.schedule.size() ? "this plan"
                                                 : page_figure(point.objective - result.objective));
  }
  return fmt::format(
      R"(<h2>Make or buy</h2><p>The least total cost for each number of jobs kept in-house.</p>)"
      R"(<div class="chart" id="curve">{}</div><details><summary>As a table</summary>{}</details>)",
      tradeoff_chart(result),
      html_table("tradeoff", "<th>In-house</th><th>Least cost</th><th>Above this plan</th>", rows));
}

/// For a column that holds a point in time.
std::optional<Side> side_of(const FigureColumn& column, const ScheduledJob& job) {
  if (column.member == &ScheduledJob::start || column.of_stage == &Stage::start) return Side::start;
  if (column.member == &ScheduledJob::due_start)
    return job.due_start < job.due_end ? Side::start : Side::end;
  if (column.member == &ScheduledJob::completion || column.member == &ScheduledJob::due_end ||
      column.of_stage == &Stage::completion)
    return Side::end;
  return {};
}

std::string schedule(const PlanContext& plan) {
  const Result& result = plan.result;
  std::string head = R"(<th>#</th><th class="text">Job</th><th>Status</th>)";
  const bool book = is_book(result);
  if (book) head.insert(0, "<th>Machine</th>");
  const std::vector<FigureColumn> figures = figure_columns(result);
  for (const FigureColumn& column : figures) head += fmt::format("<th>{}</th>", column.label);
  std::string rows;
  for (const ScheduledJob& job : result.schedule) {
    rows += book ? fmt::format("<tr><td>{}</td>", job.machine) : "<tr>";
    rows +=
        fmt::format(R"(<td>{}</td><td class="text">{}</td><td class="status {}">{}</td>)",
                    job.position, escape_html(job.id), punctuality_class(job), punctuality(job));
    for (const FigureColumn& column : figures) {
      const std::optional<Side> side = plan.clock ? side_of(column, job) : std::nullopt;
      rows += "<td>";
      rows += side ? page_time(plan, column.value(job), *side) : page_figure(column.shown(job));
      rows += "</td>";
    }
    rows += "</tr>\n";
  }
  return fmt::format(R"(<section class="screen {}"><h2>All figures</h2>{}</section>)",
                     book ? "book" : "plain", html_table("schedule", head, rows));
}

std::string settings_table(const Result& result) {
  std::string rows;
  for (const auto& [name, value] : result.settings) {
    const std::string text = setting_text(name, value);
    rows += fmt::format(
        R"(<tr><td class="text">{}</td><td class="text">{}</td></tr>)", escape_html(name),
        escape_html(std::holds_alternative<double>(value) ? with_thousands(text) : text));
  }
  return "<h2>Settings</h2>" +
         html_table("settings", R"(<th class="text">Setting</th><th class="text">Value</th>)",
                    rows);
}

}  // namespace

std::string to_html(const PlanContext& plan, const std::string& title,
                    std::span<const std::string> notes) {
  const Result& result = plan.result;
  const FloorLists lists(plan);
  std::string html = summary(result) + banners(result.warnings) + late_section(plan, lists) +
                     timeline_section(plan) + floor_sections(plan, lists) +
                     price_section(plan, lists) + costs(result);
  if (!result.budgets.empty()) html += budgets(result);
  if (!result.tradeoff.empty()) html += tradeoff(result);
  if (!result.schedule.empty()) html += schedule(plan);
  if (!result.settings.empty()) html += settings_table(result);
  return whole_page(title, html, notes, result.calendar);
}

std::string to_html(const Result& result, const std::string& title, const Instance* instance) {
  return to_html(PlanContext(result, instance), title, {});
}

}  // namespace duewin
