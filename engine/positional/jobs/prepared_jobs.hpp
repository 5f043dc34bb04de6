// An instance as the tables that the searches and the kernels read. They hold no threads, scratch
// memory or tuning, so one set can serve many searches, and be brought up to date between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/costs/theta.hpp"
#include "model/cells.hpp"
#include "positional/jobs/dominance.hpp"
#include "positional/jobs/kinds.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

struct PreparedJobs {
  /// Keeps a reference to the instance, which must be valid. The work runs on the solve's threads.
  PreparedJobs(const Instance& instance, Runtime& runtime, const Terms& terms = {});
  /// The same positions with a sample of the kinds, and no tables by job.
  PreparedJobs(const PreparedJobs& whole, std::span<const Kinds::Group> sample);
  PreparedJobs(const PreparedJobs&) = delete;

  /// After the instance was changed in place. Only the tables that depend on the changes are made
  /// anew. `jobs_changed` is about which jobs there are, their numbers but for e and h, λ,
  /// jobs_done, the time factors and the limits on c. No search may be running.
  void update(bool jobs_changed, Runtime& runtime, const Terms& terms = {});

  const Instance& instance;
  PositionTable positions;
  kernels::JobTable jobs;
  std::vector<double> outside;  ///< each job's outsourcing charge, less its unavoidable cost
  Kinds kinds;
  std::optional<Dominance> dominance;  ///< where it can leave out many kinds
  /// From position 1 at index 1: ln(jobs_done + r). All zero if that changes no time, so that slots
  /// of one weight are equal.
  std::vector<double> log_position;
  std::vector<double> log_stretch;     ///< likewise, for the slots; empty without time factors
  std::vector<std::uint32_t> dearest;  ///< the jobs, by falling charge
  /// By count: the charges of the cheapest jobs that it could outsource.
  std::vector<double> least_outsourcing;

  /// No schedule of that count costs less.
  double least_cost(std::size_t count) const {
    return least_outsourcing[count] + positions.unavoidable;
  }

 private:
  void make_tables(bool jobs_changed, Runtime& runtime);
  void find_kinds();
  void rank_charges();
  void take_logs();

  std::vector<double> premiums_;  ///< by job: what making it costs more than buying; empty for none
};

}  // namespace duewin
