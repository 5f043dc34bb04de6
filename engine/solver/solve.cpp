// From an instance and options to a result.
#include <algorithm>

#include "model/advice.hpp"
#include "model/calendar_rules.hpp"
#include "model/order_book.hpp"
#include "model/settings_record.hpp"
#include "model/validate.hpp"
#include "solver/methods.hpp"
#include "solver/options.hpp"
#include "solver/solver.hpp"

namespace duewin {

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
  check_ranges(options);
  const MethodEntry& method = method_for(instance, options);
  check_options(instance, options);
  const std::vector<std::string> warnings = advice_on(instance);
  Result result = method.solve(Reduced(instance).instance(), options, runtime);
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
