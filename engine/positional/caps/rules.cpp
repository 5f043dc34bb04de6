#include "positional/caps/rules.hpp"

#include <algorithm>

#include "model/job.hpp"

namespace duewin {

std::vector<std::size_t> Column::positions(std::size_t jobs) const {
  std::vector<std::size_t> all(jobs, jobs + 1);
  for (std::size_t r = 1; r <= cell.count; ++r) all[plan.order[r - 1]] = r;
  return all;
}

Rules Rules::all(const CappedProblem& problem) {
  const Range counts = allowed_counts(problem.plain);
  Rules rules{counts, {0, counts.last}, {0, counts.last}};
  rules.narrow(problem);
  return rules;
}

Rules Rules::of_order(const std::vector<std::size_t>& order, Range early, Range punctual) {
  return {{order.size(), order.size()},
          early,
          punctual,
          {},
          std::make_shared<const std::vector<std::size_t>>(order)};
}

// The last job need never be early: opening the window at its mark uses less of everything.
bool Rules::narrow(const CappedProblem& problem) {
  if (is_empty(counts) || is_empty(early) || is_empty(punctual) || is_empty(large_out))
    return false;
  punctual = overlap(punctual, {early.first, counts.last});
  early.last = std::min({early.last, punctual.last, std::max<std::size_t>(counts.last, 1) - 1});
  if (problem.plain.due_date) {
    // No two jobs share a mark there, so at most one is on time.
    punctual.last = std::min(punctual.last, early.last + 1);
    early.first = std::max(early.first + 1, punctual.first) - 1;
  }
  counts.first = std::max({counts.first, punctual.first, early.first > 0 ? early.first + 1 : 0});
  return !is_empty(counts) && !is_empty(early) && !is_empty(punctual);
}

Limits Rules::limits(const CappedProblem& problem) const {
  Limits all = problem.limits;
  if (large_out.first > 0) all.set(kLargeIn, static_cast<double>(problem.size() - large_out.first));
  if (large_out.last < problem.large_jobs) all.set(kLargeOut, static_cast<double>(large_out.last));
  return all;
}

Terms Rules::terms(const CappedProblem& problem) const {
  Terms terms{.per_job = problem.per_job, .early = early};
  terms.punctual.first = punctual.first;
  if (punctual.last < counts.last) terms.punctual.last = punctual.last;
  return terms;
}

// Equal jobs may be taken to come in the instance's order.
std::vector<Range> Rules::positions(const CappedProblem& problem) const {
  const std::size_t jobs = problem.size();
  std::vector<Range> all(jobs);
  for (std::size_t job = 0; job < jobs; ++job)
    all[job] = {1, problem.plain.jobs[job].outsourcing_cost ? jobs + 1 : jobs};
  for (const auto& [job, range] : places) {
    for (const std::size_t twin : problem.twins(job)) {
      if (twin >= job) all[twin].first = std::max(all[twin].first, range.first);
      if (twin <= job) all[twin].last = std::min(all[twin].last, range.last);
    }
  }
  return all;
}

void keep_allowed(const CappedProblem& problem, const Rules& rules, Columns& columns) {
  const Terms terms = rules.terms(problem);
  std::erase_if(columns, [&](const std::shared_ptr<const Column>& column) {
    const auto [count, start, end] = column->cell;
    if (!holds(rules.counts, count) || !holds(terms.starts(count), start) ||
        !holds(terms.ends(count), end))
      return true;
    if (rules.places.empty()) return false;
    const std::vector<std::size_t> positions = column->positions(problem.size());
    return std::ranges::any_of(rules.places, [&](const Rules::Place& place) {
      return !holds(place.positions, positions[place.job]);
    });
  });
}

}  // namespace duewin
