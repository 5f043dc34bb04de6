// What every solve from Python needs: its settings and options, progress, and Ctrl-C.
#pragma once

#include <atomic>
#include <exception>

#include "convert.hpp"
#include "duewin/solve.hpp"
#include "interpreter.hpp"
#include "read/load.hpp"

namespace duewin::python {

struct Flag {
  std::atomic<bool> value = false;
};

Options options_from(const nb::dict& given);

/// Puts keywords into `options.calendar` and `options.adjust`. Call it within surviving_exit().
void take_settings(const nb::dict& settings, LoadOptions& options);

/// Runs work(progress) without the GIL. An exception of the callback, Ctrl-C included, waits
/// until the flag has stopped every thread.
template <class Work>
auto with_progress(const nb::object& callback, Flag& cancel, Work work) {
  std::exception_ptr raised;
  auto outcome = [&] {
    try {
      const Unlocked unlocked;
      return work([&](const auto&... figures) {
        unlocked.locked([&] {
          try {
            if (!raised) call_python(callback, figures...);
          } catch (const std::exception&) {
            raised = std::current_exception();
            cancel.value = true;
          }
        });
      });
    } catch (const NoPlanError&) {
      if (raised) std::rethrow_exception(raised);  // which is why none was found
      throw;
    }
  }();
  if (raised) std::rethrow_exception(raised);
  return outcome;
}

/// Runs solve(options) likewise, with the options that are given. `previous` may be null.
template <class Solve>
auto with_options(const nb::dict& given, const Result* previous, const nb::object& callback,
                  Flag& cancel, Solve solve) {
  Options options = options_from(given);
  options.cancel = &cancel.value;
  options.previous = previous;
  return with_progress(callback, cancel, [&](const auto& progress) {
    if (!callback.is_none()) {
      options.progress = [&](const Progress& now) {
        progress(now.seconds, now.objective, now.lower_bound, now.gap, now.cells_solved,
                 now.counts_done, now.counts_total);
      };
    }
    return solve(options);
  });
}

}  // namespace duewin::python
