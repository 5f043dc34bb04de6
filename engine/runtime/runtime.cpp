#include "runtime/runtime.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "kernels/tuning.hpp"
#include "runtime/cores.hpp"

namespace duewin {
namespace {

constexpr double kReportSeconds = 0.1;

std::size_t usable_threads(std::size_t wanted) {
  if (wanted == 0) wanted = Runtime::test_threads;
  if (wanted <= 1) return wanted == 0 ? default_threads() : 1;
  return std::min(wanted, allowed_threads());
}

}  // namespace

double relative_gap(double objective, double lower_bound) {
  if (std::isinf(objective)) return 1;
  return objective > lower_bound ? (objective - lower_bound) / objective : 0;
}

void check_cutoff(const Options& options, double lower_bound) {
  if (options.cutoff && lower_bound >= *options.cutoff) throw Stopped{StopReason::cutoff};
}

Runtime::Runtime(const Options& options, const Overhead& overhead, Counters* counters)
    : options_(options),
      overhead_(overhead),
      counters_(counters != nullptr ? *counters : own_counters_),
      threads_(usable_threads(options.threads)) {}

double Runtime::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Runtime::seconds_left() const {
  if (!options_.time_limit) return std::numeric_limits<double>::infinity();
  return time_for_search(*options_.time_limit, overhead_) - seconds();
}

void Runtime::poll() {
  if (options_.cancel != nullptr && options_.cancel->load(std::memory_order_relaxed)) {
    throw Stopped{StopReason::interrupted};
  }
  if (seconds_left() <= 0 || (ends_with != nullptr && ends_with->seconds_left() <= 0))
    throw Stopped{StopReason::time_limit};
  if (options_.progress && std::this_thread::get_id() == home_ && reported_ &&
      seconds() >= progress_.seconds + kReportSeconds)
    repeat_report();
}

void Runtime::repeat_report() {
  progress_.seconds = seconds();
  progress_.counts_done = points_done_;
  if (options_.progress) options_.progress(progress_);
}

void Runtime::begin_tradeoff(std::size_t points) {
  held_ = true;
  progress_.counts_total = points;
  repeat_report();
}

void Runtime::report(double objective, double lower_bound, std::size_t cells_solved) {
  if (!takes_reports()) return;
  assert(std::this_thread::get_id() == home_);
  reported_ = true;
  progress_ = {seconds(), objective, lower_bound, relative_gap(objective, lower_bound),
               cells_solved};
  options_.progress(progress_);
}

std::size_t Runtime::piece_size(std::size_t size, double nanoseconds) {
  const std::size_t least =
      std::max(size / tuning::kMostPieces,
               static_cast<std::size_t>(tuning::kWorthSharing / 3 / nanoseconds));
  return (least / 64 + 1) * 64;
}

void Runtime::for_each(std::size_t count, double nanoseconds,
                       const std::function<void(std::size_t)>& task) {
  finish_each(count, nanoseconds, [&](std::size_t i) {
    poll();
    task(i);
  });
}

void Runtime::finish_each(std::size_t count, double nanoseconds,
                          const std::function<void(std::size_t)>& task) {
  if (loop_runner && nanoseconds >= tuning::kWorthSharing) return loop_runner(count, task);
  if (threads_ == 1 || count < 2 || nanoseconds < tuning::kWorthSharing ||
      (!team_ && test_threads == 0 && seconds() * 1e9 + nanoseconds < tuning::kWorthStarting)) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  // Until the team exists, no other thread can be here.
  if (!team_) team_.emplace(threads_);
  team_->run(count, task);
}

}  // namespace duewin
