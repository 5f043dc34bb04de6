#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>
#include <new>

#include "duewin/duewin.h"
#include "duewin/duewin.hpp"
#include "io/text.hpp"
#include "solver/options.hpp"

struct duewin_solver {
  duewin::Options options;
  std::atomic<bool> cancel = false;
  std::array<char, 2048> error{};  ///< of fixed size, so that reporting an error cannot fail
};

struct duewin_result {
  duewin::Result result;
  std::string json;
  std::string certificate;
};

namespace {

using duewin::InputError;

template <class Work>
duewin_status guarded(duewin_solver* solver, Work work) noexcept {
  if (solver == nullptr) return DUEWIN_INVALID_INPUT;
  const auto finish = [&](duewin_status status, const char* message) {
    std::snprintf(solver->error.data(), solver->error.size(), "%s", message);
    return status;
  };
  try {
    work();
    return finish(DUEWIN_OK, "");
  } catch (const duewin::NoPlanError& error) {
    return finish(DUEWIN_NO_PLAN, error.what());
  } catch (const InputError& error) {
    return finish(DUEWIN_INVALID_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return finish(DUEWIN_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return finish(DUEWIN_INTERNAL_ERROR, error.what());
  } catch (...) {
    return finish(DUEWIN_INTERNAL_ERROR, "an unknown exception");
  }
}

duewin::Options with_option(duewin::Options options, std::string_view name, double value) {
  constexpr std::array<std::string_view, 6> kNames{"threads",      "time_limit", "gap",
                                                   "memory_limit", "exhaustive", "certificate"};
  duewin::choice_index("an option's name", name, kNames);
  const bool whole = name != "time_limit" && name != "gap";
  if (whole && !(value >= 0 && value == std::floor(value)))
    throw InputError(fmt::format("{} must be a whole number, at least 0, but is {}", name, value));
  const auto count = [&] { return static_cast<std::size_t>(std::min(value, 1e18)); };
  if (name == "threads") options.threads = count();
  if (name == "time_limit") options.time_limit = value;
  if (name == "gap") options.gap = value;
  if (name == "memory_limit") options.memory_limit = count();
  if (name == "exhaustive")
    options.method = value != 0 ? duewin::Method::exhaustive : duewin::Method::bounded;
  if (name == "certificate") options.certificate = value != 0;
  duewin::check_ranges(options);
  return options;
}

/// No UTF-8 text holds the two bytes that stand for a NUL, so different ids stay different.
void encode_nuls(std::string& id) {
  for (std::size_t at = 0; (at = id.find('\0', at)) != id.npos;) id.replace(at, 1, "\xc0\x80");
}

const duewin::ScheduledJob* row(const duewin_result* result, size_t position) {
  return position >= 1 && position <= duewin_result_in_house(result)
             ? &result->result.schedule[position - 1]
             : nullptr;
}

}  // namespace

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
    solver->options = with_option(solver->options, name != nullptr ? name : "", value);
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

duewin_status duewin_solve(duewin_solver* solver, const char* json, size_t size,
                           duewin_result** result) {
  if (result != nullptr) *result = nullptr;
  const duewin_status status = guarded(solver, [&] {
    if (json == nullptr || result == nullptr) throw InputError("json and result must not be NULL");
    solver->options.cancel = &solver->cancel;
    auto made = std::make_unique<duewin_result>();
    made->result = duewin::solve(duewin::instance_from_json({json, size}), solver->options);
    made->json = duewin::to_json(made->result);
    if (const auto& certificate = made->result.certificate)
      made->certificate = duewin::to_json(*certificate);
    for (duewin::ScheduledJob& job : made->result.schedule) encode_nuls(job.id);
    *result = made.release();
  });
  duewin_clear_cancel(solver);
  return status;
}

void duewin_result_free(duewin_result* result) {
  delete result;
}

int duewin_result_is_optimal(const duewin_result* result) {
  return result != nullptr && result->result.status == duewin::Status::optimal ? 1 : 0;
}

double duewin_result_objective(const duewin_result* result) {
  return result != nullptr ? result->result.objective : NAN;
}

double duewin_result_lower_bound(const duewin_result* result) {
  return result != nullptr ? result->result.lower_bound : NAN;
}

double duewin_result_window_start(const duewin_result* result) {
  return result != nullptr ? result->result.window.start : NAN;
}

double duewin_result_window_end(const duewin_result* result) {
  return result != nullptr ? result->result.window.end : NAN;
}

size_t duewin_result_in_house(const duewin_result* result) {
  return result != nullptr ? result->result.schedule.size() : 0;
}

const char* duewin_result_job(const duewin_result* result, size_t position) {
  const auto* job = row(result, position);
  return job != nullptr ? job->id.c_str() : nullptr;
}

double duewin_result_resource(const duewin_result* result, size_t position) {
  const auto* job = row(result, position);
  return job != nullptr ? job->resource : NAN;
}

const char* duewin_result_json(const duewin_result* result) {
  return result != nullptr ? result->json.c_str() : nullptr;
}

const char* duewin_result_certificate(const duewin_result* result) {
  return result != nullptr && !result->certificate.empty() ? result->certificate.c_str() : nullptr;
}
