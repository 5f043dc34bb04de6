// A beam search that the prices on machine time guide.
//
// It lays the jobs out in the order of time, each on the machine that is free first. The promise of
// a partial plan is its bound: its cost, plus what the other jobs cost at the prices from then on,
// less the rent of the time that is left. Only the most promising plans of each length go on. Where
// the bound is close, that finds the tight packings that moves of a few jobs do not reach.
#pragma once

#include <optional>

#include "books/bounds/prices.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

/// One stage, and few enough jobs and machines.
bool suits_beam(const Book& book);

/// The best plan that about so much work finds, with the given choices. It prefers to place
/// each job by a random amount of up to `noise`.
std::optional<Draft> beam_search(const Book& book, const Prices& prices, const Choices& choices,
                                 double work, double noise, std::uint64_t seed, Runtime& runtime);

}  // namespace duewin::books
