// Shortest augmenting paths on a few candidate columns per row.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "kernels/assignment/assignment.hpp"

namespace duewin::kernels {

/// Keeps its memory between problems. Columns must number fewer than 2^31.
class SparseAssignment {
 public:
  /// Starts a problem without candidates. Writes the starting prices, lowered where the outside
  /// row needs it, back to `prices`. At least columns − rows `outside` values must be finite.
  void reset(std::size_t rows, std::size_t columns, const double* outside, double* prices);

  /// Adds those that the row lacks, and says whether there were any.
  bool add(std::size_t row, const Candidates& candidates);
  /// Takes the row's column away, so that the next solve() chooses anew.
  void reopen(std::size_t row);

  /// False if the candidates allow no assignment; only reset() may follow that. Paths within `tie`
  /// of the shortest count as shortest, so that rounding does not send a search across a plateau
  /// of equal columns.
  bool solve(double tie, const Poll& poll, Assignment& out);

 private:
  using Index = std::uint32_t;
  static constexpr Index kNobody = ~Index{0};

  struct Row {
    std::size_t first = 0;  ///< of its edges
    Index size = 0;
    Index capacity = 0;
    Index column = kNobody;
    double cost = 0;  ///< of that column
  };

  struct Column {
    double price = 0;  ///< for a column that is left over, its outside value
    Index owner = kNobody;
    /// The node of the search that it leads to: itself, or the one node of the outside row.
    Index node = 0;
  };

  struct Label {
    Index place = kNobody;  ///< in the queue
    Index via = 0;          ///< the row that gave the distance
    Index edge = 0;         ///< among that row's
  };

  using Keyed = std::pair<double, Index>;

  Index outside_row() const { return static_cast<Index>(rows_.size()); }
  Index outside_node() const { return static_cast<Index>(columns_.size()); }
  double price(const Column& column) const {
    return column.owner == outside_row() ? column.price - outside_dual_ : column.price;
  }

  void take_if_free(Index row, double tie);
  Index outbid(Index row);
  bool augment(Index row, double tie);
  void scan(Index row, double base);
  void scan_outside(double base);
  void reach(Index node, double distance, Index via, Index edge);
  void offer_outside(Index column);
  void flip_path();

  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::vector<Index> edge_column_;
  std::vector<double> edge_cost_;
  std::vector<std::uint8_t> listed_;
  const double* outside_ = nullptr;
  double outside_dual_ = -kInf;
  /// A heap of the columns that the outside row could take, by outside − price. Prices only fall,
  /// so a stale key is too low, and is put right when it comes up.
  std::vector<Keyed> margins_;

  // One search. The queue is a plain list: it stays short, and one vector scan for its least entry
  // takes less time than a heap loses on mispredicted branches.
  std::vector<Label> labels_;
  /// By node: −∞ once settled. The outside row's leaves out its dual.
  std::vector<double> distance_;
  std::vector<double> queue_distance_;  ///< +∞ past the end
  std::vector<Index> queue_node_;
  Index queued_ = 0;
  std::vector<std::pair<double, std::size_t>> settled_;
  std::vector<Index> improved_, offered_, waiting_;
  double shortest_ = kInf;  ///< to a free column, so far
  Index target_ = 0;
};

}  // namespace duewin::kernels
