// Many instances. Each lane, one per thread, takes the next instance's bytes, and then parses it,
// solves it and makes its record on its own. Only taking bytes and writing records are serial.
#include <fmt/format.h>

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "arguments.hpp"
#include "batch_input.hpp"
#include "batch_record.hpp"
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
        input_(arguments.files, &catch_interrupts()),
        size_(input_.size()),
        line_(!arguments.quiet) {}

  ExitStatus run() {
    options_.cancel = load_.stop = &catch_interrupts();
    // Whole instances are the better unit of work. Only threads that are left over go into a solve.
    const Options workers{.threads = options_.threads};
    Runtime runtime(workers);
    const std::size_t lanes = input_.count_up_to(runtime.threads());
    options_.threads = runtime.threads() / lanes;
    runtime.for_each(lanes, 1e9, [&](std::size_t /*lane*/) {
      try {
        run_lane();
      } catch (...) {
        broken_ = true;  // a record could not be written, so the other lanes start no more
        throw;
      }
    });
    line_.erase();
    const std::size_t unclaimed = journal_.finish();
    const bool interrupted = done() < size_.value_or(taken_) || (!size_ && !exhausted_);
    if (!interrupted && unclaimed > 0)
      tell(
          "warning",
          fmt::format("the output keeps earlier results for lines that the input no longer has: {}",
                      unclaimed));
    if (!arguments_.quiet) tell(interrupted ? "interrupted" : "done", tally());
    if (interrupted) return kInterrupted;
    return failed_ == 0 ? kSuccess : failed_ == without_plan_ ? kNoPlan : kBadInput;
  }

 private:
  std::size_t done() const { return solved_ + resumed_ + failed_; }
  bool is_stopped() const { return broken_ || *options_.cancel; }

  std::string tally() const {
    return fmt::format("{}{} instances: {} solved, {} kept from before, {} failed", done(),
                       size_ ? fmt::format(" of {}", *size_) : "", solved_, resumed_, failed_);
  }

  void run_lane() {
    while (const std::optional<BatchItem> item = take()) {
      solve_item(*item);
      wait_while([&] {
        journal_.write_due();
        return journal_.is_full();
      });
    }
    wait_while([&] { return journal_.write_due(); });
  }

  std::optional<BatchItem> take() {
    const std::lock_guard lock(reading_);
    if (is_stopped()) return {};
    std::optional<BatchItem> item = input_.next();
    if (item) ++taken_;
    exhausted_ = !item;
    return item;
  }

  // A signal handler cannot notify, and nor does the clock.
  template <class Condition>
  void wait_while(Condition condition) {
    std::unique_lock lock(writing_);
    while (!is_stopped() && condition()) written_.wait_for(lock, std::chrono::milliseconds(50));
  }

  void solve_item(const BatchItem& item) {
    const auto begun = Journal::Clock::now();
    const std::string& file = arguments_.files[item.file];
    std::string key;
    std::string record;
    std::optional<std::string> failure;
    try {
      Remarks remarks;
      const Instance instance = load_item(item, file, load_, remarks);
      key = record_key(instance, options_);
      if (const std::lock_guard lock(writing_); journal_.resume(item, key)) {
        ++resumed_;
        return;
      }
      Result result = solve(instance, options_);
      if (result.stop_reason == StopReason::interrupted) return;
      result.warnings.insert(result.warnings.begin(), remarks.warnings.begin(),
                             remarks.warnings.end());
      record = result_record(file, item.line, key, result, arguments_.costs_only);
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
    if (failure) record = error_record(file, item.line, *failure);

    const std::lock_guard lock(writing_);
    if (failure || !arguments_.output) line_.erase();
    if (failure) tell("error", key.empty() ? *failure : place_of(item, file) + ": " + *failure);
    journal_.add(item, std::move(record), begun);
    ++(failure ? failed_ : solved_);
    written_.notify_all();
    if (line_.active()) line_.show(tally());
  }

  const Arguments& arguments_;
  Journal journal_;
  LoadOptions load_;
  Options options_;
  std::atomic<bool> broken_ = false;
  std::atomic<std::size_t> without_plan_ = 0;  ///< of those that failed

  std::mutex reading_;  ///< guards the next four
  BatchInput input_;
  std::optional<std::size_t> size_;
  std::size_t taken_ = 0;
  bool exhausted_ = false;

  std::mutex writing_;  ///< guards the journal and all below
  std::condition_variable written_;
  ProgressLine line_;
  std::size_t solved_ = 0;
  std::size_t resumed_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace

ExitStatus batch_command(const Arguments& arguments) {
  Arguments listed = arguments;
  listed.files = batch_files(arguments);
  check_outputs(listed);
  check_extension(listed, listed.output, {".jsonl", ".ndjson", ".json"}, "one JSON object per line",
                  "{");
  return Batch(listed).run();
}

}  // namespace duewin::cli
