// The one way to sample jobs: groups of kinds that cost about the same everywhere, each of which
// one kind stands for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "positional/jobs/problem.hpp"

namespace duewin {

/// Groups of kinds that are alike in the slots of this count, which is not 0, and in what
/// outsourcing saves. Their number grows with the root of the kinds'. The dearest to outsource come
/// first.
std::vector<Kinds::Group> sample_kinds(const Problem& problem, std::size_t count);

/// For a sample in which each job stands for `stride` of the real ones: `size` jobs, taken evenly
/// from the groups.
std::vector<std::uint32_t> jobs_of_sample(const Kinds& kinds, std::span<const Kinds::Group> groups,
                                          std::size_t size, double stride);

}  // namespace duewin
