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

#include "cell/rough_placement.hpp"
#include "kernels/assignment/transport.hpp"

namespace duewin {

/// What the prices and the order of one level suggest for the next.
struct Hints {
  std::vector<std::uint32_t> position;  ///< by kind: about its best
  std::vector<std::uint32_t> order;     ///< the kind at each position; may be empty
};

/// Working memory for one level at a time. The outcome depends on nothing but the arguments.
class Placer {
 public:
  /// Replaces `prices`, by kind, with better ones, and sets each kind's hint to its best bin.
  /// The placement costs at most about `slack` more than the level's optimum. Costs above `cap`
  /// count as `cap`, which keeps the prices small enough to sum precisely.
  std::vector<Placement> solve(const Problem& problem, const Level& level, double slack, double cap,
                               std::vector<double>& prices, Hints& hints);

 private:
  using Index = std::uint32_t;
  using Edge = kernels::Transport::Edge;

  /// An edge that an item is to get.
  struct Offer {
    Index item;
    Index option;
    double cost = 0;  ///< θ
  };

  void start_duals();
  void choose(double margin);
  void offer(Index item, Index option, bool has_choices);
  void offer_order(std::span<const Index> order, std::span<const char> contends);
  std::vector<kernels::Winners> price_options(std::vector<double>& least) const;
  void offer_to_large_kinds();
  void mend_options(std::size_t unhappy_items);
  void sort_offers();
  void collect_edges(Index item, bool with_choices);
  void start_transport(std::span<const Index> order);
  void centre_outside_dual();
  double look_for_better();
  bool add_better_edges();
  std::vector<Placement> placed();
  Index outside_bin() const { return static_cast<Index>(level_->bins()); }

  const Problem* problem_ = nullptr;
  const Level* level_ = nullptr;
  double tie_ = 0;
  double cap_ = 0;
  Items items_;
  std::vector<double> value_;  ///< by item: of its best edge to a bin

  // By option.
  std::vector<double> offset_;  ///< what its edges cost beyond θ
  std::vector<double> dual_;    ///< its bin's, less the offset
  std::vector<Index> seen_by_;  ///< the last item that was given an edge to it

  std::vector<Offer> offers_, sorted_offers_;
  std::vector<Index> first_offer_;
  std::vector<Edge> edges_;
  kernels::SlotTree tree_;
  kernels::Transport transport_;
};

}  // namespace duewin
