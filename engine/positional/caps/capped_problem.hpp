// An instance with caps, in the form that the search under caps works on.
//
// Each measure of a plan has a weight in the objective, which may be 0, and a limit, which may be
// infinite. An agreed window from a to b is two such limits, as seen from the machine's start: the
// window opens within a, and is at most b − a long. Its ρ and η terms are then a cost per job.
#pragma once

#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "duewin/solve.hpp"
#include "model/caps.hpp"
#include "model/rounding.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

inline double dot(const Uses& a, const Uses& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

inline Uses operator+(Uses a, const Uses& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += b[i];
  return a;
}

inline Uses operator-(Uses a, const Uses& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

struct Limits {
  void set(Measure measure, double limit) {
    amounts[measure] = limit;
    capped.push_back(measure);
  }
  double operator[](Measure measure) const { return amounts[measure]; }
  /// What they are worth at these multipliers.
  double allowance(const Uses& multipliers) const;

  Uses amounts{};               ///< infinite where there is none
  std::vector<Measure> capped;  ///< the measures that need a multiplier
};

struct CappedProblem {
  /// The instance must be valid.
  CappedProblem(const Instance& instance, const Options& options, Runtime& runtime);

  std::size_t size() const { return plain.jobs.size(); }
  /// What outsourcing a job uses.
  Uses outsourced(std::size_t job) const;
  /// How far a plan with these uses may pass a limit through rounding.
  double rounding(Measure measure, const Uses& uses) const;
  /// Whether, without a price on the measure, a convex job could take endless time or resource.
  bool needs_price(Measure measure) const;
  /// The jobs that equal this one, itself included, ascending.
  std::span<const std::size_t> twins(std::size_t job) const { return groups[group_of[job]]; }
  /// Renames equal jobs so that they come in the instance's order, and the last are outsourced.
  void sort_twins(std::vector<std::size_t>& order) const;

  const Instance& instance;
  const Options& options;
  Runtime& runtime;
  Instance
      plain;  ///< without ids, caps, an agreed window and a machine rate, and with λ = ε = κ = 1
  double per_job = 0;  ///< the ρ and η terms of an agreed window
  Uses weights{};
  Limits limits;
  std::vector<std::vector<std::size_t>> groups;  ///< of equal jobs
  std::vector<std::size_t> group_of;
  /// If the jobs fall into two classes far apart in time: the least time in the upper one, and how
  /// many jobs that class has.
  double large_time = std::numeric_limits<double>::infinity();
  std::size_t large_jobs = 0;

  /// Done so far, in rough nanoseconds. It is counted and not timed, so it is the same in every
  /// run.
  double work = 0;
  std::size_t cells_solved = 0;
  /// The order of magnitude to expect of each multiplier, once the first solve has shown it.
  Uses typical{};
  /// A borderline plan has turned up, so it is worth asking of each node whether it has any other.
  bool has_borderline = false;
};

}  // namespace duewin
