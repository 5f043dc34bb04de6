#include "model/best_window.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "model/job.hpp"
#include "model/rounding.hpp"

namespace duewin {
namespace {

/// Two windows whose costs differ by less than this share are equally cheap.
constexpr double kEqualCost = 1e-13;

/// What the early jobs cost by the window's start, and the tardy ones by its end.
class EdgeCosts {
 public:
  EdgeCosts(const Positions& weights, const Timeline& timeline)
      : timeline_(timeline), early_(timeline.count() + 1), tardy_(timeline.count() + 2) {
    const std::size_t count = timeline.count();
    for (std::size_t r = 1; r <= count; ++r) {
      early_[r] = {
          early_[r - 1].after(timeline.distance({r - 1}, {r})) + weight_at(weights.early_fee, r),
          early_[r - 1].slope + weight_at(weights.earliness, r)};
    }
    for (std::size_t r = count; r > 0; --r) {
      tardy_[r] = {tardy_[r + 1].after(timeline.distance({r}, {std::min(r + 1, count)})) +
                       weight_at(weights.tardy_fee, r),
                   tardy_[r + 1].slope + weight_at(weights.tardiness, r)};
    }
  }

  double early(const Edge& start) const {
    const std::size_t last = timeline_.early_jobs(start);
    return early_[last].after(timeline_.distance({last}, start));
  }

  double tardy(const Edge& end) const {
    const std::size_t first = timeline_.punctual_jobs(end) + 1;
    return first > timeline_.count() ? 0 : tardy_[first].after(timeline_.distance(end, {first}));
  }

 private:
  /// With the edge just past a mark, so that its job pays the fee.
  struct Piece {
    double cost = 0;
    double slope = 0;

    double after(double time) const { return cost + priced(slope, time); }
  };

  const Timeline& timeline_;
  std::vector<Piece> early_, tardy_;
};

/// Where one edge of the window may lie.
struct Zone {
  double low = 0;
  double high = kInfinity;
  std::optional<double> stated;  ///< a time to try besides the marks

  bool holds(double time) const { return low <= time && time <= high; }
};

Zone zone_around(double time, double doubt) {
  const double reach = kStatedRounding * std::abs(time) + doubt;
  return {time - reach, time + reach};
}

class WindowSearch {
 public:
  WindowSearch(const Instance& instance, const Timeline& timeline, const Zone& starts,
               const Zone& ends)
      : instance_(instance),
        timeline_(timeline),
        costs_(instance.positions, timeline),
        start_zone_(starts),
        end_zone_(ends),
        ends_(edges_in(ends)) {
    if (const std::optional<Window>& agreed = instance.agreed_window) {
      latest_ = agreed->start;
      longest_ = agreed->end - agreed->start;
    } else {
      longest_ = instance.due_date ? 0 : instance.max_window_size.value_or(kInfinity);
      per_start_ = static_cast<double>(timeline.count()) * instance.weights.window_start;
      per_size_ = static_cast<double>(timeline.count()) * instance.weights.window_size;
    }
  }

  std::optional<Edges> run() {
    std::vector<Edge> starts = edges_in(start_zone_);
    if (latest_ < kInfinity && start_zone_.holds(latest_)) insert(starts, latest_);
    for (const Edge& start : starts) {
      if (timeline_.time_of(start) <= latest_ * (1 + kSumRounding)) try_start(start);
    }
    for (std::size_t i = 0; i < ends_.size() && longest_ < kInfinity; ++i) {
      const Edge start{ends_[i].mark, ends_[i].offset - longest_};
      const double time = timeline_.time_of(start);
      if (time >= 0 && time <= latest_ && start_zone_.holds(time))
        consider({start, ends_[i], longest_}, costs_.early(start) + costs_.tardy(ends_[i]));
    }
    if (best_ && instance_.agreed_window) widen(*best_);
    return best_;
  }

 private:
  struct End {
    Edge edge;
    double cost;  ///< of the tardy jobs
  };

  /// Ascending.
  std::vector<Edge> edges_in(const Zone& zone) const {
    const auto [first, beyond] = timeline_.marks_within(zone.low, zone.high);
    std::vector<Edge> edges;
    for (std::size_t mark = first; mark < beyond; ++mark) edges.push_back({mark});
    if (zone.stated) insert(edges, *zone.stated);
    return edges;
  }

