#include <fmt/format.h>

#include <algorithm>

#include "bench/writers.hpp"
#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/rounding.hpp"
#include "runtime/runtime.hpp"
#include "write/text_table.hpp"
#include "write/wording.hpp"

namespace duewin::bench {
namespace {

/// Below this, starting a thread takes a good part of a solve.
constexpr double kBriefSeconds = 0.01;

std::string milliseconds(double seconds) {
  const double value = 1000 * seconds;
  return with_thousands(fmt::format("{:.{}f}", value, value < 1 ? 3 : value < 100 ? 2 : 0));
}

std::string spread_text(const Spread& spread) {
  return fmt::format("{} / {} / {}", milliseconds(spread.least), milliseconds(spread.mean),
                     milliseconds(spread.greatest));
}

std::string paper_table(const Study& study) {
  TextRows rows{{"Jobs", "Problem", "Method", "Threads", "duewin", "Printed"}};
  for (const Case& timed : study.cases) {
    for (const Run& run : timed.runs)
      rows.push_back({std::to_string(timed.jobs), timed.name,
                      std::string(name_of(run.method, kMethodNames)), std::to_string(run.threads),
                      spread_text(run.spread()), spread_text(timed.printed.value_or(Spread{}))});
  }
  return fmt::format("Instances {} of each size and problem; least / mean / greatest ms\n\n{}",
                     study.cases.front().runs.front().samples.size(), aligned(rows, {1, 2}));
}

std::string threads_table(const Case& timed) {
  TextRows rows{{"Method", "Threads", "Median ms", "Least", "Greatest", "Speed-up", "Cost"}};
  for (const Run& run : timed.runs) {
    const double gap = relative_gap(run.objective, run.lower_bound);
    rows.push_back({std::string(name_of(run.method, kMethodNames)), std::to_string(run.threads),
                    milliseconds(run.median()), milliseconds(run.spread().least),
                    milliseconds(run.spread().greatest), fmt::format("{:.2f}", timed.speedup(run)),
                    figure(run.objective) +
                        (gap > kOptimalGap ? fmt::format(" (gap {:.3g}%)", 100 * gap) : "")});
  }
  const Run& first = timed.runs.front();
  std::string text = fmt::format("Instance  {}, {} jobs\nRepeats   {}\n\n{}", printable(timed.name),
                                 timed.jobs, first.samples.size(), aligned(rows, {0}));
  if (first.median() < kBriefSeconds && first.threads != timed.runs.back().threads)
    text += "\nThe bounded solve is too short to gain from threads; try more jobs.";
  return text;
}

}  // namespace

std::string machine_text(const Study& study) {
  return fmt::format("{}, {} core{}, {}", study.cpu, study.cores, study.cores == 1 ? "" : "s",
                     study.simd);
}

std::string to_table(const Study& study) {
  const bool of_paper = study.is_of_paper();
  std::string text =
      fmt::format("Machine   {}\n{}\n", machine_text(study),
                  of_paper ? paper_table(study) : threads_table(study.cases.front()));
  const auto skipped =
      std::ranges::find_if(study.cases, [](const Case& timed) { return !timed.skipped.empty(); });
  if (skipped != study.cases.end())
    text += fmt::format(
        "The exhaustive method was skipped{}: {}.\n",
        of_paper ? fmt::format(" from {} with {} jobs on", skipped->name, skipped->jobs) : "",
        printable(skipped->skipped));
  for (const std::string& note : study.notes) text += note + '\n';
  if (study.interrupted) text += "Interrupted; these are the solves that had ended.\n";
  return text + (study.faults.empty() ? "The costs agree.\n" : "The costs DISAGREE.\n");
}

}  // namespace duewin::bench
