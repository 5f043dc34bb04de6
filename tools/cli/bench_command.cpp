#include <fmt/format.h>
#include <oneapi/tbb/global_control.h>

#include <algorithm>

#include "arguments.hpp"
#include "bench/paper.hpp"
#include "bench/writers.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/output.hpp"
#include "outputs.hpp"

namespace duewin::cli {
namespace {

constexpr std::size_t kRepeats = 5;
/// Seconds for a trial of the exhaustive method. The paper's experiment has a thousand instances.
constexpr double kExhaustiveLimit = 2;
constexpr double kExhaustiveLimitInPaper = 0.1;

std::vector<std::size_t> thread_counts(const Arguments& arguments, std::size_t cores) {
  std::vector<std::size_t> counts = arguments.thread_counts;
  if (counts.empty()) {
    if (arguments.paper) return {1};
    for (std::size_t count = 1; count < cores; count *= 2) counts.push_back(count);
    counts.push_back(cores);
  }
  std::ranges::replace(counts, std::size_t{0}, cores);
  std::ranges::sort(counts);
  counts.erase(std::unique(counts.begin(), counts.end()), counts.end());
  return counts;
}

std::string instance_name(const Arguments& arguments) {
  return arguments.file.empty()
             ? fmt::format("family {}, seed {}", arguments.family, arguments.seed)
             : display_name(arguments.file);
}

/// A generated one is read as if it were a file, so that settings apply to both alike.
Instance instance_to_time(const Arguments& arguments) {
  Remarks remarks;
  Instance instance =
      arguments.file.empty()
          ? load_bytes(instance_name(arguments), generated_json(arguments), arguments.load, remarks)
          : load_instance(arguments.file, arguments.load, remarks);
  if (!arguments.quiet) tell(remarks);
  return instance;
}

bench::Study run_study(const Arguments& arguments) {
  std::vector<Instance> instances;
  if (!arguments.paper) instances.push_back(instance_to_time(arguments));
  bench::Study study = bench::begin_study();
  ProgressLine line(!arguments.quiet);
  bench::Protocol protocol{
      .options = arguments.options,
      .threads = thread_counts(arguments, study.cores),
      .rounds = arguments.repeats.value_or(arguments.paper ? bench::kPaperInstances : kRepeats),
      .exhaustive_limit = arguments.exhaustive_limit.value_or(
          arguments.paper ? kExhaustiveLimitInPaper : kExhaustiveLimit),
      .progress = [&](const std::string& text) { line.show(text); }};
  protocol.options.cancel = &catch_interrupts();
  const std::size_t most = protocol.threads.back();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, most);
  if (most > study.cores)
    study.notes.push_back(fmt::format("Runs on more threads than {} share cores.", study.cores));
  if (arguments.paper) {
    bench::repeat_paper(arguments.seed, protocol, study);
  } else {
    bench::measure({instance_name(arguments)}, instances, protocol, study);
  }
  return study;
}

}  // namespace

ExitStatus bench_command(const Arguments& arguments) {
  const std::optional<std::string>& output = arguments.output;
  const std::string kind = extension(output.value_or(""));
  if (output && *output != "-" && kind != ".json" && kind != ".svg" && !is_stream(*output))
    throw InputError(fmt::format("{}: the output's name must end in .json or .svg", *output));
  check_outputs(arguments);

  const bench::Study study = run_study(arguments);
  if (study.cases.empty()) {
    tell("error", "interrupted before any solve was timed; nothing is written");
    return kInterrupted;
  }
  const bool written =
      write_output(output, [&] { return kind == ".svg" ? to_svg(study) : to_json(study); });
  if (output == "-" || !written || !is_standard_output(output))
    print(arguments.json || output == "-" ? to_json(study) : to_table(study));
  for (const std::string& fault : study.faults) tell("error", fault);
  if (!study.faults.empty()) return kRefuted;
  return study.interrupted ? kInterrupted : written ? kSuccess : kBadInput;
}

}  // namespace duewin::cli
