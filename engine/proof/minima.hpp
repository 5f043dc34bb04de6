// g on a run of neighbouring positions: at each, the least of φ·t + λ·v·u − price over all jobs and
// their resources.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <span>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin::proof {

inline constexpr std::size_t kRun = 32;
using Lanes = std::array<double, kRun>;

/// The prices (1 − share)·from[j] + share·to[j], one per job.
struct Prices {
  const double* from;
  const double* to;
  double share;

  double operator[](std::size_t job) const { return (1 - share) * from[job] + share * to[job]; }
  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that the compiler compares with
  auto operator<=>(const Prices&) const = default;
};

struct Question {
  Prices prices;
  Lanes weight;  ///< φ at each position of the run

  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 that the compiler compares with
  auto operator<=>(const Question&) const = default;
};

/// g for each question, on the run that starts at the position `first`.
std::vector<Lanes> minima(const Instance& instance, std::size_t first,
                          std::span<const Question> questions);

}  // namespace duewin::proof
