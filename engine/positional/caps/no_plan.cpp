#include "positional/caps/no_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <utility>
#include <vector>

#include "positional/caps/capped_search.hpp"
#include "positional/caps/pricer.hpp"

namespace duewin {
namespace {

std::vector<Measure> caps_of(const Instance& instance) {
  std::vector<Measure> caps;
  for (const CapField& field : kCapFields) {
    if (instance.*field.member) caps.push_back(measure_of(field.name));
  }
  return caps;
}

std::string listed_caps(const Instance& instance) {
  std::vector<std::string> words;
  for (const Measure measure : caps_of(instance))
    words.push_back(fmt::format("{} {}", kCapFields[measure].name,
                                (instance.*kCapFields[measure].member).value_or(0)));
  // The machine can always start so that it meets an agreed window somehow; that only costs.
  if (instance.agreed_window &&
      (instance.max_scheduling_cost || instance.max_window_size || words.empty()))
    words.push_back(fmt::format("agreed_window {}:{}", instance.agreed_window->start,
                                instance.agreed_window->end));
  if (words.size() == 1) return words[0];
  return fmt::format("{} and {} together", fmt::join(words.begin(), words.end() - 1, ", "),
                     words.back());
}

/// With eight digits. It is rounded up, but for its last bits, so that a plan can keep it as a cap.
std::string as_cap(double least) {
  const double unit = std::pow(10, std::floor(std::log10(least)) - 7);
  return fmt::format("{:.8g}", std::ceil(least * (1 - kSumRounding / 4) / unit) * unit);
}

/// What every plan uses of the instance's one cap, in words; empty if that is not known to be more.
std::string least_use(const Instance& instance, const Options& options, Runtime& runtime,
                      Measure measure) {
  CappedProblem problem(instance, options, runtime);
  Uses prices{};
  prices[measure] = 1;
  try {
    Pricer pricer(problem, Rules::all(problem));
    const double least = pricer.bound(prices, 0);
    if (least > 0 && instance.processing == Processing::convex &&
        pricer.only_approaches(prices, least))
      return fmt::format("; every plan needs more than {:.8g}", least);
    return least > problem.limits[measure] ? "; every plan needs at least " + as_cap(least) : "";
  } catch (const Stopped&) {
    return "";
  }
}

}  // namespace

std::string why_no_plan(const Instance& instance, const Options& options, Runtime& runtime,
                        StopReason reason) {
  if (reason != StopReason::proved) {
    return fmt::format("no plan was found that keeps {}, though one may exist: the search {}",
                       listed_caps(instance),
                       reason == StopReason::interrupted ? "was interrupted"
                       : reason == StopReason::time_limit
                           ? "reached its time limit"
                           : "used up the default effort; a time limit lets it go on");
  }
  Instance conflict = instance;
  conflict.weights.resource = 1;  // which stands in for a cap on a resource that is otherwise free
  for (const Measure measure : caps_of(instance)) {
    if (caps_of(conflict).size() == 1) break;
    std::optional<double>& cap = conflict.*kCapFields[measure].member;
    const std::optional<double> limit = std::exchange(cap, {});
    if (!has_no_plan(conflict, options, runtime)) cap = limit;
  }
  const std::vector<Measure> caps = caps_of(conflict);
  return fmt::format("no plan exists that keeps {}{}", listed_caps(conflict),
                     caps.size() == 1 ? least_use(conflict, options, runtime, caps[0]) : "");
}

}  // namespace duewin
