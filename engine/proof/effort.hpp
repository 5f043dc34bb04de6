// The checker's threads, and how much of its work is done.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "runtime/runtime.hpp"

namespace duewin::proof {

/// Work is counted in rough nanoseconds.
class Effort {
 public:
  Effort(const VerifyOptions& wanted, double total)
      : options_{.threads = wanted.threads, .cancel = wanted.cancel} {
    if (!wanted.progress) return;
    options_.progress = [this, &wanted, total](const Progress& /*unused*/) {
      wanted.progress(std::min(1.0, done_ / std::max(1.0, total)));
    };
    runtime_.report(0, 0, 0);
  }

  /// Runs task(first) to task(last), in any order. Each returns its work. Throws Stopped if the
  /// check is cancelled.
  template <class Task>
  void for_each(std::size_t first, std::size_t last, double expected_work, Task task) {
    runtime_.for_each(last + 1 - first, expected_work,
                      [&](std::size_t i) { done_ += task(first + i); });
  }

 private:
  Options options_;
  Runtime runtime_{options_};
  std::atomic<double> done_ = 0;
};

}  // namespace duewin::proof
