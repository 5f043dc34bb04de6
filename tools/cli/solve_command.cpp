#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <filesystem>

#include "arguments.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/output.hpp"
#include "outputs.hpp"
#include "report/report.hpp"
#include "solver/own_plan.hpp"
#include "solver/solver.hpp"
#include "workbook/workbook.hpp"
#include "write/display.hpp"
#include "write/wording.hpp"

namespace duewin::cli {
namespace {

void check_names(const Arguments& arguments) {
  if (arguments.report == "-" || arguments.certificate == "-")
    throw InputError("--report and --certificate need the name of a file");
  if (arguments.output && *arguments.output != "-") {
    const std::string kind = extension(*arguments.output);
    if (kind != ".json" && kind != ".csv" && kind != ".xlsx" && !is_stream(*arguments.output))
      throw InputError(
          fmt::format("{}: the output's name must end in .json, .csv or .xlsx", *arguments.output));
    if (kind == ".xlsx") workbook::require_support();
  }
  if (arguments.previous == "-" && arguments.file == "-")
    throw InputError("the jobs and --previous cannot both come from standard input");
  check_outputs(arguments);
  check_report_name(arguments);
  check_extension(arguments, arguments.certificate, {".json"}, "JSON", "{");
}

/// About how many seconds the outputs take for each job.
double writing_per_job(const Arguments& arguments, const JobOrigin& origin) {
  constexpr double kPlain = 1.5e-6;  // JSON or CSV
  constexpr double kForPeople = 4e-6;
  constexpr double kWorkbook = 7e-6;
  constexpr double kOwnCell = 1e-6;  // that a workbook or a report takes over from the input
  double seconds = (arguments.json ? kPlain : 0) + (arguments.report ? kForPeople : 0);
  if (arguments.output) seconds += extension(*arguments.output) == ".xlsx" ? kWorkbook : kPlain;
  seconds += kOwnCell * static_cast<double>(origin.other_columns.size());
  const bool prints_table = !arguments.json && (!arguments.output || arguments.options.tradeoff);
  return seconds + (prints_table ? kForPeople : 0);
}

Result solve_with_progress(const Instance& instance, Options options, const Overhead& overhead,
                           const Arguments& arguments) {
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
  Counters counters;
  Result result = solve(instance, options, overhead, &counters);
  for (std::size_t i = 0; arguments.verbose && i < kCounterLabels.size(); ++i) {
    if (const std::size_t count = counters[static_cast<Counter>(i)]; count > 0)
      tell("work", fmt::format("{:>10}  {}", count, kCounterLabels[i]));
  }
  return result;
}

/// Tries every file, so that one failure does not lose the others. False if any failed.
bool write_files(const Instance& instance, const JobOrigin& origin, Result& result,
                 const Remarks& remarks, const Arguments& arguments) {
  bool written = true;
  const auto write = [&](const std::optional<std::string>& path, const auto& contents) {
    written = write_output(path, contents) && written;
  };
  const std::string kind = extension(arguments.output.value_or(""));
  if (kind != ".xlsx")
    write(arguments.output, [&] { return kind == ".csv" ? to_csv(result) : to_json(result); });
  // Those for people also say how the input was understood.
  const std::size_t warnings = result.warnings.size();
  result.warnings.insert(result.warnings.end(), remarks.notes.begin(), remarks.notes.end());
  if (kind == ".xlsx")
    write(arguments.output, [&] { return workbook::to_xlsx(instance, result, origin); });
  result.warnings.resize(warnings);
  const std::string name = std::filesystem::path(arguments.file).filename().string();
  write(arguments.report, [&] {
    return to_html(PlanContext(result, &instance, &origin),
                   name == "-" ? "Plan" : "Plan for " + name, remarks.notes);
  });
  if (const auto& proof = result.certificate)
    write(arguments.certificate, [&] { return to_json(*proof); });
  return written;
}

void print_result(const Result& result, const Arguments& arguments, bool written) {
  if (arguments.output == "-") return print(to_json(result));
  if (written && is_standard_output(arguments.output)) return;
  if (arguments.json) return print(to_json(result));
  if (written &&
      (is_standard_output(arguments.report) || is_standard_output(arguments.certificate)))
    return;
  // The CSV file has no place for a trade-off.
  print(arguments.output && written && result.tradeoff.empty() ? to_summary(result)
                                                               : to_table(result));
}

}  // namespace

ExitStatus solve_command(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  check_names(arguments);
  Remarks remarks;
  JobOrigin origin;
  const bool keeps_columns =
      arguments.report || extension(arguments.output.value_or("")) == ".xlsx";
  const Instance instance =
      load_instance(arguments.file, arguments.load, remarks, keeps_columns ? &origin : nullptr);
  Result previous;
  if (arguments.previous) {
    Remarks own;  // its notes are not about the input
    previous = load_previous(*arguments.previous, instance, arguments.load, own);
    remarks.add({{}, own.warnings}, "");
  }
  if (!arguments.quiet) tell(remarks);

  Options options = arguments.options;
  options.certificate = arguments.certificate.has_value();
  if (arguments.previous) options.previous = &previous;
  options.cancel = &catch_interrupts();
  const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - start;
  const Overhead overhead{reading.count(), writing_per_job(arguments, origin) *
                                               static_cast<double>(instance.jobs.size())};
  Result result = solve_with_progress(instance, options, overhead, arguments);
  if (!arguments.quiet) tell({{}, result.warnings});
  result.warnings.insert(result.warnings.begin(), remarks.warnings.begin(), remarks.warnings.end());
  if (arguments.verbose) {
    const Stats& stats = result.stats;
    tell("solved",
         fmt::format("{} jobs in {:.3g} s; {} cells, {} threads, {}", instance.jobs.size(),
                     stats.seconds, stats.cells_solved, stats.threads, stats.simd));
  }

  const bool written = write_files(instance, origin, result, remarks, arguments);
  print_result(result, arguments, written);
  if (!written) return catch_interrupts() ? kInterrupted : kBadInput;
  return result.stop_reason == StopReason::interrupted ? kInterrupted : kSuccess;
}

}  // namespace duewin::cli
