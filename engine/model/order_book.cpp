#include "model/order_book.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "model/book_plan.hpp"
#include "model/job.hpp"
#include "model/replanning.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// A job's own weight, and that of the positions which it replaces.
struct OwnWeight {
  std::optional<double> Job::*own;
  PositionWeight Positions::*shared;
};

constexpr std::array<OwnWeight, 4> kOwnWeights{{{&Job::earliness_cost, &Positions::earliness},
                                                {&Job::tardiness_cost, &Positions::tardiness},
                                                {&Job::early_fee, &Positions::early_fee},
                                                {&Job::tardy_fee, &Positions::tardy_fee}}};

std::optional<double> first_stated(const Instance& instance, const OwnWeight& weight) {
  const auto job = std::ranges::find_if(
      instance.jobs, [&](const Job& each) { return (each.*weight.own).has_value(); });
  return job == instance.jobs.end() ? std::nullopt : (*job).*weight.own;
}

bool differs_by_job(const Instance& instance, const OwnWeight& weight) {
  const std::optional<double> first = first_stated(instance, weight);
  if (!first) return false;
  bool as_positions = true;
  for (std::size_t r = 1; r <= instance.jobs.size(); ++r)
    as_positions = as_positions && weight_at(instance.positions.*weight.shared, r) == *first;
  return std::ranges::any_of(instance.jobs, [&](const Job& job) {
    return job.*weight.own ? job.*weight.own != first : !as_positions;
  });
}

bool takes_effect(const Instance& instance, const JobField& field) {
  if (field.plain == &Job::due_width) return false;  // or else `due` does
  const auto* weight = std::ranges::find(kOwnWeights, field.optional, &OwnWeight::own);
  if (weight != kOwnWeights.end()) return differs_by_job(instance, *weight);
  return std::ranges::any_of(instance.jobs,
                             [&](const Job& job) { return field.stated(job).has_value(); });
}

void drop_book_keys(Instance& instance) {
  for (const OwnWeight& weight : kOwnWeights) {
    if (const auto all = first_stated(instance, weight)) instance.positions.*weight.shared = *all;
  }
  for (Job& job : instance.jobs) {
    Job plain{std::move(job.id)};
    for (const JobField& field : kCommonJobFields) {
      if (const auto value = field.stated(job)) field.set(plain, *value);
    }
    job = std::move(plain);
  }
  for (const Setting& setting : kSettings) {
    if (setting.is_for_books) setting.copy(Instance(), instance);
  }
}

}  // namespace

bool states_book_fields(const Instance& instance) {
  return std::ranges::any_of(instance.jobs,
                             [](const Job& job) { return !first_book_field(job).empty(); });
}

bool has_changeovers(const Instance& instance) {
  if (instance.changeover == Changeover(0.0)) return false;
  std::set<std::string_view> families;
  for (const Job& job : instance.jobs) {
    if (!job.family.empty()) families.insert(job.family);
  }
  const auto* table = std::get_if<ChangeoverTable>(&instance.changeover);
  if (table == nullptr) {
    if (!instance.start_family.empty()) families.insert(instance.start_family);
    return families.size() > 1;
  }
  return std::ranges::any_of(*table, [&](const auto& row) {
    return (row.first == instance.start_family || families.contains(row.first)) &&
           std::ranges::any_of(row.second, [&](const auto& entry) {
             return entry.second > 0 && families.contains(entry.first);
           });
  });
}

std::string_view book_key(const Instance& instance) {
  if (instance.machines > 1) return "machines";
  if (stage_count(instance) > 1) return "times";
  if (!instance.frozen.empty()) return "frozen";
  if (available_from(instance, 0) > 0) return "available_from";
  if (instance.agreed_window && instance.agreed_window->start < 0) return "agreed_window before 0";
  if (!states_book_fields(instance)) return "";
  for (const JobField& field : kBookJobFields) {
    if (takes_effect(instance, field)) return field.name;
  }
  return has_changeovers(instance) ? "changeover" : "";
}

Reduced::Reduced(const Instance& instance) : original_(instance) {
  const auto is_set = [&](const Setting& setting) {
    return setting.is_for_books && !setting.has_default(instance);
  };
  if (!states_book_fields(instance) && std::ranges::none_of(kSettings, is_set)) return;
  const bool book = is_book(instance);
  const bool one_stage = !instance.jobs.empty() && instance.jobs[0].times.size() == 1;
  if (book && !one_stage) return;
  Instance& copy = copy_.emplace(instance);
  for (Job& job : copy.jobs) {
    if (one_stage) job.time = job.times[0];
    job.times.clear();
  }
  if (!book) drop_book_keys(copy);
}

}  // namespace duewin
