#include <cmath>

#include "io/text.hpp"
#include "model/fields.hpp"
#include "write/display.hpp"
#include "write/number.hpp"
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

void append_row(std::string& out, const ScheduledJob& job) {
  append_number((((out += text_cell(job.id)) += ',') += punctuality(job)) += ',', job.position);
  for (const auto& field : kRowFields) {
    out += ',';
    if (std::isfinite(job.*field.member)) append_number(out, job.*field.member);
  }
  out += '\n';
}

}  // namespace

std::string to_csv(const Result& result) {
  std::string out = "id,status,position";
  for (const auto& field : kRowFields) out.append(",").append(field.name);
  out += '\n';
  out.reserve(160 * result.schedule.size());
  append_rows(out, result, append_row);
  for (const std::string& id : result.outsourced)
    ((out += text_cell(id)) += ",outsourced,").append(kRowFields.size(), ',') += '\n';
  // Excel needs the byte-order mark to read UTF-8. Plain ASCII does without, for simpler readers.
  if (!is_ascii(out)) out.insert(0, "\xef\xbb\xbf");
  return out;
}

}  // namespace duewin
