#include "read/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "duewin/instance.hpp"
#include "io/text.hpp"

namespace duewin {
namespace {

struct Beside {
  std::string_view currency;
  std::string_view unit;   ///< of time
  std::string_view label;  ///< what a format shows, if it is neither

  std::string_view any() const {
    return !currency.empty() ? currency : !unit.empty() ? unit : label;
  }
};

Beside beside(const Sheet& sheet, std::size_t row, std::size_t column) {
  if (sheet.kind(row, column) == CellKind::duration) return {"", kHours};
  if (sheet.kind(row, column) == CellKind::text) {
    const SheetNumber number = read_sheet_number(sheet.text(row, column));
    return {number.currency, number.unit};
  }
  const Look& look = sheet.look(row, column);
  const bool known = !look.currency.empty() || !look.unit.empty() || look.label == "%";
  return {look.currency, look.unit, known ? "" : std::string_view(look.label)};
}

bool counts_goods(std::string_view label) {
  constexpr std::array<std::string_view, 16> kUnits{"kg",    "g",  "lb",    "lbs",  "mm",  "cm",
                                                    "km",    "pc", "pcs",   "ea",   "stk", "pieces",
                                                    "units", "st", "stück", "parts"};
  return std::ranges::count(kUnits, ascii_lower(label.substr(0, label.find('.')))) > 0;
}

class UnitCheck {
 public:
  UnitCheck(const Sheet& sheet, std::span<const std::size_t> rows, Remarks& remarks)
      : sheet_(sheet), rows_(rows), remarks_(remarks) {}

  std::string_view run() {
    const std::vector<ColumnSpec>& columns = sheet_.spec().columns;
    bool any_unit = false;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (sheet_.has_labels(column)) any_unit = check_labels(column) || any_unit;
    }
    if (!any_unit) return time_unit(sheet_.headers().units[sheet_.spec().needed[0]]);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (sheet_.has(column) && columns[column].holds == Quantity::times) check_times(column);
    }
    if (!unit_.empty())
      remarks_.notes.push_back(
          fmt::format("times are read in {}, so costs and limits on time are too", unit_));
    return unit_;
  }

 private:
  /// A bare amount goes with any label. Returns whether a time has a unit.
  bool check_labels(std::size_t column) {
    const Quantity holds = sheet_.spec().columns[column].holds;
    const bool is_time = holds == Quantity::times;
    std::string_view first;
    bool any_unit = false;
    for (const std::size_t row : rows_) {
      const Beside own = beside(sheet_, row, column);
      if (own.any().empty() || sheet_.number(row, column).value_or(0) == 0) continue;
      if (currency_.empty()) currency_ = own.currency;
      if (!own.currency.empty() && own.currency != currency_)
        sheet_.refuse(row, column,
                      fmt::format("is in {}, but an earlier cell is in {}; use one currency",
                                  own.currency, currency_));
      if (is_time && counts_goods(own.label))
        sheet_.refuse(row, column, "is not a time; format it as a number, or in a unit of time");
      if (holds == Quantity::money && !own.unit.empty())
        sheet_.refuse(row, column, "is a time, not a price; format it as a number or a currency");
      if (is_time && own.currency.empty()) {
        any_unit = true;
      } else if (first.empty()) {
        first = own.any();
      } else if (own.any() != first) {
        sheet_.refuse(row, column,
                      fmt::format("is in {}, but an earlier cell is in {}; use one unit or "
                                  "currency throughout",
                                  printable(own.any()), printable(first)));
      }
    }
    return any_unit;
  }

  void check_times(std::size_t column) {
    const std::string_view declared = time_unit(sheet_.headers().units[column]);
    std::optional<std::string_view> before;
    if (!declared.empty()) before = declared;
    std::string_view label;
    for (const std::size_t row : rows_) {
      if (sheet_.number(row, column).value_or(0) == 0) continue;
      const Beside own = beside(sheet_, row, column);
      std::string_view unit = own.unit.empty() ? declared : own.unit;
      if (!own.label.empty()) {
        if (label.empty())
          remarks_.warnings.push_back(fmt::format(
              "{} is read as {}; duewin does not know the unit {}, and converts nothing",
              sheet_.cell_name(row, column), sheet_.text(row, column), quote(own.label)));
        // The header may name the same unit in other words.
        if (unit.empty() || (!label.empty() && label != own.label)) unit = own.label;
        label = own.label;
      }
      const bool known = own.label.empty() && !unit.empty();
      if (!before) before = known && !unit_.empty() ? unit_ : unit;
      if (unit != *before) {
        const auto in_words = [](std::string_view each) {
          return each.empty() ? "has no unit" : fmt::format("is in {}", printable(each));
        };
        sheet_.refuse(
            row, column,
            fmt::format("{}, but an earlier time or the header {}; use one unit throughout",
                        in_words(unit), in_words(*before)));
      }
      if (known) unit_ = unit;
    }
  }

  const Sheet& sheet_;
  std::span<const std::size_t> rows_;
  Remarks& remarks_;
  std::string_view currency_;
  std::string_view unit_;
};

}  // namespace

std::string_view check_units(const Sheet& sheet, std::span<const std::size_t> rows,
                             Remarks& remarks) {
  return UnitCheck(sheet, rows, remarks).run();
}

std::string_view header_unit(std::span<const std::string_view> headers, const Headers& found) {
  const std::optional<std::size_t> place = found.places.front();
  if (!place) return {};
  if (!found.units.front().empty()) return time_unit(found.units.front());
  const std::string_view header = trimmed(headers[*place]);
  return time_unit(header.substr(header.find_last_of(" _") + 1));
}

void check_same_unit(std::string_view word, std::string_view jobs_unit) {
  if (word.empty() || time_unit(word) == (jobs_unit.empty() ? kHours : jobs_unit)) return;
  throw InputError(fmt::format(
      "it is in {}, but the jobs' times {}; use one unit throughout, and state it in both headers",
      quote(word), jobs_unit.empty() ? "state no unit" : fmt::format("are in {}", jobs_unit)));
}

}  // namespace duewin
