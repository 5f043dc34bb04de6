#include "report/page.hpp"

#include <fmt/format.h>

#include "calendar/dates.hpp"
#include "duewin/solve.hpp"
#include "report/svg.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

/// A longer table scrolls in a box of its own.
constexpr std::size_t kRowsInFull = 200;

// The three job colours stay apart for colour-blind readers. The shade of closed time begins a
// pixel late, so that it does not hide a due date at closing time.
constexpr std::string_view kStyle = R"(
body{font:15px/1.45 system-ui,sans-serif;color:#1c2530;background:#fff;max-width:1200px;margin:24px auto;padding:0 16px;overflow-wrap:anywhere}
h1{font-size:24px;margin:0 0 12px}h2{font-size:18px;margin:28px 0 8px}h3{font-size:16px;margin:18px 0 6px}p{margin:6px 0}
.facts{display:flex;flex-wrap:wrap;gap:10px;margin-bottom:10px}
.facts div{background:#f2f5f8;border-radius:6px;padding:8px 14px;flex:1 1 auto}
.facts div:first-child{flex:3 1 16em}.facts b{display:block;font-size:21px}
.warning{background:#fff4d6;border-left:4px solid #e69f00;padding:6px 10px}
.chart{margin-bottom:12px}svg{overflow:visible}.chart>svg{display:block;font-size:13px;margin-left:var(--wide);width:calc(100% - var(--wide) - 8px)}
text{fill:#1c2530}.narrow{display:none}.due{fill:#7a5200;font-weight:600}
.early{--c:#0072b2}.on-time{--c:#009e73}.tardy{--c:#d55e00}
.processing,.job circle{fill:var(--c)}.processing{stroke:var(--c)}.delivery{fill:var(--c);opacity:.35}
.window{fill:#f0c030;opacity:.45;shape-rendering:crispEdges}.edge{stroke:#a86f00;stroke-width:2}.grid{stroke:#dde3e9}
.run,.load{fill:var(--c)}.run{stroke:#fff;stroke-width:.6}.load{shape-rendering:crispEdges}.changeover{fill:#5a6875}.idle{fill:#e6eaee;opacity:.6}
.wait{stroke:#5a6875;stroke-dasharray:2 3}.name{fill:#fff;stroke:var(--c);stroke-width:4;stroke-linejoin:round;paint-order:stroke;font-size:12px;pointer-events:none}
.closed{fill:#cdd3da;opacity:.75;pointer-events:none;clip-path:inset(0 0 0 1px)}#parts .edge{stroke-width:3}.unavailable{fill:#cbb8e0}.frozen .run{stroke:#1c2530;stroke-width:2.5}
.curve{fill:none;stroke:#0072b2;stroke-width:2;vector-effect:non-scaling-stroke}.point{fill:#0072b2}.chosen{fill:#009e73}
.legend span{margin-right:16px;white-space:nowrap}
.legend i{display:inline-block;width:18px;height:11px;margin-right:5px;background:var(--c)}
.scroll{overflow:auto}.long{max-height:80vh}summary{cursor:pointer}
table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
th,td{text-align:right;padding:3px 8px;border-bottom:1px solid #e6eaee;white-space:nowrap}
th{position:sticky;top:0;background:#f2f5f8}.text{text-align:left;white-space:normal;min-width:70px}
td.status{color:var(--c);font-weight:600}.total td{font-weight:700}
.list table{font-size:13px}.word{text-align:left}.list td{vertical-align:top}.list .text{white-space:nowrap;min-width:0}.list .prose{white-space:normal;min-width:26em}
.why{min-width:140px}.late{color:#b34700;font-weight:600}.aside{color:#5a6875;font-size:13px}
.share{width:50%}.share i{display:block;height:11px;background:#6b7f93}
footer{margin-top:28px;color:#5a6875;font-size:13px}
@media screen and (max-width:640px){body{margin:12px auto;padding:0 10px}h1{font-size:20px}th,td{padding:3px 4px}.share{width:20%}#schedule,.list table{font-size:12px}
.chart>svg{font-size:12px;margin-left:var(--narrow);width:calc(100% - var(--narrow) - 8px)}
.wide,#by-job :is(th,td):is(:nth-child(2),:nth-child(3)),.plain #schedule :is(th,td):is(:nth-child(6),:nth-child(n+8)),.book #schedule :is(th,td):is(:nth-child(5),:nth-child(7),:nth-child(9),:nth-child(n+11)){display:none}.narrow{display:inline}}
@page{size:landscape;margin:12mm}
@media print{*{print-color-adjust:exact}body{max-width:none;margin:0;padding:0}.screen,details:not([open]){display:none}
.scroll{overflow:visible}.long{max-height:none}table{font-size:12px}th{position:static}tr,.chart{break-inside:avoid}h2,h3,summary,.legend{break-after:avoid}
.sheet,.sheet+h2{break-before:page}.list table{font-size:11px}.list :is(th,td){padding:3px 4px}.list th{white-space:normal;overflow-wrap:normal;vertical-align:bottom}
.list .text{white-space:normal;overflow-wrap:normal}.list .prose{min-width:11em;overflow-wrap:anywhere}}
)";

}  // namespace

std::string count_text(std::size_t count) {
  return with_thousands(std::to_string(count));
}

std::string html_table(std::string_view id, std::string_view head, std::string_view rows,
                       std::string_view foot) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = rows.find("</tr>", at + 1)) != rows.npos;) ++count;
  const bool is_long = count > kRowsInFull;
  return fmt::format(
      R"({}<div class="scroll{}"><table id="{}"><thead><tr>{}</tr></thead><tbody>{}</tbody>{}</table></div>)",
      is_long
          ? fmt::format(R"(<p class="screen">{} rows; the table scrolls.</p>)", count_text(count))
          : "",
      is_long ? " long" : "", id, head, rows,
      foot.empty() ? "" : fmt::format(R"(<tfoot><tr class="total">{}</tr></tfoot>)", foot));
}

std::string banners(std::span<const std::string> warnings) {
  std::string html;
  for (const std::string& warning : warnings)
    html += fmt::format(R"(<p class="warning">{}</p>)", escape_html(warning));
  return html;
}

std::string whole_page(std::string_view title, std::string_view body,
                       std::span<const std::string> notes,
                       const std::optional<Calendar>& calendar) {
  std::string listed;
  for (const std::string& note : notes) listed += fmt::format("<li>{}</li>", escape_html(note));
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title><style>{1}</style></head><body><h1>{0}</h1>
{2}{3}<footer>Made by duewin {4}. {5} in the units of the input.</footer></body></html>
)",
      escape_html(title), kStyle, body,
      notes.empty() ? "" : fmt::format(R"(<h2>Notes</h2><ul id="notes">{}</ul>)", listed),
      version(),
      calendar ? fmt::format(
                     "The calendar starts on {}. Lengths of time are working hours, and costs are",
                     spoken_text(calendar->start))
               : "Times and costs are");
}

}  // namespace duewin
