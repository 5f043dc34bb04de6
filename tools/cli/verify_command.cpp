#include <fmt/format.h>

#include <filesystem>

#include "arguments.hpp"
#include "compare/findings.hpp"
#include "compare/full_plan.hpp"
#include "console.hpp"
#include "duewin/io.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "model/limits.hpp"
#include "model/order_book.hpp"
#include "outputs.hpp"
#include "report/report.hpp"
#include "solver/own_plan.hpp"
#include "write/wording.hpp"

namespace duewin::cli {
namespace {

/// Without --time-limit, the search for the best plan is that of solve, but ends after this long.
constexpr double kSecondsToCompare = 10;

std::string verdict_text(const Verdict& verdict, const Instance& instance) {
  std::string text = verdict.faults.empty() ? "" : "Refuted:\n";
  for (const std::string& fault : verdict.faults) text += fmt::format("  {}\n", printable(fault));
  if (verdict.objective)
    text += fmt::format("The schedule is feasible and costs {:.12g}.\n", *verdict.objective);
  if (verdict.interrupted) return text + "Interrupted before the certificate was checked.\n";
  if (!verdict.faults.empty()) return text;
  return text + (verdict.proved_optimal ? "The certificate proves it optimal.\n"
                 : is_book(instance)
                     ? "Whether it is optimal was not checked.\n"
                     : "Whether it is optimal was not checked; that needs --certificate.\n");
}

Verdict verify_with_progress(const Instance& instance, const Result& stated, std::size_t threads) {
  ProgressLine line(true);
  const auto progress = [&](double share) {
    line.show(fmt::format("checking the certificate: {:.0f}%", 100 * share));
  };
  return verify(instance, stated, {threads, &catch_interrupts(), progress});
}

// A time limit would replace an order book's default effort, and so always be used up.
Result best_to_compare(const Instance& instance, Options options) {
  const std::atomic<bool>& interrupted = catch_interrupts();
  std::atomic<bool> stop = false;
  ProgressLine line(true);
  const bool is_limited = options.time_limit.has_value();
  options.cancel = is_limited ? &interrupted : &stop;
  options.progress = [&](const Progress& now) {
    stop = interrupted || now.seconds >= kSecondsToCompare;
    line.show(fmt::format("looking for the best plan: {:.1f} s  best {}  bound {}", now.seconds,
                          figure(now.objective), figure(now.lower_bound)));
  };
  Result best = solve(instance, options);
  if (best.stop_reason == StopReason::interrupted && !interrupted)
    best.stop_reason = StopReason::time_limit;
  return best;
}

}  // namespace

ExitStatus verify_command(const Arguments& arguments) {
  check_report_of_verify(arguments);
  Remarks remarks;
  JobOrigin origin;
  const Instance instance =
      load_instance(arguments.file, arguments.load, remarks, arguments.report ? &origin : nullptr);
  Result stated;
  bool is_sheet = false;
  read_named(arguments.result_file, kMaxOutputBytes, remarks,
             [&](const std::string& bytes, Remarks& own) {
               is_sheet = !is_json(arguments.result_file, bytes);
               stated = read_plan(arguments.result_file, bytes, instance, arguments.load, own);
             });
  tell(remarks);
  if (arguments.certificate)
    stated.certificate = parse_file(*arguments.certificate, kMaxOutputBytes, certificate_from_json);

  Review review{.verdict = verify_with_progress(instance, stated, arguments.options.threads),
                .warnings = remarks.warnings};
  const Verdict& verdict = review.verdict;
  const bool in_words = !arguments.json && !is_standard_output(arguments.report);
  if (in_words) print(verdict_text(verdict, instance));

  const bool in_full = arguments.json || arguments.report;
  const bool compares = arguments.compare.value_or((is_sheet || in_full) && !stated.certificate) &&
                        verdict.faults.empty() && !verdict.interrupted;
  if (verdict.objective && (compares || in_full))
    review.plan = full_plan(instance, stated, *verdict.objective);
  if (compares && review.plan) {
    try {
      review.comparison =
          compare(instance, *review.plan, best_to_compare(instance, arguments.options));
    } catch (const InputError& error) {
      review.warnings.push_back(fmt::format("there is no plan to compare with: {}", error.what()));
      tell("warning", review.warnings.back());
    }
    if (in_words && review.comparison) print(to_text(*review.plan, *review.comparison));
  }

  const bool written = write_output(arguments.report, [&] {
    const std::string name = std::filesystem::path(arguments.result_file).filename().string();
    return to_html(review, instance, origin, "Check of " + (name == "-" ? "a plan" : name),
                   remarks.notes);
  });
  if (arguments.json) print(to_json(review));
  if (verdict.interrupted || ((compares || !written) && catch_interrupts())) return kInterrupted;
  if (!written) return kBadInput;
  return verdict.faults.empty() ? kSuccess : kRefuted;
}

}  // namespace duewin::cli
