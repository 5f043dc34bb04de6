// A kind is a set of jobs that no cost tells apart. The search works on kinds, each with one price,
// so a shop that repeats 60 products is a problem with 60 columns however many jobs it has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/costs/theta.hpp"

namespace duewin {

/// Kinds are numbered in the order of their first jobs.
struct Kinds {
  Kinds() = default;
  Kinds(const kernels::JobTable& jobs, std::span<const double> charges);
  /// One kind that stands for the jobs of several.
  struct Group {
    std::uint32_t kind;
    std::uint32_t units;
  };
  /// One kind per group. It has no lists of jobs.
  Kinds(const Kinds& all, std::span<const Group> groups);

  std::size_t size() const { return charge.size(); }
  /// Replaces each kind by one of its jobs, in the instance's order.
  std::vector<std::size_t> jobs_for(std::span<const std::uint32_t> kinds) const;

  kernels::JobTable table;
  std::vector<double> charge;        ///< for outsourcing one of its jobs; may be infinite
  std::vector<std::uint32_t> units;  ///< the number of its jobs
  std::vector<std::uint32_t> first_job;
  std::vector<std::uint32_t> kind_of, next_job;  ///< by job; the next is of the same kind
};

}  // namespace duewin
