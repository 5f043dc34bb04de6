// duewin_span METHOD FILE: how much parallelism a solve offers.
//
// It times every task on one thread. The work is the whole time, and the span is the time on the
// longest chain of tasks that depend on each other, which unlimited threads would need.
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <span>

#include "model/job.hpp"
#include "positional/search/search.hpp"
#include "read/load.hpp"

namespace duewin {
namespace {

void print_work_and_span(const Instance& instance, bool exhaustive) {
  const Options options{.threads = 1};
  Runtime runtime(options);
  double overlap = 0;  // the work so far that is not on the longest chain
  runtime.loop_runner = [&](std::size_t count, const std::function<void(std::size_t)>& task) {
    double sum = 0;
    double longest = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double start = runtime.seconds() - overlap;
      task(i);
      const double span = runtime.seconds() - overlap - start;
      sum += span;
      longest = std::max(longest, span);
    }
    overlap += sum - longest;
  };
  validate(instance);
  const PreparedJobs prepared = prepare(instance, runtime);
  const Problem problem(prepared, options, runtime);
  const Range counts = allowed_counts(instance);
  describe(
      instance,
      (exhaustive ? search_exhaustive(problem, counts) : search_bounded(problem, counts)).plan());
  const double work = runtime.seconds();
  fmt::print("{} {}\n", work, work - overlap);
}

}  // namespace
}  // namespace duewin

int main(int argc, char** argv) {
  try {
    const std::span words(argv, argc);
    if (words.size() != 3) throw duewin::InputError("usage: duewin_span bounded|exhaustive FILE");
    duewin::Remarks remarks;
    duewin::print_work_and_span(duewin::load_instance(words[2], {}, remarks),
                                std::string_view(words[1]) == "exhaustive");
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
