#include "read/book_columns.hpp"

#include <fmt/format.h>

#include "read/cell_checks.hpp"
#include "read/date_cells.hpp"
#include "read/machine_numbers.hpp"
#include "read/units.hpp"

namespace duewin {
namespace {

/// How near a number is to the calendar's start, as Excel counts days, to be taken for a date.
constexpr double kNearDays = 1000;

Addition read_machines(const Sheet& sheet, const std::string& source,
                       std::span<const std::size_t> rows) {
  std::vector<std::vector<std::size_t>> machines;
  for (const std::size_t row : rows) {
    sheet.require_value(row, 0);
    try {
      machines.push_back(machine_numbers(sheet.text(row, 0)));
      if (sheet.kind(row, 0) == CellKind::date) throw InputError("the cell is formatted as a date");
    } catch (const InputError& error) {
      throw InputError(fmt::format(
          "{}: {}", sheet.grid().place(sheet.grid_row(row), sheet.place_of(0)), error.what()));
    }
  }
  return job_machines(source, std::move(machines));
}

/// A date that has lost its format is a number of days since 1900.
void warn_of_serials(const Sheet& sheet, std::span<const std::size_t> rows,
                     const Calendar& calendar, Remarks& remarks) {
  for (const std::size_t row : rows) {
    if (!read_sheet_number(sheet.text(row, 0)).is_number() || sheet.kind(row, 0) == CellKind::date)
      continue;
    const double value = sheet.number(row, 0).value_or(0);
    if (std::abs(value - serial_of(calendar.start)) > kNearDays) continue;
    remarks.warnings.push_back(fmt::format(
        "{} is read as so many working hours; if it means {}, format it as a date",
        sheet.cell_name(row, 0), day_text(moment_of_serial(value).value_or(kFirstMoment))));
    return;
  }
}

Addition read_numbers(const Sheet& sheet, const Located& where, const std::string& source,
                      std::span<const std::size_t> rows, std::string_view unit) {
  const ColumnSpec& column = sheet.spec().columns[0];
  Remarks remarks;
  std::vector<std::optional<double>> values;
  for (const std::size_t row : rows) {
    if (sheet.kind(row, 0) == CellKind::date) sheet.refuse(row, 0, "is a calendar date");
    values.push_back(sheet.number(row, 0));
  }
  check_cells(sheet, rows, remarks);
  Remarks of_units;
  const std::string_view own = check_units(sheet, rows, of_units);
  std::ranges::move(of_units.warnings, std::back_inserter(remarks.warnings));
  if (column.holds == Quantity::times) check_same_unit(own.empty() ? where.unit : own, unit);
  Addition addition = job_numbers(column.name, source, std::move(values));
  addition.remarks = std::move(remarks);
  return addition;
}

/// Nothing if it is left out with a warning.
std::optional<Addition> read_extra(const Sheet& whole, const Located& where,
                                   const std::string& source, std::span<const std::size_t> rows,
                                   std::string_view unit, const Dating& dating, Remarks& of_sheet) {
  const TableSpec spec{{whole.spec().extras[where.column]}, {0}};
  const ColumnSpec& column = spec.columns[0];
  Remarks remarks;
  const Sheet sheet(whole.grid(), spec, whole.header(), {&where, 1}, whole.known_mark(), remarks);
  if (column.name == kJobSets[0].name) return read_machines(sheet, source, rows);
  if (column.holds == Quantity::text) {
    std::vector<std::string> texts;
    for (const std::size_t row : rows) {
      sheet.require_value(row, 0);
      texts.push_back(sheet.shown(row, 0));
    }
    return job_texts(column.name, source, std::move(texts));
  }
  const auto date = column.dated == Dated::no ? std::nullopt : first_date(sheet, rows, 0, dating);
  if (date && !dating.calendar) {
    of_sheet.warnings.push_back(
        undated_column(source, column.name, sheet.cell_name(*date, 0), where.is_asked_for));
    return {};
  }
  Addition addition =
      date ? job_dates(column.name, source, dated_cells(sheet, rows, 0, dating), dating)
           : read_numbers(sheet, where, source, rows, unit);
  if (date) check_cells(sheet, rows, remarks);
  if (column.dated != Dated::no && dating.calendar)
    warn_of_serials(sheet, rows, *dating.calendar, remarks);
  remarks.add(addition.remarks, "");
  addition.remarks = std::move(remarks);
  return addition;
}

/// With a calendar but no due dates, any column of dates may have been meant.
void warn_of_other_dates(const Sheet& sheet, std::span<const std::size_t> rows, Remarks& remarks) {
  const auto is_due = [&](const Located& extra) {
    return sheet.spec().extras[extra.column].dated == Dated::due;
  };
  if (std::ranges::any_of(sheet.headers().extras, is_due)) return;
  for (const std::size_t place : sheet.headers().unremarked) {
    const std::string& header = sheet.header().names[place];
    const auto filled = std::ranges::find_if(rows, [&](std::size_t row) {
      return !sheet.grid().text(sheet.grid_row(row), place).empty();
    });
    if (filled == rows.end() || squeezed(header).starts_with("due") ||
        !holds_date(sheet.grid(), sheet.grid_row(*filled), place))
      continue;
    remarks.warnings.push_back(
        fmt::format("the column {} holds dates, but is ignored; if the jobs are due then, pass "
                    "--column {}",
                    quote(header), quote("due=" + header)));
  }
}

}  // namespace

void add_book_columns(TableSpec& spec) {
  for (const JobField& field : kLaterJobFields) {
    spec.extras.push_back({.name = field.name, .holds = field.quantity, .dated = field.dated});
    if (field.optional == &Job::due)
      spec.extras.back().zero_means = "the job is due at once; for no date, leave the cell empty";
  }
  for (const auto& field : kJobTexts) spec.extras.push_back({field.name, Quantity::text});
  for (const auto& field : kJobSets) spec.extras.push_back({field.name, Quantity::text});
  spec.has_stages = true;
  constexpr std::string_view kMoment =
      "a number of time units from the plan's start, or with --calendar-start a date";
  spec.hints = {
      {{"earlyfee", "earlinessfee"}, "early_fee", "the fee if the job is early"},
      {{"tardyfee", "tardinessfee", "latefee"}, "tardy_fee", "the fee if the job is tardy"},
      {{"release", "ready", "earlieststart", "arriv", "notbefore"}, "release", kMoment},
      {{"earli"}, "earliness_cost", "the cost of each time unit that the job is early"},
      {{"tardi", "tardy", "lateness", "latecost", "penalt", "prio", "weight", "rush", "urgen"},
       "tardiness_cost",
       "the cost of each time unit that the job is tardy"},
      {{"due", "deadline", "deliverydate", "deliverby", "needed", "needby", "needdate",
        "requiredby", "requireddate", "promise", "shipdate", "shipby", "shippingdate"},
       "due",
       kMoment},
      {{"setup", "changeover"},
       "",
       "a changeover goes by the families of two jobs. Give the jobs a column \"family\", and "
       "pass --changeover TIME or add a sheet \"changeovers\""},
      {{"family"}, "family", "the name that changeovers go by"}};
}

void add_date_headers(TableSpec& spec) {
  for (ColumnSpec& column : spec.extras) {
    if (column.dated == Dated::due) column.synonyms = {"duedate", "dueby", "dueon"};
    if (column.dated == Dated::earliest) column.synonyms = {"releasedate"};
  }
}

std::string undated_column(std::string_view source, std::string_view key, std::string_view date,
                           bool is_asked_for) {
  const std::string cause = fmt::format("{} is a date, but {}", date, kLacksCalendar);
  if (is_asked_for) throw DateError(cause);
  return not_added(source, key, cause);
}

std::string unfit_column(std::string_view source, const ColumnSpec& column,
                         std::string_view cause) {
  const std::string_view wanted = column.name == kJobSets[0].name  ? "machines' numbers"
                                  : column.holds == Quantity::text ? "text"
                                  : column.holds == Quantity::times
                                      ? "numbers in the unit of the jobs' times, where the plan "
                                        "starts at 0"
                                      : "plain numbers";
  return fmt::format("{}. To use it, fill it with {}", not_added(source, column.name, cause),
                     wanted);
}

std::vector<Addition> read_extra_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                                         std::string_view unit, const Dating& dating,
                                         Remarks& remarks) {
  if (dating.calendar) warn_of_other_dates(sheet, rows, remarks);
  std::vector<Addition> additions;
  for (const Located& where : sheet.headers().extras) {
    const std::string source = "the column " + quote(sheet.header().names[where.place]);
    try {
      if (auto addition = read_extra(sheet, where, source, rows, unit, dating, remarks))
        additions.push_back(std::move(*addition));
    } catch (const DateError&) {
      throw;
    } catch (const InputError& error) {
      remarks.warnings.push_back(
          unfit_column(source, sheet.spec().extras[where.column], error.what()));
    }
  }
  return additions;
}

