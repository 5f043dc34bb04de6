#include "runtime/runtime.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <cmath>
#ifdef __SANITIZE_THREAD__
#include <future>
#endif

#include "runtime/cores.hpp"

namespace duewin {
namespace {

constexpr double kReportSeconds = 0.1;
// In nanoseconds: of one loop, and of the whole solve. Starting threads takes far longer than
// handing work to running ones.
constexpr double kWorthStarting = 6'000'000;
constexpr double kWorthSharing = 60'000;
constexpr std::size_t kMostPieces = 512;

std::size_t usable_threads(std::size_t wanted) {
  if (wanted <= 1) return wanted == 0 ? default_threads() : 1;
  // Asked for more than the process allows, oneTBB would print a warning.
  const std::size_t allowed =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min(wanted, allowed);
}

}  // namespace

double relative_gap(double objective, double lower_bound) {
  if (std::isinf(objective)) return 1;
  return objective > lower_bound ? (objective - lower_bound) / objective : 0;
}

struct Runtime::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

Runtime::Runtime(const Options& options)
    : options_(options), threads_(usable_threads(options.threads)) {}

Runtime::~Runtime() = default;

double Runtime::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Runtime::poll() {
  if (options_.cancel != nullptr && options_.cancel->load(std::memory_order_relaxed)) {
    throw Stopped{StopReason::interrupted};
  }
  if (options_.time_limit && seconds() >= *options_.time_limit)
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
  reported_ = true;
  progress_ = {seconds(), objective, lower_bound, relative_gap(objective, lower_bound),
               cells_solved};
  options_.progress(progress_);
}

std::size_t Runtime::piece_size(std::size_t size, double nanoseconds) {
  const std::size_t least =
      std::max(size / kMostPieces, static_cast<std::size_t>(kWorthSharing / 3 / nanoseconds));
  return (least / 64 + 1) * 64;
}

void Runtime::for_each(std::size_t count, double nanoseconds,
                       const std::function<void(std::size_t)>& task) {
  const auto run = [&](std::size_t i) {
    poll();
    task(i);
  };
  if (loop_runner && nanoseconds >= kWorthSharing) return loop_runner(count, run);
  if (threads_ == 1 || count < 2 || nanoseconds < kWorthSharing ||
      (!arena_ && seconds() * 1e9 + nanoseconds < kWorthStarting)) {
    for (std::size_t i = 0; i < count; ++i) run(i);
    return;
  }
  // Until the arena exists, no other thread can be here.
  if (!arena_) arena_ = std::make_unique<Arena>(static_cast<int>(threads_));
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see inside oneTBB, and would take every hand-over for a race.
  std::atomic<std::size_t> next = 0;
  const auto lane = [&] {
    for (std::size_t i = next++; i < count; i = next++) run(i);
  };
  // Starting a thread is slow there, so a loop gets only a few.
  std::vector<std::future<void>> lanes(std::min({threads_, count, std::size_t{3}}) - 1);
  for (auto& other : lanes) other = std::async(std::launch::async, lane);
  lane();
  for (auto& other : lanes) other.get();
#else
  arena_->execute([&] {
    // Isolated: if the host cancelled a group of its own, a bound loop would silently skip tasks.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::size_t{0}, count, run, tbb::simple_partitioner(), context);
  });
#endif
}

}  // namespace duewin
