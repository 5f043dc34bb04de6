#include "workbook/builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>

#include "calendar/dates.hpp"
#include "model/limits.hpp"
#include "read/grid.hpp"
#include "workbook/print_setup.hpp"
#include "write/number.hpp"

namespace duewin::workbook {
namespace {

constexpr std::size_t kRowsOfSheet = 1'048'576;
/// In the units of UTF-16.
constexpr std::size_t kLongestCell = 32'767;
constexpr std::size_t kMostUnpacked = std::size_t{4} << 20U;

constexpr std::string_view kSchemas = "http://schemas.openxmlformats.org/";

// The cell formats are in the order of Style.
constexpr std::string_view kStyleSheet =
    R"(<numFmts count="4"><numFmt numFmtId="164" formatCode="[h]:mm"/>)"
    R"(<numFmt numFmtId="165" formatCode="yyyy-mm-dd"/>)"
    R"(<numFmt numFmtId="166" formatCode="yyyy-mm-dd hh:mm"/>)"
    R"(<numFmt numFmtId="167" formatCode="ddd d mmm hh:mm"/></numFmts>)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/><family val="2"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/><family val="2"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="11"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>)"
    R"(<xf numFmtId="4" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="167" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">)"
    R"(<alignment horizontal="left" wrapText="1" indent="1"/></xf>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">)"
    R"(<alignment horizontal="left" wrapText="1" indent="1"/></xf>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">)"
    R"(<alignment horizontal="right" wrapText="1"/></xf>)"
    R"(</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

/// The start of a part, up to and with its outermost tag.
std::string part_opening(std::string_view tag, std::string_view schema) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<{} xmlns=\"{}{}\">", tag,
      kSchemas, schema);
}

constexpr std::string_view kMainSchema = "spreadsheetml/2006/main";
constexpr std::string_view kLinksSchema = "package/2006/relationships";

std::string link_to(std::string_view part, std::string_view kind, std::size_t number) {
  return fmt::format(
      R"(<Relationship Id="rId{}" Type="{}officeDocument/2006/relationships/{}" Target="{}"/>)",
      number, kSchemas, kind, part);
}

std::string content_type(std::string_view part, std::string_view kind) {
  return fmt::format(
      R"(<Override PartName="/xl/{}" )"
      R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
      part, kind);
}

std::string sheet_part(std::size_t number) {
  return fmt::format("worksheets/sheet{}.xml", number);
}

/// The code of the text's first character, if that must be written as _xHHHH_: XML forbids it, or
/// it is an underscore that would seem to begin such an escape.
std::optional<unsigned> code_to_escape(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < ' ' && lead != '\t' && lead != '\n' && lead != '\r') return lead;
  if (text.starts_with("_x") && text.size() > 6 &&
      text.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") == text.npos)
    return lead;
  if (text.starts_with("\xef\xbf\xbe")) return 0xfffe;
  if (text.starts_with("\xef\xbf\xbf")) return 0xffff;
  return {};
}

/// The XML of a cell's text. If that is too long, with its escapes, it is cut between two
/// characters and ends in an ellipsis.
void append_text(std::string& xml, std::string_view text) {
  std::size_t cut = xml.size();
  for (std::size_t length = 0; !text.empty();) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::string_view character = text.substr(0, lead < 0xc0   ? 1
                                                      : lead < 0xe0 ? 2
                                                      : lead < 0xf0 ? 3
                                                                    : 4);
    if (const std::optional<unsigned> code = code_to_escape(text)) {
      xml += fmt::format("_x{:04X}_", *code);
      length += 7;
    } else {
      // A parser would turn a plain carriage return into a line feed.
      const bool is_special = lead == '<' || lead == '>' || lead == '&' || lead == '\r';
      is_special ? xml += fmt::format("&#{};", lead) : xml += character;
      length += character.size() == 4 ? 2 : 1;
    }
    if (length > kLongestCell) {
      xml.erase(cut) += "…";
      return;
    }
    if (length < kLongestCell) cut = xml.size();
    text.remove_prefix(character.size());
  }
}

}  // namespace

void Builder::open_sheet(std::string_view name, bool is_printed) {
  if (!sheet_names_.empty()) end_sheet();
  is_printed_ = is_printed;
  if (is_printed) repeated_rows_ += repeated_row(sheet_names_.size(), name);
  sheet_names_.emplace_back(name);
}

void Builder::add_header(std::string_view header, double width, Style style) {
  widths_ +=
      fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column_ + 1, width);
  text(header, style);
}

void Builder::begin_sheet(std::string_view name, const std::vector<std::string>& headers,
                          double first_width) {
  open_sheet(name, false);
  next_row();
  for (const std::string& header : headers) {
    // A date with its time needs more room than a figure.
    const double least = header.ends_with("_at") ? 18 : 14;
    const double width = column_ == 0
                             ? first_width
                             : std::clamp(static_cast<double>(header.size()) + 2, least, 40.0);
    add_header(header, width, Style::bold);
  }
}

