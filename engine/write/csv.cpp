#include <cmath>

#include "io/text.hpp"
#include "model/order_book.hpp"
#include "write/display.hpp"
#include "write/number.hpp"
#include "write/plan_columns.hpp"
#include "write/plan_dates.hpp"
#include "write/prices.hpp"
#include "write/rows.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

std::string text_cell(std::string_view id) {
  // A spreadsheet runs a cell that starts like a formula, quoted or not.
  const bool formula = trimmed(id).find_first_of("=+-@") == 0 || id.find_first_of("\t\r\n") == 0;
  std::string cell = formula ? "'" : "";
  for (const char c : id) cell.append(c == '"' ? 2 : 1, c);
  return id.find_first_of(",;\"\t\r\n") == id.npos ? cell : '"' + cell + '"';
}

}  // namespace

std::string to_csv(const Result& result) {
  const bool book = is_book(result);
  const std::vector<FigureColumn> columns = figure_columns(result);
  std::string out = book ? "id,status,machine,position" : "id,status,position";
  const PlanDates dates(result);
  for (const DateColumn& column : dates.columns()) out.append(",").append(column.name);
  for (const FigureColumn& column : columns) out.append(",").append(column.name);
  const bool is_priced = !result.break_even.empty();
  for (const std::string_view key : kPriceKeys) {
    if (is_priced) out.append(",").append(key);
  }
  out += '\n';
  const PricesById prices(result);
  const auto end_row = [&](std::string& text, const std::string& id) {
    if (const BreakEven* found = prices.find(id)) {
      append_number(text += ',', found->price);
      text += found->exact ? ",true" : ",false";
    } else if (is_priced) {
      text += ",,";
    }
    text += '\n';
  };
  out.reserve(160 * result.schedule.size());
  append_rows(out, result, [&](std::string& text, const ScheduledJob& job) {
    (((text += text_cell(job.id)) += ',') += punctuality(job)) += ',';
    if (book) append_number(text, job.machine);
    append_number(book ? text += ',' : text, job.position);
    const JobDates own = dates.of(job);
    for (const DateColumn& column : dates.columns()) {
      text += ',';
      if (const std::optional<DateTime> date = own.*column.member) text += iso_text(*date);
    }
    for (const FigureColumn& column : columns) {
      text += ',';
      if (const double value = column.value(job); std::isfinite(value)) append_number(text, value);
    }
    end_row(text, job.id);
  });
  const std::size_t empty_cells = dates.columns().size() + columns.size() + (book ? 1 : 0);
  for (const std::string& id : result.outsourced)
    end_row(((out += text_cell(id)) += ",outsourced,").append(empty_cells, ','), id);
  // Excel needs the byte-order mark to read UTF-8. Plain ASCII does without, for simpler readers.
  if (!is_ascii(out)) out.insert(0, "\xef\xbb\xbf");
  return out;
}

}  // namespace duewin
