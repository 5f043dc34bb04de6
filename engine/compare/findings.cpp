#include "compare/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"
#include "model/fields.hpp"
#include "model/schedule.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

constexpr std::size_t kJobsOnTerminal = 10;

std::string signed_figure(double value) {
  return (value > 0 ? "+" : "") + figure(value);
}

std::string timing(const ScheduledJob& row) {
  if (row.tardiness > 0) return "late by " + figure(row.tardiness);
  return row.earliness > 0 ? "early by " + figure(row.earliness) : "on time";
}

std::string made_or_bought(const Result& plan, const Fate& fate) {
  return fate.row ? "made and " + timing(plan.schedule[*fate.row]) : "bought";
}

std::vector<std::string> cost_row(std::string_view name, double own, double best) {
  return {std::string(name), figure(own), figure(best), signed_figure(cost_difference(own, best))};
}

std::vector<std::string> cost_headers(std::string_view first, const Comparison& comparison) {
  return {std::string(first), "This plan",
          comparison.best.status == Status::optimal ? "Best" : "Best found", "Difference"};
}

void add_sum_of_jobs(TextRows& rows, std::span<const JobLoss> jobs, std::string_view kind) {
  if (jobs.empty()) return;
  double own = 0;
  double best = 0;
  for (const JobLoss& job : jobs) {
    own += total(job.own.costs);
    best += total(job.best.costs);
  }
  rows.push_back(cost_row(fmt::format("({} {})", jobs.size(), kind), own, best));
  rows.back().emplace_back();
}

}  // namespace

std::string reason(const JobLoss& job, const Result& own, const Result& best) {
  const auto both = [](const std::string& here, const std::string& there) {
    return fmt::format("{} here, {} there", here, there);
  };
  if (!job.own.row || !job.best.row)
    return both(made_or_bought(own, job.own), made_or_bought(best, job.best));
  const ScheduledJob& here = own.schedule[*job.own.row];
  const ScheduledJob& there = best.schedule[*job.best.row];
  const auto more = [&](auto... kinds) {
    return ((job.own.costs.*kinds - job.best.costs.*kinds) + ...);
  };
  const double missing =
      more(&Costs::early_fee, &Costs::tardy_fee, &Costs::earliness, &Costs::tardiness);
  const double starting = more(&Costs::window_start);
  const double widening = more(&Costs::window_size);
  const double helping = more(&Costs::resource);
  const double running = more(&Costs::machine_time);
  const double most = std::max({missing, starting, widening, helping, running});
  if (most == missing) {
    // Weights may differ by position.
    if (timing(here) == timing(there))
      return fmt::format("{} in both, at position {}", timing(here),
                         both(std::to_string(here.position), std::to_string(there.position)));
    return both(timing(here), timing(there));
  }
  if (most == helping) return "resource of " + both(figure(here.resource), figure(there.resource));
  if (most == running)
    return "takes " + both(figure(here.processing_time), figure(there.processing_time));
  if (most == starting)
    return "the window opens at " + both(figure(own.window.start), figure(best.window.start));
  return "the window lasts " + both(figure(own.window.end - own.window.start),
                                    figure(best.window.end - best.window.start));
}

std::string_view best_name(const Comparison& comparison) {
  return comparison.best.status == Status::optimal ? "the best plan" : "the best plan found";
}

std::vector<std::string> standing(const Result& own, const Comparison& comparison) {
  const Result& best = comparison.best;
  std::string first = fmt::format("{} costs {} ({}).", best_name(comparison),
                                  figure(best.objective), assurance(best));
  first[0] = 'T';
  if (comparison.loss < 0)
    return {first, fmt::format("This plan costs {} less than that.", figure(-comparison.loss))};
  if (comparison.loss == 0) return {first, "This plan costs the same."};
  std::string second = fmt::format("This plan costs {} more", figure(comparison.loss));
  if (best.objective > 0)
    second += fmt::format(" (+{}%)", figure(100 * comparison.loss / best.objective));
  if (best.status != Status::optimal)
    second += fmt::format(", and at most about {} more than the optimum",
                          figure(own.objective - best.lower_bound));
  return {first, second + '.'};
}

TextRows losses_by_kind(const Result& own, const Comparison& comparison) {
  TextRows rows{cost_headers("Kind", comparison)};
  for (const auto& [name, label, member] : kCostFields) {
    if (own.costs.*member != 0 || comparison.best.costs.*member != 0)
      rows.push_back(cost_row(label, own.costs.*member, comparison.best.costs.*member));
  }
  rows.push_back(cost_row("Total", own.objective, comparison.best.objective));
  return rows;
}

TextRows losses_by_job(const Result& own, const Comparison& comparison, std::size_t most) {
  TextRows rows{cost_headers("Job", comparison)};
  rows[0].emplace_back("Why");
  const std::span<const JobLoss> jobs = comparison.jobs;
  const std::size_t losing =
      std::ranges::count_if(jobs, [](const JobLoss& job) { return job.loss > 0; });
  const std::size_t listed = std::min(losing, most);
  for (const JobLoss& job : jobs.first(listed)) {
    rows.push_back(cost_row(printable(job.id), total(job.own.costs), total(job.best.costs)));
    rows.back().push_back(reason(job, own, comparison.best));
  }
  add_sum_of_jobs(rows, jobs.subspan(listed, losing - listed),
                  losing - listed == 1 ? "more job loses" : "more jobs lose");
  add_sum_of_jobs(rows, jobs.subspan(losing),
                  jobs.size() - losing == 1 ? "job gains" : "jobs gain");
  return rows;
}

std::string to_text(const Result& own, const Comparison& comparison) {
  std::string text = "\n";
  for (const std::string& sentence : standing(own, comparison)) text += sentence + '\n';
  if (comparison.loss <= 0) return text;
  return fmt::format("{}\nBy kind of cost\n{}\nBy job (here: in this plan; there: in {})\n{}", text,
                     aligned(losses_by_kind(own, comparison), {0}), best_name(comparison),
                     aligned(losses_by_job(own, comparison, kJobsOnTerminal), {0, 4}));
}

}  // namespace duewin
