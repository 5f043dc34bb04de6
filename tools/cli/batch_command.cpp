#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "arguments.hpp"
#include "console.hpp"
#include "journal.hpp"
#include "outputs.hpp"
#include "runtime/runtime.hpp"

namespace duewin::cli {
namespace {

class Batch {
 public:
  explicit Batch(const Arguments& arguments)
      : arguments_(arguments),
        journal_(arguments),
        load_(arguments.load),
        options_(arguments.options),
        line_(!arguments.quiet) {}

  ExitStatus run() {
    options_.cancel = load_.stop = &catch_interrupts();
    // Whole instances are the better unit of work. Only threads that are left over go into a solve.
    const Options workers{.threads = options_.threads};
    Runtime runtime(workers);
    const std::size_t size = arguments_.files.size();
    const std::size_t lanes = std::min(runtime.threads(), size);
    options_.threads = runtime.threads() / lanes;
    std::atomic<std::size_t> next = 0;
    runtime.for_each(lanes, 1e9, [&](std::size_t /*lane*/) {
      try {
        for (std::size_t index = next++; index < size && !*options_.cancel; index = next++)
          solve_file(index);
      } catch (...) {
        next = size;  // a result could not be written, so the other lanes start no more
        throw;
      }
    });
    line_.erase();
    journal_.finish();
    const bool interrupted = solved_ + resumed_ + failed_ < size;
    if (!arguments_.quiet) tell(interrupted ? "interrupted" : "done", tally());
    if (interrupted) return kInterrupted;
    return failed_ == 0 ? kSuccess : failed_ == without_plan_ ? kNoPlan : kBadInput;
  }

 private:
  std::string tally() const {
    return fmt::format("{} of {} instances: {} solved, {} kept from before, {} failed",
                       solved_ + resumed_ + failed_, arguments_.files.size(), solved_, resumed_,
                       failed_);
  }

  void solve_file(std::size_t index) {
    const std::string& file = arguments_.files[index];
    std::string key;
    Result result;
    std::optional<std::string> failure;
    try {
      Remarks remarks;
      const Instance instance = load_instance(file, load_, remarks);
      key = Journal::key(instance, options_);
      if (const std::lock_guard lock(mutex_); journal_.resume(index, key)) {
        ++resumed_;
        return;
      }
      result = solve(instance, options_);
      if (result.stop_reason == StopReason::interrupted) return;
      result.warnings.insert(result.warnings.begin(), remarks.warnings.begin(),
                             remarks.warnings.end());
    } catch (const NoPlanError& error) {
      if (*options_.cancel) return;
      failure = error.what();
      ++without_plan_;
    } catch (const std::bad_alloc&) {
      failure = "out of memory";
    } catch (const std::exception& error) {
      if (*options_.cancel) return;
      failure = error.what();
    }

    const std::lock_guard lock(mutex_);
    if (failure || !arguments_.output) line_.erase();
    if (failure) {
      tell("error", key.empty() ? *failure : file + ": " + *failure);
      journal_.add_error(index, *failure);
      ++failed_;
    } else {
      journal_.add(index, key, result);
      ++solved_;
    }
    line_.show(tally());
  }

  const Arguments& arguments_;
  Journal journal_;
  LoadOptions load_;
  Options options_;
  std::mutex mutex_;
  ProgressLine line_;
  std::size_t solved_ = 0;
  std::size_t resumed_ = 0;
  std::size_t failed_ = 0;
  std::atomic<std::size_t> without_plan_ = 0;  ///< of those that failed
};

}  // namespace

ExitStatus batch_command(const Arguments& arguments) {
  check_outputs(arguments);
  check_extension(arguments, arguments.output, {".jsonl", ".ndjson", ".json"},
                  "one JSON object per line", "{");
  return Batch(arguments).run();
}

}  // namespace duewin::cli
