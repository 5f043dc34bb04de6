// The transportation routine's shortest paths, in segments and over all bins.
#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

#include "kernels/assignment/transport.hpp"

#include "kernels/tuning.hpp"

namespace duewin::kernels {
namespace {

constexpr std::size_t kWorkPerPoll = 200'000;

/// The number of segments in the next cut: about a quarter, but seldom exactly, so that the borders
/// fall in new places.
std::size_t fewer_segments(std::size_t count) {
  return count > 4 ? (count + 2) / 4 + 1 : 1;
}

struct Farther {
  template <class Keyed>
  bool operator()(const Keyed& a, const Keyed& b) const {
    return a.first > b.first;
  }
};

}  // namespace

/// Places the units that wait in a lane.
///
/// In a segment, it writes only to that segment's bins, to the edges into them, and to items that
/// are in no other. A foreign bin is seen at its outline's dual, which is at least the true one. If
/// a search comes to one before it comes to room, it is dropped. Otherwise no foreign edge can have
/// become better than those in use, so the invariant holds whatever the other segments do.
template <bool kInSegment>
class Transport::Search {
 public:
  Search(Transport& all, Lane& lane, Index segment)
      : all_(all),
        lane_(lane),
        items_(all.items_.data()),
        bins_(all.bins_.data()),
        edges_(all.edges_.data()),
        outlines_(all.outlines_.data()),
        segment_(segment),
        tie_(all.tie_) {}

  /// Leaves those items waiting that it could not place.
  void run(const Poll& poll) {
    std::vector<Index>& waiting = lane_.waiting;
    for (const Index item : waiting) fill_best(items_[item]);
    std::erase_if(waiting, [&](Index item) { return items_[item].unplaced == 0; });
    // In order, each search would retrace the free moves that the last one left behind. Scattered
    // searches stay local until few bins have room.
    std::uint64_t state = 0;
    std::size_t polled = lane_.work;
    std::size_t drops = 0;
    std::size_t wasted = 0;
    for (std::size_t untried = waiting.size(); untried > 0 && lane_.room > 0;) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      Index& index = waiting[(state >> 32U) * untried >> 32U];
      Item& item = items_[index];
      const std::size_t work = lane_.work;
      const bool dropped = item.unplaced > 0 && !augment(item);
      // Where many items wait for room in another segment, each would search all of this one.
      if (dropped) wasted += lane_.work - work;
      if (dropped && ++drops > tuning::kFreeDrops && 2 * wasted > lane_.work) break;
      if (item.unplaced > 0 && !dropped) fill_best(item);
      if (item.unplaced == 0 || dropped) std::swap(index, waiting[--untried]);
      if (lane_.work > polled + kWorkPerPoll && poll) {
        polled = lane_.work;
        poll();
      }
    }
    std::erase_if(waiting, [&](Index item) { return items_[item].unplaced == 0; });
  }

 private:
  bool is_foreign(Index bin) const { return kInSegment && outlines_[bin].segment != segment_; }

  double value(const Edge& edge) const {
    return edge.cost - (is_foreign(edge.bin) ? outlines_[edge.bin].dual : bins_[edge.bin].dual);
  }

  double least_value(const Item& item) const {
    double least = kInf;
    for (Index e = item.first; e < item.first + item.size; ++e)
      least = std::min(least, value(edges_[e]));
    return least;
  }

  void fill_best(Item& item) {
    const double least = least_value(item);
    for (Index e = item.first; e < item.first + item.size && item.unplaced > 0; ++e) {
      if (is_foreign(edges_[e].bin) || value(edges_[e]) > least + tie_) continue;
      const Index units = std::min(item.unplaced, bins_[edges_[e].bin].room);
      if (units == 0) continue;
      item.unplaced -= units;
      lane_.room -= units;
      all_.place(e, units);
    }
  }

  void expect_moves(std::size_t count) {
    if (const std::size_t size = std::max(near_, far_) + count; size > lane_.near.size()) {
      lane_.near.resize(2 * size);
      lane_.far.resize(2 * size);
    }
  }

  /// Call expect_moves() first. Whether a move is better cannot be predicted, so there is no branch
  /// on it.
  void reach(Index index, double distance, Move move) {
    Bin& bin = bins_[index];
    // A move within the tie may gain a little; it counts as free.
    distance = std::max(distance, current_);
    if (bin.room > 0) {
      if (distance >= shortest_) return;
      bin.via = move;
      shortest_ = distance;
      target_ = index;
      return;
    }
    const std::size_t better = distance < bin.distance ? 1 : 0;
    const std::size_t free = distance <= current_ ? 1 : 0;
    bin.distance = std::min(bin.distance, distance);
    bin.via = std::array{bin.via, move}[better];
    lane_.near[near_] = lane_.far[far_] = index;
    near_ += better & free;
    far_ += better & ~free;
  }

