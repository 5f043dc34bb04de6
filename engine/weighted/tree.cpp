#include "weighted/tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "kernels/tuning.hpp"

namespace duewin::weighted {
namespace {

constexpr States up_to(std::size_t state) {
  return static_cast<States>(only(state + 1) - 1);
}

double share_up_to(const Item& item, std::size_t last) {
  double share = 0;
  for (std::size_t state = 0; state <= last; ++state) share += item.shares[state];
  return share;
}

/// An item is in one of the states up to `state`, or in a later one.
struct Cut {
  double stake = -1;  ///< a guess at what the relaxation gains by not deciding
  std::size_t item = 0;
  std::size_t state = 0;
};

bool divides(const Item& item, std::size_t state) {
  return (item.allowed & up_to(state)) != 0 && (item.allowed & ~up_to(state)) != 0;
}

Cut best_cut(const Relaxation& node) {
  Cut best;
  const Overhang& before = node.overhang(kEarly);
  const double overhang = before.low + before.share * (before.high - before.low);
  double longest = node.longest_inside;
  for (const Item& item : node.items) {
    if (item.shares[kInside] > 0.99) longest = std::max(longest, item.time);
  }
  // An overhang needs a job inside that is as long. The longest that may be inside decides.
  const double unfounded =
      node.straddler == kNoJob || node.jobs->widest > 0 ? overhang - longest : 0;
  double candidate = 0;
  for (const Item& item : node.items) {
    if ((item.allowed & only(kInside)) != 0) candidate = std::max(candidate, item.time);
  }
  for (std::size_t i = 0; i < node.items.size(); ++i) {
    const Item& item = node.items[i];
    const double ratio = tuning::kLeastStake * node.jobs->mean_ratio +
                         (item.shares[kEarly] > 0 ? item.early_ratio : 0) +
                         (item.shares[kTardy] > 0 ? item.tardy_ratio : 0);
    const bool founds =
        unfounded > 0 && item.time == candidate && (item.allowed & only(kInside)) != 0;
    for (std::size_t state = 0; state + 1 < kStates; ++state) {
      if (!divides(item, state)) continue;
      const double share = share_up_to(item, state);
      double stake = ratio * item.time * item.time * (share * (1 - share) + 1e-6) / 2;
      const WeightedJob& job = node.jobs->all[item.job];
      const double fee = state == kEarly ? job.early_fee : job.tardy_fee;
      stake += tuning::kFeeStake * fee * share * (1 - share);
      if (founds) stake += node.jobs->mean_ratio * unfounded * unfounded;
      if (stake > best.stake) best = {stake, i, state};
    }
  }
  return best;
}

// Twins are held to rise in their states. So the cut goes through the twin at which the shares of
// them all run out, and decides all twins on one side of it.
void cut_jobs(const std::shared_ptr<const Relaxation>& node, const Cut& cut,
              std::vector<Branch>& open) {
  const std::vector<Item>& items = node->items;
  const auto is_twin = [&](std::size_t i) {
    return node->jobs->all[items[i].job] == node->jobs->all[items[cut.item].job];
  };
  std::size_t first = cut.item;
  std::size_t last = cut.item;
  while (first > 0 && is_twin(first - 1)) --first;
  while (last + 1 < items.size() && is_twin(last + 1)) ++last;
  double sum = 0;
  for (std::size_t i = first; i <= last; ++i) sum += share_up_to(items[i], cut.state);
  std::size_t middle = std::min(first + static_cast<std::size_t>(sum), last);
  while (!divides(items[middle], cut.state)) middle < cut.item ? ++middle : --middle;

  const auto restrict = [&](std::size_t from, std::size_t to, States states) {
    return Branch{node, [=](Relaxation& child) {
                    for (std::size_t i = from; i <= to; ++i) child.items[i].allowed &= states;
                  }};
  };
  open.push_back(restrict(first, middle, up_to(cut.state)));
  open.push_back(restrict(middle, last, static_cast<States>(~up_to(cut.state))));
  if (sum - static_cast<double>(middle - first) > 0.5) std::swap(open.back(), open.end()[-2]);
}

void cut_overhang(const std::shared_ptr<const Relaxation>& node, State side,
                  std::vector<Branch>& open) {
  const auto [low, high] = std::pair(node->overhang(side).low, node->overhang(side).high);
  const double tick = node->jobs->grain.tick;
  const double share = node->overhang(side).share;
  double middle = low + std::clamp(share, 0.25, 0.75) * (high - low);
  if (tick > 0) middle = tick * (std::floor(middle / tick) + 0.5);
  open.push_back({node, [=, low = low](Relaxation& child) { child.narrow(side, low, middle); }});
  open.push_back({node, [=, high = high](Relaxation& child) { child.narrow(side, middle, high); }});
  if (low + share * (high - low) < middle) std::swap(open.back(), open.end()[-2]);
}

class Visit {
 public:
  Visit(Dive& dive, double target, Runtime& runtime)
      : dive_(dive), target_(target), runtime_(runtime) {}

