// What a plan must keep to because the shop is already at work: when the machines are free, which
// jobs are frozen, and where a job may run. Machines count from 0 here.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

/// Throws InputError at the first broken rule on `frozen` or a job's `machine`. The ids must be
/// unique.
void check_replanning(const Instance& instance);

/// In a flow shop, each stage is a machine.
inline double available_from(const Instance& instance, std::size_t machine) {
  const double* all = std::get_if<double>(&instance.available_from);
  return all != nullptr ? *all : std::get<std::vector<double>>(instance.available_from)[machine];
}

inline bool may_run_on(const Job& job, std::size_t machine) {
  return job.machine.empty() || std::ranges::count(job.machine, machine + 1) > 0;
}

/// By machine: the indices of its frozen jobs, in their order. The instance must be valid.
std::vector<std::vector<std::size_t>> frozen_jobs(const Instance& instance);

}  // namespace duewin