  void follow(const Item& item, Index from, double base) {
    lane_.work += item.size;
    expect_moves(item.size);
    for (Index e = item.first, end = e + item.size; e < end; ++e) {
      const Edge& edge = edges_[e];
      const double distance = base + value(edge);
      if (is_foreign(edge.bin)) {
        border_ = std::min(border_, distance);
      } else {
        reach(edge.bin, distance, {from, e});
      }
    }
  }

  /// All bins of an item are equally good for it, so the first that is reached is the nearest.
  bool is_first_visit(Item& item) const {
    return (kInSegment && item.units > 1) ||
           std::exchange(item.search, lane_.search) != lane_.search;
  }

  void scan_members(Index index, double base) {
    Index* next_member = all_.next_member_.data();
    for (Index* link = &bins_[index].member; *link != kNobody;) {
      const Index e = *link;
      if (edges_[e].units == 0) {
        *link = std::exchange(next_member[e], e);
        continue;
      }
      link = &next_member[e];
      Item& item = items_[edges_[e].item];
      if (is_first_visit(item)) follow(item, e, base - edges_[e].cost);
    }
  }

  void scan_routes(Crowd& crowd, double base) {
    lane_.work += crowd.routes.size();
    expect_moves(crowd.routes.size());
    for (Route& route : crowd.routes) {
      const bool foreign = is_foreign(route.target);
      const double start =
          base - (foreign ? outlines_[route.target].dual : bins_[route.target].dual);
      while (start + route.least <
             std::min(foreign ? border_ : bins_[route.target].distance, shortest_)) {
        auto& heap = crowd.heaps[route.heap];
        if (edges_[heap.front().move.from].units == 0) {
          std::pop_heap(heap.begin(), heap.end());
          heap.pop_back();
          route.least = heap.empty() ? kInf : heap.front().change;
        } else if (foreign) {
          border_ = start + route.least;
        } else {
          reach(route.target, start + route.least, heap.front().move);
          break;
        }
      }
    }
  }

  void push_along_path(Item& item) {
    Index units = std::min(item.unplaced, bins_[target_].room);
    for (Move move = bins_[target_].via; move.from != kNobody && units > 1;
         move = bins_[edges_[move.from].bin].via) {
      units = std::min(units, edges_[move.from].units);
    }
    item.unplaced -= units;
    lane_.room -= units;
    for (Index bin = target_;;) {
      const Move move = bins_[bin].via;
      all_.place(move.to, units);
      if (move.from == kNobody) return;
      bin = edges_[move.from].bin;
      edges_[move.from].units -= units;
      bins_[bin].room += units;
    }
  }

  // Earlier searches leave long chains of free moves, so most far bins are settled before the queue
  // is next needed.
  void enqueue_far() {
    for (const Index bin : std::span(lane_.far).first(std::exchange(far_, 0))) {
      double& distance = bins_[bin].distance;
      if (distance >= shortest_) {
        distance = kInf;
      } else if (distance > -kInf) {
        lane_.queue.emplace_back(distance, bin);
        std::push_heap(lane_.queue.begin(), lane_.queue.end(), Farther());
      }
    }
  }

