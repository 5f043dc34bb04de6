#include "stream.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>

#include "running.hpp"
#include "runtime/runtime.hpp"

namespace duewin::python {
namespace {

/// Instances go in with a number, and their outcomes come out with it, as they finish. Each of the
/// lanes solves one instance at a time.
class Stream {
 public:
  /// A result, or why there is none.
  using Outcome = std::variant<Result, std::string>;

  Stream(const nb::dict& options, std::size_t lanes, bool costs_only)
      : options_(options_from(options)), lanes_(lanes), costs_only_(costs_only) {
    options_.cancel = &closed_;
  }

  /// Leaves the instance empty, and returns the number of its jobs.
  std::size_t put(std::size_t number, Instance& instance) {
    const std::size_t jobs = instance.jobs.size();
    const std::lock_guard lock(mutex_);
    waiting_.emplace_back(number, std::move(instance));
    has_work_.notify_one();
    return jobs;
  }

  /// Runs the lanes until close(). Call it without the GIL.
  void work() {
    const Options workers{.threads = lanes_};
    Runtime(workers).for_each(lanes_, 1e9, [&](std::size_t /*lane*/) {
      while (auto next = next_instance()) {
        Outcome outcome = outcome_of(next->second);
        const std::lock_guard lock(mutex_);
        if (closed_) return;
        finished_.emplace_back(next->first, std::move(outcome));
        has_outcome_.notify_one();
      }
    });
  }

  /// Nothing if no outcome comes within the time.
  std::optional<std::pair<std::size_t, Outcome>> take(double seconds) {
    std::optional<Unlocked> unlocked;
    if (seconds > 0) unlocked.emplace();
    std::unique_lock lock(mutex_);
    const auto has_one = [&] { return !finished_.empty(); };
    if (seconds > 0) has_outcome_.wait_for(lock, std::chrono::duration<double>(seconds), has_one);
    if (!has_one()) return {};
    auto first = std::move(finished_.front());
    finished_.pop_front();
    return first;
  }

  /// Stops the running solves. What has finished can still be taken.
  void close() {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    has_work_.notify_all();
  }

 private:
  std::optional<std::pair<std::size_t, Instance>> next_instance() {
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, [&] { return closed_ || !waiting_.empty(); });
    if (closed_) return {};
    auto first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
  }

  Outcome outcome_of(const Instance& instance) const {
    try {
      Result result = solve(instance, options_);
      if (costs_only_) {
        result.schedule = std::vector<ScheduledJob>();
        result.outsourced = std::vector<std::string>();
      }
      return result;
    } catch (const std::bad_alloc&) {
      return "out of memory";
    } catch (const std::exception& error) {
      return error.what();
    }
  }

  Options options_;
  std::size_t lanes_;
  bool costs_only_;
  std::atomic<bool> closed_ = false;
  std::mutex mutex_;  ///< no thread asks for the GIL while it holds this
  std::condition_variable has_work_;
  std::condition_variable has_outcome_;
  std::deque<std::pair<std::size_t, Instance>> waiting_;
  std::deque<std::pair<std::size_t, Outcome>> finished_;
};

}  // namespace

void add_stream_class(nb::module_& module) {
  nb::class_<Stream>(module, "Stream")
      .def(nb::init<const nb::dict&, std::size_t, bool>())
      .def("put", &Stream::put)
      .def("work", &Stream::work, nb::call_guard<Unlocked>())
      .def("take", &Stream::take)
      .def("close", &Stream::close);
}

}  // namespace duewin::python
