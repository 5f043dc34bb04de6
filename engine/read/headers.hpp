// Which column of a table is which, by their headers.
//
// In falling order, a header counts if the caller named it, if it is the column's own name or
// symbol, if it is that with a unit in brackets, and if it is a synonym. Case, spaces, hyphens and
// underscores do not matter.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text.hpp"
#include "model/schema.hpp"
#include "read/remarks.hpp"

namespace duewin {

struct ColumnSpec {
  std::string_view name;
  Quantity holds = Quantity::amounts;
  std::vector<std::string_view> symbols;  ///< in lower case and without spaces, as are the next
  std::vector<std::string_view> synonyms;
  std::string_view zero_means;  ///< where a dash could as well stand for an empty cell
  std::string_view instead_of_percent = "enter a plain number";
};

struct TableSpec {
  std::vector<ColumnSpec> columns;
  std::vector<std::size_t> needed;  ///< one of these columns must be there
  /// A header that begins with one of these is ignored with the warning `misplaced_because`.
  std::vector<std::string_view> misplaced;
  std::string_view misplaced_because;
};

/// The name of one of the spec's columns, and the header that the caller says it has.
using Renames = std::vector<std::pair<std::string, std::string>>;

/// A higher one wins.
enum class HeaderFit : std::uint8_t { none, synonym, with_unit, own_name, renamed };

struct HeaderMeaning {
  std::size_t column;
  HeaderFit fit;
  bool is_symbol;
};

/// The column that this header could be, whatever the others are.
std::optional<HeaderMeaning> header_meaning(std::string_view cell, const TableSpec& spec,
                                            const Renames& renames);

struct Headers {
  std::vector<std::optional<std::size_t>> places;  ///< by column of the spec
  std::vector<std::string> units;                  ///< likewise: what its header has in brackets
  std::vector<char> guessed;                       ///< likewise: its header is a synonym
  std::vector<std::size_t> others;      ///< the places of the headers that are none of them
  std::vector<std::size_t> unremarked;  ///< those of the others that got no warning
};

/// Messages begin with the column, as `column_name` calls it. Throws InputError where two headers
/// compete, where a rename fits nothing, and where a needed column is missing.
Headers match_headers(std::span<const std::string_view> cells, const TableSpec& spec,
                      const Renames& renames,
                      const std::function<std::string(std::size_t)>& column_name, Remarks& remarks);

/// How much a row looks like the header: whether it has a needed column, and a count of its
/// matches.
std::pair<bool, std::size_t> header_score(std::span<const std::string_view> cells,
                                          const TableSpec& spec, const Renames& renames);

}  // namespace duewin
