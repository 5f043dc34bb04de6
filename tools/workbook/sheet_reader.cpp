#include "workbook/sheet_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "read/sheet_number.hpp"
#include "workbook/escapes.hpp"
#include "workbook/merges.hpp"
#include "workbook/xml.hpp"

namespace duewin::workbook {
namespace {

/// From Excel's first day to that of a workbook which counts from 1904.
constexpr double kDaysTo1904 = 1462;

/// Excel's count of days for 2027-01-05 or 2027-01-05T04:30:00, as some writers store a date.
std::optional<double> days_of(std::string_view iso) {
  using namespace std::chrono;
  if (iso.size() < 10 || iso[4] != '-' || iso[7] != '-') return {};
  const year_month_day date(year(parsed<int>(iso.substr(0, 4)).value_or(0)),
                            month(parsed<unsigned>(iso.substr(5, 2)).value_or(0)),
                            day(parsed<unsigned>(iso.substr(8, 2)).value_or(0)));
  const auto clock = iso.size() > 11 ? read_sheet_number(iso.substr(11, 8)).with_point : 0;
  if (!date.ok() || !clock) return {};
  const auto count = (sys_days(date) - sys_days(1899y / December / 30)).count();
  return static_cast<double>(count > 60 ? count : std::max<decltype(+count)>(count - 1, 0)) +
         *clock / 24;
}

/// The saved values of formulas that count as none.
enum class StandIns : std::uint8_t { none, zeros, zeros_and_blanks };

class SheetReader {
 public:
  SheetReader(const Shared& shared, const std::string& name, std::size_t most_rows,
              StandIns stand_ins)
      : shared_(shared),
        most_rows_(most_rows),
        stand_ins_(stand_ins),
        calculation_(shared.calculation) {
    grid_.sheet = name;
    grid_.looks = shared.looks;
  }

  Grid read(const std::string& part) {
    if (!read_xml(shared_.parts, part,
                  {std::bind_front(&SheetReader::open, this),
                   std::bind_front(&SheetReader::close, this)}))
      throw InputError(fmt::format("sheet {} is missing from the workbook", quote(grid_.sheet)));
    if (!merges_.empty()) grid_ = with_merges(grid_, std::move(merges_));
    grid_.shows_zeros = shows_zeros_;
    grid_.may_be_uncalculated = calculation_.may_be_stale || shows_no_calculation();
    return std::move(grid_);
  }

  /// Whether, now that all is read, the values that were taken for results turn out to be none.
  bool was_never_calculated() const {
    const bool misread = blanks_ > 0 || (zeros_ > 0 && stand_ins_ == StandIns::none);
    return misread && shows_no_calculation() &&
           (calculation_.is_requested || calculation_.may_be_stale || unsaved_ > 0 ||
            (!calculation_.is_described && zeros_ > 1));
  }

 private:
  /// As the file has it.
  struct RawCell {
    std::size_t column = 0;
    std::string type;
    const NumberFormat* format = nullptr;
    std::optional<std::string> value, formula;
    std::string shared_formula;  ///< its number, if several cells have the same
    std::optional<Range> array;  ///< that its formula fills
    RichText inline_text;
  };

  struct Cell {
    std::string text;
    CellKind kind = CellKind::text;
    CellTraits traits;
    std::size_t column = 0;
  };

  bool shows_no_calculation() const { return results_ == 0 && !calculation_.has_chain; }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("sheet {}, row {}: the workbook is damaged: {}",
                                 quote(grid_.sheet), line_, cause));
  }

