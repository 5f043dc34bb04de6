// The cheapest order of jobs that each take their rate times the clock at which they start.
//
// A time unit at a position costs its weight. Swapping two neighbours leaves the clock after them
// as it is, and pays exactly if it takes the greater rate to the lesser weight. So where the
// weights rise and then fall, the best order is a V: the smallest rates sit on the highest weights,
// and each next rate goes just before or just after those that are placed. The cost of such a block
// scales with the clock at which it starts. With F(m, i) the least cost from clock 1 of the m
// smallest rates at the places i to i + m − 1, and Π the clock after the m − 1 smallest,
//
//     F(m, i) = min(weight[i]·rate + (1 + rate)·F(m − 1, i + 1),
//                   F(m − 1, i) + weight[i + m − 1]·rate·Π).
//
// Every block holds the highest weights, so the time is the number of places before those times the
// number after them. The memory is linear.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

class VShape {
 public:
  /// The rates must ascend.
  VShape(std::vector<double> rates, Poll poll);

  /// From clock 1. There is one weight per rate, and they must not rise again once they have
  /// fallen.
  double least_cost(std::span<const double> weights) const;
  /// The index of the rate at each place, in an order of that cost. Takes about twice as long.
  std::vector<std::size_t> best_order(std::span<const double> weights) const;

 private:
  class Table;

  std::vector<double> rates_;
  std::vector<double> busy_;  ///< by m: the time that the m smallest take from clock 1
  Poll poll_;
};

}  // namespace duewin::kernels
