#include "read/header_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "io/text.hpp"
#include "read/sheet_number.hpp"

namespace duewin {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t kMostRowsBelow = 3;

bool holds_number(const Grid& grid, std::size_t row, std::size_t place) {
  return row < grid.rows() && (grid.kind(row, place) != CellKind::text ||
                               read_sheet_number(grid.text(row, place)).is_number());
}

bool has_number(const Grid& grid, std::size_t row) {
  for (std::size_t place = 0; place < grid.width(row); ++place) {
    if (holds_number(grid, row, place)) return true;
  }
  return false;
}

/// "h" for "h", "in h" and "(h)". Empty for a word that is no unit and has no brackets.
std::string_view unit_in(std::string_view cell) {
  const bool bracketed = (cell.starts_with('(') && cell.ends_with(')')) ||
                         (cell.starts_with('[') && cell.ends_with(']'));
  if (bracketed) cell = trimmed(cell.substr(1, cell.size() - 2));
  if (cell.starts_with("in ")) cell.remove_prefix(3);
  const std::string_view counted = trimmed(cell.substr(0, cell.find('/')));
  return bracketed || cell == "%" || !time_unit(counted).empty() || !currency_of(counted).empty()
             ? cell
             : "";
}

/// What a row of units has for a column without one, or as its own label.
bool says_no_unit(std::string_view cell) {
  const std::string key = squeezed(cell);
  return key.empty() || key == "–" || key == "—" || key == "unit" || key == "units";
}

bool is_row_of_units(const Names& cells) {
  const auto filled = std::ssize(cells) - std::ranges::count(cells, "");
  return filled > 1 && (std::ranges::all_of(cells, says_no_unit) ||
                        std::ranges::any_of(
                            cells, [](const std::string& cell) { return !unit_in(cell).empty(); }));
}

/// Makes one name of the cells that lie above each other. The rows that join a header may add to
/// its columns, but a title or a job must not take any away.
class HeaderStack {
 public:
  HeaderStack(const Grid& grid, const TableSpec& spec, const Renames& renames, HeaderRow& header)
      : grid_(grid), spec_(spec), renames_(renames), header_(header) {}

  void join_above() {
    const std::size_t row = header_.first - 1;
    if (header_.first == 0 || !touches_next(row) || has_number(grid_, row)) return;
    const Names upper = names_in(row);
    Names& names = header_.names;
    names.resize(std::max(names.size(), upper.size()));
    const Names lower = names;
    const Groups groups = groups_of(upper, lower, row);
    const Claims claims = claims_of(lower);
    const bool is_title = std::ranges::count(upper, "") + 1 >= std::ssize(upper);
    std::vector<char> proven(names.size());  // by group: it completes a name
    std::map<std::string, std::size_t> uses;
    for (const std::string& name : lower) ++uses[squeezed(name)];
    for (std::size_t place = 0; place < names.size(); ++place) {
      const std::optional<std::size_t> group = groups[place];
      std::string name = lower[place].empty() && place < upper.size() ? upper[place] : "";
      if (group && (!is_title || *group > 0 || place == 0 || proven[0] != 0))
        name = whole_name(upper[*group], lower[place]);
      // One word, such as "Learning", may be a title that happens to stand there.
      if (group && name.empty() && !is_title &&
          (!header_.complete || !unit_in(lower[place]).empty() ||
           upper[*group].find_first_of(" _") != std::string::npos))
        name = qualified(upper[*group], lower[place]);
      const auto found = meaning(name);
      if (!found || !adds(*found, meaning(lower[place]), claims)) continue;
      names[place] = name;
      proven[group.value_or(place)] = 1;
      header_.first = row;
    }
    // "time" under "Outsourcing" is not the time if another column can be.
    for (std::size_t place = 0; place < names.size(); ++place) {
      const std::optional<std::size_t> group = groups[place];
      if (!group || names[place] != lower[place]) continue;
      const auto own = meaning(lower[place]);
      const bool contested =
          own && (uses[squeezed(lower[place])] > 1 ||
                  (proven[*group] != 0 && claims[own->column].count > 1) ||
                  (header_.first == row && is_text(*own) && own->fit == HeaderFit::synonym));
      if (own ? !contested || own->fit == HeaderFit::renamed : proven[*group] == 0) continue;
      names[place] = upper[*group] + ' ' + lower[place];
      header_.first = row;
    }
  }