  /// Dijkstra's algorithm over the bins, from the item to the nearest bin with room. False if the
  /// search is dropped.
  bool augment(Item& item) {
    auto& [waiting, room, work, search, queue, settled, near, far] = lane_;
    ++search;
    is_first_visit(item);
    queue.clear();
    settled.clear();
    near_ = far_ = 0;
    current_ = 0;
    shortest_ = border_ = kInf;
    follow(item, kNobody, -least_value(item));
    std::size_t next = 0;
    const auto within_border = [&] { return current_ <= std::max(0.0, border_); };
    while (current_ + tie_ < shortest_ && within_border()) {
      Index bin = 0;
      if (next < near_) {
        bin = near[next++];
      } else if (enqueue_far(); queue.empty() || queue.front().first >= shortest_) {
        current_ = shortest_;
        break;
      } else {
        std::pop_heap(queue.begin(), queue.end(), Farther());
        bin = queue.back().second;
        if (queue.back().first == bins_[bin].distance) current_ = queue.back().first;
        queue.pop_back();
      }
      if (std::exchange(bins_[bin].distance, -kInf) == -kInf) continue;
      settled.emplace_back(current_, bin);
      scan_members(bin, current_ + bins_[bin].dual);
      if (const Index crowd = all_.crowd_[bin]; crowd != kNobody)
        scan_routes(all_.crowds_[crowd], current_ + bins_[bin].dual);
    }
    const bool found = shortest_ < kInf && within_border();
    if (!kInSegment && !found) throw std::logic_error("the edges allow no placement");
    for (const auto& [distance, bin] : queue) bins_[bin].distance = kInf;
    for (; next < near_; ++next) bins_[near[next]].distance = kInf;
    for (const Index bin : std::span(far).first(far_)) bins_[bin].distance = kInf;
    for (const auto& [distance, bin] : settled) {
      bins_[bin].distance = kInf;
      if (found) bins_[bin].dual -= current_ - distance;
    }
    if (found) push_along_path(item);
    return found;
  }

  Transport& all_;
  Lane& lane_;
  Item* items_;
  Bin* bins_;
  Edge* edges_;
  const Outline* outlines_;
  Index segment_;
  double tie_;

  double current_ = 0;
  double shortest_ = kInf;  ///< to a bin with room, so far
  double border_ = kInf;    ///< to a foreign bin, so far
  Index target_ = 0;
  std::size_t near_ = 0, far_ = 0;  ///< how much of the lane's two lists is in use
};

// An item's edges lead to bins of about the same dual, so those belong together.
void Transport::cut_segments(std::size_t count) {
  if (by_dual_.empty()) {
    by_dual_.resize(bins_.size());
    std::iota(by_dual_.begin(), by_dual_.end(), 0);
    std::stable_sort(by_dual_.begin(), by_dual_.end() - 1,
                     [&](Index a, Index b) { return bins_[a].dual < bins_[b].dual; });
  }
  lanes_.resize(std::max(lanes_.size(), count + 1));
  for (Lane& lane : lanes_) {
    lane.waiting.clear();
    lane.room = lane.work = 0;
    lane.search = whole_.search;
  }
  outlines_.resize(bins_.size());
  for (std::size_t i = 0; i < bins_.size(); ++i) {
    const Index bin = by_dual_[i];
    const auto segment = static_cast<Index>(i * count / (bins_.size() - 1));
    outlines_[bin] = {bins_[bin].dual, segment};
    lanes_[segment].room += bins_[bin].room;
  }
}

void Transport::solve_segments(std::size_t count, const Rules& rules) {
  cut_segments(count);
  std::vector<Index>& waiting = whole_.waiting;
  std::vector<Index> homes(waiting.size());
  constexpr std::size_t kPiece = 1024;
  rules.for_each((homes.size() + kPiece - 1) / kPiece, 20.0 * static_cast<double>(homes.size()),
                 [&](std::size_t piece) {
                   for (std::size_t i = piece * kPiece;
                        i < std::min(homes.size(), (piece + 1) * kPiece); ++i) {
                     const Edge& best = *std::ranges::min_element(
                         edges(waiting[i]), {}, [&](const Edge& edge) { return value(edge); });
                     homes[i] = outlines_[best.bin].segment;
                   }
                 });
  for (std::size_t i = 0; i < waiting.size(); ++i) lanes_[homes[i]].waiting.push_back(waiting[i]);
  // From the last, which can be the longest task.
  rules.for_each(count + 1, 500.0 * static_cast<double>(waiting.size()), [&](std::size_t i) {
    Search<true>(*this, lanes_[count - i], count - i).run(rules.poll);
  });
  waiting.clear();
  for (const Lane& lane : std::span(lanes_).first(count + 1)) {
    waiting.insert(waiting.end(), lane.waiting.begin(), lane.waiting.end());
    whole_.search = std::max(whole_.search, lane.search);
  }
}

void Transport::solve(const Rules& rules) {
  tie_ = rules.tie;
  std::size_t count = std::min({items_.size() / rules.segment_items,
                                bins_.size() / tuning::kSegmentBins, tuning::kMostSegments});
  for (; rules.for_each && count > 1; count = fewer_segments(count)) {
    if (whole_.waiting.size() > std::max(count, bins_.size() / 256)) solve_segments(count, rules);
  }
  whole_.room = kNone;
  Search<false>(*this, whole_, 0).run(rules.poll);
}

}  // namespace duewin::kernels
