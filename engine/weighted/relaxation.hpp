// Some of the plans, with their open jobs allowed to be in several states at once.
//
// Let u be the times that the jobs have early. In their best order they cost ½·uᵀAu less half of
// each job's earliness times its time, where A holds the lesser of two jobs' ratios. That is
// convex, and its gradient takes two running sums. The tardy side is alike. Three limits tie the
// jobs together, each with a price: the time before the window, the time inside it, and the count.
//
// The tangent at any shares is a bound, in which each job picks its cheapest state alone. What
// another state costs it more is that state's *surplus*. A state whose surplus takes the bound to
// the cutoff is dropped, and a job with one state left is folded into the others' costs.
//
// Jobs lie across the window's edges. The *overhangs* are the times that they have outside it:
// before its start, and after its end. An overhang is next to the window, as if it had the highest
// ratio, but does not pay that ratio itself. Taking that back is concave, so a chord over the
// overhang's range stands for it.
#pragma once

#include <memory>
#include <vector>

#include "weighted/jobs.hpp"

namespace duewin::weighted {

struct Item {
  std::uint32_t job;
  States allowed;
  double time, early_ratio, tardy_ratio;
  ByState costs;  ///< with what it pays for the folded jobs, and they for it
  ByState shares;
  ByState surplus;  ///< also of the states that are not allowed
};

struct Overhang {
  double low = 0;
  double high = 0;
  double rate = 0;   ///< its cost per time unit, with that of the folded jobs
  double share = 0;  ///< of the range
  double slope = 0;  ///< of the bound, over the whole range
  double error = 0;  ///< of the chord at the share
};

struct Limit {
  double room = 0;  ///< that the folded jobs leave
  double least_price = 0;
  double most_price = 0;
  double price = 0;
};

enum LimitName : std::uint8_t { kBefore, kWithin, kCount };

class Relaxation {
 public:
  /// All plans with so many jobs in-house, or with any number. It has no overhangs, since the
  /// shares of a job can stand for its parts on both sides of an edge.
  Relaxation(const Jobs& jobs, std::optional<std::size_t> count);

  /// Moves the shares and prices towards the best, by an accelerated projected gradient, until the
  /// bound reaches `cutoff` or could rise by no more than `tolerance` and the share `patience` of
  /// what it lacks. Returns rough nanoseconds.
  double solve(double cutoff, double tolerance, double patience, std::size_t most_steps);
  /// Sets the bound and the surpluses by the present shares and prices.
  void assess();

  /// Drops what cannot be cheaper than the cutoff, by the last bound.
  void drop_dear(double cutoff);
  /// Drops what the limits rule out, and folds. Returns false if no plan is left.
  bool tighten();
  /// Folds the jobs that have one state, but for those that `spared` marks by job.
  void fold(const std::vector<char>* spared = nullptr);
  /// `side` is kEarly or kTardy.
  void narrow(State side, double low, double high);
  void make_straddler(std::uint32_t job);

  /// Each job's state, with the open ones rounded so that every side keeps about its time.
  std::vector<State> rounded() const;

  Overhang& overhang(State side) { return overhangs_[side == kEarly ? 0 : 1]; }
  const Overhang& overhang(State side) const { return overhangs_[side == kEarly ? 0 : 1]; }
  const std::vector<std::uint32_t>& by_tardy() const { return by_tardy_; }

  const Jobs* jobs;
  std::vector<Item> items;  ///< in the order of the jobs
  std::array<Limit, 3> limits;
  std::uint32_t straddler = kNoJob;
  double longest_inside = 0;  ///< of the folded jobs
  double bound = 0;
  double value = kInfinity;  ///< about that of the shares

 private:
  friend class Descent;

  /// The states of the jobs that were folded at once. Children share those of their parents.
  struct Folded {
    std::shared_ptr<const Folded> before;
    std::vector<std::pair<std::uint32_t, State>> states;
  };

  void remove_items(const std::vector<char>& gone);

  std::vector<std::uint32_t> by_tardy_;  ///< places in `items`
  std::array<Overhang, 2> overhangs_;
  double constant_ = 0;
  std::shared_ptr<const Folded> folded_;
};

/// Calls use(i, Σ_k min(ratio_i, ratio_k)·time_of(k)) for each item i of one side, and returns half
/// the sum of those times time_of(i).
double spread(const std::vector<Item>& items, const std::vector<std::uint32_t>& by_tardy,
              State side, auto time_of, auto use) {
  double after = 0;
  for (std::size_t i = 0; i < items.size(); ++i) after += time_of(i);
  double before = 0;
  double sum = 0;
  for (std::size_t rank = 0; rank < items.size(); ++rank) {
    const std::size_t i = side == kEarly ? rank : by_tardy[rank];
    const double ratio = side == kEarly ? items[i].early_ratio : items[i].tardy_ratio;
    const double time = time_of(i);
    const double rate = before + ratio * after;
    use(i, rate);
    sum += rate * time;
    before += ratio * time;
    after -= time;
  }
  return sum / 2;
}

}  // namespace duewin::weighted
