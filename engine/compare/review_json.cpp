#include <nlohmann/json.hpp>

#include "compare/findings.hpp"
#include "model/fields.hpp"
#include "model/schedule.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson json_of_costs(const Result& plan) {
  OrderedJson costs;
  for (const auto& field : cost_fields(plan)) costs[field.name] = plan.costs.*field.member;
  return costs;
}

OrderedJson json_of_fate(const Fate& fate, const Result& plan) {
  OrderedJson json{{"status", fate.row ? punctuality(plan.schedule[*fate.row]) : "outsourced"},
                   {"cost", total(fate.costs)}};
  if (!fate.row) return json;
  const ScheduledJob& row = plan.schedule[*fate.row];
  json["machine"] = row.machine;
  json["position"] = row.position;
  json["resource"] = row.resource;
  json["earliness"] = row.earliness;
  json["tardiness"] = row.tardiness;
  return json;
}

/// Those kinds that differ.
OrderedJson json_of_differences(const Costs& own, const Costs& best) {
  OrderedJson json = OrderedJson::object();
  for (const auto& [name, label, member] : kCostFields) {
    if (const double loss = cost_difference(own.*member, best.*member); loss != 0)
      json[name] = loss;
  }
  return json;
}

OrderedJson json_of_comparison(const Result& own, const Comparison& comparison) {
  const Result& best = comparison.best;
  OrderedJson jobs = OrderedJson::array();
  for (const JobLoss& job : comparison.jobs) {
    jobs.push_back({{"id", job.id},
                    {"loss", job.loss},
                    {"by_kind", json_of_differences(job.own.costs, job.best.costs)},
                    {"plan", json_of_fate(job.own, own)},
                    {"best", json_of_fate(job.best, best)}});
    if (job.loss > 0) jobs.back()["why"] = reason(job, own, best);
  }
  return {{"best",
           {{"status", name_of(best.status, kStatusNames)},
            {"stop_reason", name_of(best.stop_reason, kStopReasonNames)},
            {"objective", best.objective},
            {"lower_bound", best.lower_bound},
            {"gap", best.gap},
            {"costs", json_of_costs(best)}}},
          {"loss", comparison.loss},
          {"by_kind", json_of_differences(own.costs, best.costs)},
          {"by_job", std::move(jobs)}};
}

}  // namespace

std::string to_json(const Review& review) {
  const Verdict& verdict = review.verdict;
  const OrderedJson none;
  const OrderedJson json{{"feasible", verdict.objective.has_value()},
                         {"faults", verdict.faults},
                         {"objective", verdict.objective ? OrderedJson(*verdict.objective) : none},
                         {"proved_optimal", verdict.proved_optimal},
                         {"interrupted", verdict.interrupted},
                         {"costs", review.plan ? json_of_costs(*review.plan) : none},
                         {"warnings", review.warnings},
                         {"comparison", review.plan && review.comparison
                                            ? json_of_comparison(*review.plan, *review.comparison)
                                            : none}};
  // Everything outside ASCII is escaped, as in a result.
  return json.dump(2, ' ', true, OrderedJson::error_handler_t::replace) + '\n';
}

}  // namespace duewin