  // A row or a cell that does not say where it is follows the last.
  void open(const Element& element) {
    if (past_cells_) return open_trailer(element);
    if (element.name == "c") {
      const auto place = reference_of(element["r"]);
      const std::size_t style = parsed<std::size_t>(element["s"]).value_or(0);
      cell_ = {place ? place->column : next_column_, std::string(element["t"]),
               style < shared_.styles.size() ? &shared_.formats[shared_.styles[style]] : nullptr};
      if (place && place->line > 0 && !numbered_) line_ = place->line;
    } else if (element.name == "row") {
      const auto number = parsed<std::size_t>(element["r"]);
      numbered_ = number.has_value();
      line_ = number.value_or(line_ + 1);
      hidden_ = element.has_true("hidden");
      next_column_ = 0;
    } else if (element.name == "f") {
      cell_.shared_formula = element["si"];
      if (element["t"] == "array") cell_.array = range_of(element["ref"]);
    } else if (element.name == "sheetView") {
      shows_zeros_ = !element.has_false("showZeros");
    }
    cell_.inline_text.open(element.name);
  }

  void open_trailer(const Element& element) {
    if (element.name == "sheetCalcPr" && element.has_true("fullCalcOnLoad"))
      calculation_.may_be_stale = true;
    if (element.name != "mergeCell") return;
    if (const auto range = range_of(element["ref"])) merges_.push_back(*range);
    check_entries(merges_.size(), kMaxCells / 10);
  }

  bool close(std::string_view name, std::string_view text) {
    if (past_cells_) return name != "mergeCells";
    cell_.inline_text.close(name, text);
    if (name == "v") cell_.value = text;
    if (name == "f") cell_.formula = text;
    if (name == "c") add_cell();
    if (name == "row") add_row();
    past_cells_ = name == "sheetData";
    return name != "row" || grid_.rows() < most_rows_;
  }

  Cell text_cell(std::string text) const {
    return {std::move(text),
            CellKind::text,
            {cell_.format != nullptr ? cell_.format->look_of_text() : std::uint16_t{0}}};
  }

  Cell number_cell(double number, std::string_view written) const {
    static const NumberFormat::Reading& kGeneral = *new NumberFormat::Reading;
    const auto& reading = cell_.format != nullptr ? cell_.format->of(number) : kGeneral;
    // A day is no power of two of seconds, so 0:20 is stored rounded.
    if (reading.kind == CellKind::duration) number = std::round(number * 864e5) / 36e5;
    if (reading.per_day > 0) number = std::round(number * 864e5) / (864e5 / reading.per_day);
    if (reading.kind == CellKind::date && shared_.from_1904 && cell_.type != "d")
      number += kDaysTo1904;
    Cell cell{"", reading.kind, {reading.look}};
    if (number == std::floor(number) && std::abs(number) < 1e15) {
      cell.text = fmt::format("{:0{}}", static_cast<std::int64_t>(number), reading.digits);
    } else if (reading.kind == CellKind::number && reading.per_day == 0 &&
               written.find_first_not_of("0123456789") == written.npos) {
      cell.text = written;  // a long code, with digits that a double would lose
    } else {
      cell.text = fmt::format("{}", number);
    }
    return cell;
  }

  Cell contents() const {
    const std::string& type = cell_.type;
    const std::string_view value = cell_.value ? std::string_view(*cell_.value) : "";
    if (!cell_.inline_text.text.empty()) return text_cell(unescaped(cell_.inline_text.text));
    if (trimmed(value).empty()) return {};
    if (type == "s") {
      const std::size_t index = parsed<std::uint32_t>(value).value_or(-1);
      if (index + 1 >= shared_.text_ends.size()) refuse("a cell's text is missing");
      return text_cell(shared_.texts.substr(
          shared_.text_ends[index], shared_.text_ends[index + 1] - shared_.text_ends[index]));
    }
    if (type == "b") return {value == "0" || value == "false" ? "FALSE" : "TRUE"};
    std::optional<double> number;
    if (type.empty() || type == "n") number = parsed<double>(value);
    if (type == "d" && cell_.format != nullptr && cell_.format->of(1).kind != CellKind::number)
      number = days_of(value);
    return number && std::isfinite(*number) ? number_cell(*number, value)
                                            : text_cell(unescaped(value));
  }

