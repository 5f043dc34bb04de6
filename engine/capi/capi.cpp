// The solver of the C interface: its options, and the calls that solve and verify.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "capi/handles.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "solver/options.hpp"

namespace capi = duewin::capi;
using capi::guarded;
using capi::required;

namespace duewin::capi {
namespace {

Options with_option(Options options, std::string_view name, double value) {
  constexpr std::array<std::string_view, 11> kNames{
      "threads", "time_limit", "gap",      "memory_limit",   "exhaustive",   "certificate",
      "cutoff",  "break_even", "tradeoff", "tradeoff_first", "tradeoff_last"};
  choice_index("an option's name", name, kNames);
  const bool whole = name != "time_limit" && name != "gap" && name != "cutoff";
  if (whole && !(value >= 0 && value == std::floor(value)))
    throw InputError(fmt::format("{} must be a whole number, at least 0, but is {}", name, value));
  const auto count = [&] { return static_cast<std::size_t>(std::min(value, 1e18)); };
  if (name == "threads") options.threads = count();
  if (name == "time_limit") options.time_limit = value;
  if (name == "gap") options.gap = value;
  if (name == "memory_limit") options.memory_limit = count();
  if (name == "exhaustive") options.method = value != 0 ? Method::exhaustive : Method::bounded;
  if (name == "certificate") options.certificate = value != 0;
  if (name == "cutoff") options.cutoff = value == HUGE_VAL ? std::nullopt : std::optional(value);
  if (name == "break_even") options.break_even = value != 0;
  constexpr Range kAll{0, kMaxJobs};
  const Range counts = options.tradeoff.value_or(kAll);
  if (name == "tradeoff") options.tradeoff = value != 0 ? std::optional(kAll) : std::nullopt;
  if (name == "tradeoff_first") options.tradeoff = {count(), counts.last};
  if (name == "tradeoff_last") options.tradeoff = {counts.first, count()};
  check_ranges(options);
  return options;
}

/// Sets *result to solve(options). A solve that succeeds uses up the previous plan.
template <class Solve>
duewin_status solving(duewin_solver* solver, duewin_result** result, Solve solve) {
  if (result != nullptr) *result = nullptr;
  return cancellable(solver, [&](Options options) {
    required(result, "result");
    if (solver->previous) options.previous = &*solver->previous;
    *result = solve(options);
    solver->previous.reset();
  });
}

}  // namespace
}  // namespace duewin::capi

const char* duewin_version() {
  return duewin::version();
}

duewin_solver* duewin_solver_new() {
  return new (std::nothrow) duewin_solver;
}

void duewin_solver_free(duewin_solver* solver) {
  delete solver;
}

const char* duewin_error(const duewin_solver* solver) {
  return solver != nullptr ? solver->error.data() : "the solver is NULL";
}

duewin_status duewin_set_option(duewin_solver* solver, const char* name, double value) {
  return guarded(solver, [&] {
    solver->options = capi::with_option(solver->options, name != nullptr ? name : "", value);
  });
}

duewin_status duewin_set_progress(duewin_solver* solver, duewin_progress callback, void* context) {
  return guarded(solver, [&] {
    solver->options.progress = nullptr;
    if (callback == nullptr) return;
    solver->options.progress = [=](const duewin::Progress& now) {
      if (callback(context, now.seconds, now.objective, now.lower_bound) != 0)
        duewin_cancel(solver);
    };
  });
}

void duewin_cancel(duewin_solver* solver) {
  if (solver != nullptr) solver->cancel = true;
}

void duewin_clear_cancel(duewin_solver* solver) {
  if (solver != nullptr) solver->cancel = false;
}

duewin_status duewin_set_previous(duewin_solver* solver, const duewin_result* previous) {
  return guarded(solver, [&] {
    const duewin::Result& plan = required(previous, "previous")->result;
    solver->previous = {
        .window = plan.window, .schedule = plan.schedule, .outsourced = plan.outsourced};
  });
}

duewin_status duewin_solve(duewin_solver* solver, const char* json, size_t size,
                           duewin_result** result) {
  return capi::solving(solver, result, [&](const duewin::Options& options) {
    const duewin::Instance instance = duewin::instance_from_json({required(json, "json"), size});
    return new duewin_result(duewin::solve(instance, options), &instance);
  });
}

duewin_status duewin_run(duewin_solver* solver, duewin_result** result) {
  return capi::solving(solver, result, [&](const duewin::Options& options) {
    duewin::Solver& kept = capi::loaded(solver);
    return new duewin_result(kept.solve(options), &kept.instance());
  });
}

duewin_status duewin_read_result(duewin_solver* solver, const char* json, size_t size,
                                 const char* certificate, size_t certificate_size,
                                 duewin_result** result) {
  if (result != nullptr) *result = nullptr;
  return guarded(solver, [&] {
    required(result, "result");
    duewin::Result read = duewin::result_from_json({required(json, "json"), size});
    if (certificate != nullptr)
      read.certificate = duewin::certificate_from_json({certificate, certificate_size});
    *result = new duewin_result(std::move(read), nullptr);
  });
}

duewin_status duewin_verify(duewin_solver* solver, const duewin_result* result,
                            duewin_verdict* verdict) {
  if (verdict != nullptr) *verdict = {0, 0, 0, NAN, ""};
  return capi::cancellable(solver, [&](const duewin::Options& options) {
    required(verdict, "verdict");
    const duewin::Verdict found =
        duewin::verify(capi::loaded(solver).instance(), required(result, "result")->result,
                       {options.threads, options.cancel});
    solver->faults.clear();
    for (const std::string& fault : found.faults) solver->faults += fault + '\n';
    *verdict = {found.faults.empty() ? 1 : 0, found.proved_optimal ? 1 : 0,
                found.interrupted ? 1 : 0, found.objective.value_or(NAN), solver->faults.c_str()};
  });
}
