// Shortest augmenting paths on a few candidate columns per row.
//
// The caller alternates solve() with a pass over all entries, and hands each row that the pass
// shows a better column to reopen(). Candidates are only ever added, so this ends, and when no row
// is reopened the duals prove the optimum of the full problem. With good starting prices a few
// rounds do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "kernels/assignment.hpp"

namespace duewin::kernels {

/// Keeps its memory between problems. Columns must number fewer than 2^31.
class SparseAssignment {
 public:
  /// Starts a problem without candidates. Writes the starting prices, lowered where the outside
  /// row needs it, back to `prices`. False if too few columns may be left over.
  bool reset(std::size_t rows, std::size_t columns, const double* outside, double* prices);

  /// Adds those that the row lacks, and says whether there were any.
  bool add(std::size_t row, const Candidates& candidates);
  /// Takes the row's column away, so that the next solve() chooses anew.
  void reopen(std::size_t row);

  /// False if the candidates allow no assignment. Paths within `tie` of the shortest count as
  /// shortest, so that rounding does not send a search across a plateau of equal columns.
  bool solve(double tie, const Poll& poll, Assignment& out);

  std::size_t scans = 0;

 private:
  using Index = std::uint32_t;
  static constexpr Index kFree = ~Index{0};
  static constexpr Index kUnseen = ~Index{0};

  struct Row {
    std::size_t first = 0;  ///< of its edges
    Index size = 0;
    Index capacity = 0;
    Index column = kFree;
    double cost = 0;  ///< of that column
  };

  /// A column, or with the number `columns` the outside row.
  struct Node {
    double price = 0;  ///< for a column that is left over: its outside value
    double distance = kInf;
    Index owner = kFree;
    Index place = kUnseen;  ///< in the queue
    Index via = 0;          ///< the row that gave the distance
    Index edge = 0;         ///< among that row's
  };

  using Keyed = std::pair<double, Index>;

  double price(const Node& node) const {
    return node.owner == outside_row() ? node.price - outside_dual_ : node.price;
  }
  Index outside_row() const { return static_cast<Index>(rows_.size()); }
  Index outside_node() const { return static_cast<Index>(nodes_.size() - 1); }

  void take_if_free(Index row, double tie);
  bool augment(Index row, double tie);
  void scan(Index row, double base);
  void scan_outside(double base);
  void reach(Index node, double distance, Index via, Index edge);
  Index pop();
  void offer_outside(Index column);
  void flip_path();

  std::vector<Row> rows_;
  std::vector<Node> nodes_;
  std::vector<Index> edge_column_;
  std::vector<double> edge_cost_;
  const double* outside_ = nullptr;
  double outside_dual_ = -kInf;
  /// A heap of the columns that the outside row could take, by outside − price. Prices only fall,
  /// so a stale key is too low, and is put right when it comes up.
  std::vector<Keyed> margins_;

  std::vector<Keyed> queue_;
  std::vector<Index> seen_, offered_, waiting_;
  double shortest_ = kInf;  ///< to a free column, so far
  Index target_ = 0;
  std::vector<std::pair<double, std::size_t>> order_;
  std::vector<std::uint8_t> listed_;
};

}  // namespace duewin::kernels
