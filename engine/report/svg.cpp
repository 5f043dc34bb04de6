#include "report/svg.hpp"

#include <fmt/format.h>

#include "io/text.hpp"
#include "write/wording.hpp"

namespace duewin {

std::string page_figure(double value) {
  return with_thousands(figure(value));
}

std::string_view punctuality_class(const ScheduledJob& job) {
  return punctuality(job) == "on time" ? "on-time" : punctuality(job);
}

std::string escape_html(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      html += c;
    } else {
      html += c == '&'   ? "&amp;"
              : c == '<' ? "&lt;"
              : c == '>' ? "&gt;"
              : c == '"' ? "&quot;"
                         : "&#39;";
    }
  }
  return html;
}

namespace svg {

std::string label(double x, double y, std::string_view anchor, std::string_view html,
                  std::string_view kind) {
  return fmt::format(R"(<text class="{}" x="{:.2f}%" y="{:.1f}" text-anchor="{}">{}</text>)", kind,
                     x, y, anchor, html);
}

std::string side_label(double y, std::string_view html) {
  return fmt::format(R"(<text x="-8" y="{:.1f}" text-anchor="end">{}</text>)", y, html);
}

std::string line(std::string_view kind, double x, double top, double bottom) {
  return fmt::format(R"(<line class="{0}" x1="{1:.2f}%" x2="{1:.2f}%" y1="{2:.1f}" y2="{3:.1f}"/>)",
                     kind, x, top, bottom);
}

std::string tick_text(double value) {
  return with_thousands(fmt::format("{:.9g}", value));
}

std::string opening(std::string_view title, std::size_t characters, double bottom) {
  return fmt::format(
      R"(<svg height="{}" style="--wide:{}px;--narrow:{}px" role="img" aria-label="{}">)",
      bottom + kAxisHeight, 16 + 8 * characters,
      12 + 7 * std::min(characters, kNarrowLabelCharacters + 1), title);
}

std::string frame(std::string_view title, std::size_t characters, const Scale& x, double bottom,
                  std::string_view axis, double finest) {
  std::string svg = opening(title, characters, bottom);
  const std::vector<double> ticks = x.ticks(finest);
  const std::size_t fitting =
      std::max<std::size_t>(1, 22 / (tick_text(ticks.empty() ? 0 : ticks.back()).size() + 2));
  const std::size_t stride = (ticks.size() + fitting - 1) / fitting;
  for (std::size_t i = 0; i < ticks.size(); ++i) {
    svg += line("grid", x(ticks[i]), kTop, bottom + 4);
    svg += label(x(ticks[i]), bottom + 18, x(ticks[i]) > 97 ? "end" : "middle", tick_text(ticks[i]),
                 i % stride == 0 ? "" : "wide");
  }
  return svg + label(50, bottom + 37, "middle", axis);
}

std::string bar(std::string_view kind, const Scale& x, double from, double to, double top,
                double height) {
  return fmt::format(R"(<rect class="{}" x="{:.2f}%" y="{:.1f}" width="{:.2f}%" height="{:.1f}"/>)",
                     kind, x(from), top, std::max(x.end(to) - x(from), 0.01), height);
}

/// The bytes of the first so many characters.
static std::size_t bytes_of(std::string_view text, std::size_t characters) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) >> 6U != 2 && characters-- == 0) return i;
  }
  return text.size();
}

std::string short_id(std::string_view id) {
  const std::string text = printable(id);
  const std::size_t narrow = bytes_of(text, kNarrowLabelCharacters);
  const std::size_t wide = bytes_of(text, kLabelCharacters);
  if (bytes_of(text, kNarrowLabelCharacters + 1) == text.size()) return escape_html(text);
  return fmt::format(R"({}<tspan class="wide">{}</tspan><tspan class="{}">…</tspan>)",
                     escape_html(text.substr(0, narrow)),
                     escape_html(text.substr(narrow, wide - narrow)),
                     wide < text.size() ? "" : "narrow");
}

std::string window_of(const ScheduledJob& job, const Scale& x, double top, double height) {
  std::string row;
  if (job.due_end >= x.low && job.due_start <= x.high)
    row += bar("window", x, job.due_start, job.due_end, top, height);
  for (const double edge : {job.due_start, job.due_end}) {
    if (edge >= x.low && edge <= x.high)
      row += line("edge", edge < job.due_end ? x(edge) : x.end(edge), top, top + height);
  }
  return row;
}

}  // namespace svg
}  // namespace duewin
