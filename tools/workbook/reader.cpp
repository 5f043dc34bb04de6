// The parts of a workbook that hold its cells, as ECMA-376 lays them out.
#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <utility>

#include "io/text.hpp"
#include "model/limits.hpp"
#include "workbook/escapes.hpp"
#include "workbook/sheet_reader.hpp"
#include "workbook/workbook.hpp"
#include "workbook/xml.hpp"

namespace duewin::workbook {
namespace {

struct Link {
  std::string kind;  ///< the last word of its type
  std::string part;
};

/// By id.
using Links = std::map<std::string, Link, std::less<>>;

Links links_of(const Parts& parts, const std::filesystem::path& part) {
  Links links;
  const auto open = [&](const Element& element) {
    if (element.name != "Relationship") return;
    const std::string_view type = element["Type"];
    std::string target(element["Target"]);
    std::ranges::replace(target, '\\', '/');
    links[std::string(element["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (part.parent_path() / target).lexically_normal().relative_path().string()};
    check_entries(links.size());
  };
  read_xml(parts, (part.parent_path() / "_rels" / (part.filename().string() + ".rels")).string(),
           {open});
  return links;
}

/// The part of this kind; without a link to one, that which has the usual name.
std::string part_of_kind(const Links& links, std::string_view kind, std::string usual) {
  for (const auto& [id, link] : links) {
    if (link.kind == kind) return link.part;
  }
  return usual;
}

void read_texts(const std::string& part, Shared& shared) {
  RichText rich;
  read_xml(shared.parts, part,
           {[&](const Element& element) { rich.open(element.name); },
            [&](std::string_view name, std::string_view text) {
              rich.close(name, text);
              if (name == "si")
                shared.text_ends.push_back(
                    (shared.texts += unescaped(std::exchange(rich.text, {}))).size());
              check_entries(shared.text_ends.size(), kMaxCells / 4);
              return true;
            }});
}

void read_styles(const std::string& part, Shared& shared) {
  std::map<std::size_t, std::string> codes;
  std::map<std::size_t, std::size_t> formats;  // by number: its place among those in use
  bool in_cell_styles = false;
  const auto open = [&](const Element& element) {
    const std::size_t number = parsed<std::size_t>(element["numFmtId"]).value_or(0);
    if (element.name == "numFmt") codes[number] = element["formatCode"];
    in_cell_styles = in_cell_styles || element.name == "cellXfs";
    if (element.name == "xf" && in_cell_styles) {
      const auto [format, is_new] = formats.try_emplace(number, shared.formats.size());
      if (is_new)
        shared.formats.emplace_back(
            codes.contains(number) ? std::string_view(codes[number]) : built_in_code(number),
            *shared.looks);
      shared.styles.push_back(format->second);
    }
    check_entries(codes.size() + shared.styles.size());
  };
  read_xml(shared.parts, part,
           {open, [](std::string_view name, std::string_view) { return name != "cellXfs"; }});
}

Calculation calculation_of(const Element& element) {
  return {.is_described = true,
          .is_requested = element.has_true("fullCalcOnLoad"),
          .may_be_stale = element["calcMode"] == "manual" || element["calcId"] == "0" ||
                          element.has_false("calcOnSave") || element.has_false("calcCompleted") ||
                          element.has_true("forceFullCalc")};
}

}  // namespace

Book book_of(const Parts& parts) {
  const std::string main = part_of_kind(links_of(parts, ""), "officeDocument", "xl/workbook.xml");
  const auto links = links_of(parts, main);
  const auto shared = std::make_shared<Shared>(Shared{parts});
  Book book;
  const auto open = [&](const Element& element) {
    if (element.name == "workbookPr")
      shared->from_1904 = shared->from_1904 || element.has_true("date1904");
    if (element.name == "calcPr") shared->calculation = calculation_of(element);
    const auto link = element.name == "sheet" ? links.find(element["id"]) : links.end();
    if (link == links.end() || link->second.kind != "worksheet") return;
    const std::string name = unescaped(element["name"]);
    book.tabs.push_back({name.empty() ? "?" : name, element["state"].ends_with("idden")});
    shared->sheets.push_back(link->second.part);
    check_entries(book.tabs.size());
  };
  if (!main.ends_with(".xml") || !read_xml(parts, main, {open}) || book.tabs.empty())
    throw InputError(
        "this archive is no .xlsx workbook; open it in a spreadsheet program and save it as .xlsx "
        "or CSV");
  read_texts(part_of_kind(links, "sharedStrings", "xl/sharedStrings.xml"), *shared);
  read_styles(part_of_kind(links, "styles", "xl/styles.xml"), *shared);
  shared->calculation.has_chain = !part_of_kind(links, "calcChain", "").empty();
  book.read = [shared, tabs = book.tabs](std::size_t tab, std::size_t rows) {
    return read_sheet(*shared, tab, tabs[tab].name, rows);
  };
  return book;
}

void require_support() {}

Book open(std::string_view bytes) {
  return book_of(unzipped(bytes, kMaxUnpackedBytes));
}

}  // namespace duewin::workbook
