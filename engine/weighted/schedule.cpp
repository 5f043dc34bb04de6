#include "weighted/schedule.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "model/rounding.hpp"

namespace duewin::weighted {
namespace {

/// An edge is tried at the ends of so many jobs on each side. Two suffice for states that are those
/// of a plan; the others make up for rounded states.
constexpr std::size_t kEndsTried = 6;

/// What the jobs of an order cost by where the window lies, as seen from the machine's start.
class EdgeCosts {
 public:
  EdgeCosts(const Jobs& jobs, const std::vector<std::uint32_t>& order)
      : ends(order.size() + 1), early_(order.size() + 1), tardy_(order.size() + 2) {
    for (std::size_t r = 1; r <= order.size(); ++r) {
      const WeightedJob& job = jobs.all[order[r - 1]];
      ends[r] = ends[r - 1] + job.time;
      early_[r] = {early_[r - 1].after(job.time) + job.early_fee,
                   early_[r - 1].rate + job.early_rate};
    }
    double gap = 0;
    for (std::size_t r = order.size(); r > 0; --r) {
      const WeightedJob& job = jobs.all[order[r - 1]];
      tardy_[r] = {tardy_[r + 1].after(gap) + job.tardy_fee, tardy_[r + 1].rate + job.tardy_rate};
      gap = job.time;
    }
  }

  /// A job that misses an edge by no more than `margin` is on time.
  double early(double start, double margin) const {
    const std::size_t last =
        std::lower_bound(ends.begin() + 1, ends.end(), start - margin) - ends.begin() - 1;
    return early_[last].after(start - ends[last]);
  }
  double tardy(double end, double margin) const {
    const std::size_t first =
        std::upper_bound(ends.begin() + 1, ends.end(), end + margin) - ends.begin();
    return first < ends.size() ? tardy_[first].after(ends[first] - end) : 0;
  }

  std::vector<double> ends;  ///< by position, and 0 before the first

 private:
  struct Side {
    double cost = 0;
    double rate = 0;

    double after(double time) const { return cost + rate * time; }
  };

  std::vector<Side> early_, tardy_;
};

void place_window(const Jobs& jobs, std::size_t early, std::size_t punctual, Schedule& best) {
  const EdgeCosts costs(jobs, best.order);
  const auto ends_near = [&](std::size_t position) {
    const std::size_t first = position - std::min(position, kEndsTried);
    return std::span(costs.ends)
        .subspan(first, std::min(costs.ends.size(), position + kEndsTried + 1) - first);
  };
  const auto count = static_cast<double>(best.order.size());
  const auto consider = [&](double start, const Window& window) {
    const double margin = kSumRounding / 2 * window.end;
    const double size = window.end - window.start;
    const double cost =
        costs.early(window.start - start, margin) + costs.tardy(window.end - start, margin) +
        count *
            (jobs.per_start * window.start + (jobs.is_free && size > 0 ? jobs.per_size * size : 0));
    if (cost < best.cost)
      std::tie(best.cost, best.start, best.window) = std::tuple(cost, start, window);
  };
  consider(0, jobs.agreed);
  for (const double start : ends_near(early)) {
    if (!jobs.is_free) {
      if (start <= jobs.agreed.start) consider(jobs.agreed.start - start, jobs.agreed);
      continue;
    }
    consider(0, {start, start});
    for (const double end : ends_near(punctual)) {
      if (end > start && jobs.widest > 0) consider(0, {start, end});
    }
  }
  for (const double end : ends_near(punctual)) {
    if (!jobs.is_free && end <= jobs.agreed.end) consider(jobs.agreed.end - end, jobs.agreed);
  }
}

}  // namespace

Schedule schedule_of(const Jobs& jobs, const std::vector<State>& states, std::uint32_t straddler) {
  Schedule made;
  std::vector<std::uint32_t>& order = made.order;
  order.reserve(jobs.size());
  const auto add_if = [&](std::uint32_t job, State state) {
    if (states[job] == state && job != straddler) order.push_back(job);
  };
  for (std::uint32_t job = 0; job < jobs.size(); ++job) add_if(job, kEarly);
  const std::size_t early = order.size();
  for (std::uint32_t job = 0; job < jobs.size(); ++job) add_if(job, kInside);
  const std::size_t punctual = order.size();
  if (const auto inside = std::span(order).subspan(early); !inside.empty())
    std::swap(inside[0],
              *std::ranges::max_element(inside, {}, [&](auto job) { return jobs.all[job].time; }));
  if (straddler != kNoJob) order.push_back(straddler);
  for (std::size_t i = jobs.size(); i-- > 0;) add_if(jobs.by_tardy[i], kTardy);

  place_window(jobs, early, punctual, made);
  for (std::uint32_t job = 0; job < jobs.size(); ++job) {
    const bool is_bought = states[job] == kBought && job != straddler;
    made.cost += is_bought ? jobs.all[job].charge : jobs.all[job].fixed;
  }
  return made;
}

// Each start is the machine's plus a sum from 0, as the ends were that the window was placed by.
BookPlan plan_of(const Jobs& jobs, const Schedule& schedule) {
  BookPlan plan{{{}}, schedule.window};
  double work = 0;
  for (const std::uint32_t job : schedule.order) {
    plan.machines[0].push_back({jobs.originals[job], 0, {schedule.start + work}});
    work += jobs.all[job].time;
  }
  return plan;
}

}  // namespace duewin::weighted
