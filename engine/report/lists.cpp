#include "report/lists.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/page.hpp"
#include "report/time_axis.hpp"
#include "write/text_table.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

// These keep the page quick to open. The table of all figures has every job.
constexpr std::size_t kMostMachineRows = 5000;
constexpr std::size_t kMostLateRows = 500;
/// The others are folded away, so that they do not push the timeline far down.
constexpr std::size_t kLateRowsInView = 10;
/// In characters. Only longer text wraps: on a screen, and on paper.
constexpr std::size_t kLongestLine = 36;
constexpr std::size_t kLongestWord = 12;

std::string_view class_of(const ListColumn& column) {
  return column.is_text                         ? R"( class="text")"
         : column.header.starts_with("Late by") ? R"( class="late")"
                                                : "";
}

std::string list_cell(const PlanContext& plan, const ListColumn& column, std::size_t row) {
  if (const auto* date = std::get_if<DateTime>(&column.cells[row]))
    return "<td>" + page_date(plan, *date) + "</td>";
  const std::string text = cell_text(column.cells[row], plan.origin);
  const std::size_t length = character_count(text);
  return fmt::format("<td{}>{}</td>",
                     !column.is_text         ? class_of(column)
                     : length > kLongestLine ? R"( class="text prose")"
                     : length > kLongestWord ? class_of(column)
                                             : R"( class="word")",
                     column.is_text ? escape_html(text) : with_thousands(text));
}

std::string list_table(const PlanContext& plan, const FloorList& list, std::string_view id,
                       std::size_t first, std::size_t end) {
  std::string head;
  std::string foot;
  for (const ListColumn& column : list.columns) {
    head += fmt::format("<th{}>{}</th>", column.is_text ? class_of(column) : "",
                        escape_html(column.header));
    foot += foot.empty()
                ? R"(<td class="text">Total</td>)"
                : fmt::format("<td>{}</td>", column.total ? page_figure(*column.total) : "");
  }
  std::string rows;
  for (std::size_t row = first; row < end; ++row) {
    rows += "<tr>";
    for (const ListColumn& column : list.columns) rows += list_cell(plan, column, row);
    rows += "</tr>\n";
  }
  return fmt::format(
      R"(<div class="list">{}</div>{})", html_table(id, head, rows, list.has_totals() ? foot : ""),
      end < list.rows || list.left_out.empty()
          ? ""
          : fmt::format(R"(<p class="aside">{}</p>)", with_thousands(list.left_out)));
}

}  // namespace

std::string late_section(const PlanContext& plan, const FloorLists& lists) {
  const FloorList list = lists.late(kMostLateRows);
  if (list.rows == 0) return "";
  const std::size_t in_view = std::min(list.rows, kLateRowsInView);
  std::string html =
      fmt::format("<h2>{}</h2>{}", list.name, list_table(plan, list, "late", 0, in_view));
  if (in_view == list.rows) return html;
  const auto all = std::ranges::count(plan.result.schedule, "tardy", punctuality);
  return html + fmt::format(R"(<p class="aside">These are the {} latest of {}.</p>)"
                            "<details><summary>The others</summary>{}</details>",
                            in_view, count_text(all),
                            list_table(plan, list, "late-rest", in_view, list.rows));
}

std::string floor_sections(const PlanContext& plan, const FloorLists& lists) {
  std::string html;
  std::size_t number = 0;
  for (const FloorList& list : lists.machines(kMostMachineRows))
    html += fmt::format(R"(<section class="sheet"><h2>{}</h2>{}</section>)", list.name,
                        list_table(plan, list, fmt::format("list-{}", ++number), 0, list.rows));
  const FloorList bought = lists.subcontract(plan.result.outsourced.size());
  if (bought.rows == 0) return html + "<h2>Subcontract</h2><p>No job is outsourced.</p>";
  return html + fmt::format(R"(<section class="sheet"><h2>{}</h2>{}</section>)", bought.name,
                            list_table(plan, bought, "outsourced", 0, bought.rows));
}

std::string price_section(const PlanContext& plan, const FloorLists& lists) {
  if (plan.result.break_even.empty()) return "";
  const FloorList list = lists.break_even(kMostMachineRows);
  return fmt::format(R"(<section class="sheet"><h2>{}</h2><p>{}</p>{}</section>)", list.name,
                     price_advice(plan.result), list_table(plan, list, "break-even", 0, list.rows));
}

}  // namespace duewin
