#include "read/symbols.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/job_sheet.hpp"
#include "read/sheet_number.hpp"

namespace duewin {
namespace {

/// Of a column, to tell what it holds.
constexpr std::size_t kSampledRows = 200;

class LetterColumns {
 public:
  LetterColumns(const Grid& grid, const HeaderRow& header, const Renames& renames)
      : grid_(grid), header_(header), uses_(spec_.columns.size()) {
    std::string others;
    for (std::size_t place = 0; place < header.names.size(); ++place) {
      const std::string key = squeezed(header.names[place]);
      const auto found = header_meaning(header.names[place], spec_, renames);
      if (!found) {
        if (key.size() == 1) others += key;
      } else if (!found->is_symbol || found->fit == HeaderFit::renamed) {
        uses_[found->column].word = std::max(uses_[found->column].word, found->fit);
      } else if (key.size() == 1) {
        uses_[found->column].letter = place;
      } else {
        in_symbols_ = true;  // such as u_max or a_j
      }
    }
    lettered_ = others.find('c') != others.npos && others.find('d') != others.npos;
    const auto [p, time] = use("time");
    if (p && (time == HeaderFit::none || (time < HeaderFit::own_name && !holds_words(*p))))
      in_symbols_ = true;
  }

  TableSpec run(Remarks& remarks) {
    TableSpec spec = spec_;
    for (std::size_t column = 0; column < uses_.size(); ++column) {
      const auto [letter, word] = uses_[column];
      if (!letter) continue;
      const std::string_view name = spec_.columns[column].name;
      const std::string place =
          fmt::format("{}: {}", grid_.place(header_.row, *letter), quote(header_.names[*letter]));
      if (word >= (in_symbols_ ? HeaderFit::own_name : HeaderFit::synonym) ||
          (!in_symbols_ && holds_words(*letter))) {
        spec.columns[column].symbols.clear();
      } else if (!in_symbols_ && !is_plausible(name)) {
        spec.columns[column].symbols.clear();
        remarks.warnings.push_back(fmt::format(
            "{0} is ignored; if it is the symbol for {1}, rename it or pass --column {1}={2}",
            place, name, header_.names[*letter]));
      } else if (!in_symbols_ || word != HeaderFit::none) {
        (name == "learning" || name == "compression" || in_symbols_ ? remarks.warnings
                                                                    : remarks.notes)
            .push_back(
                fmt::format("{} is read as the symbol for {}; if it is something else, rename it",
                            place, name));
      }
    }
    return spec;
  }

 private:
  struct Use {
    std::optional<std::size_t> letter;  ///< the place of its symbol, if that is one letter
    HeaderFit word = HeaderFit::none;   ///< of the best header in words
  };

  const Use& use(std::string_view name) const {
    return uses_[std::ranges::find(spec_.columns, name, &ColumnSpec::name) - spec_.columns.begin()];
  }

  bool has(std::string_view name) const {
    return use(name).letter || use(name).word != HeaderFit::none;
  }

  /// The cells at the top of a column that are not empty.
  std::vector<SheetNumber> sample(std::size_t place) const {
    std::vector<SheetNumber> cells;
    for (std::size_t row = header_.last + 1; row < grid_.rows() && cells.size() < kSampledRows;
         ++row) {
      if (!grid_.text(row, place).empty())
        cells.push_back(read_sheet_number(grid_.text(row, place)));
    }
    return cells;
  }

  /// Marks such as "x" or "yes". A single number makes them mistakes in a column of numbers.
  bool holds_words(std::size_t place) const {
    for (std::size_t row = header_.last + 1; row < grid_.rows(); ++row) {
      if (grid_.kind(row, place) == CellKind::unsaved) return false;
    }
    const std::vector<SheetNumber> cells = sample(place);
    return !cells.empty() && std::ranges::none_of(cells, &SheetNumber::is_number);
  }

  bool is_plausible(std::string_view name) const {
    if (name == "learning") {
      // A few cells may be totals.
      const std::vector<SheetNumber> cells = sample(use(name).letter.value_or(0));
      const auto lie_in = [&](double least, double most) {
        return std::ranges::count_if(cells, [&](const SheetNumber& cell) {
          const double value = cell.with_point.value_or(cell.with_comma.value_or(0));
          return value >= least && value <= most;
        });
      };
      return (4 * lie_in(-1, 0) >= 3 * std::ssize(cells) && lie_in(0, 0) < lie_in(-1, 0)) ||
             lie_in(0, 0) == std::ssize(cells) ||
             (!lettered_ && use("resource_cost").letter && use("outsourcing_cost").letter);
    }
    if (name == "compression")
      return has("max_resource") || has("min_resource") || has("resource_cost");
    return !lettered_;
  }

  const TableSpec& spec_ = job_columns();
  const Grid& grid_;
  const HeaderRow& header_;
  std::vector<Use> uses_;    ///< by column of the spec
  bool in_symbols_ = false;  ///< the sheet plainly follows the paper
  bool lettered_ = false;    ///< it has columns c and d, which are no symbols
};

}  // namespace

TableSpec job_columns_for(const Grid& grid, const Renames& renames, Remarks& remarks) {
  const std::optional<HeaderRow> header = find_header(grid, job_columns(), renames);
  return header ? LetterColumns(grid, *header, renames).run(remarks) : job_columns();
}

}  // namespace duewin
