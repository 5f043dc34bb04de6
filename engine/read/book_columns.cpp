#include "read/book_columns.hpp"

#include <fmt/format.h>

#include "read/cell_checks.hpp"
#include "read/units.hpp"

namespace duewin {
namespace {

Addition read_extra(const Sheet& whole, const Located& where, const std::string& source,
                    std::span<const std::size_t> rows, std::string_view unit) {
  const TableSpec spec{{whole.spec().extras[where.column]}, {0}};
  const ColumnSpec& column = spec.columns[0];
  Remarks remarks;
  const Sheet sheet(whole.grid(), spec, whole.header(), {&where, 1}, whole.known_mark(), remarks);
  if (column.holds == Quantity::text) {
    std::vector<std::string> texts;
    for (const std::size_t row : rows) {
      sheet.require_value(row, 0);
      texts.push_back(sheet.shown(row, 0));
    }
    return job_texts(column.name, source, std::move(texts));
  }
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

}  // namespace

void add_book_columns(TableSpec& spec) {
  for (const JobField& field : kLaterJobFields) {
    spec.extras.push_back({field.name, field.quantity});
    if (field.optional == &Job::due)
      spec.extras.back().zero_means = "the job is due at once; for no date, leave the cell empty";
  }
  for (const auto& field : kJobTexts) spec.extras.push_back({field.name, Quantity::text});
  spec.has_stages = true;
  constexpr std::string_view kMoment = "a number of time units from the plan's start";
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

std::string unfit_column(std::string_view source, const ColumnSpec& column,
                         std::string_view cause) {
  const std::string_view wanted = column.holds == Quantity::text ? "text"
                                  : column.holds == Quantity::times
                                      ? "numbers in the unit of the jobs' times, where the plan "
                                        "starts at 0"
                                      : "plain numbers";
  return fmt::format("{}. To use it, fill it with {}", not_added(source, column.name, cause),
                     wanted);
}

std::vector<Addition> read_extra_columns(const Sheet& sheet, std::span<const std::size_t> rows,
                                         std::string_view unit, Remarks& remarks) {
  std::vector<Addition> additions;
  for (const Located& where : sheet.headers().extras) {
    const std::string source = "the column " + quote(sheet.header().names[where.place]);
    try {
      additions.push_back(read_extra(sheet, where, source, rows, unit));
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