void Builder::begin_printed_sheet(std::string_view name, const std::vector<PrintedColumn>& columns,
                                  std::size_t lines) {
  open_sheet(name, true);
  next_row(lines);
  for (const auto& [header, width, is_text] : columns)
    add_header(header, width, is_text ? Style::header : Style::header_of_figures);
}

Builder& Builder::next_row(std::size_t lines) {
  if (row_ == kRowsOfSheet)
    throw std::length_error(fmt::format("a sheet can have at most {} rows", kRowsOfSheet));
  if (unpacked_rows_.size() > kMostUnpacked) {
    rows_ += packed(unpacked_rows_, runtime_);
    unpacked_rows_.clear();
  }
  if (row_ > 0) unpacked_rows_ += "</row>";
  append_number(unpacked_rows_ += "<row r=\"", ++row_);
  if (lines > 0) append_number(unpacked_rows_ += R"(" customHeight="1" ht=")", height_of(lines));
  unpacked_rows_ += "\">";
  column_ = 0;
  return *this;
}

Builder& Builder::text(std::string_view text, Style style) {
  if (!text.empty()) {
    const auto [entry, is_new] = text_numbers_.try_emplace(std::string(text), text_numbers_.size());
    if (is_new) {
      append_text(texts_ += R"(<si><t xml:space="preserve">)", text);
      texts_ += "</t></si>";
    }
    add_cell(style, R"(" t="s)", static_cast<double>(entry->second));
  }
  ++column_;
  return *this;
}

Builder& Builder::number(double value, Style style) {
  if (std::isfinite(value)) add_cell(style, "", value + 0.0);
  ++column_;
  return *this;
}

Builder& Builder::date(std::optional<DateTime> moment, Style style) {
  return moment ? number(serial_of(*moment), style) : text("");
}

void Builder::add_cell(Style style, std::string_view type, double value) {
  if (column_ >= kMaxColumns)
    throw std::length_error(fmt::format("a sheet can have at most {} columns", kMaxColumns));
  while (letters_.size() <= column_) letters_.push_back(column_letters(letters_.size()));
  std::string& xml = unpacked_rows_;
  append_number(xml.append("<c r=\"").append(letters_[column_]), row_);
  if (style != Style::plain) append_number(xml += "\" s=\"", static_cast<unsigned>(style));
  append_number(xml.append(type).append("\"><v>"), value);
  xml += "</v></c>";
}

void Builder::end_sheet() {
  Packed sheet = packed(
      fmt::format(R"({}{}<dimension ref="A1:{}{}"/><sheetViews><sheetView {}workbookViewId="0">)"
                  R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                  R"(</sheetView></sheetViews><cols>{}</cols><sheetData>)",
                  part_opening("worksheet", kMainSchema), is_printed_ ? kFitToPage : "",
                  letters_.back(), row_, sheet_names_.size() == 1 ? R"(tabSelected="1" )" : "",
                  widths_),
      runtime_);
  sheet += std::exchange(rows_, {});
  sheet +=
      packed(std::exchange(unpacked_rows_, {}) +
                 fmt::format("</row></sheetData>{}</worksheet>", is_printed_ ? kPageSetup : ""),
             runtime_);
  parts_.emplace_back("xl/" + sheet_part(sheet_names_.size()), std::move(sheet));
  widths_.clear();
  letters_.clear();
  row_ = 0;
}

std::string Builder::finish() {
  end_sheet();
  // Programs that tell a file's type by its contents look for the last of these first.
  const auto put_first = [&](std::string_view name, std::string_view tag, std::string_view schema,
                             std::string_view body) {
    parts_.emplace(
        parts_.begin(), name,
        packed(fmt::format("{}{}</{}>", part_opening(tag, schema), body, tag), runtime_));
  };
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)" +
      content_type("workbook.xml", "sheet.main");
  std::string links;
  std::size_t number = 1;
  const auto declare = [&](std::string_view part, std::string_view kind) {
    types += content_type(part, kind);
    links += link_to(part, kind, number++);
  };
  std::string book = fmt::format(
      R"(<bookViews><workbookView/></bookViews><sheets xmlns:r="{}officeDocument/2006/relationships">)",
      kSchemas);
  for (const std::string& name : sheet_names_) {
    book += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", name, number);
    declare(sheet_part(number), "worksheet");
  }
  book += "</sheets>";
  if (!repeated_rows_.empty()) book += "<definedNames>" + repeated_rows_ + "</definedNames>";
  declare("styles.xml", "styles");
  declare("sharedStrings.xml", "sharedStrings");
  put_first("xl/sharedStrings.xml", "sst", kMainSchema, texts_);
  put_first("xl/styles.xml", "styleSheet", kMainSchema, kStyleSheet);
  put_first("xl/workbook.xml", "workbook", kMainSchema, book);
  put_first("xl/_rels/workbook.xml.rels", "Relationships", kLinksSchema, links);
  put_first("_rels/.rels", "Relationships", kLinksSchema,
            link_to("xl/workbook.xml", "officeDocument", 1));
  put_first("[Content_Types].xml", "Types", "package/2006/content-types", types);
  return zipped(parts_);
}

}  // namespace duewin::workbook
