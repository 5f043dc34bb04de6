#include "read/job_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>
#include <utility>

#include "io/text.hpp"
#include "model/job.hpp"
#include "read/book_columns.hpp"
#include "read/cell_checks.hpp"
#include "read/job_rows.hpp"
#include "read/symbols.hpp"
#include "read/units.hpp"

namespace duewin {
namespace {

/// The schema's fields and the id. Some have other names in a sheet, and advice of their own.
std::vector<ColumnSpec> columns_of_jobs() {
  const std::vector<ColumnSpec> spelled{
      {.name = "time",
       .symbols = {"p"},
       .synonyms = {"hours", "hrs", "minutes", "duration", "processingtime", "proctime", "runtime",
                    "machinetime", "machinehours"}},
      {.name = "learning",
       .symbols = {"a"},
       .instead_of_percent = "for a learning curve of 80%, enter -0.322"},
      {.name = "compression", .symbols = {"b"}},
      {.name = "min_resource", .symbols = {"umin"}},
      {.name = "max_resource", .symbols = {"umax", "ū"}},
      {.name = "resource_cost", .symbols = {"v", "υ"}},
      {.name = "outsourcing_cost",
       .symbols = {"e"},
       .synonyms = {"outsourcingprice", "outsourcecost", "outsourceprice", "subcontractcost",
                    "subcontractprice", "subcontractingcost", "subcontractingprice",
                    "subcontractorcost", "subcontractorprice", "rejectioncost"},
       .zero_means = "outsourcing this job is free; to keep it in-house, leave the cell empty"},
      {.name = "deterioration", .symbols = {"δ"}}};
  std::vector<ColumnSpec> columns;
  for (const JobField& field : kBasicJobFields) {
    const auto own = std::ranges::find(spelled, field.name, &ColumnSpec::name);
    columns.push_back(own != spelled.end() ? *own : ColumnSpec{field.name});
    columns.back().holds = field.quantity;
  }
  columns.push_back(
      {.name = "id",
       .holds = Quantity::text,
       .synonyms = {"job", "jobid", "jobno", "job#", "jobnumber", "jobname", "name", "order",
                    "orderid", "orderno", "order#", "ordernumber", "workorder"}});
  return columns;
}

/// The schema's weights by position, of which one is needed, and the position.
TableSpec table_of_positions() {
  const std::map<std::string_view, std::vector<std::string_view>> symbols{
      {"early_fee", {"σ", "sigma"}},
      {"tardy_fee", {"γ", "gamma"}},
      {"earliness", {"α", "alpha"}},
      {"tardiness", {"β", "beta"}}};
  TableSpec spec;
  for (const PositionField& field : position_fields()) {
    spec.needed.insert(spec.needed.begin(), spec.columns.size());
    spec.columns.push_back({field.name});
    if (symbols.contains(field.name)) spec.columns.back().symbols = symbols.at(field.name);
  }
  spec.columns.push_back({.name = "position", .symbols = {"r"}});
  return spec;
}

/// A header over several rows gets one more, at the grid's end, with its names in full.
std::size_t row_of_names(Grid& grid, const HeaderRow& header) {
  if (header.first == header.last) return header.row;
  grid.add_row(grid.row(header.row).line);
  for (std::size_t place = 0; place < header.names.size(); ++place)
    grid.add_cell(place, header.names[place]);
  return grid.rows() - 1;
}

/// The row of each position: as the position column says, or else in the sheet's order.
std::vector<std::size_t> rows_by_position(const Sheet& sheet, std::size_t column) {
  std::vector<std::size_t> rows(sheet.rows(), sheet.rows());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const double position =
        sheet.has(column) ? sheet.number(row, column).value_or(0) : static_cast<double>(row + 1);
    if (position < 1 || position > static_cast<double>(rows.size()) ||
        position != std::floor(position)) {
      sheet.refuse(
          row, column,
          fmt::format("must be a whole number from 1 to {}, the number of rows", rows.size()));
    }
    if (std::exchange(rows[static_cast<std::size_t>(position) - 1], row) != sheet.rows())
      sheet.refuse(row, column, "appears twice");
  }
  return rows;
}

}  // namespace

// Tables like these are never freed, since another thread may be reading when the process exits.
const TableSpec& job_columns() {
  static const TableSpec& kSpec = *new TableSpec([] {
    TableSpec spec{columns_of_jobs(), {kTimeColumn, kRateColumn}};
    add_book_columns(spec);
    return spec;
  }());
  return kSpec;
}

const TableSpec& position_columns() {
  static const TableSpec& kSpec = *new TableSpec(table_of_positions());
  return kSpec;
}

std::string column_key(std::string_view key) {
  std::vector<std::string_view> names;
  for (const auto* columns : {&job_columns().columns, &job_columns().extras}) {
    for (const ColumnSpec& column : *columns) {
      if (squeezed(names.emplace_back(column.name)) == squeezed(key))
        return std::string(column.name);
    }
  }
  throw InputError(
      fmt::format("--column: jobs have no key {}; {}", quote(key), key_advice(key, names)));
}

