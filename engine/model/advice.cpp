#include "model/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>

#include "model/book_rules.hpp"
#include "model/job.hpp"

namespace duewin {
namespace {

std::vector<std::string> ignored_fields(const Instance& instance) {
  std::vector<std::string_view> fields;
  const auto note = [&](std::string_view field, auto carries) {
    if (std::any_of(instance.jobs.begin(), instance.jobs.end(), carries)) fields.push_back(field);
  };
  if (instance.processing != Processing::linear) {
    note("compression", [](const Job& job) { return job.compression != 0; });
  }
  const bool fixed = instance.processing == Processing::fixed;
  if (fixed) {
    note("min_resource", [](const Job& job) { return job.min_resource != 0; });
    note("max_resource", [](const Job& job) { return job.max_resource.has_value(); });
    note("resource_cost", [](const Job& job) { return job.resource_cost != 0; });
  }
  if (fields.empty()) return {};
  return {fmt::format("processing is {}, which ignores the jobs' {}", fixed ? "fixed" : "convex",
                      fmt::join(fields, ", "))};
}

/// Without these, some window costs nothing whatever the order.
std::vector<std::string> missing_costs(const Instance& instance) {
  if (instance.jobs.empty() || instance.weights.scheduling == 0) return {};
  const auto by_position = [&](const PositionWeight& weight) {
    for (std::size_t r = 1; r <= instance.jobs.size(); ++r) {
      if (weight_at(weight, r) > 0) return true;
    }
    return false;
  };
  // Whether any job, or any that shares the window, may have this weight above 0.
  const auto is_paid = [&](std::optional<double> Job::*own, const PositionWeight& shared,
                           bool in_window) {
    const bool usual = by_position(shared);
    return std::ranges::any_of(instance.jobs, [&](const Job& job) {
      return !(in_window && job.due) && (job.*own ? job.*own > 0.0 : usual);
    });
  };
  const Positions& positions = instance.positions;
  std::vector<std::string_view> missing;
  if (!is_paid(&Job::tardiness_cost, positions.tardiness, false) &&
      !is_paid(&Job::tardy_fee, positions.tardy_fee, false))
    missing.emplace_back("tardiness or tardy_fee, so being late is free");
  const auto undated = std::ranges::find(instance.jobs, std::optional<double>(), &Job::due);
  if (!instance.agreed_window && undated != instance.jobs.end()) {
    if (instance.weights.window_size == 0 && !instance.due_date && !instance.max_window_size)
      missing.emplace_back("window_size, so a window as wide as the whole schedule is free");
    if (instance.weights.window_start == 0 &&
        !is_paid(&Job::earliness_cost, positions.earliness, true) &&
        !is_paid(&Job::early_fee, positions.early_fee, true))
      missing.emplace_back("window_start, earliness or early_fee, so promising late is free");
  }
  if (missing.empty()) return {};
  if (std::ranges::any_of(instance.jobs, [](const Job& job) { return job.due.has_value(); })) {
    const std::string sharing =
        undated == instance.jobs.end()
            ? ""
            : fmt::format("job {} has no due, so it is promised a window; ",
                          job_id(instance, undated - instance.jobs.begin()));
    return {fmt::format("{}there is no {}", sharing, fmt::join(missing, "; and no "))};
  }
  return {fmt::format(
      "the order of the jobs makes no difference to the cost of the promise: there is no {}",
      fmt::join(missing, "; and no "))};
}

std::vector<std::string> idle_jobs_done(const Instance& instance) {
  if (instance.jobs_done == 0 ||
      std::ranges::any_of(instance.jobs, [](const Job& job) { return job.learning != 0; }))
    return {};
  return {"jobs_done makes no difference, since no job has a learning exponent"};
}

std::vector<std::string> learning_as_percentage(const Instance& instance) {
  const auto job = std::ranges::find_if(
      instance.jobs, [](const Job& each) { return each.learning >= 0.5 && each.learning <= 1; });
  if (job == instance.jobs.end()) return {};
  return {
      fmt::format("job {}: learning is {}, which makes later jobs take far longer. It is an "
                  "exponent: for a learning curve of {:.4g}%, give {:.3f}",
                  job_id(instance, job - instance.jobs.begin()), job->learning, 100 * job->learning,
                  std::log2(job->learning))};
}

}  // namespace

std::vector<std::string> advice_on(const Instance& instance) {
  std::vector<std::string> all;
  for (const auto check :
       {ignored_fields, idle_book_keys, missing_costs, idle_jobs_done, learning_as_percentage})
    std::ranges::move(check(instance), std::back_inserter(all));
  return all;
}

void warn_about_resources(const Instance& instance, const Plan& plan, Result& result) {
  std::vector<std::string_view> capped;
  for (const ScheduledJob& row : result.schedule) {
    const Job& job = job_along(instance, plan.order, row.position - 1);
    if (instance.processing == Processing::linear &&
        row.processing_time <= instance.deterioration * row.start &&
        row.resource < job.max_resource.value_or(kInfinity) &&
        processing_time(instance, job, base_time(instance, job, row.position), row.resource) == 0) {
      capped.push_back(row.id);
    }
    if (std::isinf(row.processing_time)) {
      result.warnings.push_back(fmt::format(
          "job {} is last, gets no resource and never ends: under a slack window its time costs "
          "nothing. The objective is the limit; set min_resource to bound the time",
          row.id));
    }
  }
  if (capped.empty()) return;
  const std::size_t named = std::min<std::size_t>(capped.size(), 5);
  result.warnings.push_back(
      fmt::format("the resource is capped at base time / compression, below max_resource, so no "
                  "time is left of {}{}",
                  fmt::join(std::span(capped).first(named), ", "),
                  named < capped.size() ? fmt::format(" and {} more", capped.size() - named) : ""));
}

}  // namespace duewin
