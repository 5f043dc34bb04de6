// The transportation problem, by shortest augmenting paths on a few edges per item.
//
// Items come in whole units and bins have room for whole units; the two totals are equal. An edge
// lets an item's units go to a bin, at a cost each. Every bin has a dual, and an edge's value is
// its cost less its bin's dual. The invariant is that units lie only on their item's edges of least
// value, so once all are placed, the placement is the cheapest that the edges allow.
//
// A unit whose best bins are full pushes other units on, along the cheapest chain of moves that
// ends in a bin with room, and the duals of the bins on the way fall. From duals that are nearly
// right, most chains are short. It departs from the textbook in two ways: a bin with many items
// keeps a heap of moves per target, so that looking at it does not take time per item, and edges
// can be added to a solved problem.
//
// Short chains in different places do not meet. So the bins are first cut into many segments, each
// of which places what it can on a thread of its own, then into fewer, and at last taken as one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "kernels/common.hpp"

namespace duewin::kernels {

/// Keeps its memory between problems.
class Transport {
 public:
  using Index = std::uint32_t;

  struct Edge {
    double cost = 0;
    Index bin = 0;
    Index label = 0;  ///< the caller's
    Index item = 0;   ///< set by the routine, as is the following
    Index units = 0;
  };

  /// Starts a problem. The last bin may have edges from all over, so it is a segment of its own.
  /// Item i may start with up to first_edge[i + 1] − first_edge[i] edges.
  void reset(std::span<const Index> room, std::span<const double> duals,
             std::span<const Index> first_edge);
  /// Call once for every item before the first solve(), from any threads.
  void set_item(Index item, Index units, std::span<const Edge> edges);
  /// Gives an item further edges. Units that are no longer in their best bin are taken out.
  void add_edges(Index item, std::span<const Edge> edges);
  /// Lowers a bin's dual and takes its units out, unless it has room for many.
  void lower_dual(Index bin, double dual);
  /// The caller must see to it that the invariant still holds.
  void set_dual(Index bin, double dual) { bins_[bin].dual = dual; }

  struct Rules {
    /// Values within this of the least count as least, so that rounding does not send a search
    /// across a plateau of equal bins.
    double tie = 0;
    /// Each segment gets at least so many items; if that leaves only one, there are no threads.
    std::size_t segment_items = kNone;
    Poll poll;
    ForEach for_each;
  };

  /// Places all units, which the edges must allow. The outcome does not depend on how the tasks are
  /// run.
  void solve(const Rules& rules);

  double dual(Index bin) const { return bins_[bin].dual; }
  double value(const Edge& edge) const { return edge.cost - bins_[edge.bin].dual; }
  std::span<const Edge> edges(Index item) const {
    return std::span(edges_).subspan(items_[item].first, items_[item].size);
  }

 private:
  static constexpr Index kNobody = ~Index{0};

  struct Item {
    Index first = 0;  ///< of its edges
    Index size = 0;
    Index units = 0;
    Index unplaced = 0;
    Index search = 0;  ///< the last that followed its edges
  };

  /// Taking a unit off one edge of an item and putting it on another. `from` is kNobody for a unit
  /// that is not placed yet.
  struct Move {
    Index from = kNobody;
    Index to = 0;
  };

  struct Bin {
    double dual = 0;
    double distance = kInf;  ///< in the current search; −∞ once settled
    Index room = 0;          ///< that is left
    Index member = kNobody;  ///< the first of a list of edges that have or had units here
    Move via;
  };

  struct PricedMove {
    double change;  ///< in cost
    Move move;
    bool operator<(const PricedMove& other) const { return change > other.change; }
  };

  /// The moves from a crowded bin to one other.
  struct Route {
    Index target;
    Index heap;
    double least;  ///< the change at the top of the heap, whose move may be stale
  };

  /// What a crowded bin keeps.
  struct Crowd {
    std::vector<Route> routes;  ///< by ascending target
    std::vector<std::vector<PricedMove>> heaps;
  };

  /// What the other segments know of a bin.
  struct Outline {
    double dual;  ///< when the segments were cut; it can only have fallen since
    Index segment;
  };

  /// The items that wait in one segment, and the memory of its searches.
  struct alignas(64) Lane {
    std::vector<Index> waiting;
    std::size_t room = 0;  ///< that is left in its bins
    std::size_t work = 0;  ///< edges looked at
    Index search = 0;      ///< the number of the last
    std::vector<std::pair<double, Index>> queue, settled;
    std::vector<Index> near;  ///< bins reached at the current distance, which need no queue
    std::vector<Index> far;   ///< the others, until they go into the queue
  };

  template <bool kInSegment>
  class Search;

  void place(Index edge, Index units);
  void list_moves(Index edge);
  static Route& route(Crowd& crowd, Index target);
  void cut_segments(std::size_t count);
  void solve_segments(std::size_t count, const Rules& rules);

  std::vector<Item> items_;
  std::vector<Bin> bins_;
  std::vector<Edge> edges_;
  std::vector<Index> next_member_;  ///< by edge; itself if the edge is in no list
  std::vector<Index> capacity_;     ///< by bin
  std::vector<Index> crowd_;        ///< by bin: its place in `crowds_`, if it is crowded
  std::vector<Crowd> crowds_;
  double tie_ = 0;

  Lane whole_;
  std::vector<Lane> lanes_;        ///< by segment
  std::vector<Outline> outlines_;  ///< by bin
  std::vector<Index> by_dual_;     ///< the bins, in the order in which segments take them
};

}  // namespace duewin::kernels
