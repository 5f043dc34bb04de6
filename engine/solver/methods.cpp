#include "solver/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "books/books.hpp"
#include "model/caps.hpp"
#include "model/order_book.hpp"
#include "positional/positional.hpp"
#include "proportional/proportional.hpp"
#include "weighted/weighted.hpp"

namespace duewin {
namespace {

/// How the user has asked for the feature, in the user's words; empty if not at all. `key` is
/// the one that makes the instance an order book.
std::string request_for(Feature feature, const Instance& instance, const Options& options,
                        std::string_view key) {
  switch (feature) {
    case Feature::proportional:
      return instance.processing == Processing::proportional ? "proportional processing" : "";
    case Feature::own_weights:
      // The slow reference is that of all order books.
      if (options.method == Method::exhaustive || key.empty() || !has_only_own_weights(instance))
        return "";
      [[fallthrough]];
    case Feature::book:
      return key.empty() ? "" : fmt::format("{}, which makes this an order book", key);
    case Feature::caps: {
      const std::string_view cap = first_cap(instance);
      return std::string(cap == "agreed_window" ? "" : cap);
    }
    case Feature::agreed_window:
      return instance.agreed_window ? "agreed_window" : "";
    case Feature::certificate:
      return options.certificate ? "certificate" : "";
    case Feature::tradeoff:
      return options.tradeoff ? "tradeoff" : "";
    case Feature::cell:
      return options.cell ? "cell" : "";
    case Feature::break_even:
      return options.break_even ? "break_even" : "";
    case Feature::kCount:
      break;
  }
  return "";
}

std::vector<MethodEntry::Refusal> refusals_under_caps() {
  return {{Feature::certificate,
           "a certificate holds job prices, which do not prove a plan under caps optimal. "
           "verify still checks the plan itself"},
          {Feature::tradeoff,
           "each count would be a hard problem of its own. Solve one with min_in_house "
           "and max_in_house"},
          {Feature::cell, "under caps, the best window need not lie at two completions"}};
}

std::vector<MethodEntry::Refusal> refusals_in_books() {
  return {{Feature::caps,
           "its search and its bound keep no caps. Put a price on what is scarce, with "
           "the weights or machine_rate"},
          {Feature::certificate,
           "a certificate holds prices for weights by position, which bound no order "
           "book. verify still checks the plan itself"},
          {Feature::tradeoff,
           "each count would be a hard problem of its own. Solve one with min_in_house "
           "and max_in_house"},
          {Feature::cell, "a cell fixes who is early or tardy by position alone"}};
}

// Never freed, since another thread may be solving when the process exits.
const std::vector<MethodEntry>& methods() {
  static const auto& kMethods = *new std::vector<MethodEntry>{
      {.made_for = Feature::proportional,
       .also_does = {Feature::tradeoff, Feature::cell},
       .refusals = {{Feature::certificate,
                     "a certificate holds job prices, which bound no such schedule. verify still "
                     "checks the schedule itself"},
                    {Feature::break_even, "none of its jobs can be outsourced"}},
       .solve = solve_proportional},
      {.made_for = Feature::own_weights,
       .also_does = {Feature::book, Feature::agreed_window, Feature::break_even},
       .refusals = refusals_in_books(),
       .solve = solve_weighted,
       .most_jobs = kMaxBookJobs,
       .most_solved_again = tuning::kJobsPricedWithWeights},
      {.made_for = Feature::book,
       .also_does = {Feature::agreed_window, Feature::break_even},
       .refusals = refusals_in_books(),
       .solve = solve_book,
       .most_jobs = kMaxBookJobs,
       .most_solved_again = tuning::kJobsPricedInBooks},
      {.made_for = Feature::caps,
       .also_does = {Feature::agreed_window, Feature::break_even},
       .refusals = refusals_under_caps(),
       .solve = solve_under_caps,
       .most_solved_again = tuning::kJobsPricedUnderCaps},
      {.made_for = Feature::agreed_window,
       .also_does = {Feature::break_even},
       .refusals = refusals_under_caps(),
       .solve = solve_under_caps,
       .most_solved_again = tuning::kJobsPricedUnderCaps},
      {.also_does = {Feature::certificate, Feature::tradeoff, Feature::cell, Feature::break_even},
       .solve = solve_positional},
  };
  return kMethods;
}

/// The outcome of request_for(), for every feature.
class Requests {
 public:
  Requests(const Instance& instance, const Options& options) {
    const std::string_view key = book_key(instance);
    for (std::size_t i = 0; i < words_.size(); ++i)
      words_[i] = request_for(static_cast<Feature>(i), instance, options, key);
  }

  std::string_view operator[](Feature feature) const {
    return words_[static_cast<std::size_t>(feature)];
  }

  /// The first that is asked for and that the method cannot do.
  std::optional<Feature> beyond(const MethodEntry& method) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      const auto feature = static_cast<Feature>(i);
      if (!words_[i].empty() && method.made_for != feature &&
          std::ranges::count(method.also_does, feature) == 0)
        return feature;
    }
    return {};
  }

 private:
  std::array<std::string, static_cast<std::size_t>(Feature::kCount)> words_;
};

}  // namespace

// The refusal is that of the first method which is made for such an instance.
const MethodEntry& method_for(const Instance& instance, const Options& options) {
  const Requests requests(instance, options);
  std::string refusal;
  for (const MethodEntry& method : methods()) {
    const std::string_view purpose = method.made_for ? requests[*method.made_for] : "this instance";
    if (purpose.empty()) continue;
    const std::optional<Feature> feature = requests.beyond(method);
    if (!feature && instance.jobs.size() <= method.most_jobs) return method;
    if (!refusal.empty()) continue;
    if (!feature) {
      refusal = fmt::format("with {}, jobs must list at most {}, but lists {}", purpose,
                            method.most_jobs, instance.jobs.size());
      continue;
    }
    refusal = fmt::format("{} cannot be combined with {}", requests[*feature], purpose);
    const auto why = std::ranges::find(method.refusals, *feature, &MethodEntry::Refusal::feature);
    if (why != method.refusals.end()) refusal += fmt::format(": {}", why->reason);
  }
  throw InputError(refusal);
}

}  // namespace duewin
