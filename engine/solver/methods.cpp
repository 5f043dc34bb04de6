#include "solver/methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/caps.hpp"
#include "positional/positional.hpp"
#include "proportional/proportional.hpp"

namespace duewin {
namespace {

/// How the user has asked for the feature, in the user's words; empty if not at all.
std::string_view request_for(Feature feature, const Instance& instance, const Options& options) {
  switch (feature) {
    case Feature::proportional:
      return instance.processing == Processing::proportional ? "proportional processing" : "";
    case Feature::caps:
      return first_cap(instance);
    case Feature::certificate:
      return options.certificate ? "certificate" : "";
    case Feature::tradeoff:
      return options.tradeoff ? "tradeoff" : "";
    case Feature::cell:
      return options.cell ? "cell" : "";
    case Feature::kCount:
      break;
  }
  return "";
}

// Never freed, since another thread may be solving when the process exits.
const std::vector<MethodEntry>& methods() {
  static const auto& kMethods = *new std::vector<MethodEntry>{
      {.made_for = Feature::proportional,
       .also_does = {Feature::tradeoff, Feature::cell},
       .refusals = {{Feature::certificate,
                     "a certificate holds job prices, which bound no such schedule. verify still "
                     "checks the schedule itself"}},
       .solve = solve_proportional},
      {.made_for = Feature::caps,
       .refusals =
           {{Feature::certificate,
             "a certificate holds job prices, which do not prove a plan under caps optimal. "
             "verify still checks the plan itself"},
            {Feature::tradeoff,
             "each count would be a hard problem of its own. Solve one with min_in_house "
             "and max_in_house"},
            {Feature::cell, "under caps, the best window need not lie at two completions"}},
       .solve = solve_under_caps},
      {.also_does = {Feature::certificate, Feature::tradeoff, Feature::cell},
       .solve = solve_positional},
  };
  return kMethods;
}

/// The first that is asked for and that the method cannot do.
std::optional<Feature> lacking(const MethodEntry& method, const Instance& instance,
                               const Options& options) {
  for (std::size_t i = 0; i < static_cast<std::size_t>(Feature::kCount); ++i) {
    const auto feature = static_cast<Feature>(i);
    if (!request_for(feature, instance, options).empty() && method.made_for != feature &&
        std::ranges::count(method.also_does, feature) == 0)
      return feature;
  }
  return {};
}

}  // namespace

// The refusal is that of the first method which is made for such an instance.
const MethodEntry& method_for(const Instance& instance, const Options& options) {
  std::string refusal;
  for (const MethodEntry& method : methods()) {
    const std::string_view purpose =
        method.made_for ? request_for(*method.made_for, instance, options) : "this instance";
    if (purpose.empty()) continue;
    const std::optional<Feature> feature = lacking(method, instance, options);
    if (!feature) return method;
    if (!refusal.empty()) continue;
    refusal = fmt::format("{} cannot be combined with {}", request_for(*feature, instance, options),
                          purpose);
    const auto why = std::ranges::find(method.refusals, *feature, &MethodEntry::Refusal::feature);
    if (why != method.refusals.end()) refusal += fmt::format(": {}", why->reason);
  }
  throw InputError(refusal);
}

}  // namespace duewin
