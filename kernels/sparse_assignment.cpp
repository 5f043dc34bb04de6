#include "kernels/sparse_assignment.hpp"

#include <algorithm>
#include <functional>

namespace duewin::kernels {

bool SparseAssignment::reset(std::size_t rows, std::size_t columns, const double* outside,
                             double* prices) {
  constexpr Index kRoom = 2 * kPad;
  rows_.resize(rows);
  for (std::size_t r = 0; r < rows; ++r) rows_[r] = {r * kRoom, 0, kRoom};
  edge_column_.resize(rows * kRoom);
  edge_cost_.resize(rows * kRoom);
  nodes_.assign(columns + 1, {});
  nodes_.back().owner = outside_row();
  listed_.assign(columns, 0);
  margins_.clear();
  outside_ = outside;
  outside_dual_ = pick_left_over(outside, prices, columns, columns - rows, order_);
  if (outside_dual_ == kInf) return false;
  for (std::size_t j = 0; j < columns; ++j) nodes_[j].price = prices[j];
  if (rows == columns) return true;
  for (std::size_t i = 0; i < columns; ++i) {
    const auto j = static_cast<Index>(order_[i].second);
    if (i < columns - rows) {
      nodes_[j].owner = outside_row();
      nodes_[j].price = outside[j];
      prices[j] = price(nodes_[j]);
    } else {
      offer_outside(j);
    }
  }
  return true;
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
  nodes_[std::exchange(rows_[row].column, kFree)].owner = kFree;
}

void SparseAssignment::offer_outside(Index column) {
  if (outside_[column] == kInf) return;
  margins_.emplace_back(outside_[column] - nodes_[column].price, column);
  std::push_heap(margins_.begin(), margins_.end(), std::greater<>());
}

void SparseAssignment::take_if_free(Index row, double tie) {
  Row& r = rows_[row];
  double best = kInf;
  double best_free = kInf;
  std::size_t choice = 0;
  for (std::size_t e = r.first; e < r.first + r.size; ++e) {
    const Node& node = nodes_[edge_column_[e]];
    const double value = edge_cost_[e] - price(node);
    best = std::min(best, value);
    if (node.owner == kFree && value < best_free) {
      best_free = value;
      choice = e;
    }
  }
  if (best_free == kInf || best_free > best + tie) return;
  r.column = edge_column_[choice];
  r.cost = edge_cost_[choice];
  nodes_[r.column].owner = row;
}

// The queue is a binary heap in which every node knows its place.
inline void SparseAssignment::reach(Index node, double distance, Index via, Index edge) {
  Node& n = nodes_[node];
  n.via = via;
  n.edge = edge;
  if (n.owner == kFree) {
    shortest_ = distance;
    target_ = node;
    return;
  }
  n.distance = distance;
  Index place = n.place;
  if (place == kUnseen) {
    seen_.push_back(node);
    place = static_cast<Index>(queue_.size());
    queue_.emplace_back();
  }
  for (; place > 0 && queue_[(place - 1) / 2].first > distance; place = (place - 1) / 2) {
    queue_[place] = queue_[(place - 1) / 2];
    nodes_[queue_[place].second].place = place;
  }
  queue_[place] = {distance, node};
  n.place = place;
}

inline SparseAssignment::Index SparseAssignment::pop() {
  const Index top = queue_.front().second;
  const Keyed last = queue_.back();
  const auto size = static_cast<Index>(queue_.size() - 1);
  Index place = 0;
  for (Index child = 1; child < size; child = 2 * place + 1) {
    child += queue_[child + 1].first < queue_[child].first ? 1 : 0;
    if (queue_[child].first >= last.first) break;
    queue_[place] = queue_[child];
    nodes_[queue_[place].second].place = place;
    place = child;
  }
  queue_[place] = last;
  nodes_[last.second].place = place;
  queue_.pop_back();
  return top;
}

void SparseAssignment::scan(Index row, double base) {
  ++scans;
  const Row& r = rows_[row];
  const Index* columns = &edge_column_[r.first];
  const double* costs = &edge_cost_[r.first];
  for (Index e = 0; e < r.size; ++e) {
    const Node& node = nodes_[columns[e]];
    const double distance = base + (costs[e] - price(node));
    // All columns of the outside row lead to the same place.
    const Index to = node.owner == outside_row() ? outside_node() : columns[e];
    if (distance < std::min(shortest_, nodes_[to].distance)) reach(to, distance, row, e);
  }
}

// Follows the outside row's edges, but only those that could come before the head of the queue.
void SparseAssignment::scan_outside(double base) {
  while (!margins_.empty()) {
    const auto [key, j] = margins_.front();
    if (base + key >= (queue_.empty() ? shortest_ : std::min(shortest_, queue_.front().first)))
      break;
    std::pop_heap(margins_.begin(), margins_.end(), std::greater<>());
    margins_.pop_back();
    const Node& node = nodes_[j];
    if (node.owner == outside_row()) continue;
    if (outside_[j] - node.price > key) {
      offer_outside(j);
      continue;
    }
    offered_.push_back(j);
    if (base + key < node.distance) reach(j, base + key, outside_row(), 0);
  }
}

void SparseAssignment::flip_path() {
  for (Index j = target_; j != kFree;) {
    Node& node = nodes_[j];
    node.owner = node.via;
    if (node.via == outside_row()) {
      // The outside row takes this column and gives up the one through which it was reached.
      node.price = outside_[j];
      const Node& entry = nodes_.back();
      j = edge_column_[rows_[entry.via].first + entry.edge];
      nodes_[j].price = price(nodes_[j]);
      nodes_[j].via = entry.via;
      nodes_[j].edge = entry.edge;
      offered_.push_back(j);
    } else {
      Row& row = rows_[node.via];
      row.cost = edge_cost_[row.first + node.edge];
      j = std::exchange(row.column, j);
    }
  }
}

bool SparseAssignment::augment(Index row, double tie) {
  shortest_ = kInf;
  queue_.clear();
  seen_.clear();
  offered_.clear();
  order_.clear();
  double outside_distance = kInf;
  scan(row, 0);
  while (true) {
    if (outside_distance < kInf) scan_outside(outside_distance - outside_dual_);
    if (queue_.empty() || queue_.front().first + tie >= shortest_) break;
    const Index j = pop();
    Node& node = nodes_[j];
    const double distance = std::exchange(node.distance, -kInf);
    if (j == outside_node()) {
      outside_distance = distance;
    } else {
      order_.emplace_back(distance, j);
      scan(node.owner, distance - (rows_[node.owner].cost - node.price));
    }
  }
  for (const Index j : seen_) {
    nodes_[j].distance = kInf;
    nodes_[j].place = kUnseen;
  }
  if (shortest_ == kInf) return false;

  for (const auto& [distance, j] : order_) nodes_[j].price -= std::max(0.0, shortest_ - distance);
  if (outside_distance < shortest_) outside_dual_ += shortest_ - outside_distance;
  flip_path();
  for (const Index j : offered_) {
    if (nodes_[j].owner != outside_row()) offer_outside(j);
  }
  return true;
}

bool SparseAssignment::solve(double tie, const Poll& poll, Assignment& out) {
  waiting_.clear();
  for (Index row = 0; row < rows_.size(); ++row) {
    if (rows_[row].column == kFree) take_if_free(row, tie);
    if (rows_[row].column == kFree) waiting_.push_back(row);
  }
  // In row order, each search would retrace the zero-length paths that the last one left behind.
  // Scattered searches stay local until few free columns remain.
  std::uint64_t state = 0;
  std::size_t unpolled = 0;
  for (std::size_t left = waiting_.size(); left > 0; --left) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    if (!augment(std::exchange(waiting_[(state >> 32U) * left >> 32U], waiting_[left - 1]), tie)) {
      return false;
    }
    unpolled += order_.size() + 1;
    if (unpolled > 10'000 && poll) {
      unpolled = 0;
      poll();
    }
  }

  const std::size_t columns = nodes_.size() - 1;
  out.column.resize(rows_.size());
  out.dual.resize(rows_.size());
  out.price.resize(columns);
  out.outside_dual = outside_dual_;
  out.cost = 0;
  for (std::size_t j = 0; j < columns; ++j) {
    const Node& node = nodes_[j];
    out.price[j] = price(node);
    if (node.owner == outside_row()) {
      out.cost += outside_[j];
    } else {
      out.column[node.owner] = j;
      out.dual[node.owner] = rows_[node.owner].cost - node.price;
      out.cost += rows_[node.owner].cost;
    }
  }
  return true;
}

}  // namespace duewin::kernels