  /// Returns whether the next row belongs to the header.
  bool join_below() {
    const std::size_t row = header_.last + 1;
    if (row == grid_.rows() || has_number(grid_, row)) return false;
    Names& names = header_.names;
    Names lower = names_in(row);
    if (is_row_of_units(lower)) std::ranges::replace_if(lower, says_no_unit, "");
    bool merged = false;
    for (std::size_t place = 0; place < lower.size(); ++place) {
      if (grid_.traits(row, place).merged != Merged::from_above) continue;
      merged = merged || (place < names.size() && is_key(names[place]));
      lower[place].clear();
    }
    Names upper = names;
    upper.resize(std::max(upper.size(), lower.size()));
    lower.resize(upper.size());
    for (std::size_t place = 0; place < upper.size() && !merged; ++place) {
      if (!lower[place].empty() && !continues(upper[place], lower[place])) return false;
    }
    const Groups groups = groups_of(upper, lower, header_.last);
    const Claims claims = claims_of(upper);
    Names joined = upper;
    for (std::size_t place = 0; place < upper.size(); ++place) {
      const std::optional<std::size_t> group = groups[place];
      // A unit is for the header above it alone.
      const bool alone = !group || (*group != place && !unit_in(lower[*group]).empty() &&
                                    unit_in(lower[place]).empty());
      if (!lower[place].empty())
        joined[place] = alone ? lower[place] : name_below(upper[*group], lower[place], claims);
    }
    if (!header_.complete && !score_of(joined).first) return false;
    names = std::move(joined);
    header_.last = row;
    return true;
  }

  std::pair<bool, std::size_t> score_of(const Names& names) const {
    return header_score(std::vector<std::string_view>(names.begin(), names.end()), spec_, renames_);
  }

 private:
  /// By place: that of the upper cell which stands over it.
  using Groups = std::vector<std::optional<std::size_t>>;

  struct Claim {
    std::size_t count = 0;
    HeaderFit best = HeaderFit::none;
  };
  /// By column of the spec: the headers that could be it.
  using Claims = std::vector<Claim>;

  Names names_in(std::size_t row) const {
    const std::vector<std::string_view> cells = grid_.texts(row);
    return {cells.begin(), cells.end()};
  }

  bool touches_next(std::size_t row) const {
    std::size_t next = grid_.row(row).line + 1;
    for (const std::string_view cell : grid_.texts(row))
      next += grid_.sheet.empty() ? std::ranges::count(cell, '\n') : 0;
    return grid_.row(row + 1).line <= next;
  }

  /// Symbols are left out, since a single letter is as likely a job.
  std::optional<HeaderMeaning> meaning(std::string_view name) const {
    const auto found = header_meaning(name, spec_, renames_);
    return found && found->is_symbol && found->fit != HeaderFit::renamed ? std::nullopt : found;
  }

  bool is_text(const HeaderMeaning& found) const {
    return spec_.columns[found.column].holds == Quantity::text;
  }

  /// Whether a row with a value in this column is a record.
  bool is_key(std::string_view name) const {
    const auto found = header_meaning(name, spec_, renames_);
    return found && (is_text(*found) || std::ranges::count(spec_.needed, found->column) > 0);
  }

  Claims claims_of(const Names& names) const {
    Claims claims(spec_.columns.size());
    for (const std::string& name : names) {
      if (const auto found = header_meaning(name, spec_, renames_)) {
        Claim& claim = claims[found->column];
        claim = {claim.count + 1, std::max(claim.best, found->fit)};
      }
    }
    return claims;
  }

  bool adds(const HeaderMeaning& found, const std::optional<HeaderMeaning>& before,
            const Claims& claims) const {
    const HeaderFit rival = claims[found.column].best;
    if (found.fit == HeaderFit::renamed) return rival != HeaderFit::renamed;
    return !before && (rival == HeaderFit::none || (rival == HeaderFit::synonym && is_text(found)));
  }

  /// An upper cell reaches as far as it is merged, or else to the next one, as a merged cell does
  /// once it is saved as CSV.
  Groups groups_of(const Names& upper, const Names& lower, std::size_t upper_row) const {
    const auto is_covered = [&](std::size_t place) {
      return grid_.traits(upper_row, place).merged == Merged::from_left;
    };
    Groups groups(lower.size());
    std::optional<std::size_t> group;
    for (std::size_t place = 0; place < lower.size(); ++place) {
      if (place < upper.size() && !upper[place].empty()) {
        const bool alone = lower[place].empty() || lower[place] == upper[place];
        group = alone ? std::nullopt : std::optional(place);
      } else if (group && is_covered(*group + 1) && !is_covered(place)) {
        group.reset();
      }
      if (!lower[place].empty()) groups[place] = group;
    }
    return groups;
  }

