// The instance that a solver of the C interface keeps: loading it, editing it, and asking about a
// job.
#include <fmt/format.h>

#include <cmath>

#include "capi/arrays.hpp"
#include "capi/handles.hpp"

namespace capi = duewin::capi;

namespace duewin::capi {
namespace {

/// A copy, since an edit moves the jobs.
Job job_at(duewin_solver* solver, std::size_t index) {
  const std::vector<Job>& jobs = loaded(solver).instance().jobs;
  if (index >= jobs.size())
    throw InputError(
        fmt::format("index must be below {}, the number of jobs, but is {}", jobs.size(), index));
  return jobs[index];
}

}  // namespace
}  // namespace duewin::capi

duewin_status duewin_load(duewin_solver* solver, size_t jobs, const duewin_array* columns,
                          size_t column_count, const duewin_array* settings, size_t setting_count) {
  return capi::guarded(solver, [&] {
    duewin::Instance instance;
    capi::read_settings(instance, capi::checked_arrays(settings, setting_count, "settings"));
    instance.jobs = capi::new_jobs(jobs, capi::checked_arrays(columns, column_count, "columns"),
                                   instance.calendar);
    solver->kept = duewin::Solver(std::move(instance));
  });
}

duewin_status duewin_load_json(duewin_solver* solver, const char* json, size_t size) {
  return capi::guarded(solver, [&] {
    solver->kept = duewin::Solver(duewin::instance_from_json({capi::required(json, "json"), size}));
  });
}

duewin_status duewin_add_jobs(duewin_solver* solver, size_t jobs, const duewin_array* columns,
                              size_t column_count) {
  return capi::guarded(solver, [&] {
    duewin::Solver& kept = capi::loaded(solver);
    kept.add_all(capi::new_jobs(jobs, capi::checked_arrays(columns, column_count, "columns"),
                                kept.instance().calendar));
  });
}

duewin_status duewin_remove_job(duewin_solver* solver, size_t index) {
  return capi::guarded(solver,
                       [&] { capi::loaded(solver).remove(capi::job_at(solver, index).id); });
}

duewin_status duewin_update_job(duewin_solver* solver, size_t index, const duewin_array* columns,
                                size_t column_count) {
  return capi::guarded(solver, [&] {
    duewin::Solver& kept = capi::loaded(solver);
    duewin::Job job = capi::job_at(solver, index);
    const std::string id = job.id;
    capi::read_columns({&job, 1}, capi::checked_arrays(columns, column_count, "columns"),
                       kept.instance().calendar);
    kept.update(id, std::move(job));
  });
}

duewin_status duewin_update_settings(duewin_solver* solver, const duewin_array* settings,
                                     size_t setting_count) {
  return capi::guarded(solver, [&] {
    duewin::Solver& kept = capi::loaded(solver);
    duewin::Instance changed = kept.settings();
    capi::read_settings(changed, capi::checked_arrays(settings, setting_count, "settings"));
    kept.set(changed);
  });
}

size_t duewin_job_count(const duewin_solver* solver) {
  return solver != nullptr && solver->kept ? solver->kept->instance().jobs.size() : 0;
}

duewin_status duewin_find_job(duewin_solver* solver, const char* id, size_t* index) {
  return capi::guarded(solver, [&] {
    const duewin::Solver& kept = capi::loaded(solver);
    const duewin::Job& job = kept.job(capi::decoded_text(capi::required(id, "id")));
    *capi::required(index, "index") = &job - kept.instance().jobs.data();
  });
}

duewin_status duewin_break_even(duewin_solver* solver, size_t index, double* price, int* exact) {
  return capi::cancellable(solver, [&](const duewin::Options& options) {
    *capi::required(price, "price") = NAN;
    *capi::required(exact, "exact") = 0;
    const duewin::BreakEven found =
        capi::loaded(solver).break_even(capi::job_at(solver, index).id, options);
    *price = found.price;
    *exact = found.exact ? 1 : 0;
  });
}
