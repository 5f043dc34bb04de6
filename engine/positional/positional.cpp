#include "positional/positional.hpp"

#include <fmt/format.h>

#include "model/endless.hpp"
#include "model/fingerprint.hpp"
#include "model/job.hpp"
#include "positional/caps/capped_search.hpp"
#include "positional/caps/no_plan.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

Incumbent search(const Problem& problem, Range counts, Certificate* proof) {
  if (problem.options.cell) return search_cell(problem, counts, *problem.options.cell);
  return search_counts(problem, counts, proof);
}

/// The plan itself unless a job in it is endless. A search that was stopped may settle for a dearer
/// plan. Otherwise one as cheap is sought with `search`, and it is an error if there is none.
Plan without_endless_job(const Instance& instance, const Plan& plan, StopReason reason,
                         const std::function<std::optional<Plan>(const Instance&)>& search) {
  const std::optional<std::size_t> position = endless_position(instance, plan);
  if (!position) return plan;
  const bool stopped = reason == StopReason::time_limit || reason == StopReason::interrupted ||
                       reason == StopReason::gap || reason == StopReason::cutoff;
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
  options.cutoff.reset();
  return options;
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

}  // namespace

Result solve_positional(const Instance& instance, const Options& options, Runtime& runtime) {
  const Range counts = allowed_counts(instance);
  const PreparedJobs prepared = prepare(instance, runtime);
  const Problem problem(prepared, options, runtime);
  Certificate proof;
  Recall* recall = options.cell ? nullptr : runtime.recall;
  const bool follows = recall != nullptr && options.method == Method::bounded;
  // The search itself prefers the plan of its memory.
  const bool has_other_plan =
      recall != nullptr && recall->plan && !(follows && recall->has_same_plan);
  if (runtime.recall != nullptr) runtime.recall->has_same_plan = false;
  Certificate* wanted = options.certificate ? &proof : nullptr;
  const Incumbent best =
      follows ? search_again(problem, counts, *recall, wanted) : search(problem, counts, wanted);
  const bool proved = best.stop_reason == StopReason::proved;
  Plan plan =
      without_endless_job(instance, best.plan(), best.stop_reason, [&](const Instance& other) {
        runtime.count(Counter::endless_ties);
        const Options quiet = for_tie(options);
        const PreparedJobs changed = prepare(other, runtime);
        return std::optional(search({changed, quiet, runtime}, counts, nullptr).plan());
      });
  if (has_other_plan) {
    Plan closer = steadied(instance, plan, recall->plan.value());
    recall->has_same_plan = recall->has_same_plan && closer.order == plan.order;
    plan = std::move(closer);
  }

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

Result solve_under_caps(const Instance& instance, const Options& options, Runtime& runtime) {
  const EarlierPlan* earlier = earlier_plan(runtime);
  const CappedOutcome best = search_capped(instance, options, runtime, earlier);
  if (!best.plan) throw NoPlanError(why_no_plan(instance, options, runtime, best.stop_reason));
  Plan plan =
      without_endless_job(instance, *best.plan, best.stop_reason, [&](const Instance& other) {
        runtime.count(Counter::endless_ties);
        return search_capped(other, for_tie(options), runtime).plan;
      });
  if (earlier != nullptr) plan = steadied(instance, std::move(plan), *earlier);
  Result result = conclude(instance, options, runtime, plan, best);
  for (Budget& budget : result.budgets) budget.price = best.prices[measure_of(budget.cap)];
  return result;
}

}  // namespace duewin
