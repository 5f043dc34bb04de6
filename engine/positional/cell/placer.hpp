// Solves a level: places every kind's jobs in the bins, or outsources them, at least cost.
//
// The transportation routine gets only a few edges per kind: the options that are best at the
// starting prices. After it has run, a pass over all options looks for better ones at the new
// duals; those are added, and so on until little is left to gain. Outsourcing is one more bin.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/assignment/transport.hpp"
#include "positional/cell/offers.hpp"
#include "positional/cell/rough_placement.hpp"

namespace duewin {

/// Working memory for one level at a time. The outcome depends on nothing but the arguments.
class Placer {
 public:
  struct Limits {
    double slack;      ///< the placement may cost about this much more than the level's optimum
    double cap;        ///< higher costs count as this, which keeps the prices small enough to sum
    double rough = 0;  ///< if the rough placement is within this of the optimum, it will do
    std::size_t drift = 0;  ///< about how many positions the jobs have to move; see Thinning
  };

  /// Replaces `prices`, by kind, with better ones, and sets each kind's hint to its best bin.
  std::vector<Placement> solve(const Problem& problem, const Level& level, const Limits& limits,
                               std::vector<double>& prices, Hints& hints);

 private:
  using Index = std::uint32_t;
  using Edge = kernels::Transport::Edge;

  void place(std::span<const Kinds::Group> list, const Limits& limits,
             std::span<const double> prices, const Hints& hints);
  void settle(double slack, double rough_loss, std::span<const Index> order);
  double gain_of_others() const;
  void offer_order(std::span<const Index> order, std::span<const char> contends);
  std::vector<double> price_options(const kernels::JobTable& table, const double* prices,
                                    kernels::Winners* winners) const;
  void offer_to_large_kinds();
  void mend_options(const std::vector<Index>& unhappy);
  void collect_edges(Index item, bool with_choices, std::vector<Edge>& edges) const;
  void start_transport(const RoughPlacement& rough, std::span<const Index> order);
  void centre_outside_dual();
  double look_for_better(std::vector<Index>& unhappy);
  bool add_better_edges(const std::vector<Index>& unhappy);
  std::vector<Placement> placed() const;
  Index outside_bin() const { return static_cast<Index>(level_->bins()); }

  const Problem* problem_ = nullptr;
  const Level* level_ = nullptr;
  double tie_ = 0;
  double cap_ = 0;
  Items items_;
  Duals duals_;

  // By item, as the transportation routine counts values.
  std::vector<double> value_;   ///< of its best edge to a bin
  std::vector<double> unseen_;  ///< no option to which it has no edge is better than this

  std::vector<Placement> placed_;
  Offers offers_;
  kernels::SlotTree tree_;
  kernels::Transport transport_;
};

}  // namespace duewin
