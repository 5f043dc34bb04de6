// Giving up the GIL and taking it back, in a way that survives the interpreter's exit.
//
// Before Python 3.14, a daemon thread that asks for the GIL during shutdown is ended by unwinding
// its stack. That aborts the process at the first C++ destructor or handler in the way. Such a
// thread is put to sleep here instead, as later versions do themselves.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <exception>

namespace duewin::python {

/// Runs code that may ask for the GIL, as any Python code may.
template <class Call>
auto surviving_exit(Call call) {
  try {
    return call();
  } catch (...) {
    // The end of a thread is no C++ exception.
    while (!std::current_exception()) pause();
    throw;
  }
}

/// While it lives, this thread does not hold the GIL.
class Unlocked {
 public:
  Unlocked() : state_(PyEval_SaveThread()) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock(); }

  /// Runs `call` with the GIL. Only the thread that made this object may.
  template <class Call>
  void locked(Call call) const {
    struct Unlock {
      ~Unlock() { PyEval_SaveThread(); }
    };
    lock();
    const Unlock afterwards;
    call();
  }

 private:
  [[gnu::noinline]] void lock() const {
    // Not surviving_exit(): no handler may catch the end of a thread while another one is running.
    struct Sleeper {
      ~Sleeper() {
        while (ended) pause();
      }
      bool ended = true;
    } sleeper;
    PyEval_RestoreThread(state_);
    sleeper.ended = false;
  }

  PyThreadState* state_;
};

/// function(arguments...), with no Python object to be freed on the way to the handler.
template <class... Arguments>
nanobind::object call_python(nanobind::handle function, const Arguments&... arguments) {
  const nanobind::tuple given = nanobind::make_tuple(arguments...);
  PyObject* const result =
      surviving_exit([&] { return PyObject_CallObject(function.ptr(), given.ptr()); });
  if (result == nullptr) throw nanobind::python_error();
  return nanobind::steal(result);
}

}  // namespace duewin::python