  /// Counts the formula by what was saved for it.
  void weigh_formula(const std::string& formula, Cell& cell) {
    const bool blank = cell.text.empty();
    const bool zero = cell_.type != "s" && parsed<double>(cell_.value.value_or("")) == 0.0;
    // A formula may give an empty text, and the file then says that it is one.
    const bool unsaved = blank && cell_.type != "inlineStr" && cell_.type != "s" &&
                         (cell_.type != "str" || !cell_.value);
    ++(unsaved ? unsaved_ : blank ? blanks_ : zero ? zeros_ : results_);
    if (unsaved || (zero && stand_ins_ != StandIns::none) ||
        (blank && stand_ins_ == StandIns::zeros_and_blanks))
      cell = {'=' + formula, CellKind::unsaved};
    cell.traits.is_formula_zero = zero;
    cell.traits.summary = summary_of(formula, cell_.column);
    if (cell_.shared_formula.empty()) return;
    // Only the first of the cells that share a formula spells it out.
    if (cell.traits.summary != Summary::none) {
      shared_summaries_[cell_.shared_formula] = cell.traits.summary;
      check_entries(shared_summaries_.size(), kMaxJobs);
    } else if (const auto first = shared_summaries_.find(cell_.shared_formula);
               first != shared_summaries_.end()) {
      cell.traits.summary = first->second;
    }
  }

  /// A formula that fills several columns is in its first cell alone.
  const std::string* array_formula() const {
    auto found = arrays_.upper_bound(cell_.column);
    if (found == arrays_.begin()) return nullptr;
    const auto& [range, formula] = (--found)->second;
    return cell_.column <= range.last.column && line_ <= range.last.line ? &formula : nullptr;
  }

  void add_cell() {
    if (cell_.column >= kMaxColumns || row_.size() == kMaxColumns)
      refuse("it has too many columns");
    next_column_ = cell_.column + 1;
    Cell cell = contents();
    if (cell_.formula) {
      weigh_formula(*cell_.formula, cell);
      if (cell_.array && cell_.array->last.column > cell_.column)
        arrays_[cell_.column] = {*cell_.array, *cell_.formula};
    } else if (const std::string* formula = array_formula()) {
      weigh_formula(*formula, cell);
    }
    cell.column = cell_.column;
    if (trimmed(cell.text).empty()) return;
    if ((row_bytes_ += cell.text.size()) > kMaxInstanceBytes) refuse("its text is too long");
    row_.push_back(std::move(cell));
  }

  void add_row() {
    if (row_.empty()) return;
    if (!std::ranges::is_sorted(row_, {}, &Cell::column))
      std::ranges::sort(row_, {}, &Cell::column);
    if (std::ranges::adjacent_find(row_, {}, &Cell::column) != row_.end())
      refuse("a cell appears twice");
    grid_.add_row(line_).hidden = hidden_;
    for (const Cell& cell : row_)
      grid_.add_cell(cell.column, trimmed(cell.text), cell.kind, cell.traits);
    row_.clear();
    row_bytes_ = 0;
  }

  const Shared& shared_;
  std::size_t most_rows_;
  StandIns stand_ins_;
  Calculation calculation_;
  Grid grid_;
  std::vector<Range> merges_;
  std::map<std::size_t, std::pair<Range, std::string>> arrays_;  ///< the last, by first column
  std::map<std::string, Summary> shared_summaries_;
  std::size_t results_ = 0, zeros_ = 0, blanks_ = 0, unsaved_ = 0;  ///< of formulas
  bool shows_zeros_ = true;
  bool past_cells_ = false;

  std::vector<Cell> row_;
  std::size_t row_bytes_ = 0;
  std::size_t line_ = 0;
  bool numbered_ = false;
  bool hidden_ = false;
  std::size_t next_column_ = 0;
  RawCell cell_;
};

}  // namespace

Grid read_sheet(const Shared& shared, std::size_t tab, const std::string& name, std::size_t rows) {
  SheetReader reader(shared, name, rows,
                     shared.calculation.is_requested ? StandIns::zeros : StandIns::none);
  Grid grid = reader.read(shared.sheets[tab]);
  if (!reader.was_never_calculated()) return grid;
  grid = {};
  return SheetReader(shared, name, rows, StandIns::zeros_and_blanks).read(shared.sheets[tab]);
}

}  // namespace duewin::workbook