  /// The two as a column's name, in either order; empty if they make none.
  std::string whole_name(const std::string& upper, const std::string& lower) const {
    if (lower.find_first_not_of(" -_.:") == lower.npos) return {};
    if (std::string name = upper + ' ' + lower; meaning(name)) return name;
    const std::string reversed = lower + ' ' + upper;
    return meaning(reversed) ? reversed : "";
  }

  /// "Time (h)" or "Time (planned)"; empty unless the upper names a column of numbers.
  std::string qualified(const std::string& upper, const std::string& lower) const {
    const auto found = header_meaning(upper, spec_, renames_);
    if (!found || is_text(*found)) return {};
    if (found->fit == HeaderFit::renamed || upper.ends_with(')') || upper.ends_with(']'))
      return upper;
    const std::string_view unit = unit_in(lower);
    return fmt::format("{} ({})", upper, unit.empty() ? lower : unit);
  }

  /// Whether the lower cell is more of the header, and no record's value.
  bool continues(const std::string& upper, const std::string& lower) const {
    if (!is_key(upper) || !whole_name(upper, lower).empty()) return true;
    const auto above = header_meaning(upper, spec_, renames_);
    const auto below = header_meaning(lower, spec_, renames_);
    if (!above || is_text(*above)) return false;
    return !unit_in(lower).empty() || (below && below->column == above->column);
  }

  std::string name_below(const std::string& upper, const std::string& lower,
                         const Claims& claims) const {
    const auto own = meaning(lower);
    if (own && own->fit == HeaderFit::renamed) return lower;
    if (std::string name = whole_name(upper, lower); !name.empty()) return name;
    if (own && claims[own->column].count == 0) return lower;
    if (std::string name = qualified(upper, lower); !name.empty()) return name;
    const std::string_view unit = unit_in(lower);
    return unit.empty() || !time_unit(unit).empty() ? upper + ' ' + lower
                                                    : fmt::format("{} ({})", upper, unit);
  }

  const Grid& grid_;
  const TableSpec& spec_;
  const Renames& renames_;
  HeaderRow& header_;
};

/// Such as "deterioration | 0.1": the row's one name has its number beside it, and none below.
bool is_name_and_value(const Grid& grid, std::size_t row, const TableSpec& spec,
                       const Renames& renames) {
  std::vector<std::size_t> named;
  for (std::size_t place = 0; place < grid.width(row); ++place) {
    if (header_meaning(grid.text(row, place), spec, renames)) named.push_back(place);
  }
  if (named.size() != 1 || holds_number(grid, row + 1, named[0])) return false;
  std::size_t next = named[0] + 1;
  while (next < grid.width(row) && grid.text(row, next).empty()) ++next;
  return holds_number(grid, row, next);
}

/// A header that is merged over several columns is for the first of them that has values.
void move_to_values(const Grid& grid, HeaderRow& header) {
  const auto has_values = [&](std::size_t place) {
    for (std::size_t row = header.last + 1; row < grid.rows(); ++row) {
      if (!grid.text(row, place).empty()) return true;
    }
    return false;
  };
  Names& names = header.names;
  for (std::size_t place = 0; place + 1 < names.size(); ++place) {
    if (grid.traits(header.row, place + 1).merged == Merged::from_left && !names[place].empty() &&
        names[place + 1].empty() && !has_values(place))
      std::swap(names[place], names[place + 1]);
  }
}

}  // namespace

std::optional<HeaderRow> find_header(const Grid& grid, const TableSpec& spec,
                                     const Renames& renames) {
  std::optional<HeaderRow> best;
  std::tuple<bool, std::size_t, std::size_t> highest;
  for (std::size_t row = 0; row < std::min(grid.rows(), kHeaderRows); ++row) {
    const std::vector<std::string_view> cells = grid.texts(row);
    const auto [complete, score] = header_score(cells, spec, renames);
    const std::size_t filled = cells.size() - std::ranges::count(cells, "");
    const std::tuple rank(complete, complete ? score : filled, score);
    if ((best && rank <= highest) || (score == 0 && has_number(grid, row)) ||
        (complete && is_name_and_value(grid, row, spec, renames)))
      continue;
    best = {row, row, row, complete, score, {cells.begin(), cells.end()}};
    highest = rank;
  }
  if (!best) return best;
  HeaderStack stack(grid, spec, renames, *best);
  stack.join_above();
  while (best->last < best->row + kMostRowsBelow && stack.join_below()) {
  }
  move_to_values(grid, *best);
  if (best->first != best->last)
    std::tie(best->complete, best->score) = stack.score_of(best->names);
  return best;
}

}  // namespace duewin
