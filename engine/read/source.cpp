#include "read/source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "read/csv.hpp"

namespace duewin {
namespace {

/// One more than a table may have, so that too many are noticed.
constexpr std::size_t kMostRows = kHeaderRows + kMaxJobs + 1;

/// Keeps the rows before one that throws.
void read_rows(std::string_view text, std::size_t most, Grid& grid) {
  CsvReader reader(text, grid.delimiter);
  for (CsvRow row; grid.rows() < most && reader.next(row);) {
    grid.add_row(row.line);
    for (std::size_t column = 0; column < row.cells.size(); ++column)
      grid.add_cell(column, row.cells[column]);
  }
}

char find_delimiter(std::string_view text, const TableSpec& spec, const Renames& renames) {
  std::string delimiters = ",;\t|";
  const std::string_view hint = text.substr(text.starts_with('"') ? 1 : 0, 5);
  if (hint.size() == 5 && (hint.starts_with("sep=") || hint.starts_with("SEP=")))
    delimiters = hint.substr(4);
  char best = delimiters[0];
  std::optional<std::tuple<bool, std::size_t, std::size_t>> most;
  for (const char delimiter : delimiters) {
    Grid top;
    top.delimiter = delimiter;
    try {
      read_rows(text, kHeaderRows, top);
    } catch (const InputError&) {
      // It may be the wrong delimiter. If it is chosen, reading all rows throws again.
      if (!most && delimiter == best) most = {false, 0, kMaxColumns};
    }
    const std::optional<HeaderRow> header = find_header(top, spec, renames);
    if (!header) continue;
    const std::tuple rank(header->complete, header->score, header->names.size());
    if (most && rank <= *most) continue;
    most = rank;
    // In a sheet of one column, a comma can only be part of a number.
    best = header->names.size() > 1 ? delimiter : '\0';
  }
  return best;
}

std::string tab_names(const Book& book, std::span<const std::size_t> tabs) {
  std::vector<std::string> names;
  for (const std::size_t tab : tabs) names.push_back(quote(book.tabs[tab].name));
  return fmt::format("{}", fmt::join(names, ", "));
}

/// Whether the tab holds settings, positions, changeovers, a calendar or a plan of duewin's, when
/// something else is sought.
bool has_other_role(const Book& book, std::size_t tab, std::string_view sought) {
  const std::string name = squeezed(book.tabs[tab].name);
  if (name == sought) return false;
  if (name != "plan")
    return name == "settings" || name == "calendar" || name == "positions" || name == "changeovers";
  const Grid top = book.read(tab, 1);
  return top.rows() > 0 && std::ranges::count(top.texts(0), "due_start") > 0;
}

}  // namespace

Grid csv_grid(std::string_view bytes, const TableSpec& spec, const Renames& renames,
              Remarks& remarks) {
  const Text text = decode(bytes, kMaxInstanceBytes);
  if (text.legacy_line) {
    (text.doubtful ? remarks.warnings : remarks.notes)
        .push_back(fmt::format(
            "line {} is not UTF-8, so the file is read as Windows-1252{}", *text.legacy_line,
            text.doubtful ? ", which seems to garble its text; save it as CSV UTF-8" : ""));
  }
  Grid grid;
  grid.delimiter = find_delimiter(text.utf8, spec, renames);
  read_rows(text.utf8, kMostRows, grid);
  return grid;
}

std::optional<std::size_t> tab_named(const Book& book, std::string_view name) {
  std::optional<std::size_t> found;
  const auto rank = [&](std::size_t tab) {
    return std::pair(!book.tabs[tab].hidden, book.tabs[tab].name == name);
  };
  for (std::size_t tab = 0; tab < book.tabs.size(); ++tab) {
    if (squeezed(book.tabs[tab].name) == squeezed(name) && (!found || rank(tab) > rank(*found)))
      found = tab;
  }
  return found;
}

void warn_if_hidden(const Book& book, std::size_t tab, Remarks& remarks) {
  if (book.tabs[tab].hidden)
    remarks.warnings.push_back(
        fmt::format("sheet {} is read, though it is hidden", quote(book.tabs[tab].name)));
}

bool has_header(const Book& book, std::size_t tab, const TableSpec& spec, const Renames& renames) {
  const std::optional<HeaderRow> header = find_header(book.read(tab, kHeaderRows), spec, renames);
  return header && header->complete;
}

std::size_t choose_tab(const Book& book, const std::optional<std::string>& wanted,
                       std::string_view usual, const TableSpec& spec, const Renames& renames,
                       Remarks& remarks) {
  std::vector<std::size_t> all;
  std::vector<std::size_t> visible;
  for (std::size_t tab = 0; tab < book.tabs.size(); ++tab) {
    all.push_back(tab);
    if (!book.tabs[tab].hidden) visible.push_back(tab);
  }
  if (wanted) {
    const auto exact = std::ranges::find(book.tabs, *wanted, &Book::Tab::name);
    if (exact != book.tabs.end()) return exact - book.tabs.begin();
    if (const auto tab = tab_named(book, *wanted)) return *tab;
    throw InputError(fmt::format("there is no sheet {}; the workbook has {}", quote(*wanted),
                                 tab_names(book, all)));
  }
  if (visible.empty()) throw InputError("the workbook has no visible sheet of cells");
  const std::optional<std::size_t> named = tab_named(book, usual);
  const bool named_fits = named && has_header(book, *named, spec, renames);
  if (named_fits && !book.tabs[*named].hidden) return *named;
  if (visible.size() == 1 && !named_fits) return visible[0];
  std::vector<std::size_t> fitting;
  std::ranges::copy_if(visible, std::back_inserter(fitting),
                       [&](std::size_t tab) { return has_header(book, tab, spec, renames); });
  const auto is_other = [&](std::size_t tab) { return has_other_role(book, tab, usual); };
  if (named_fits || (fitting.size() > 1 && !std::ranges::all_of(fitting, is_other)))
    std::erase_if(fitting, is_other);
  // "Time 1" may as well head a shop's own timings, so a sheet with a plain time comes first.
  TableSpec unstaged = spec;
  unstaged.has_stages = false;
  const auto is_staged = [&](std::size_t tab) { return !has_header(book, tab, unstaged, renames); };
  if (fitting.size() > 1 && !std::ranges::all_of(fitting, is_staged))
    std::erase_if(fitting, is_staged);
  if (fitting.empty() && named && (named_fits || !book.tabs[*named].hidden)) {
    warn_if_hidden(book, *named, remarks);
    return *named;
  }
  if (named_fits)
    remarks.warnings.push_back(
        fmt::format("sheet {} is hidden, and is not read", quote(book.tabs[*named].name)));
  if (fitting.size() != 1) {
    throw InputError(fmt::format(
        "{} of the sheets {} has a column \"{}\"; which one holds the {}? Say so with --sheet "
        "NAME, or call it \"{}\"",
        fitting.empty() ? "none" : "each", tab_names(book, fitting.empty() ? visible : fitting),
        spec.columns[spec.needed[0]].name, usual, usual));
  }
  remarks.notes.push_back(
      fmt::format("sheet {} is read for the {}", quote(book.tabs[fitting[0]].name), usual));
  return fitting[0];
}

Grid whole_tab(const Book& book, std::size_t tab) {
  return book.read(tab, kMostRows);
}

Grid table_in(std::string_view bytes, const OpenBook& open_book, std::string_view usual,
              const TableSpec& spec, const Renames& renames, Remarks& remarks) {
  if (!is_zip(bytes) || !open_book) return csv_grid(bytes, spec, renames, remarks);
  const Book book = open_book(bytes);
  return whole_tab(book, choose_tab(book, {}, usual, spec, renames, remarks));
}

}  // namespace duewin
