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

struct BeamTask {
  double work = 0;
  double kept =
      0;  ///< the share of the given plan's jobs, from the first on, that stay as they are
  double noise = 0;  ///< it prefers to place each job by a random amount of up to this
  std::uint64_t seed = 0;
};

/// The best plan that it finds with the choices of the given one.
std::optional<Draft> beam_search(const Book& book, const Prices& prices, const Draft& given,
                                 const BeamTask& task, Runtime& runtime);

}  // namespace duewin::books
