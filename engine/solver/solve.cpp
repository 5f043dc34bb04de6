// From an instance and options to a result.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "books/books.hpp"
#include "model/advice.hpp"
#include "model/calendar_rules.hpp"
#include "model/order_book.hpp"
#include "model/settings_record.hpp"
#include "model/validate.hpp"
#include "runtime/outcome.hpp"
#include "solver/break_even.hpp"
#include "solver/methods.hpp"
#include "solver/options.hpp"
#include "solver/solver.hpp"

namespace duewin {
namespace {

// Both methods for order books share one way to steady a plan.
Result solve_steadily(const MethodEntry& method, const Instance& instance, const Options& options,
                      Runtime& runtime) {
  if (earlier_plan(runtime) == nullptr || !method.made_for || !is_book(instance))
    return method.solve(instance, options, runtime);
  const EarlierPlan earlier = *earlier_plan(runtime);
  Result found = method.solve(instance, options, runtime);
  const BookPlan plan = steadied_book(instance, *earlier_plan(runtime), earlier);
  if (!(describe(instance, plan).objective <= found.objective * (1 + kTolerance / 10)))
    return found;
  Result result = conclude(instance, options, runtime, plan, found.objective,
                           {found.lower_bound, found.stop_reason});
  result.warnings = std::move(found.warnings);
  return result;
}

void add_break_even(const Instance& instance, const Options& options, Runtime& runtime,
                    Result& result) {
  if (result.stop_reason == StopReason::cutoff) {
    result.warnings.emplace_back(
        "there are no break-even prices: the search stopped at the cutoff");
    return;
  }
  std::vector<std::size_t> jobs(instance.jobs.size());
  std::iota(jobs.begin(), jobs.end(), 0);
  std::optional<StopReason> stopped;
  result.break_even =
      break_even_prices(instance, result, *runtime.recall, jobs, options, runtime, stopped);
  if (stopped) {
    result.stop_reason = *stopped;
    result.warnings.push_back(fmt::format("the break-even prices were stopped after {} of {} jobs",
                                          result.break_even.size(), jobs.size()));
  }
  if (!std::ranges::all_of(result.break_even, &BreakEven::exact))
    result.warnings.emplace_back(
        "the break-even prices are estimates: not every plan that they compare is proved optimal");
}

}  // namespace

std::vector<std::string> validate(const Instance& instance) {
  check_instance(instance);
  method_for(instance, {});
  return advice_on(instance);
}

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, {});
}

Result solve(const Instance& instance, const Options& options, const Overhead& overhead,
             Counters* counters) {
  Runtime runtime(options, overhead, counters);
  check_instance(instance);
  Recall recall{.keeps = options.break_even};
  return solve_valid(instance, options, runtime,
                     options.break_even || options.previous != nullptr ? &recall : nullptr);
}

Result solve_valid(const Instance& instance, const Options& options, Runtime& runtime,
                   Recall* recall) {
  check_ranges(options);
  const MethodEntry& method = method_for(instance, options);
  check_options(instance, options);
  const std::vector<std::string> warnings = advice_on(instance);
  if (options.previous != nullptr) {
    recall->plan.emplace(instance, *options.previous);
    recall->has_same_plan = false;
  }
  runtime.recall = recall;
  if (recall != nullptr && method.made_for) recall->has_same_plan = false;
  Result result = solve_steadily(method, Reduced(instance).instance(), options, runtime);
  if (options.break_even) add_break_even(instance, options, runtime, result);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  result.settings = recorded_settings(instance);
  result.calendar = instance.calendar;
  check_within_calendar(result);
  result.has_in_house_cost =
      result.costs.in_house > 0 ||
      std::ranges::any_of(instance.jobs, [](const Job& job) { return job.in_house_cost > 0; });
  result.stats.seconds = runtime.seconds();
  return result;
}

const char* version() {
  return DUEWIN_VERSION;
}

}  // namespace duewin
