// The timing experiment of Bai, Wei, He and Wang (2024), whose results are their Table 8.
#pragma once

#include <cstdint>

#include "bench/study.hpp"

namespace duewin::bench {

/// The instances of each size and problem in the paper.
inline constexpr std::size_t kPaperInstances = 20;

/// Adds a case for P1 and one for P3 at each size. Every round has an instance of its own, with the
/// seeds from `first_seed` up.
void repeat_paper(std::uint64_t first_seed, const Protocol& protocol, Study& study);

}  // namespace duewin::bench
