// From an instance and options to a result.
#include "model/advice.hpp"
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
  const std::vector<std::string> warnings = validate(instance);
  check_ranges(options);
  const MethodEntry& method = method_for(instance, options);
  check_options(instance, options);
  Result result = method.solve(instance, options, runtime);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  result.settings = recorded_settings(instance);
  result.stats.seconds = runtime.seconds();
  return result;
}

const char* version() {
  return DUEWIN_VERSION;
}

}  // namespace duewin