void read_stage_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                        std::vector<Job>& jobs, Remarks& remarks) {
  const std::vector<Located>& stages = sheet.headers().stages;
  if (stages.empty()) return;
  const TableSpec spec{std::vector(stages.size(), sheet.spec().columns[0]), {0}};
  // What there is to say of the first stage has been said.
  Remarks own;
  const Sheet times(sheet.grid(), spec, sheet.header(), stages, sheet.known_mark(), own);
  check_cells(times, rows, own);
  check_units(times, rows, own);
  for (const auto kind : {&Remarks::notes, &Remarks::warnings}) {
    for (std::string& remark : own.*kind) {
      if (std::ranges::count(remarks.*kind, remark) == 0)
        (remarks.*kind).push_back(std::move(remark));
    }
  }
  for (const Located& stage : stages) {
    if (!stage.unit.empty() && !stages[0].unit.empty() &&
        time_unit(stage.unit) != time_unit(stages[0].unit))
      throw InputError(fmt::format("{}: it is in {}, but the first stage is in {}; use one unit",
                                   sheet.grid().place(sheet.header().row, stage.place),
                                   quote(stage.unit), quote(stages[0].unit)));
  }
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    jobs[j].time = 0;
    for (std::size_t stage = 0; stage < stages.size(); ++stage) {
      const std::optional<double> time = times.number(rows[j], stage);
      if (!time) times.refuse(rows[j], stage, "is empty; for a stage that takes no time, enter 0");
      jobs[j].times.push_back(*time);
    }
  }
}

}  // namespace duewin
