#include "readers.hpp"

#include <stdexcept>

#include "duewin/duewin.hpp"
#include "io/text.hpp"
#include "read/json_document.hpp"
#include "solver/own_plan.hpp"
#include "workbook/parts.hpp"
#include "workbook/workbook.hpp"
#include "write/display.hpp"

namespace duewin::testing {
namespace {

/// A workbook without its archive, whose checksums would stop nearly every change: each part
/// follows a line "@@name".
workbook::Parts loose_parts(std::string_view bytes) {
  return [bytes](const std::string& name, const auto& take) {
    const std::size_t line = bytes.find("@@" + name + '\n');
    if (line == bytes.npos) return false;
    const std::string_view rest = bytes.substr(line + name.size() + 3);
    take(rest.substr(0, rest.find("@@")));
    return true;
  };
}

/// The quick scanner accepts only what the library does, and reads the same from it.
void compare_parsers(std::string_view bytes) {
  const Json own = parse_json(bytes, bytes.size());
  const Json reference = Json::parse(decode(bytes, bytes.size()).utf8, nullptr, false);
  if (reference.is_discarded() || own.dump() != reference.dump())
    throw std::logic_error("the JSON parsers differ");
}

void solve_and_write(const Instance& instance) {
  if (instance.jobs.size() > 8) return;
  const Result result = solve(instance_from_json((validate(instance), to_json(instance))),
                              {.threads = 1, .time_limit = 1});
  if (!verify(instance, result_from_json(to_json(result))).faults.empty())
    throw std::logic_error("a result is refuted");
  if (to_table(result).find('\x1b') != std::string::npos)
    throw std::logic_error("an escape in the table");
  if (to_html(result, "", &instance).find("<script") != std::string::npos)
    throw std::logic_error("a script in the report");
  to_csv(result);
}

}  // namespace

int exercise_readers(std::string_view bytes, std::string_view format) {
  int accepted = 0;
  const auto attempt = [&](std::string_view own, const auto& read) {
    if (!format.empty() && format != own) return;
    try {
      read();
      ++accepted;
    } catch (const InputError&) {
    }
  };
  Remarks remarks;
  const Instance small{
      .weights = {1, 2, 1, 1}, .positions = {1.0, 2.0, 3.0, 4.0}, .jobs = {{"J1", 3}, {"J2", 5}}};
  attempt("json", [&] {
    compare_parsers(bytes);
    solve_and_write(instance_from_json(bytes));
  });
  attempt("csv", [&] {
    Instance instance = small;
    instance.processing = Processing::linear;
    JobSheet sheet = jobs_from_grid(csv_grid(bytes, job_columns(), {}, remarks), {}, remarks);
    instance.jobs = std::move(sheet.jobs);
    complete_instance(instance, {}, remarks, sheet.origin.additions);
    solve_and_write(instance);
  });
  attempt("xlsx", [&] {
    JobOrigin origin;
    const Book book = is_zip(bytes) ? workbook::open(bytes) : workbook::book_of(loose_parts(bytes));
    Instance instance = instance_from_book(book, {}, remarks, origin);
    complete_instance(instance, {}, remarks, origin.additions);
    solve_and_write(instance);
  });
  for (const Processing processing : {Processing::fixed, Processing::linear}) {
    attempt(is_zip(bytes) ? "xlsx" : "csv", [&] {
      Instance instance = small;
      instance.processing = processing;
      instance.jobs[1].outsourcing_cost = 9;
      verify(instance,
             read_plan("plan.csv", bytes, instance, {.open_book = workbook::open}, remarks));
    });
  }
  attempt("csv", [&] {
    Positions positions;
    positions_from_grid(csv_grid(bytes, position_columns(), {}, remarks), DecimalMark::detect,
                        remarks, positions);
  });
  attempt("json", [&] { verify(small, result_from_json(bytes)); });
  attempt("json", [&] {
    Certificate certificate = certificate_from_json(bytes);
    Result result = solve(small, {.threads = 1, .certificate = true});
    certificate.instance = result.certificate.value().instance;
    result.certificate = std::move(certificate);
    verify(small, result);
  });
  return accepted;
}

}  // namespace duewin::testing
