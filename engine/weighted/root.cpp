#include "weighted/root.hpp"

#include <algorithm>
#include <bit>

#include "kernels/tuning.hpp"

namespace duewin::weighted {
namespace {

/// The price of machine time on one side of the window, by the distance from it. It is what all
/// that lies further out would pay for moving on by a time unit.
class SidePrices {
 public:
  SidePrices(const Relaxation& relaxation, State side, double floor) {
    const auto each = [&](auto use) {
      for (std::size_t rank = relaxation.items.size(); rank-- > 0;) {
        const Item& item = relaxation.items[side == kEarly ? rank : relaxation.by_tardy()[rank]];
        if (item.shares[side] > 0)
          use(item.time * item.shares[side], side == kEarly ? item.early_ratio : item.tardy_ratio);
      }
    };
    Corner corner{0, 0, floor, 0};
    each([&](double time, double ratio) { corner.price += time * ratio; });
    each([&](double time, double ratio) {
      corner.fall = ratio;
      corners_.push_back(corner);
      corner = {corner.distance + time, corner.rent_to(time), corner.price - time * ratio, 0};
    });
    corners_.push_back(corner);
  }

  double price_at_edge() const { return corners_.front().price; }
  /// Of the time next to the window. It is concave in the length.
  double rent(double length) const {
    const Corner& corner = std::ranges::upper_bound(corners_, length, {}, &Corner::distance)[-1];
    return corner.rent_to(length - corner.distance);
  }

 private:
  struct Corner {
    double distance, rent, price, fall;

    double rent_to(double further) const { return rent + further * (price - fall * further / 2); }
  };

