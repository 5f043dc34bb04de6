// The parts of a workbook that hold its cells, as ECMA-376 lays them out.
#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <filesystem>
#include <map>
#include <memory>

#include "io/text.hpp"
#include "model/limits.hpp"
#include "workbook/formats.hpp"
#include "workbook/workbook.hpp"
#include "workbook/xml.hpp"

namespace duewin::workbook {
namespace {

/// Of sheets, styles or links.
constexpr std::size_t kMostEntries = 100'000;
/// From Excel's first day to that of a workbook which counts from 1904.
constexpr double kDaysTo1904 = 1462;

template <class Number>
std::optional<Number> parsed(std::string_view text) {
  Number value{};
  text = trimmed(text);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

void check_entries(std::size_t entries, std::size_t most = kMostEntries) {
  if (entries > most)
    throw InputError(fmt::format("a list in a workbook must have at most {} entries", most));
}

struct Link {
  std::string kind;  ///< the last word of its type
  std::string part;
};

/// By id.
std::map<std::string, Link, std::less<>> links_of(const Parts& parts,
                                                  const std::filesystem::path& part) {
  std::map<std::string, Link, std::less<>> links;
  const auto open = [&](const Element& element) {
    if (element.name != "Relationship") return;
    const std::string_view type = element["Type"];
    links[std::string(element["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (part.parent_path() / element["Target"]).lexically_normal().relative_path().string()};
    check_entries(links.size());
  };
  read_xml(parts, (part.parent_path() / "_rels" / (part.filename().string() + ".rels")).string(),
           {open});
  return links;
}

/// What all sheets share.
struct Shared {
  Parts parts;
  std::vector<std::string> sheets;  ///< their parts, by tab
  std::vector<Format> formats;      ///< by style
  std::string texts;
  std::vector<std::size_t> text_ends{0};
  bool from_1904 = false;
  bool uncalculated =
      false;  ///< its writer asks for all formulas to be calculated, so a 0 is a stand-in
};

/// Collects the runs of a string, without the reading aids that Japanese ones have.
struct RichText {
  void open(std::string_view name) { phonetic = phonetic || name == "rPh"; }
  void close(std::string_view name, std::string_view run) {
    if (name == "t" && !phonetic) text += run;
    phonetic = phonetic && name != "rPh";
  }

  std::string text;
  bool phonetic = false;
};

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
  std::map<std::size_t, Format> custom;
  bool in_cell_styles = false;
  const auto open = [&](const Element& element) {
    const std::size_t number = parsed<std::size_t>(element["numFmtId"]).value_or(0);
    if (element.name == "numFmt") custom[number] = format_of(element["formatCode"]);
    in_cell_styles = in_cell_styles || element.name == "cellXfs";
    if (element.name == "xf" && in_cell_styles)
      shared.formats.push_back(custom.contains(number) ? custom[number] : built_in_format(number));
    check_entries(custom.size() + shared.formats.size());
  };
  read_xml(shared.parts, part,
           {open, [](std::string_view name, std::string_view) { return name != "cellXfs"; }});
}

class SheetReader {
 public:
  SheetReader(const Shared& shared, const std::string& name, std::size_t most_rows)
      : shared_(shared), most_rows_(most_rows) {
    grid_.sheet = name;
  }

  Grid read(const std::string& part) {
    if (!read_xml(shared_.parts, part,
                  {std::bind_front(&SheetReader::open, this),
                   std::bind_front(&SheetReader::close, this)}))
      throw InputError(fmt::format("sheet {} is missing from the workbook", quote(grid_.sheet)));
    return std::move(grid_);
  }

 private:
  struct Cell {
    std::size_t column = 0;
    std::string type, value;
    Format format;
    std::optional<std::string> formula;
    RichText inline_text;
  };

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("sheet {}, row {}: the workbook is damaged: {}",
                                 quote(grid_.sheet), line_, cause));
  }

  // A row or a cell that does not say where it is follows the last.
  void open(const Element& element) {
    if (element.name == "row") {
      line_ = parsed<std::size_t>(element["r"]).value_or(line_ + 1);
      hidden_ = element.has_true("hidden");
      row_ = nullptr;
      next_column_ = 0;
    } else if (element.name == "c") {
      std::size_t number = 0;
      for (const char letter : element["r"].substr(0, 4)) {
        if (letter >= 'A' && letter <= 'Z') number = 26 * number + (letter - 'A' + 1);
      }
      const std::size_t style = parsed<std::size_t>(element["s"]).value_or(0);
      cell_ = {number > 0 ? number - 1 : next_column_, std::string(element["t"]), "",
               style < shared_.formats.size() ? shared_.formats[style] : Format()};
    }
    cell_.inline_text.open(element.name);
  }

  bool close(std::string_view name, std::string_view text) {
    cell_.inline_text.close(name, text);
    if (name == "v") cell_.value = text;
    if (name == "f") cell_.formula = text;
    if (name == "c") add_cell();
    return name != "sheetData" && (name != "row" || grid_.rows() < most_rows_);
  }

  std::pair<std::string, CellKind> contents() const {
    const std::string& type = cell_.type;
    const std::string& value = cell_.value;
    if (cell_.formula && ((value.empty() && type != "str" && type != "inlineStr") ||
                          (value == "0" && shared_.uncalculated)))
      return {'=' + *cell_.formula, CellKind::unsaved};
    if (type == "inlineStr") return {unescaped(cell_.inline_text.text), CellKind::text};
    if (value.empty()) return {};
    if (type == "s") {
      const std::size_t index = parsed<std::uint32_t>(value).value_or(-1);
      if (index + 1 >= shared_.text_ends.size()) refuse("a cell's text is missing");
      return {shared_.texts.substr(shared_.text_ends[index],
                                   shared_.text_ends[index + 1] - shared_.text_ends[index]),
              CellKind::text};
    }
    if (type == "b") return {value == "0" ? "FALSE" : "TRUE", CellKind::text};
    const std::optional<double> number =
        type.empty() || type == "n" ? parsed<double>(value) : std::nullopt;
    if (!number || !std::isfinite(*number)) return {unescaped(value), CellKind::text};
    const auto [kind, digits] = cell_.format;
    // A day is no power of two of seconds, so 0:20 is stored rounded.
    if (kind == CellKind::duration)
      return {fmt::format("{}", std::round(*number * 864e5) / 36e5), kind};
    if (kind == CellKind::date)
      return {fmt::format("{}", *number + (shared_.from_1904 ? kDaysTo1904 : 0)), kind};
    if (*number == std::floor(*number) && std::abs(*number) < 1e15)
      return {fmt::format("{:0{}}", static_cast<std::int64_t>(*number), digits), kind};
    return {
        value.find_first_not_of("0123456789") == value.npos ? value : fmt::format("{}", *number),
        kind};
  }

  void add_cell() {
    if (cell_.column < next_column_ || cell_.column >= kMaxColumns)
      refuse("its cells are out of order");
    next_column_ = cell_.column + 1;
    const auto [text, kind] = contents();
    if (trimmed(text).empty()) return;
    if (row_ == nullptr) row_ = &grid_.add_row(line_);
    row_->hidden = hidden_;
    row_->sums = row_->sums || (cell_.formula && sums_column(*cell_.formula, cell_.column));
    grid_.add_cell(cell_.column, trimmed(text), kind);
  }

  const Shared& shared_;
  std::size_t most_rows_;
  Grid grid_;
  Grid::Row* row_ = nullptr;  ///< null until it has a cell
  std::size_t line_ = 0;
  bool hidden_ = false;
  std::size_t next_column_ = 0;
  Cell cell_;
};

}  // namespace

Book book_of(const Parts& parts) {
  std::string main;
  for (const auto& [id, link] : links_of(parts, "")) {
    if (link.kind == "officeDocument") main = link.part;
  }
  const auto links = links_of(parts, main);
  const auto shared = std::make_shared<Shared>(Shared{parts});
  Book book;
  const auto open = [&](const Element& element) {
    if (element.name == "workbookPr")
      shared->from_1904 = shared->from_1904 || element.has_true("date1904");
    if (element.name == "calcPr") shared->uncalculated = element.has_true("fullCalcOnLoad");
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
  for (const auto& [id, link] : links) {
    if (link.kind == "sharedStrings") read_texts(link.part, *shared);
    if (link.kind == "styles") read_styles(link.part, *shared);
  }
  book.read = [shared, tabs = book.tabs](std::size_t tab, std::size_t rows) {
    return SheetReader(*shared, tabs[tab].name, rows).read(shared->sheets[tab]);
  };
  return book;
}

void require_support() {}

Book open(std::string_view bytes) {
  return book_of(unzipped(bytes, kMaxUnpackedBytes));
}

}  // namespace duewin::workbook
