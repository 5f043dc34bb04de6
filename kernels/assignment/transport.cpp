#include "kernels/assignment/transport.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

namespace duewin::kernels {
namespace {

/// A bin with room for more units than this is crowded, and keeps its moves in heaps.
constexpr Transport::Index kCrowded = 12;
/// An item with more units and more edges than this stays out of the heaps, where it would have a
/// move for each pair of them.
constexpr Transport::Index kMany = 16;

struct Farther {
  template <class Keyed>
  bool operator()(const Keyed& a, const Keyed& b) const {
    return a.first > b.first;
  }
};

}  // namespace

void Transport::reset(std::span<const Index> room, std::span<const double> duals) {
  items_.clear();
  edges_.clear();
  next_member_.clear();
  waiting_.clear();
  bins_.resize(room.size());
  capacity_.assign(room.begin(), room.end());
  crowd_.resize(room.size());
  Index crowds = 0;
  for (std::size_t b = 0; b < room.size(); ++b) {
    bins_[b] = {duals[b], kInf, room[b]};
    crowd_[b] = room[b] > kCrowded ? crowds++ : kNobody;
  }
  routes_.resize(std::max<std::size_t>(routes_.size(), crowds));
  for (Index crowd = 0; crowd < crowds; ++crowd) routes_[crowd].clear();
  heaps_used_ = 0;
  search_ = 0;
}

void Transport::add_item(Index units, std::span<const Edge> edges) {
  const auto item = static_cast<Index>(items_.size());
  items_.push_back(
      {static_cast<Index>(edges_.size()), static_cast<Index>(edges.size()), units, units});
  waiting_.push_back(item);
  for (const Edge& edge : edges) {
    next_member_.push_back(edges_.size());
    edges_.push_back({edge.cost, edge.bin, edge.label, item, 0});
  }
}

// The item's edges move to the end of the list. The old ones are left without units, which is also
// what marks their entries in the heaps and the lists of members as stale.
void Transport::add_edges(Index item, std::span<const Edge> edges) {
  const Item old = items_[item];
  double least = kInf;
  std::size_t bins_used = 0;
  for (const Edge& edge : this->edges(item)) {
    least = std::min(least, value(edge));
    bins_used += edge.units > 0 ? 1 : 0;
  }
  // A better edge is made good by emptying either its bin or the item, whichever undoes less.
  bool lifted = false;
  for (const Edge& edge : edges) {
    if (value(edge) >= least - tie_) continue;
    if (crowd_[edge.bin] == kNobody && capacity_[edge.bin] < bins_used) {
      lower_dual(edge.bin, edge.cost - least);
    } else {
      lifted = true;
    }
  }
  const auto first = static_cast<Index>(edges_.size());
  for (Index e = 0; e < old.size + edges.size(); ++e) {
    const Edge edge = e < old.size ? edges_[old.first + e] : edges[e - old.size];
    next_member_.push_back(edges_.size());
    edges_.push_back({edge.cost, edge.bin, edge.label, item, 0});
  }
  items_[item].first = first;
  items_[item].size += edges.size();
  for (Index e = 0; e < old.size; ++e) {
    const Index units = std::exchange(edges_[old.first + e].units, 0);
    if (units == 0) continue;
    bins_[edges_[first + e].bin].room += units;
    if (lifted) {
      items_[item].unplaced += units;
    } else {
      place(first + e, units);
    }
  }
  if (lifted) waiting_.push_back(item);
}

void Transport::lower_dual(Index bin, double dual) {
  if (crowd_[bin] != kNobody || dual >= bins_[bin].dual) return;
  bins_[bin].dual = dual;
  for (Index e = bins_[bin].member; e != kNobody; e = next_member_[e]) {
    const Index units = std::exchange(edges_[e].units, 0);
    if (units == 0) continue;
    bins_[bin].room += units;
    items_[edges_[e].item].unplaced += units;
    waiting_.push_back(edges_[e].item);
  }
}

Transport::Route& Transport::route(Index crowd, Index target) {
  std::vector<Route>& routes = routes_[crowd];
  // A binary search without branches, which would be mispredicted.
  std::size_t at = 0;
  for (std::size_t size = routes.size() + 1; size > 1; size -= size / 2)
    at += routes[at + size / 2 - 1].target < target ? size / 2 : 0;
  if (at < routes.size() && routes[at].target == target) return routes[at];
  if (heaps_used_ == heaps_.size()) heaps_.emplace_back();
  heaps_[heaps_used_].clear();
  return *routes.insert(routes.begin() + static_cast<std::ptrdiff_t>(at),
                        {target, heaps_used_++, kInf});
}

void Transport::list_moves(Index edge) {
  const Edge& from = edges_[edge];
  const Item& item = items_[from.item];
  for (Index e = item.first; e < item.first + item.size; ++e) {
    if (edges_[e].bin == from.bin) continue;
    Route& way = route(crowd_[from.bin], edges_[e].bin);
    auto& heap = heaps_[way.heap];
    heap.push_back({edges_[e].cost - from.cost, {edge, e}});
    std::push_heap(heap.begin(), heap.end());
    way.least = heap.front().change;
  }
}

void Transport::place(Index edge, Index units) {
  Edge& on = edges_[edge];
  Bin& bin = bins_[on.bin];
  bin.room -= units;
  if (std::exchange(on.units, on.units + units) > 0) return;
  if (crowd_[on.bin] != kNobody && std::min(items_[on.item].units, items_[on.item].size) <= kMany) {
    list_moves(edge);
  } else if (next_member_[edge] == edge) {
    next_member_[edge] = std::exchange(bin.member, edge);
  }
}

void Transport::fill_best(Index index) {
  Item& item = items_[index];
  double least = kInf;
  for (const Edge& edge : edges(index)) least = std::min(least, value(edge));
  for (Index e = item.first; e < item.first + item.size && item.unplaced > 0; ++e) {
    if (value(edges_[e]) > least + tie_) continue;
    const Index units = std::min(item.unplaced, bins_[edges_[e].bin].room);
    if (units == 0) continue;
    item.unplaced -= units;
    place(e, units);
  }
}

inline void Transport::reach(Index index, double distance, Move move) {
  Bin& bin = bins_[index];
  // A move within the tie may gain a little; it counts as free.
  distance = std::max(distance, current_);
  if (distance >= std::min(bin.distance, shortest_)) return;
  bin.via = move;
  if (bin.room > 0) {
    shortest_ = distance;
    target_ = index;
    return;
  }
  bin.distance = distance;
  if (distance == current_) {
    level_.push_back(index);
  } else {
    queue_.emplace_back(distance, index);
    std::push_heap(queue_.begin(), queue_.end(), Farther());
  }
}

inline void Transport::follow(const Item& item, Index from, double base) {
  unpolled_ += item.size;
  for (Index e = item.first; e < item.first + item.size; ++e) {
    const Edge& edge = edges_[e];
    const Bin& bin = bins_[edge.bin];
    const double distance = base + (edge.cost - bin.dual);
    if (distance < bin.distance) reach(edge.bin, distance, {from, e});
  }
}

void Transport::scan(Index index, double distance) {
  const double base = distance + bins_[index].dual;
  for (Index* link = &bins_[index].member; *link != kNobody;) {
    const Index e = *link;
    if (edges_[e].units == 0) {
      *link = std::exchange(next_member_[e], e);
      continue;
    }
    link = &next_member_[e];
    // All bins of an item are equally good for it, so the first that is reached is the nearest.
    Item& item = items_[edges_[e].item];
    if (std::exchange(item.search, search_) != search_) follow(item, e, base - edges_[e].cost);
  }
  if (crowd_[index] == kNobody) return;
  unpolled_ += routes_[crowd_[index]].size();
  for (Route& route : routes_[crowd_[index]]) {
    const Bin& bin = bins_[route.target];
    while ((base - bin.dual) + route.least < std::min(bin.distance, shortest_)) {
      auto& heap = heaps_[route.heap];
      if (edges_[heap.front().move.from].units > 0) {
        reach(route.target, (base - bin.dual) + route.least, heap.front().move);
        break;
      }
      std::pop_heap(heap.begin(), heap.end());
      heap.pop_back();
      route.least = heap.empty() ? kInf : heap.front().change;
    }
  }
}

void Transport::push_along_path(Item& item) {
  Index units = std::min(item.unplaced, bins_[target_].room);
  for (Move move = bins_[target_].via; move.from != kNobody && units > 1;
       move = bins_[edges_[move.from].bin].via) {
    units = std::min(units, edges_[move.from].units);
  }
  item.unplaced -= units;
  for (Index bin = target_;;) {
    const Move move = bins_[bin].via;
    place(move.to, units);
    if (move.from == kNobody) return;
    bin = edges_[move.from].bin;
    edges_[move.from].units -= units;
    bins_[bin].room += units;
  }
}

// Dijkstra's algorithm over the bins, from the item to the nearest bin with room.
void Transport::augment(Index index) {
  Item& item = items_[index];
  item.search = ++search_;
  queue_.clear();
  level_.clear();
  settled_.clear();
  current_ = 0;
  shortest_ = kInf;
  double least = kInf;
  for (const Edge& edge : edges(index)) least = std::min(least, value(edge));
  follow(item, kNobody, -least);
  std::size_t next = 0;
  while (current_ + tie_ < shortest_) {
    Index bin = 0;
    if (next < level_.size()) {
      bin = level_[next++];
    } else if (queue_.empty() || queue_.front().first >= shortest_) {
      if (shortest_ == kInf) throw std::logic_error("the edges allow no placement");
      current_ = shortest_;
      break;
    } else {
      std::pop_heap(queue_.begin(), queue_.end(), Farther());
      bin = queue_.back().second;
      if (queue_.back().first == bins_[bin].distance) current_ = queue_.back().first;
      queue_.pop_back();
    }
    if (std::exchange(bins_[bin].distance, -kInf) == -kInf) continue;
    settled_.emplace_back(current_, bin);
    scan(bin, current_);
  }
  for (const auto& [distance, bin] : queue_) bins_[bin].distance = kInf;
  for (; next < level_.size(); ++next) bins_[level_[next]].distance = kInf;
  for (const auto& [distance, bin] : settled_) {
    bins_[bin].distance = kInf;
    bins_[bin].dual -= current_ - distance;
  }
  push_along_path(item);
}

void Transport::solve(double tie, const Poll& poll) {
  tie_ = tie;
  for (const Index item : waiting_) fill_best(item);
  std::erase_if(waiting_, [&](Index item) { return items_[item].unplaced == 0; });
  // In order, each search would retrace the free moves that the last one left behind. Scattered
  // searches stay local until few bins have room.
  std::uint64_t state = 0;
  while (!waiting_.empty()) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    Index& item = waiting_[(state >> 32U) * waiting_.size() >> 32U];
    if (items_[item].unplaced > 0) augment(item);
    if (items_[item].unplaced > 0) fill_best(item);
    if (items_[item].unplaced == 0) {
      item = waiting_.back();
      waiting_.pop_back();
    }
    if (unpolled_ > 200'000 && poll) {
      unpolled_ = 0;
      poll();
    }
  }
}

}  // namespace duewin::kernels
