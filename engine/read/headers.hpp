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
  Dated dated = Dated::no;
};

/// Headers that are ignored, though they seem to hold what the model could use.
struct Hint {
  std::vector<std::string_view> starts;  ///< of the header or of one of its words, squeezed
  std::string_view key;                  ///< of the column that could take its values
  std::string_view advice;               ///< what those must be
};

struct TableSpec {
  std::vector<ColumnSpec> columns;
  std::vector<std::size_t> needed;  ///< one of these columns must be there
  /// Columns that count only if their values fit, and so have no say in how the table is laid out.
  /// They go by their own names, unless they are given synonyms.
  std::vector<ColumnSpec> extras;
  std::vector<Hint> hints;
  /// Without any needed column, the first may come once per stage, as "time 1", "time 2" and so on.
  bool has_stages = false;
};

/// The name of one of the spec's columns, and the header that the caller says it has. An empty
/// header keeps an extra column from being read.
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

/// Where an extra column or a stage is.
struct Located {
  std::size_t column = 0;  ///< among the spec's extras, or the stages
  std::size_t place = 0;
  std::string unit;           ///< what its header has in brackets
  bool is_asked_for = false;  ///< by the caller, who named its header
};

struct Headers {
  std::vector<std::optional<std::size_t>> places;  ///< by column of the spec
  std::vector<std::string> units;                  ///< likewise: what its header has in brackets
  std::vector<char> guessed;                       ///< likewise: its header is a synonym
  std::vector<std::size_t> others;      ///< the places of the headers that are none of them
  std::vector<std::size_t> unremarked;  ///< those of the others that got no warning
  std::vector<Located> extras;          ///< their places are among the others too
  std::vector<Located> stages;          ///< the first also has the place of the needed column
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
