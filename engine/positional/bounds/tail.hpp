// Bounding the last positions of a range of counts by their weights, not by their numbers.
//
// A blend takes a position's g along a straight line from count to count. Near the end of the
// schedule that is poor: the Tardy weights fall to zero, the largest jobs sit there, and g bends
// sharply. But as a function of the weight alone, g is much the same for all counts. It is concave,
// so it lies above its chords between a few dozen *nodes*. Those are priced at the ends of the
// tail, since each job's θ is least at one of them.
//
// A cell that turns Tardy at position p then costs the path up to p, and the chords at its own
// weights after p. All weights rise with the count, so a higher count never prefers an earlier p.
// The best p of the middle count thus splits the choices of the others.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/tuning.hpp"
#include "positional/bounds/curves.hpp"

namespace duewin {

class Tail {
 public:
  static constexpr std::size_t kNodes = tuning::kTailNodes;
  using Nodes = std::array<double, kNodes>;

  /// It knows nothing of knock-ons, of time factors, or of what the search under caps adds to a
  /// position.
  static bool holds_for(const Problem& problem);

  /// The positions after `junction`, which is no later than the first count and before the last.
  Tail(const Problem& problem, std::size_t junction, Range counts);

  /// g or less at the nodes.
  Nodes price(std::span<const double> prices, Tolerance tolerance) const;
  /// By count: the least over p of turning[p − junction] and the Tardy positions after p.
  std::vector<double> least(std::span<const double> turning, const Nodes& g) const;

 private:
  class Search;

  const Problem& problem_;
  std::size_t junction_;
  Range counts_;
  Nodes nodes_{};  ///< rising weights, from 0
  // By position less the junction: its weight at the last count, and sums over the later positions.
  std::vector<double> weight_, later_weight_, later_fee_;
  // By count: how much lower its weights are, and the last position that reaches each node.
  std::vector<double> drop_;
  std::vector<std::array<std::uint32_t, kNodes>> reach_;
};

}  // namespace duewin
