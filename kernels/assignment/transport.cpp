// The transportation routine's bookkeeping. transport_search.cpp has its shortest paths.
#include "kernels/assignment/transport.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"

namespace duewin::kernels {

void Transport::reset(std::span<const Index> room, std::span<const double> duals,
                      std::span<const Index> first_edge) {
  items_.resize(first_edge.size() - 1);
  for (std::size_t item = 0; item < items_.size(); ++item) items_[item].first = first_edge[item];
  // Room for added edges takes no memory until it is used, but copying the list would.
  if (edges_.capacity() < std::size_t{2} * first_edge.back()) {
    edges_ = std::vector<Edge>();
    edges_.reserve(std::size_t{4} * first_edge.back());
  }
  edges_.resize(first_edge.back());
  next_member_.resize(first_edge.back());
  whole_.waiting.resize(items_.size());
  std::iota(whole_.waiting.begin(), whole_.waiting.end(), 0);
  whole_.search = 0;
  by_dual_.clear();
  bins_.resize(room.size());
  capacity_.assign(room.begin(), room.end());
  crowd_.resize(room.size());
  Index crowds = 0;
  for (std::size_t b = 0; b < room.size(); ++b) {
    bins_[b] = {duals[b], kInf, room[b]};
    crowd_[b] = room[b] > tuning::kCrowded ? crowds++ : kNobody;
  }
  // Each heap would keep the most memory that it ever had, which adds up over a large problem.
  if (items_.size() > tuning::kItemsToKeepMemory) crowds_.clear();
  crowds_.resize(std::max<std::size_t>(crowds_.size(), crowds));
  for (Index crowd = 0; crowd < crowds; ++crowd) crowds_[crowd].routes.clear();
}

void Transport::set_item(Index item, Index units, std::span<const Edge> edges) {
  Index e = items_[item].first;
  items_[item] = {e, static_cast<Index>(edges.size()), units, units};
  for (const Edge& edge : edges) {
    next_member_[e] = e;
    edges_[e++] = {edge.cost, edge.bin, edge.label, item, 0};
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
  if (lifted) whole_.waiting.push_back(item);
}

void Transport::lower_dual(Index bin, double dual) {
  if (crowd_[bin] != kNobody || dual >= bins_[bin].dual) return;
  bins_[bin].dual = dual;
  for (Index e = bins_[bin].member; e != kNobody; e = next_member_[e]) {
    const Index units = std::exchange(edges_[e].units, 0);
    if (units == 0) continue;
    bins_[bin].room += units;
    items_[edges_[e].item].unplaced += units;
    whole_.waiting.push_back(edges_[e].item);
  }
}

Transport::Route& Transport::route(Crowd& crowd, Index target) {
  std::vector<Route>& routes = crowd.routes;
  // A binary search without branches, which would be mispredicted.
  std::size_t at = 0;
  for (std::size_t size = routes.size() + 1; size > 1; size -= size / 2)
    at += routes[at + size / 2 - 1].target < target ? size / 2 : 0;
  if (at < routes.size() && routes[at].target == target) return routes[at];
  const auto heap = static_cast<Index>(routes.size());
  if (heap == crowd.heaps.size()) crowd.heaps.emplace_back();
  crowd.heaps[heap].clear();
  return *routes.insert(routes.begin() + static_cast<std::ptrdiff_t>(at), {target, heap, kInf});
}

void Transport::list_moves(Index edge) {
  const Edge& from = edges_[edge];
  const Item& item = items_[from.item];
  Crowd& crowd = crowds_[crowd_[from.bin]];
  for (Index e = item.first; e < item.first + item.size; ++e) {
    if (edges_[e].bin == from.bin) continue;
    Route& way = route(crowd, edges_[e].bin);
    auto& heap = crowd.heaps[way.heap];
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
  if (crowd_[on.bin] != kNobody &&
      std::min(items_[on.item].units, items_[on.item].size) <= tuning::kManyEdges) {
    list_moves(edge);
  } else if (next_member_[edge] == edge) {
    next_member_[edge] = std::exchange(bin.member, edge);
  }
}

}  // namespace duewin::kernels
