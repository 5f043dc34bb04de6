#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <filesystem>
#include <system_error>

#include "arguments.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "outputs.hpp"
#include "runtime/time_limit.hpp"
#include "write/display.hpp"
#include "write/wording.hpp"

namespace duewin::cli {
namespace {

void check_names(const Arguments& arguments) {
  if (arguments.report == "-" || arguments.certificate == "-")
    throw InputError("--report and --certificate need the name of a file");
  if (arguments.output && *arguments.output != "-") {
    const std::string kind = extension(*arguments.output);
    std::error_code ignored;
    if (kind != ".json" && kind != ".csv" &&
        !std::filesystem::is_other(*arguments.output, ignored)) {
      throw InputError(
          fmt::format("{}: the output's name must end in .json or .csv", *arguments.output));
    }
  }
  check_outputs(arguments);
}

Result solve_with_progress(const Instance& instance, Options options, const Arguments& arguments) {
  ProgressLine line(!arguments.quiet && !arguments.verbose);
  Progress logged{.objective = -1};
  if (line.active() || arguments.verbose) {
    options.progress = [&](const Progress& now) {
      const std::string text =
          now.counts_total > 0
              ? fmt::format("{:.1f} s  best {}  trade-off {} of {} counts", now.seconds,
                            figure(now.objective), now.counts_done, now.counts_total)
              : fmt::format("{:.1f} s  best {}  bound {}  gap {:.3g}%  cells {}", now.seconds,
                            std::isinf(now.objective) ? "none" : figure(now.objective),
                            figure(now.lower_bound), 100 * now.gap, now.cells_solved);
      line.show(text);
      if (!arguments.verbose ||
          (now.objective == logged.objective && now.lower_bound == logged.lower_bound &&
           now.counts_done == logged.counts_done))
        return;
      logged = now;
      tell("progress", text);
    };
  }
  return solve(instance, options);
}

/// Tries every file, so that one failure does not lose the others. False if any failed.
bool write_files(const Instance& instance, const Result& result, const Arguments& arguments) {
  bool written = true;
  const auto write = [&](const std::string& path, const std::string& bytes) {
    try {
      write_file(path, bytes);
    } catch (const std::system_error& error) {
      tell("error", error.what());
      written = false;
    }
  };
  if (arguments.output && *arguments.output != "-")
    write(*arguments.output,
          extension(*arguments.output) == ".csv" ? to_csv(result) : to_json(result));
  if (arguments.report) {
    const std::string name = std::filesystem::path(arguments.file).filename().string();
    write(*arguments.report, to_html(instance, result, name == "-" ? "Plan" : "Plan for " + name));
  }
  if (arguments.certificate && result.certificate)
    write(*arguments.certificate, to_json(*result.certificate));
  return written;
}

}  // namespace

ExitStatus solve_command(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  check_names(arguments);
  Remarks remarks;
  const Instance instance = load_instance(arguments.file, arguments.load, remarks);
  if (!arguments.quiet) tell(remarks);

  Options options = arguments.options;
  options.certificate = arguments.certificate.has_value();
  options.cancel = &catch_interrupts();
  if (options.time_limit) {
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start;
    const std::size_t outputs = 1 + (arguments.output ? 1 : 0) + (arguments.report ? 1 : 0);
    options.time_limit =
        time_for_search(*options.time_limit, reading.count(), outputs * instance.jobs.size());
  }
  Result result = solve_with_progress(instance, options, arguments);
  if (!arguments.quiet) tell({{}, result.warnings});
  result.warnings.insert(result.warnings.begin(), remarks.warnings.begin(), remarks.warnings.end());
  if (arguments.verbose) {
    const Stats& stats = result.stats;
    tell("solved",
         fmt::format("{} jobs in {:.3g} s; {} cells, {} threads, {}", instance.jobs.size(),
                     stats.seconds, stats.cells_solved, stats.threads, stats.simd));
  }

  const bool written = write_files(instance, result, arguments);
  if (arguments.json || arguments.output == "-") {
    print(to_json(result));
  } else {
    // The CSV file has no place for a trade-off.
    print(arguments.output && written && result.tradeoff.empty() ? to_summary(instance, result)
                                                                 : to_table(instance, result));
  }
  if (!written) return kBadInput;
  return result.stop_reason == StopReason::interrupted ? kInterrupted : kSuccess;
}

}  // namespace duewin::cli
