// The clock, the threads and the counters of one solve.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <thread>

#include "duewin/solve.hpp"
#include "kernels/tuning.hpp"
#include "runtime/counters.hpp"
#include "runtime/team.hpp"
#include "runtime/time_limit.hpp"

namespace duewin {

/// Thrown by Runtime::poll() to unwind a search that has to stop.
struct Stopped {
  StopReason reason;
};

double relative_gap(double objective, double lower_bound);

/// Throws Stopped if the options have a cutoff, and the bound has reached it.
void check_cutoff(const Options& options, double lower_bound);

struct Recall;

class Runtime {
 public:
  /// It counts in `counters`, or else in its own.
  explicit Runtime(const Options& options, const Overhead& overhead = {},
                   Counters* counters = nullptr);

  double seconds() const;
  /// For the search, until the time limit; infinite without one.
  double seconds_left() const;
  std::size_t threads() const { return threads_; }
  /// Fewer than threads() if some could not start.
  std::size_t threads_at_hand() const { return team_ ? team_->threads() : threads_; }

  void count(Counter counter, std::size_t amount = 1) { counters_.add(counter, amount); }
  Counters& counters() const { return counters_; }

  /// Throws Stopped when time is up or the solve is cancelled. On the solve's own thread it also
  /// repeats the last progress report now and then.
  void poll();
  /// Call on the solve's own thread, outside for_each().
  void report(double objective, double lower_bound, std::size_t cells_solved);
  bool takes_reports() const { return options_.progress && !held_; }
  /// From now on report() does nothing, and may be called anywhere. The last report stands, but
  /// for the number of points, which any thread may add to.
  void begin_tradeoff(std::size_t points);
  void count_point() { ++points_done_; }
  void end_tradeoff() { repeat_report(); }

  /// Runs task(0) to task(count - 1), polling before each. They share the threads unless
  /// `nanoseconds`, a guess at their total time, is too little to be worth waking one. Calls nest.
  void for_each(std::size_t count, double nanoseconds,
                const std::function<void(std::size_t)>& task);

  /// The same without polling, for work that even a stopped solve needs.
  void finish_each(std::size_t count, double nanoseconds,
                   const std::function<void(std::size_t)>& task);

  /// Runs task(first, last) on pieces that make up 0 to size - 1, and start at multiples of 64.
  /// Each of those takes about `nanoseconds`. The pieces do not depend on the threads.
  template <class Task>
  void for_pieces(std::size_t size, double nanoseconds, Task task) {
    const std::size_t piece = piece_size(size, nanoseconds);
    if (size <= piece) return task(0, size);
    for_each((size + piece - 1) / piece, nanoseconds * static_cast<double>(size),
             [&](std::size_t i) { task(i * piece, std::min(size, (i + 1) * piece)); });
  }

  tuning::Thresholds thresholds;
  Recall* recall = nullptr;  ///< null if the solve neither follows another nor is followed by one
  const Runtime* ends_with = nullptr;  ///< a solve whose time limit stops this one too

  /// For tests, on any machine: if set, a solve that does not say otherwise has so many threads,
  /// and starts them however small it is.
  static inline std::size_t test_threads = 0;

  /// If set, it runs the loops that are worth sharing. The benchmarks measure parallelism with it.
  std::function<void(std::size_t count, const std::function<void(std::size_t)>& task)> loop_runner;

 private:
  void repeat_report();
  static std::size_t piece_size(std::size_t size, double nanoseconds);

  const Options& options_;
  Overhead overhead_;
  Counters own_counters_;
  Counters& counters_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::thread::id home_ = std::this_thread::get_id();
  std::size_t threads_;
  Progress progress_;
  bool reported_ = false;
  bool held_ = false;
  std::atomic<std::size_t> points_done_ = 0;
  std::optional<Team> team_;  ///< made at the first loop that needs it
};

}  // namespace duewin
