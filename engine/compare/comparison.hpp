// Where one plan loses against another for the same instance.
//
// Every cost falls on one job: its fees, earliness, tardiness, resource, making or outsourcing, and
// the prices of the window, which are per job. So the jobs' differences add up to that of the
// plans.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "duewin/solve.hpp"

namespace duewin {

/// What a plan does with a job.
struct Fate {
  std::optional<std::size_t> row;  ///< of the plan's schedule; none if the job is outsourced
  Costs costs;
};

struct JobLoss {
  std::string id;
  Fate own;
  Fate best;
  double loss = 0;  ///< below 0 if the job costs less than in the best plan
};

struct Comparison {
  Result best;      ///< the best plan that was found; it may cost more than the other
  double loss = 0;  ///< 0 if the two cost the same but for rounding
  /// Those whose cost differs, from the greatest loss to the greatest gain.
  std::vector<JobLoss> jobs;
};

/// 0 if the two are the same but for rounding.
double cost_difference(double own, double best);

/// Both plans must have all their figures.
Comparison compare(const Instance& instance, const Result& own, Result best);

/// All that the command verify finds out.
struct Review {
  Verdict verdict;
  std::optional<Result> plan;  ///< with all its figures; there with any comparison
  std::optional<Comparison> comparison;
  std::vector<std::string> warnings;
};

}  // namespace duewin
