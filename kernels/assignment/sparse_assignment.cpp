#include "kernels/assignment/sparse_assignment.hpp"

#include <algorithm>
#include <functional>

#include "kernels/assignment/row_scans.hpp"
#include "kernels/tuning.hpp"

namespace duewin::kernels {

void SparseAssignment::reset(std::size_t rows, std::size_t columns, const double* outside,
                             double* prices) {
  constexpr Index kRoom = 2 * kPad;
  rows_.resize(rows);
  for (std::size_t r = 0; r < rows; ++r) rows_[r] = {r * kRoom, 0, kRoom};
  edge_column_.resize(rows * kRoom);
  edge_cost_.resize(rows * kRoom);
  columns_.resize(columns);
  listed_.assign(columns, 0);
  labels_.assign(columns + 1, {});
  distance_.assign(columns + 1, kInf);
  queue_distance_.assign(padded(columns + 2), kInf);
  queue_node_.resize(columns + 2);
  improved_.resize(columns + 1);
  margins_.clear();
  outside_ = outside;
  outside_dual_ = pick_left_over(outside, prices, columns, columns - rows, settled_);
  for (Index j = 0; j < columns; ++j) columns_[j] = {prices[j], kNobody, j};
  if (rows == columns) return;
  for (std::size_t i = 0; i < columns; ++i) {
    const auto j = static_cast<Index>(settled_[i].second);
    if (i < columns - rows) {
      columns_[j] = {outside[j], outside_row(), outside_node()};
      prices[j] = price(columns_[j]);
    } else {
      offer_outside(j);
    }
  }
}

bool SparseAssignment::add(std::size_t row, const Candidates& candidates) {
  Row& r = rows_[row];
  if (r.size + kPad > r.capacity) {
    const std::size_t first = edge_column_.size();
    r.capacity *= 2;
    edge_column_.resize(first + r.capacity);
    edge_cost_.resize(first + r.capacity);
    std::copy_n(&edge_column_[r.first], r.size, &edge_column_[first]);
    std::copy_n(&edge_cost_[r.first], r.size, &edge_cost_[first]);
    r.first = first;
  }
  Index* columns = &edge_column_[r.first];
  double* costs = &edge_cost_[r.first];
  std::uint8_t* listed = listed_.data();
  const Index before = r.size;
  Index size = before;
  for (Index e = 0; e < before; ++e) listed[columns[e]] = 1;
  for (std::size_t i = 0; i < kPad; ++i) {
    if (candidates.cost[i] == kInf) continue;
    columns[size] = candidates.column[i];
    costs[size] = candidates.cost[i];
    size += 1 - listed[candidates.column[i]];
  }
  for (Index e = 0; e < before; ++e) listed[columns[e]] = 0;
  r.size = size;
  return size > before;
}

void SparseAssignment::reopen(std::size_t row) {
  columns_[std::exchange(rows_[row].column, kNobody)].owner = kNobody;
}

void SparseAssignment::offer_outside(Index column) {
  if (outside_[column] == kInf) return;
  margins_.emplace_back(outside_[column] - columns_[column].price, column);
  std::push_heap(margins_.begin(), margins_.end(), std::greater<>());
}

void SparseAssignment::take_if_free(Index row, double tie) {
  Row& r = rows_[row];
  double best = kInf;
  double best_free = kInf;
  std::size_t choice = 0;
  for (std::size_t e = r.first; e < r.first + r.size; ++e) {
    const Column& column = columns_[edge_column_[e]];
    const double value = edge_cost_[e] - price(column);
    best = std::min(best, value);
    if (column.owner == kNobody && value < best_free) {
      best_free = value;
      choice = e;
    }
  }
  if (best_free == kInf || best_free > best + tie) return;
  r.column = edge_column_[choice];
  r.cost = edge_cost_[choice];
  columns_[r.column].owner = row;
}

// Jonker and Volgenant's augmenting row reduction: the row takes its best column, at a price
// lowered until its second best is as good. Returns the row that is left without a column.
SparseAssignment::Index SparseAssignment::outbid(Index row) {
  Row& r = rows_[row];
  double best = kInf;
  double second = kInf;
  std::size_t choice = 0;
  for (std::size_t e = r.first; e < r.first + r.size; ++e) {
    const double value = edge_cost_[e] - price(columns_[edge_column_[e]]);
    second = std::min(second, std::max(best, value));
    choice = value < best ? e : choice;
    best = std::min(best, value);
  }
  if (second == kInf) return row;
  Column& column = columns_[edge_column_[choice]];
  if (column.owner == outside_row() || (second == best && column.owner != kNobody)) return row;
  column.price -= second - best;
  r.column = edge_column_[choice];
  r.cost = edge_cost_[choice];
  if (column.owner != kNobody) rows_[column.owner].column = kNobody;
  return std::exchange(column.owner, row);
}

inline void SparseAssignment::reach(Index node, double distance, Index via, Index edge) {
  const bool outside = node == outside_node();
  const double full = outside ? distance + outside_dual_ : distance;
  if (full >= shortest_) return;
  Label& label = labels_[node];
  label.via = via;
  label.edge = edge;
  if (!outside && columns_[node].owner == kNobody) {
    shortest_ = full;
    target_ = node;
    return;
  }
  distance_[node] = distance;
  const Index place = std::min(label.place, queued_);
  queued_ += place == queued_ ? 1 : 0;
  label.place = place;
  queue_node_[place] = node;
  queue_distance_[place] = full;
}

void SparseAssignment::scan(Index row, double base) {
  const Index* edges = &edge_column_[rows_[row].first];
  const double* costs = &edge_cost_[rows_[row].first];
  const Column* columns = columns_.data();
  const double* distances = distance_.data();
  Index* improved = improved_.data();
  // Few edges improve, and which do is unpredictable: list them first, without a branch.
  Index count = 0;
  for (Index e = 0, size = rows_[row].size; e < size; ++e) {
    const Column& column = columns[edges[e]];
    improved[count] = e;
    count += base + (costs[e] - column.price) < distances[column.node] ? 1 : 0;
  }
  for (Index i = 0; i < count; ++i) {
    const Index e = improved[i];
    const Column& column = columns[edges[e]];
    const double distance = base + (costs[e] - column.price);
    if (distance < distances[column.node]) reach(column.node, distance, row, e);
  }
}

// Follows the outside row's edges, but only those that could come before the head of the queue.
void SparseAssignment::scan_outside(double base) {
  double head = least_of(queue_distance_.data(), queued_).distance;
  while (!margins_.empty()) {
    const auto [key, j] = margins_.front();
    if (base + key >= std::min(shortest_, head)) break;
    std::pop_heap(margins_.begin(), margins_.end(), std::greater<>());
    margins_.pop_back();
    if (outside_[j] - columns_[j].price > key) {
      offer_outside(j);
      continue;
    }
    offered_.push_back(j);
    if (base + key >= distance_[j]) continue;
    head = base + key;
    reach(j, head, outside_row(), 0);
  }
}

void SparseAssignment::flip_path() {
  for (Index j = target_; j != kNobody;) {
    const Label& label = labels_[j];
    if (label.via == outside_row()) {
      // The outside row takes this column and gives up the one through which it was reached.
      columns_[j] = {outside_[j], outside_row(), outside_node()};
      const Label& entry = labels_.back();
      j = edge_column_[rows_[entry.via].first + entry.edge];
      columns_[j] = {price(columns_[j]), kNobody, j};
      labels_[j] = entry;
      offered_.push_back(j);
    } else {
      Row& row = rows_[label.via];
      columns_[j].owner = label.via;
      row.cost = edge_cost_[row.first + label.edge];
      j = std::exchange(row.column, j);
    }
  }
}

bool SparseAssignment::augment(Index row, double tie) {
  shortest_ = kInf;
  queued_ = 0;
  offered_.clear();
  settled_.clear();
  double outside_distance = kInf;
  scan(row, 0);
  while (true) {
    auto next = least_of(queue_distance_.data(), queued_);
    const double base = outside_distance - outside_dual_;
    if (!margins_.empty() && base + margins_.front().first < next.distance) {
      scan_outside(base);
      next = least_of(queue_distance_.data(), queued_);
    }
    if (next.distance + tie >= shortest_) break;
    const Index node = std::exchange(queue_node_[next.column], queue_node_[queued_ - 1]);
    labels_[queue_node_[next.column]].place = static_cast<Index>(next.column);
    queue_distance_[next.column] = queue_distance_[--queued_];
    queue_distance_[queued_] = kInf;
    labels_[node].place = kNobody;
    distance_[node] = -kInf;
    if (node == outside_node()) {
      outside_distance = next.distance;
    } else {
      settled_.emplace_back(next.distance, node);
      const Column& column = columns_[node];
      scan(column.owner, next.distance - (rows_[column.owner].cost - column.price));
    }
  }
  if (shortest_ == kInf) return false;

  for (Index place = 0; place < queued_; ++place) {
    queue_distance_[place] = distance_[queue_node_[place]] = kInf;
    labels_[queue_node_[place]].place = kNobody;
  }
  distance_.back() = kInf;
  for (const auto& [distance, j] : settled_) {
    distance_[j] = kInf;
    columns_[j].price -= std::max(0.0, shortest_ - distance);
  }
  if (outside_distance < shortest_) outside_dual_ += shortest_ - outside_distance;
  flip_path();
  for (const Index j : offered_) {
    if (columns_[j].owner != outside_row()) offer_outside(j);
  }
  return true;
}

bool SparseAssignment::solve(double tie, const Poll& poll, Assignment& out) {
  waiting_.clear();
  for (Index row = 0; row < rows_.size(); ++row) {
    if (rows_[row].column == kNobody) take_if_free(row, tie);
    if (rows_[row].column == kNobody) waiting_.push_back(row);
  }
  // Uncapped, near-ties would keep the rows outbidding each other almost for ever.
  for (Index& row : waiting_) {
    for (int bids = 0; bids < tuning::kBids && row != kNobody; ++bids) {
      const Index bidder = std::exchange(row, outbid(row));
      if (row == bidder) break;
    }
  }
  std::erase(waiting_, kNobody);
  // In row order, each search would retrace the zero-length paths that the last one left behind.
  // Scattered searches stay local until few free columns remain.
  std::uint64_t state = 0;
  std::size_t unpolled = 0;
  for (std::size_t left = waiting_.size(); left > 0; --left) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    if (!augment(std::exchange(waiting_[(state >> 32U) * left >> 32U], waiting_[left - 1]), tie)) {
      return false;
    }
    unpolled += settled_.size() + 1;
    if (unpolled > 10'000 && poll) {
      unpolled = 0;
      poll();
    }
  }

  const std::size_t columns = columns_.size();
  out.column.resize(rows_.size());
  out.dual.resize(rows_.size());
  out.price.resize(columns);
  out.outside_dual = outside_dual_;
  out.cost = 0;
  for (std::size_t j = 0; j < columns; ++j) {
    const Column& column = columns_[j];
    out.price[j] = price(column);
    if (column.owner == outside_row()) {
      out.cost += outside_[j];
    } else {
      out.column[column.owner] = j;
      out.dual[column.owner] = rows_[column.owner].cost - column.price;
      out.cost += rows_[column.owner].cost;
    }
  }
  return true;
}

}  // namespace duewin::kernels