bool can_name_jobs(std::span<const std::string_view> ids, std::string_view header,
                   Remarks& remarks) {
  std::unordered_set<std::string_view> seen;
  const auto twice = std::ranges::find_if(
      ids, [&](std::string_view id) { return !id.empty() && !seen.insert(id).second; });
  if (twice == ids.end()) return true;
  remarks.warnings.push_back(
      fmt::format("the column {} cannot name the jobs after all, since {} appears twice",
                  quote(header), quote(*twice)));
  return false;
}

JobSheet jobs_from_grid(Grid grid, const SheetOptions& options, Remarks& remarks) {
  TableSpec spec = job_columns_for(grid, options.columns, remarks);
  if (options.dating.calendar) add_date_headers(spec);
  const Sheet sheet(grid, spec, options, remarks);
  std::vector<std::size_t> others = sheet.headers().others;
  JobRows found = job_rows(sheet, remarks);
  std::vector<std::size_t>& rows = found.rows;
  std::vector<std::string_view>& names = found.ids;
  check_cells(sheet, rows, remarks);
  const std::string_view unit = check_units(sheet, rows, remarks);

  std::optional<std::size_t> id_place = sheet.headers().places[kIdColumn];
  if (id_place && sheet.headers().guessed[kIdColumn] != 0 &&
      !can_name_jobs(names, sheet.header().names[*id_place], remarks)) {
    others.insert(std::ranges::upper_bound(others, *id_place), *id_place);
    std::ranges::fill(names, "");
    id_place.reset();
  }
  if (!id_place) remarks.notes.emplace_back(kInventedIds);
  if (rows.empty()) remarks.warnings.emplace_back("there are no jobs under the header");

  std::vector<Job> jobs;
  jobs.reserve(rows.size());
  bool noted = !id_place;
  for (const std::size_t row : rows) {
    if (sheet.text(row, kTimeColumn).empty() && sheet.text(row, kRateColumn).empty()) {
      sheet.has(kTimeColumn)
          ? sheet.refuse(row, kTimeColumn,
                         "is empty, but every job needs a time; delete a row that is no job")
          : sheet.refuse(row, kRateColumn, "is empty, but every job needs a rate");
    }
    if (id_place) sheet.require_value(row, kIdColumn);
    Job& job = jobs.emplace_back(Job{std::string(names[jobs.size()])});
    if (job.id.empty()) {
      job.id = default_id(jobs.size() - 1);
      if (!std::exchange(noted, true))
        remarks.notes.push_back(fmt::format(
            "{} {}, so this job is called {}, and any later one likewise",
            sheet.cell_name(row, kIdColumn),
            sheet.text(row, kIdColumn).empty() ? "is empty" : "names the job above", job.id));
    }
    for (std::size_t column = 0; column < kBasicJobFields.size(); ++column) {
      if (const auto value = sheet.number(row, column)) kJobFields[column].set(job, *value);
    }
  }
  read_stage_columns(sheet, rows, jobs, remarks);
  const std::vector<std::string_view> headers(sheet.header().names.begin(),
                                              sheet.header().names.end());
  const std::string_view any_unit = unit.empty() ? header_unit(headers, sheet.headers()) : unit;
  std::vector<Addition> additions =
      read_extra_columns(sheet, rows, any_unit, options.dating, remarks);
  for (std::size_t& row : rows) row = sheet.grid_row(row);
  const std::size_t header = row_of_names(grid, sheet.header());
  return {std::move(jobs),
          {std::move(grid), header, std::move(others), std::move(rows), unit, any_unit,
           std::move(additions)}};
}

void positions_from_grid(const Grid& grid, DecimalMark mark, Remarks& remarks,
                         Positions& positions) {
  if (const auto header = find_header(grid, position_columns(), {}); header && !header->complete) {
    throw InputError(
        grid.place(header->row) +
        ": the header must name at least one of early_fee, tardy_fee, earliness and tardiness");
  }
  const Sheet sheet(grid, position_columns(), {mark}, remarks);
  check_cells(sheet, sheet.all_rows(), remarks);
  check_units(sheet, sheet.all_rows(), remarks);
  const std::vector<PositionField> fields = position_fields();
  const std::vector<std::size_t> rows = rows_by_position(sheet, fields.size());
  for (std::size_t column = 0; column < fields.size(); ++column) {
    if (!sheet.has(column)) continue;
    std::vector<double> weights;
    for (const std::size_t row : rows) {
      weights.push_back(sheet.number(row, column).value_or(-1));
      if (weights.back() < 0) sheet.refuse(row, column, "must be a number, at least 0");
    }
    positions.*fields[column].member = std::move(weights);
  }
}

}  // namespace duewin
