#include "runtime/team.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <list>
#include <mutex>
#ifdef __SANITIZE_THREAD__
#include <future>
#include <vector>
#endif

#include "runtime/cores.hpp"

namespace duewin {
namespace {

/// Where address space is limited, threads must not take all that the solve itself needs. Besides
/// its stack, each gets a heap of 64 MiB from glibc, and several may be starting at once.
constexpr std::size_t kSpareBytes = std::size_t{256} << 20U;

std::atomic<std::size_t> helpers_in_process = 0;
/// How many loops of solves this thread is in. It tells their tasks from a host's.
thread_local int own_loops = 0;

struct InOwnLoop {
  InOwnLoop() { ++own_loops; }
  ~InOwnLoop() { --own_loops; }
};

// Asking oneTBB gives the thread an arena, whose reuse ThreadSanitizer would take for a race.
bool is_in_hosts_task() {
#ifdef __SANITIZE_THREAD__
  return false;
#else
  return own_loops == 0 && tbb::task::current_context() != nullptr;
#endif
}

bool claim_helper(std::size_t most) {
  [[maybe_unused]] static const int kForgottenInChild =
      pthread_atfork(nullptr, nullptr, [] { helpers_in_process = 0; });
  std::size_t seen = helpers_in_process;
  while (seen < most && !helpers_in_process.compare_exchange_weak(seen, seen + 1)) {
  }
  return seen < most;
}

bool start_thread(pthread_t& thread, void* (*body)(void*), void* argument) {
  void* const spare = mmap(nullptr, kSpareBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (spare == MAP_FAILED) return false;
  munmap(spare, kSpareBytes);
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  pthread_attr_setstacksize(
      &attributes, tbb::global_control::active_value(tbb::global_control::thread_stack_size));
  const bool started = pthread_create(&thread, &attributes, body, argument) == 0;
  pthread_attr_destroy(&attributes);
  return started;
}

}  // namespace

class Team::Crew {
 public:
  explicit Crew(std::size_t threads)
      : threads_(threads),
        most_helpers_(allowed_threads() - 1),
        recruiting_(!is_in_hosts_task()),
        // oneTBB gives no worker to a place that is reserved.
        arena_(static_cast<int>(threads), recruiting_ ? threads : 1) {
    // Under ThreadSanitizer, run() does without it. And since that cannot see oneTBB's allocator,
    // it would take the reuse of another solve's arena for a race.
#ifndef __SANITIZE_THREAD__
    arena_.initialize();
#endif
  }

  ~Crew() {
    std::unique_lock lock(mutex_);
    recruiting_ = false;
    lock.unlock();
    // See Helper for the order.
    for (auto helper = helpers_.rbegin(); helper != helpers_.rend(); ++helper) helper->duty = {};
    for (const Helper& helper : helpers_) pthread_join(helper.thread, nullptr);
    helpers_in_process -= helpers_.size();
  }

  void run(std::size_t count, const std::function<void(std::size_t)>& task) {
    const InOwnLoop inside;
#ifdef __SANITIZE_THREAD__
    // ThreadSanitizer cannot see inside oneTBB, and would take every hand-over for a race.
    std::atomic<std::size_t> next = 0;
    const auto lane = [&] {
      for (std::size_t i = next++; i < count; i = next++) task(i);
    };
    // Starting a thread is slow there, so a loop gets only a few.
    std::vector<std::future<void>> lanes(std::min({threads(), count, std::size_t{3}}) - 1);
    for (auto& other : lanes) other = std::async(std::launch::async, lane);
    lane();
    for (auto& other : lanes) other.get();
#else
    recruit();
    arena_.execute([&] {
      // Isolated: if the host cancelled a group of its own, a bound loop would silently skip tasks.
      tbb::task_group_context context(tbb::task_group_context::isolated);
      tbb::parallel_for(std::size_t{0}, count, task, tbb::simple_partitioner(), context);
    });
#endif
  }

  std::size_t threads() const {
    return threads_;
  }

 private:
  /// A thread that waits for a group runs the arena's tasks meanwhile. The group's only task is
  /// never run, so the wait lasts until `duty` is dropped.
  ///
  /// In oneTBB 2022.0 to 2022.2, a duty points into memory of the thread that made it. That may be
  /// an earlier helper, which must not end before the duty is dropped.
  struct Helper {
    explicit Helper(Crew& own) : crew(own) {}

    Crew& crew;
    tbb::task_group group;
    tbb::task_handle duty = group.defer([] {});
    pthread_t thread{};
  };

  static void* serve(void* argument) {
    Helper& helper = *static_cast<Helper*>(argument);
    Crew& crew = helper.crew;
    const InOwnLoop inside;
    // Each starts two more, so that the caller need not wait for them all.
    crew.recruit();
    crew.recruit();
    try {
      crew.arena_.execute([&] { helper.group.wait(); });
    } catch (const std::bad_alloc&) {
      const std::lock_guard lock(crew.mutex_);
      ++crew.lost_;
      crew.stop_short();
    }
    return nullptr;
  }

  /// Starts one more helper, if one is wanted and other solves leave room for it.
  void recruit() noexcept {
    if (!recruiting_ || helpers_in_process >= most_helpers_) return;
    const std::lock_guard lock(mutex_);
    if (!recruiting_ || !claim_helper(most_helpers_)) return;
    try {
      std::list<Helper> fresh;
      Helper& helper = fresh.emplace_back(*this);
      if (start_thread(helper.thread, serve, &helper)) {
        helpers_.splice(helpers_.end(), fresh);
        recruiting_ = helpers_.size() + 1 < threads_;
        return;
      }
    } catch (const std::bad_alloc&) {
      // As if the thread had not started.
    }
    --helpers_in_process;
    stop_short();
  }

  void stop_short() {
    recruiting_ = false;
    threads_ = 1 + helpers_.size() - lost_;
  }

  std::atomic<std::size_t> threads_;
  std::size_t most_helpers_;
  std::atomic<bool> recruiting_;
  tbb::task_arena arena_;
  std::mutex mutex_;
  std::list<Helper> helpers_;
  std::size_t lost_ = 0;  ///< helpers that started, but could not join the arena
};

Team::Team(std::size_t threads) : crew_(std::make_unique<Crew>(threads)) {}

Team::~Team() = default;

void Team::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  crew_->run(count, task);
}

std::size_t Team::threads() const {
  return crew_->threads();
}

}  // namespace duewin
