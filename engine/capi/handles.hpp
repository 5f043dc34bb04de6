// What the handles of the C interface hold, and how its calls report errors.
#pragma once

#include <array>
#include <cstdio>
#include <map>
#include <mutex>
#include <new>

#include "duewin/duewin.h"
#include "duewin/duewin.hpp"

struct duewin_solver {
  duewin::Options options;
  std::atomic<bool> cancel = false;
  std::array<char, 2048> error{};  ///< of fixed size, so that reporting an error cannot fail
  std::optional<duewin::Solver> kept;
  std::optional<duewin::Result> previous;  ///< for the next solve
  std::string faults;                      ///< of the last verdict
};

struct duewin_result {
  /// `instance` is the one that was solved, and null for a result that was read.
  duewin_result(duewin::Result made, const duewin::Instance* instance);

  duewin::Result result;
  std::vector<std::size_t> indices;
  std::map<std::string, std::string> encoded_ids;  ///< of those that hold a NUL

  mutable std::mutex writing;  ///< guards the next two, which are empty until asked for
  mutable std::string json;
  mutable std::string certificate;
};

namespace duewin::capi {

/// Stands for a NUL inside a text. No UTF-8 holds these bytes, so different ids stay different.
inline constexpr std::string_view kEncodedNul = "\xc0\x80";

/// Throws InputError for a null argument.
template <class Value>
Value* required(Value* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(std::string(name) + " must not be NULL");
  return pointer;
}

inline Solver& loaded(duewin_solver* solver) {
  if (!solver->kept)
    throw InputError("no instance is loaded; call duewin_load or duewin_load_json first");
  return *solver->kept;
}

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

/// guarded() for work(options) that can be cancelled. It uses up a cancellation.
template <class Work>
duewin_status cancellable(duewin_solver* solver, Work work) noexcept {
  const duewin_status status = guarded(solver, [&] {
    solver->options.cancel = &solver->cancel;
    work(solver->options);
  });
  duewin_clear_cancel(solver);
  return status;
}

}  // namespace duewin::capi
