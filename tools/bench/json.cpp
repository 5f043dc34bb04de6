#include <nlohmann/json.hpp>

#include "bench/writers.hpp"
#include "model/fields.hpp"

namespace duewin::bench {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson json_of(const Spread& spread) {
  return {{"min_seconds", spread.least},
          {"mean_seconds", spread.mean},
          {"max_seconds", spread.greatest}};
}

}  // namespace

std::string to_json(const Study& study) {
  OrderedJson runs = OrderedJson::array();
  OrderedJson skipped = OrderedJson::array();
  for (const Case& timed : study.cases) {
    const auto entry = [&](Method method, const OrderedJson& more) {
      OrderedJson json{{"instance", timed.name},
                       {"jobs", timed.jobs},
                       {"method", name_of(method, kMethodNames)}};
      json.update(more);
      return json;
    };
    for (const Run& run : timed.runs) {
      OrderedJson json = entry(
          run.method,
          {{"threads", run.threads}, {"seconds", run.median()}, {"speedup", timed.speedup(run)}});
      json.update(json_of(run.spread()));
      json["samples"] = run.samples;
      if (timed.printed) {
        json["printed"] = json_of(*timed.printed);
      } else {
        json.update({{"objective", run.objective}, {"lower_bound", run.lower_bound}});
      }
      runs.push_back(std::move(json));
    }
    if (!timed.skipped.empty())
      skipped.push_back(entry(Method::exhaustive, {{"reason", timed.skipped}}));
  }
  const OrderedJson root{
      {"version", version()},
      {"machine", {{"cpu", study.cpu}, {"cores", study.cores}, {"simd", study.simd}}},
      {"runs", runs},
      {"skipped", skipped},
      {"costs_agree", study.faults.empty()},
      {"faults", study.faults},
      {"interrupted", study.interrupted},
      {"notes", study.notes}};
  return root.dump(2, ' ', true, OrderedJson::error_handler_t::replace) + '\n';
}

}  // namespace duewin::bench
