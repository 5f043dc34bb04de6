// Branching on orders, for small books of any kind.
//
// The machines are filled one after another, each from its first job on, and the jobs that are left
// at the end are outsourced. Appending a job changes nothing for those before it, so the best
// timing of the jobs so far is a bound for them. Three rules prune:
//
//   - that bound, plus what the other jobs cost alone, reaches the best plan;
//   - the same, with the other jobs at the prices on machine time;
//   - the same jobs were met before in an order that is no dearer at any time.
//
// The last two need profiles, and so a book without a free window or resources to choose.
#pragma once

#include <memory>
#include <optional>

#include "books/bounds/prices.hpp"
#include "books/exact/prover.hpp"
#include "model/grain.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

/// Without `prunes` it times every plan, and needs no prices.
std::unique_ptr<Prover> order_tree(const Book& book, const Grain& grain,
                                   const std::optional<Prices>& prices, bool prunes,
                                   Runtime& runtime);

/// A set of jobs is one word.
inline constexpr std::size_t kMostTreeJobs = 64;

}  // namespace duewin::books
