// A file that holds tables: CSV with one, or a workbook with several.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "read/sheet.hpp"

namespace duewin {

/// The bytes must outlive the book. Throws InputError.
using OpenBook = std::function<Book(std::string_view bytes)>;

inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\3\4");
}

/// With the delimiter under which a row looks most like the header.
Grid csv_grid(std::string_view bytes, const TableSpec& spec, const Renames& renames,
              Remarks& remarks);

/// The tab with this name, in any case; a visible one before a hidden one.
std::optional<std::size_t> tab_named(const Book& book, std::string_view name);

/// The tab `wanted`. Without one: the visible tab called `usual` if it has the header, or else the
/// only visible one that has, or else a hidden one called `usual`. Throws InputError if there is a
/// doubt.
std::size_t choose_tab(const Book& book, const std::optional<std::string>& wanted,
                       std::string_view usual, const TableSpec& spec, const Renames& renames,
                       Remarks& remarks);

bool has_header(const Book& book, std::size_t tab, const TableSpec& spec, const Renames& renames);

/// For a tab that is read.
void warn_if_hidden(const Book& book, std::size_t tab, Remarks& remarks);

/// All of a tab that a table may have.
Grid whole_tab(const Book& book, std::size_t tab);

/// The one table of CSV, or that of a workbook which choose_tab() finds.
Grid table_in(std::string_view bytes, const OpenBook& open_book, std::string_view usual,
              const TableSpec& spec, const Renames& renames, Remarks& remarks);

}  // namespace duewin
