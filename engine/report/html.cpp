// The report. It has no script and loads nothing, so it can be mailed, printed and archived.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "duewin/solve.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/settings_record.hpp"
#include "report/book_charts.hpp"
#include "report/charts.hpp"
#include "write/display.hpp"
#include "write/plan_columns.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

/// A long schedule also gets a labelled chart for each run of this many jobs, up to a limit that
/// keeps the page quick to open.
constexpr std::size_t kJobsPerChart = 50;
constexpr std::size_t kMaxChartedJobs = 5000;

/// A longer table scrolls in a box of its own.
constexpr std::size_t kRowsInFull = 200;

// The three job colours stay apart for colour-blind readers.
constexpr std::string_view kStyle = R"(
body{font:15px/1.45 system-ui,sans-serif;color:#1c2530;background:#fff;max-width:960px;margin:24px auto;padding:0 16px;overflow-wrap:anywhere}
h1{font-size:24px;margin:0 0 12px}h2{font-size:18px;margin:28px 0 8px}p{margin:6px 0}
.facts{display:flex;flex-wrap:wrap;gap:10px;margin-bottom:10px}
.facts div{background:#f2f5f8;border-radius:6px;padding:8px 14px;flex:1 1 auto}
.facts b{display:block;font-size:21px}
.warning{background:#fff4d6;border-left:4px solid #e69f00;padding:6px 10px}
svg{overflow:visible}.chart>svg{display:block;font-size:13px;margin-left:var(--wide);width:calc(100% - var(--wide) - 8px)}
text{fill:#1c2530}.narrow{display:none}.due{fill:#7a5200;font-weight:600}
.early{--c:#0072b2}.on-time{--c:#009e73}.tardy{--c:#d55e00}
.processing,.job circle{fill:var(--c)}.processing{stroke:var(--c)}.delivery{fill:var(--c);opacity:.35}
.window{fill:#f0c030;opacity:.45;shape-rendering:crispEdges}.edge{stroke:#a86f00;stroke-width:2}.grid{stroke:#dde3e9}
.run,.load{fill:var(--c)}.run{stroke:#fff;stroke-width:.6}.load{shape-rendering:crispEdges}.changeover{fill:#5a6875}.idle{fill:#e6eaee;opacity:.6}
.wait{stroke:#5a6875;stroke-dasharray:2 3}.name{fill:#fff;font-size:12px;pointer-events:none}
.curve{fill:none;stroke:#0072b2;stroke-width:2;vector-effect:non-scaling-stroke}.point{fill:#0072b2}.chosen{fill:#009e73}
.legend span{margin-right:16px;white-space:nowrap}
.legend i{display:inline-block;width:18px;height:11px;margin-right:5px;background:var(--c)}
.scroll{overflow:auto}.long{max-height:80vh}summary{cursor:pointer}
table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
th,td{text-align:right;padding:3px 8px;border-bottom:1px solid #e6eaee;white-space:nowrap}
th{position:sticky;top:0;background:#f2f5f8}.text{text-align:left;white-space:normal;min-width:70px}
td.status{color:var(--c);font-weight:600}.total td{font-weight:700}
.share{width:50%}.share i{display:block;height:11px;background:#6b7f93}
footer{margin-top:28px;color:#5a6875;font-size:13px}
@media (max-width:640px){body{margin:12px auto;padding:0 10px}h1{font-size:20px}th,td{padding:3px 4px}.share{width:20%}#schedule{font-size:12px}
.chart>svg{font-size:12px;margin-left:var(--narrow);width:calc(100% - var(--narrow) - 8px)}
.wide,.plain #schedule :is(th,td):is(:nth-child(6),:nth-child(n+8)),.book #schedule :is(th,td):is(:nth-child(5),:nth-child(7),:nth-child(9),:nth-child(n+11)){display:none}.narrow{display:inline}}
@media print{.long{max-height:none}*{print-color-adjust:exact}}
)";

constexpr std::string_view kLegend =
    R"(<p class="legend"><span><i class="early"></i>early</span> <span><i class="on-time"></i>on time</span> )"
    R"(<span><i class="tardy"></i>tardy</span> <span><i style="--c:#f8e3a2"></i>promised window</span>)";

std::string count_text(std::size_t count) {
  return with_thousands(std::to_string(count));
}

std::string table(std::string_view id, std::string_view head, std::string_view rows) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = rows.find("</tr>", at + 1)) != rows.npos;) ++count;
  const bool is_long = count > kRowsInFull;
  return fmt::format(
      R"({}<div class="scroll{}"><table id="{}"><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>)",
      is_long ? fmt::format("<p>{} rows; the table scrolls.</p>", count_text(count)) : "",
      is_long ? " long" : "", id, head, rows);
}

std::string summary(const Result& result) {
  const auto count = [&](std::string_view kind) {
    return count_text(std::ranges::count(result.schedule, kind, punctuality));
  };
  std::string html = fmt::format(
      R"(<div class="facts"><div><b id="objective">{}</b>total cost, {}</div><div><b>{}</b>in-house</div>)"
      R"(<div><b>{}</b>outsourced</div><div><b>{} · {} · {}</b>early · on time · tardy</div></div><p><b>Promise:</b> {}.</p>)",
      page_figure(result.objective), with_thousands(assurance(result)),
      count_text(result.schedule.size()), count_text(result.outsourced.size()), count("early"),
      count("on time"), count("tardy"), with_thousands(promise(result)));
  for (const std::string& warning : result.warnings)
    html += fmt::format(R"(<p class="warning">{}</p>)", escape_html(warning));
  return html;
}

std::string timeline(std::span<const ScheduledJob> jobs) {
  std::string html = fmt::format(
      R"(<h2>Timeline</h2>{}</p><p>A solid bar is a job on the machine; the pale line after it is its delivery.</p>)"
      R"(<div class="chart" id="gantt">{}</div>)",
      kLegend, gantt_chart(jobs, true));
  if (jobs.size() <= kLabelledJobs || jobs.size() > kMaxChartedJobs) return html;
  html += fmt::format(R"(<details id="parts"><summary>Job by job, {} at a time</summary>)",
                      kJobsPerChart);
  for (std::size_t first = 0; first < jobs.size(); first += kJobsPerChart) {
    const auto part = jobs.subspan(first, std::min(kJobsPerChart, jobs.size() - first));
    html += fmt::format(
        R"(<details{}><summary>Positions {} to {}</summary><div class="chart">{}</div></details>)",
        first == 0 ? " open" : "", first + 1, first + part.size(), gantt_chart(part, false));
  }
  return html + "</details>";
}

/// One machine's jobs, kJobsPerChart at a time.
std::string charts_of_machine(std::span<const ScheduledJob> jobs, std::string_view name,
                              bool open) {
  std::string html;
  for (std::size_t first = 0; first < jobs.size(); first += kJobsPerChart) {
    const std::size_t count = std::min(kJobsPerChart, jobs.size() - first);
    html += fmt::format(
        R"(<details{}><summary>{}ositions {} to {}, from time {}</summary><div class="chart">{}</div></details>)",
        open && first == 0 ? " open" : "", name.empty() ? "P" : fmt::format("{}, p", name),
        first + 1, first + count, page_figure(jobs[first].start), job_chart(jobs, first, count));
  }
  return html;
}

std::string timeline_of_book(std::span<const ScheduledJob> jobs) {
  std::string html = fmt::format(
      R"(<h2>Timeline</h2>{} <span><i style="--c:#5a6875"></i>changeover</span> <span><i style="--c:#f0f2f5"></i>waiting</span></p>)"
      R"(<div class="chart" id="gantt">{}</div>)",
      kLegend, lane_chart(jobs));
  if (jobs.size() > kMaxChartedJobs) return html;
  const bool few = jobs.size() <= kLabelledJobs;
  html += fmt::format(R"(<details id="parts"{}><summary>Job by job, each with its window</summary>)"
                      "<p>A dotted line is a wait, and a dot marks the delivery. An arrow points "
                      "to a window beyond "
                      "the chart.</p>",
                      few ? " open" : "");
  const auto machines = by_machine(jobs);
  for (const auto& own : machines)
    html +=
        charts_of_machine(own, machines.size() > 1 ? fmt::format("Machine {}", own[0].machine) : "",
                          few || own.data() == jobs.data());
  return html + "</details>";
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
         table("costs", R"(<th class="text">Kind</th><th>Cost</th><th>Share</th><th></th>)", rows);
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
         table("budgets",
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
      table("tradeoff", "<th>In-house</th><th>Least cost</th><th>Above this plan</th>", rows));
}

std::string schedule(const Result& result) {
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
    for (const FigureColumn& column : figures)
      rows.append("<td>").append(page_figure(column.shown(job))).append("</td>");
    rows += "</tr>\n";
  }
  return "<h2>Schedule</h2>" + table("schedule", head, rows);
}

std::string outsourced(const Result& result, const Instance* instance) {
  if (result.outsourced.empty()) return "<h2>Outsourced</h2><p>No job is outsourced.</p>";
  std::unordered_map<std::string, double> charges;
  for (std::size_t j = 0; instance != nullptr && j < instance->jobs.size(); ++j)
    charges[job_id(*instance, j)] = outsourcing_charge(*instance, instance->jobs[j]);
  std::string rows;
  for (const std::string& id : result.outsourced) {
    rows += fmt::format("<tr><td class=\"text\">{}</td>{}</tr>\n", escape_html(id),
                        instance != nullptr ? "<td>" + page_figure(charges[id]) + "</td>" : "");
  }
  return "<h2>Outsourced</h2>" + table("outsourced",
                                       fmt::format(R"(<th class="text">Job</th>{})",
                                                   instance != nullptr ? "<th>Cost</th>" : ""),
                                       rows);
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
         table("settings", R"(<th class="text">Setting</th><th class="text">Value</th>)", rows);
}

}  // namespace

std::string to_html(const Result& result, const std::string& title, const Instance* instance) {
  std::string html = fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title><style>{1}</style></head><body class="{2}"><h1>{0}</h1>
)",
                                 escape_html(title), kStyle, is_book(result) ? "book" : "plain");
  html += summary(result);
  if (!result.schedule.empty())
    html += (is_book(result) ? timeline_of_book : timeline)(result.schedule);
  html += costs(result);
  if (!result.budgets.empty()) html += budgets(result);
  if (!result.tradeoff.empty()) html += tradeoff(result);
  if (!result.schedule.empty()) html += schedule(result);
  html += outsourced(result, instance);
  if (!result.settings.empty()) html += settings_table(result);
  return html + fmt::format(
                    "<footer>Made by duewin {}. Times and costs are in the units of the "
                    "input.</footer></body></html>\n",
                    version());
}

}  // namespace duewin
