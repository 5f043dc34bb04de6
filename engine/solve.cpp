// From an instance and options to a result.
#include "duewin/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "budgets/capped_search.hpp"
#include "budgets/no_plan.hpp"
#include "kernels/simd.hpp"
#include "model/endless.hpp"
#include "model/fingerprint.hpp"
#include "model/job.hpp"
#include "model/settings_record.hpp"
#include "options.hpp"
#include "search/proportional.hpp"
#include "search/search.hpp"
#include "search/tradeoff.hpp"

namespace duewin {
namespace {

constexpr double kOptimalGap = 1e-9;

void check_cell(const Instance& instance, const Cell& cell, Range counts) {
  const auto refuse = [&](std::string_view rule) {
    throw InputError(fmt::format("cell {},{},{}: {}", cell.count, cell.start, cell.end, rule));
  };
  if (cell.count < counts.first || cell.count > counts.last) {
    refuse(fmt::format("the count must be from {} to {}", counts.first, counts.last));
  }
  if (cell.start > cell.end || cell.end > cell.count) refuse("it must have start <= end <= count");
  if (instance.due_date && cell.start != cell.end) refuse("a due date needs start = end");
}

void check_options_under_caps(const Instance& instance, const Options& options) {
  const auto refuse = [&](std::string_view option, std::string_view reason) {
    throw InputError(
        fmt::format("{} cannot be combined with {}: {}", option, first_cap(instance), reason));
  };
  if (options.certificate)
    refuse("certificate",
           "a certificate holds job prices, which do not prove a plan under caps optimal. verify "
           "still checks the plan itself");
  if (options.tradeoff)
    refuse("tradeoff",
           "each count would be a hard problem of its own. Solve one with min_in_house and "
           "max_in_house");
  if (options.cell) refuse("cell", "under caps, the best window need not lie at two completions");
}

void check_options(const Instance& instance, const Options& options, Range counts) {
  check_ranges(options);
  if (options.certificate && instance.processing == Processing::proportional) {
    throw InputError(
        "certificate cannot be combined with proportional processing: a certificate holds job "
        "prices, which bound no such schedule. verify still checks the schedule itself");
  }
  if (is_capped(instance)) check_options_under_caps(instance, options);
  if (options.cell) {
    check_cell(instance, *options.cell, counts);
    if (options.certificate)
      throw InputError("cell and certificate exclude each other: one cell proves no optimum");
    if (options.tradeoff) throw InputError("cell and tradeoff exclude each other");
  }
  if (options.tradeoff && is_empty(overlap(counts, *options.tradeoff))) {
    throw InputError(
        fmt::format("tradeoff must include a count from {} to {}, which the instance allows",
                    counts.first, counts.last));
  }
}

Incumbent search(const Problem& problem, Range counts, Certificate* proof) {
  if (problem.options.cell) return search_cell(problem, counts, *problem.options.cell);
  if (problem.options.method == Method::bounded) return search_bounded(problem, counts, proof);
  Incumbent best = search_exhaustive(problem, counts);
  // A proof from the prices of every cell would be as large as the search.
  if (proof != nullptr && best.stop_reason == StopReason::proved) {
    best.stop_reason = search_bounded(problem, counts, proof).stop_reason;
  }
  return best;
}

/// The plan itself unless a job in it is endless. A search that was stopped may settle for a dearer
/// plan. Otherwise one as cheap is sought with `search`, and it is an error if there is none.
Plan without_endless_job(const Instance& instance, const Plan& plan, StopReason reason,
                         const std::function<std::optional<Plan>(const Instance&)>& search) {
  const std::optional<std::size_t> position = endless_position(instance, plan);
  if (!position) return plan;
  const bool stopped = reason == StopReason::time_limit || reason == StopReason::interrupted ||
                       reason == StopReason::gap;
  if (auto other = stopped ? with_ends(instance, plan) : tie_that_ends(instance, plan, search))
    return std::move(*other);
  throw InputError(fmt::format(
      "job {}: min_resource must be greater than 0. With these weights time costs nothing at "
      "position {}, so under convex processing the job would get no resource and never end",
      job_id(instance, plan.order[*position - 1]), *position));
}

Options for_tie(Options options) {
  options.method = Method::bounded;
  options.progress = {};
  return options;
}

void warn_about_resources(const Instance& instance, const Plan& plan, Result& result) {
  std::vector<std::string_view> capped;
  for (const ScheduledJob& row : result.schedule) {
    const Job& job = instance.jobs[plan.order[row.position - 1]];
    if (instance.processing == Processing::linear &&
        row.processing_time <= instance.deterioration * row.start &&
        row.resource < job.max_resource.value_or(kInfinity) &&
        processing_time(instance, job, base_time(job, row.position), row.resource) == 0) {
      capped.push_back(row.id);
    }
    if (std::isinf(row.processing_time)) {
      result.warnings.push_back(fmt::format(
          "job {} is last, gets no resource and never ends: under a slack window its time costs "
          "nothing. The objective is the limit; set min_resource to bound the time",
          row.id));
    }
  }
  if (capped.empty()) return;
  const std::size_t named = std::min<std::size_t>(capped.size(), 5);
  result.warnings.push_back(
      fmt::format("the resource is capped at base time / compression, below max_resource, so no "
                  "time is left of {}{}",
                  fmt::join(std::span(capped).first(named), ", "),
                  named < capped.size() ? fmt::format(" and {} more", capped.size() - named) : ""));
}

void add_tradeoff(const Problem& problem, Range counts, Result& result) {
  Tradeoff tradeoff = search_tradeoff(problem, counts);
  result.tradeoff = std::move(tradeoff.points);
  result.stats.cells_solved += tradeoff.cells_solved;
  if (tradeoff.stop_reason == StopReason::proved) return;
  result.stop_reason = tradeoff.stop_reason;
  result.warnings.push_back(fmt::format("the trade-off was stopped after {} of {} counts",
                                        result.tradeoff.size(), width(counts)));
}

Result conclude(const Instance& instance, const Options& options, Runtime& runtime,
                const Plan& plan, const Outcome& outcome) {
  Result result = describe(instance, plan);
  if (!std::isfinite(result.objective)) {
    throw InputError("the schedule's times overflow; use smaller numbers, or set min_resource");
  }
  result.stop_reason = outcome.stop_reason;
  result.lower_bound = outcome.stop_reason == StopReason::proved
                           ? result.objective
                           : std::min(outcome.lower_bound, result.objective);
  result.gap = relative_gap(result.objective, result.lower_bound);
  result.status = result.gap <= kOptimalGap && !options.cell ? Status::optimal : Status::feasible;
  if (result.status == Status::optimal && result.stop_reason == StopReason::effort)
    result.stop_reason = StopReason::proved;
  warn_about_resources(instance, plan, result);
  result.stats = {0, outcome.cells_solved, runtime.threads_at_hand(), kernels::simd_name()};
  runtime.report(result.objective, result.lower_bound, outcome.cells_solved);
  return result;
}

Result solve_by_assignments(const Instance& instance, const Options& options, Runtime& runtime,
                            Range counts) {
  const Problem problem(instance, options, runtime);
  Certificate proof;
  Incumbent best = search(problem, counts, options.certificate ? &proof : nullptr);
  const bool proved = best.stop_reason == StopReason::proved;
  const Plan plan =
      without_endless_job(instance, best.plan(), best.stop_reason, [&](const Instance& other) {
        const Options quiet = for_tie(options);
        const Problem again(other, quiet, runtime);
        return std::optional(search(again, counts, nullptr).plan());
      });

  Result result = conclude(instance, options, runtime, plan, best);
  if (options.certificate && proved) {
    proof.instance = fingerprint(instance);
    result.certificate = std::move(proof);
  }
  if (options.certificate && !proved)
    result.warnings.emplace_back(
        "there is no certificate: the search stopped before its proof was complete");
  if (options.tradeoff) add_tradeoff(problem, overlap(counts, *options.tradeoff), result);
  return result;
}

Result solve_proportional(const Instance& instance, const Options& options, Runtime& runtime) {
  const ProportionalOutcome best = search_proportional(instance, options, runtime);
  Result result = conclude(instance, options, runtime, best.plan, best);
  // All jobs stay, so a trade-off has one point.
  if (options.tradeoff)
    result.tradeoff = {{instance.jobs.size(), result.objective, result.lower_bound}};
  return result;
}

Result solve_under_caps(const Instance& instance, const Options& options, Runtime& runtime) {
  const CappedOutcome best = search_capped(instance, options, runtime);
  if (!best.plan) throw NoPlanError(why_no_plan(instance, options, runtime, best.stop_reason));
  const Plan plan = without_endless_job(
      instance, *best.plan, best.stop_reason,
      [&](const Instance& other) { return search_capped(other, for_tie(options), runtime).plan; });
  Result result = conclude(instance, options, runtime, plan, best);
  for (Budget& budget : result.budgets) budget.price = best.prices[measure_of(budget.cap)];
  return result;
}

}  // namespace

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, {});
}

Result solve(const Instance& instance, const Options& options, const Overhead& overhead) {
  Runtime runtime(options, overhead);
  const std::vector<std::string> warnings = validate(instance);
  const Range counts = allowed_counts(instance);
  check_options(instance, options, counts);
  Result result = instance.processing == Processing::proportional
                      ? solve_proportional(instance, options, runtime)
                  : is_capped(instance) ? solve_under_caps(instance, options, runtime)
                                        : solve_by_assignments(instance, options, runtime, counts);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  result.settings = recorded_settings(instance);
  result.stats.seconds = runtime.seconds();
  return result;
}

const char* version() {
  return DUEWIN_VERSION;
}

}  // namespace duewin
