#include "write/own_columns.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "model/schema.hpp"
#include "read/book_columns.hpp"
#include "write/number.hpp"

namespace duewin {

OwnCell own_cell(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string_view text = grid.text(row, column);
  const CellKind kind = grid.kind(row, column);
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  if (kind == CellKind::date || kind == CellKind::duration) return {kind, value, text};
  std::string digits;
  append_number(digits, value);
  const bool is_number =
      (kind == CellKind::number || grid.sheet.empty()) && std::abs(value) < 1e11 && digits == text;
  return {is_number ? CellKind::number : CellKind::text, value, text};
}

std::vector<std::size_t> columns_for_floor(const JobOrigin& origin, const Instance& instance) {
  TableSpec spec = job_columns();
  if (instance.calendar) add_date_headers(spec);
  spec.columns = spec.extras;
  const auto is_read = [&](std::size_t column) {
    const auto meaning = header_meaning(origin.grid.text(origin.header, column), spec, {});
    if (!meaning) return false;
    const std::string_view key = spec.columns[meaning->column].name;
    const auto field = std::ranges::find(kLaterJobFields, key, &JobField::name);
    return std::ranges::any_of(instance.jobs, [&](const Job& job) {
      return field != kLaterJobFields.end() ? field->stated(job).has_value()
                                            : key == "machine" && !job.machine.empty();
    });
  };
  std::vector<std::size_t> columns = origin.other_columns;
  std::erase_if(columns, is_read);
  return columns;
}

bool heads_times(std::string_view header) {
  return header_score({&header, 1}, job_columns(), {}).first;
}

}  // namespace duewin
