// The report of verify.
#include <fmt/format.h>

#include <algorithm>

#include "compare/findings.hpp"
#include "report/lists.hpp"
#include "report/page.hpp"
#include "report/report.hpp"
#include "report/svg.hpp"
#include "report/timeline.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

constexpr std::size_t kJobsOnPage = 50;

std::string fact(std::string_view id, std::string_view value, std::string_view meaning) {
  return fmt::format(R"(<div><b id="{}">{}</b>{}</div>)", id, value, meaning);
}

std::string facts_of(const Review& review) {
  const Verdict& verdict = review.verdict;
  std::string html;
  if (!verdict.faults.empty())
    html += fact("verdict", "Refuted",
                 verdict.objective ? "the plan is feasible, but not all that it states is so"
                                   : "the plan is not feasible");
  if (verdict.objective)
    html += fact("objective", page_figure(*verdict.objective),
                 verdict.proved_optimal ? "this plan, which the certificate proves optimal"
                                        : "this plan, which is feasible");
  if (const std::optional<Comparison>& comparison = review.comparison) {
    html += fact("best", page_figure(comparison->best.objective), best_name(*comparison));
    if (comparison->loss > 0) html += fact("loss", page_figure(comparison->loss), "to be saved");
  }
  return fmt::format(R"(<div class="facts">{}</div>)", html);
}

/// The first cell of a row is a name, the next three are figures, and any fifth is a reason.
std::string table_of_losses(std::string_view id, const TextRows& rows, bool has_total) {
  const auto cells = [](const std::vector<std::string>& row, std::string_view tag) {
    std::string html;
    for (std::size_t i = 0; i < row.size(); ++i)
      html += fmt::format("<{0}{1}>{2}</{0}>", tag,
                          i == 0   ? R"( class="text")"
                          : i == 4 ? R"( class="text why")"
                                   : "",
                          escape_html(i == 0 ? row[i] : with_thousands(row[i])));
    return html;
  };
  std::string body;
  for (std::size_t row = 1; row < rows.size() - (has_total ? 1 : 0); ++row)
    body += fmt::format("<tr>{}</tr>\n", cells(rows[row], "td"));
  return html_table(id, cells(rows[0], "th"), body, has_total ? cells(rows.back(), "td") : "");
}

std::string losses_section(const Result& own, const Comparison& comparison) {
  std::string html;
  for (const std::string& sentence : standing(own, comparison))
    html += fmt::format("<p>{}</p>", with_thousands(sentence));
  if (comparison.loss <= 0) return html;
  return html +
         fmt::format(R"(<h2>Where it loses</h2><h3>By kind of cost</h3>{}<h3>By job</h3>)"
                     R"(<p class="aside">“Here” is in this plan, and “there” is in {}.</p>{})",
                     table_of_losses("by-kind", losses_by_kind(own, comparison), true),
                     best_name(comparison),
                     table_of_losses("by-job", losses_by_job(own, comparison, kJobsOnPage), false));
}

}  // namespace

std::string to_html(const Review& review, const Instance& instance, const JobOrigin& origin,
                    const std::string& title, std::span<const std::string> notes) {
  std::string html = facts_of(review) + banners(review.verdict.faults) + banners(review.warnings);
  if (!review.plan) return whole_page(title, html, notes, instance.calendar);
  const PlanContext plan(*review.plan, &instance, &origin);
  const FloorLists lists(plan);
  const std::optional<Comparison>& comparison = review.comparison;
  if (comparison) html += losses_section(plan.result, *comparison);
  html += late_section(plan, lists) + timeline_section(plan);
  if (comparison && comparison->loss > 0 && !comparison->best.schedule.empty())
    html += fmt::format("<h2>Timeline of {}</h2>{}", best_name(*comparison),
                        overview(PlanContext(comparison->best, &instance), "best-gantt"));
  return whole_page(title, html + floor_sections(plan, lists), notes, instance.calendar);
}

}  // namespace duewin
