#include "readers.hpp"

#include <stdexcept>

#include "duewin/duewin.hpp"
#include "read/job_sheet.hpp"
#include "write/display.hpp"

namespace duewin::testing {
namespace {

void solve_and_write(const Instance& instance) {
  if (instance.jobs.size() > 8) return;
  const Result result =
      solve(instance_from_json((validate(instance), to_json(instance))), {.threads = 1});
  if (!verify(instance, result_from_json(to_json(result))).faults.empty())
    throw std::logic_error("a result is refuted");
  if (to_table(instance, result).find('\x1b') != std::string::npos)
    throw std::logic_error("an escape in the table");
  if (to_html(instance, result, "").find("<script") != std::string::npos)
    throw std::logic_error("a script in the report");
  to_csv(result);
}

}  // namespace

int exercise_readers(std::string_view bytes) {
  int accepted = 0;
  const auto attempt = [&](const auto& read) {
    try {
      read();
      ++accepted;
    } catch (const InputError&) {
    }
  };
  Remarks remarks;
  const Instance small{
      .weights = {1, 2, 1, 1}, .positions = {1.0, 2.0, 3.0, 4.0}, .jobs = {{"J1", 3}, {"J2", 5}}};
  attempt([&] { solve_and_write(instance_from_json(bytes)); });
  attempt([&] {
    Instance instance = small;
    instance.processing = Processing::linear;
    instance.jobs = jobs_from_csv(bytes, DecimalMark::detect, remarks).jobs;
    solve_and_write(instance);
  });
  attempt([&] {
    Positions positions;
    positions_from_csv(bytes, DecimalMark::detect, remarks, positions);
  });
  attempt([&] { verify(small, result_from_json(bytes)); });
  attempt([&] {
    Certificate certificate = certificate_from_json(bytes);
    Result result = solve(small, {.threads = 1, .certificate = true});
    certificate.instance = result.certificate.value().instance;
    result.certificate = std::move(certificate);
    verify(small, result);
  });
  return accepted;
}

}  // namespace duewin::testing