  void run(const Branch& branch) {
    if (branch.parent->bound >= cutoff(*branch.parent)) return;
    runtime_.count(Counter::state_nodes);
    Relaxation node = *branch.parent;
    dive_.work += 1000 + 40 * static_cast<double>(node.items.size());
    branch.change(node);
    if (!bound(node)) return;
    const bool is_whole = std::ranges::all_of(node.items, [](const Item& item) {
      return std::ranges::max(item.shares) > tuning::kWholeEnough;
    });
    if (is_whole) offer(node);
    if (node.items.empty() || node.bound >= cutoff(node)) return;

    const Cut cut = best_cut(node);
    const State side = node.overhang(kEarly).error > node.overhang(kTardy).error ? kEarly : kTardy;
    const double error = node.overhang(side).error;
    const bool by_overhang = tuning::kOverhangStake * error > cut.stake &&
                             error > tuning::kLeastOverhangError * (cutoff(node) - node.bound);
    const auto parent = std::make_shared<const Relaxation>(std::move(node));
    if (!by_overhang) return cut_jobs(parent, cut, dive_.open);
    runtime_.count(Counter::overhang_splits);
    cut_overhang(parent, side, dive_.open);
  }

 private:
  double cutoff(const Relaxation& node) const {
    return std::min(target_, node.jobs->grain.cutoff(dive_.best.cost));
  }

  /// Returns false if the node is closed. It is solved again while that folds many jobs.
  bool bound(Relaxation& node) {
    if (!node.tighten()) return false;
    for (std::size_t before = 2 * node.items.size() + 1;
         !node.items.empty() && static_cast<double>(node.items.size()) <
                                    tuning::kWorthSolvingAgain * static_cast<double>(before);) {
      before = node.items.size();
      dive_.work += node.solve(cutoff(node), 0, tuning::kNodePatience, tuning::kNodeSteps);
      if (node.bound >= cutoff(node)) return false;
      node.drop_dear(cutoff(node));
      if (!node.tighten()) return false;
      runtime_.count(Counter::jobs_fixed, before - node.items.size());
    }
    return true;
  }

  void offer(const Relaxation& node) {
    dive_.work += 1500 + 20 * static_cast<double>(node.jobs->size());
    Schedule found = schedule_of(*node.jobs, node.rounded(), node.straddler);
    if (found.cost < dive_.best.cost) dive_.best = std::move(found);
  }

  Dive& dive_;
  double target_;
  Runtime& runtime_;
};

}  // namespace

void Dive::run(double target, double most_work, Runtime& runtime) {
  while (!open.empty() && work < most_work) {
    runtime.poll();
    const Branch branch = std::move(open.back());
    open.pop_back();
    Visit(*this, target, runtime).run(branch);
  }
}

}  // namespace duewin::weighted