  void insert(std::vector<Edge>& edges, double time) const {
    const auto rank = [](const Edge& edge) { return std::tie(edge.mark, edge.offset); };
    const Edge edge = timeline_.edge_at(time);
    edges.insert(std::ranges::upper_bound(edges, rank(edge), {}, rank), edge);
  }

  /// `jobs_cost` is that of the early and the tardy jobs.
  void consider(const Edges& window, double jobs_cost) {
    const double cost = jobs_cost + priced(per_start_, timeline_.time_of(window.start)) +
                        priced(per_size_, timeline_.size_of(window));
    if (best_ && !(cost < least_ * (1 - kEqualCost))) {
      const bool starts_sooner = instance_.agreed_window && start_zone_.high == kInfinity &&
                                 timeline_.distance(best_->start, window.start) > 0;
      if (!starts_sooner || cost > least_ * (1 + kEqualCost)) return;
    }
    least_ = std::min(least_, cost);
    best_ = window;
  }

  // The starts ascend. `queue_` holds the ends within reach that no later one beats, best first.
  void try_start(const Edge& start) {
    const double reach = longest_ + size_rounding(instance_, longest_, timeline_.time_of(start));
    for (; reached_ < ends_.size() && timeline_.distance(start, ends_[reached_]) <= reach;
         ++reached_) {
      const End end{ends_[reached_], costs_.tardy(ends_[reached_])};
      while (queue_.size() > passed_ &&
             queue_.back().cost >
                 end.cost + priced(per_size_, timeline_.distance(queue_.back().edge, end.edge)))
        queue_.pop_back();
      queue_.push_back(end);
    }
    while (passed_ < queue_.size() && timeline_.distance(start, queue_[passed_].edge) < 0)
      ++passed_;
    const double early = costs_.early(start);
    if (passed_ < queue_.size())
      consider({start, queue_[passed_].edge}, early + queue_[passed_].cost);
    for (const double size : {0.0, longest_}) {
      const Edge end{start.mark, start.offset + size};
      if (size < kInfinity && end_zone_.holds(timeline_.time_of(end)))
        consider({start, end, size}, early + costs_.tardy(end));
    }
  }

  // An agreed window has its whole size, even where less would do.
  void widen(Edges& window) const {
    const Edge end{window.start.mark, window.start.offset + longest_};
    if (timeline_.size_of(window) < longest_ && costs_.tardy(end) <= costs_.tardy(window.end))
      window.end = end;
    window.size = longest_;
  }

  const Instance& instance_;
  const Timeline& timeline_;
  EdgeCosts costs_;
  Zone start_zone_, end_zone_;
  std::vector<Edge> ends_;
  double latest_ = kInfinity;  ///< the limits on the start and on the size
  double longest_;
  double per_start_ = 0;
  double per_size_ = 0;
  std::vector<End> queue_;
  std::size_t passed_ = 0;   ///< of the queue
  std::size_t reached_ = 0;  ///< of the ends
  double least_ = kInfinity;
  std::optional<Edges> best_;
};

}  // namespace

Edges best_window(const Instance& instance, const Timeline& timeline) {
  return WindowSearch(instance, timeline, {}, {}).run().value_or(Edges{});
}

Edges meant_window(const Instance& instance, const Timeline& timeline, const Window& stated,
                   double doubt) {
  Zone starts = zone_around(stated.start, doubt);
  // The end of an agreed window follows from its start.
  Zone ends = instance.agreed_window ? Zone{-kInfinity} : zone_around(stated.end, doubt);
  if (const auto window = WindowSearch(instance, timeline, starts, ends).run()) return *window;
  starts.stated = stated.start;
  if (!instance.agreed_window) ends.stated = stated.end;
  return WindowSearch(instance, timeline, starts, ends)
      .run()
      .value_or(literal_window(timeline, stated));
}

Edges literal_window(const Timeline& timeline, const Window& stated) {
  return {timeline.edge_at(stated.start), timeline.edge_at(stated.end), stated.end - stated.start};
}

}  // namespace duewin
