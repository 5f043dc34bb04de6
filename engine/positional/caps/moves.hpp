// Small changes to an order in one cell that cost little at the prices, but shift what it uses.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "positional/caps/ledger.hpp"

namespace duewin {

/// The job `leaving` gives up the position `from`, and the job `coming` is put at `to`. In a swap,
/// that job comes from `to` and takes `from`. Otherwise it was outsourced and the other now is, and
/// the jobs between the two positions move up by one.
struct Move {
  std::size_t leaving, coming, from, to;
  bool swap;
  Uses change;
  double loss;  ///< the value of the change
};

struct Neighbourhood {
  Uses uses;  ///< of the order itself
  std::vector<Move> moves;
};

/// Moves that lose less than `most`. They are a sample, mostly between jobs that nearly tie.
Neighbourhood find_moves(CappedProblem& problem, const Ledger& ledger,
                         std::span<const std::size_t> order, double most);

/// No two of the moves may share a job. Their changes then add up, nearly.
std::vector<std::size_t> after_moves(std::span<const std::size_t> order,
                                     std::span<const Move> moves);

}  // namespace duewin