  std::vector<Corner> corners_;
};

}  // namespace

void Root::start_between(const Root& first, const Root& second, double way) {
  const auto blend = [&](double a, double b) { return a + way * (b - a); };
  const Relaxation& from = first.relaxation_;
  const Relaxation& to = second.relaxation_;
  for (std::size_t i = 0; i < from.items.size(); ++i) {
    for (std::size_t state = 0; state < kStates; ++state)
      relaxation_.items[i].shares[state] =
          blend(from.items[i].shares[state], to.items[i].shares[state]);
  }
  for (const LimitName name : {kWithin, kCount})
    relaxation_.limits[name].price = blend(from.limits[name].price, to.limits[name].price);
}

// A job's rent is concave in where it lies across an edge, so only the extremes are tried. One job
// covers the window's start. It pays no early fee, and so may lower the bound.
void Root::price_straddling() {
  const Jobs& jobs = *relaxation_.jobs;
  const double within = relaxation_.limits[kWithin].price;
  const SidePrices before(relaxation_, kEarly, relaxation_.limits[kBefore].price);
  const SidePrices after(relaxation_, kTardy, 0);
  const auto rent_until_end = [&](double time) {
    const double inside = std::min(time, jobs.widest);
    return within * inside + before.rent(time - inside);
  };
  std::vector<ByState> surplus;
  std::vector<double> straddling;
  double gain = 0;
  for (const Item& item : relaxation_.items) {
    const WeightedJob& job = jobs.all[item.job];
    const double unplaced = item.surplus[kInside] - within * job.time;
    ByState& own = surplus.emplace_back(item.surplus);
    own[kInside] = unplaced + std::min(rent_until_end(job.time), before.rent(job.time));
    if (job.charge == kInfinity) own[kBought] = kInfinity;
    double least = kInfinity;
    const double tick = jobs.grain.tick;
    for (const double tardy : {tick, job.time - jobs.widest, job.time - tick}) {
      if (jobs.is_free || tardy < tick || tardy > job.time - tick * 0.999) continue;
      least =
          std::min(least, unplaced + job.tardy_fee + job.tardy_rate * tardy + after.rent(tardy) +
                              rent_until_end(std::max(0.0, job.time - tardy)));
    }
    straddling.push_back(least);
    gain = std::min({gain, least, own[kInside]});
  }
  if (!(relaxation_.bound + gain > bound_)) return;
  bound_ = relaxation_.bound + gain;
  edge_price_ = before.price_at_edge();
  toll_ = relaxation_.limits[kCount].price;
  surplus_ = std::move(surplus);
  straddling_ = std::move(straddling);
}

// Most jobs have one state by far. They are held there, and the steps go to the others.
double Root::refine(std::size_t shortlisted, double best, double tolerance) {
  std::vector<double> margins;
  for (const Item& item : relaxation_.items) {
    const std::size_t held = std::ranges::max_element(item.shares) - item.shares.begin();
    double margin = item.shares[held] < 1 || item.surplus[held] > 0 ? 0 : kInfinity;
    for (std::size_t state = 0; state < kStates; ++state) {
      if (state != held && (item.allowed & only(state)) != 0)
        margin = std::min(margin, item.surplus[state] / item.time);
    }
    margins.push_back(margin);
  }
  std::vector<double> sorted = margins;
  const auto unsettled = static_cast<std::size_t>(std::ranges::count(margins, 0));
  const std::size_t rank = std::min(std::max(shortlisted, 2 * unsettled), sorted.size() - 1);
  std::ranges::nth_element(sorted, sorted.begin() + static_cast<std::ptrdiff_t>(rank));
  Relaxation part = relaxation_;
  for (std::size_t i = 0; i < margins.size(); ++i) {
    Item& item = part.items[i];
    if (margins[i] > sorted[rank])
      item.allowed = only(std::ranges::max_element(item.shares) - item.shares.begin());
  }
  part.fold();
  const double work =
      part.solve(kInfinity, tolerance + tuning::kRootPatience * std::max(0.0, bound_ - best), 0,
                 tuning::kRootSteps);
  for (const Item& item : part.items) relaxation_.items[item.job].shares = item.shares;
  for (std::size_t name = 0; name < 3; ++name)
    relaxation_.limits[name].price = part.limits[name].price;
  relaxation_.assess();
  price_straddling();
  return work + 250 * static_cast<double>(margins.size());
}

double Root::solve(double best, double allowed, Runtime& runtime) {
  const Jobs& jobs = *relaxation_.jobs;
  const double finest = tuning::kRootTolerance * jobs.mean_ratio * jobs.mean_time * jobs.mean_time;
  const double tolerance = std::max(finest, allowed);
  is_rough_ = allowed > finest;
  relaxation_.assess();
  price_straddling();
  double work = 0;
  std::size_t shortlisted = jobs.size();
  for (std::size_t stage = 0; stage < tuning::kRootStages; ++stage) {
    runtime.poll();
    runtime.count(Counter::root_stages);
    const double slack = relaxation_.value - relaxation_.bound;
    work += refine(shortlisted, best, tolerance);
    const double left = relaxation_.value - relaxation_.bound;
    if (stage > 0 &&
        left <= 2 * tolerance + 2 * tuning::kRootPatience * std::max(0.0, bound_ - best))
      break;
    shortlisted = left < slack ? std::max(shortlisted / 3, tuning::kShortestList) : 2 * shortlisted;
    shortlisted = std::min(shortlisted, jobs.size());
  }
  return work;
}

std::optional<std::vector<Branch>> Root::branches(double cutoff, std::size_t most_open) const {
  const Jobs& jobs = *relaxation_.jobs;
  const double gap = cutoff - bound_;
  // Without early fees, a job that ends as the window opens may count as early.
  const bool needs_inside = jobs.widest > 0 || jobs.has_early_fees;
  Relaxation common = relaxation_;
  std::vector<char> may_straddle(jobs.size());
  std::vector<std::uint32_t> straddlers;
  std::size_t open = 0;
  for (Item& item : common.items) {
    const std::uint32_t job = item.job;
    item.allowed = 0;
    for (std::size_t state = 0; state < kStates; ++state) {
      if (surplus_[job][state] < gap && (state != kInside || needs_inside))
        item.allowed |= only(state);
    }
    open += std::popcount(item.allowed) > 1 ? 1 : 0;
    if (straddling_[job] < gap && (job == 0 || jobs.all[job] != jobs.all[job - 1]))
      may_straddle[straddlers.emplace_back(job)] = 1;
  }
  if (open > most_open) return {};
  if (needs_inside && (!jobs.is_free || jobs.has_early_fees))
    common.overhang(kEarly).high = jobs.mean_time * static_cast<double>(2 * jobs.size());
  // A date has no time inside to price, until an overhang takes some from before it.
  if (jobs.widest == 0) common.limits[kWithin].price = edge_price_;
  common.fold(&may_straddle);
  common.bound = bound_;

  const auto parent = std::make_shared<const Relaxation>(std::move(common));
  std::ranges::stable_sort(straddlers, std::greater<>(),
                           [&](auto job) { return straddling_[job]; });
  std::vector<Branch> all;
  all.reserve(straddlers.size() + 1);
  for (const std::uint32_t job : straddlers)
    all.push_back({parent, [job](Relaxation& child) { child.make_straddler(job); }});
  all.push_back({parent, [](Relaxation& /*child*/) {}});
  return all;
}

}  // namespace duewin::weighted
