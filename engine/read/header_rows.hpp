// Finding a table's header, which may take up several rows.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "read/grid.hpp"
#include "read/headers.hpp"

namespace duewin {

/// The header is looked for among this many rows.
inline constexpr std::size_t kHeaderRows = 100;

struct HeaderRow {
  std::size_t row = 0;             ///< the one that names the most columns
  std::size_t first = 0;           ///< of all its rows
  std::size_t last = 0;            ///< likewise
  bool complete = false;           ///< it has a needed column
  std::size_t score = 0;           ///< see header_score()
  std::vector<std::string> names;  ///< by place; "Outsourcing" above "cost" is one name
};

/// The row that names the most columns; without a needed one, the widest that has no number. The
/// row above joins it if that names more columns, and so do rows below that hold no record.
std::optional<HeaderRow> find_header(const Grid& grid, const TableSpec& spec,
                                     const Renames& renames);

}  // namespace duewin
