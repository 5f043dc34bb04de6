#include "books/exact/order_tree.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <unordered_map>

#include "books/search/first_plan.hpp"
#include "books/timing/best_choices.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

using kernels::Profile;

constexpr std::uint64_t bit(JobNumber job) {
  return std::uint64_t{1} << job;
}

/// The first jobs of a plan.
struct Prefix {
  std::vector<Order> orders;  ///< the last is the one that may grow
  std::uint64_t placed = 0;
  Trail trail;
  Profile profile;  ///< with the cost of the machines before
  double cost = 0;  ///< no timing of these jobs costs less
  double bound = 0;
};

/// Prefixes that were met, by their jobs.
class Memory {
 public:
  explicit Memory(const Book& book) : book_(book) {}

  /// Says whether one that was met is at least as good, and otherwise notes this one.
  bool has_better(const Prefix& prefix, double& work) {
    std::vector<Entry>& met = entries_[prefix.placed];
    const Entry own{prefix.orders.size(), prefix.trail, prefix.profile};
    work += 300 + 25 * static_cast<double>(met.size());
    if (std::ranges::any_of(met, [&](const Entry& other) { return beats(other, own); }))
      return true;
    size_ -= std::erase_if(met, [&](const Entry& other) { return beats(own, other); });
    if (size_ < tuning::kMostRemembered) {
      met.push_back(own);
      ++size_;
    } else if (met.empty()) {
      entries_.erase(prefix.placed);
    }
    return false;
  }

 private:
  struct Entry {
    std::size_t machines;
    Trail trail;
    Profile profile;
  };

  bool beats(const Entry& a, const Entry& b) const {
    return a.machines == b.machines && a.trail.family == b.trail.family &&
           (!book_.by_position || a.trail.count == b.trail.count) &&
           (!book_.by_work || a.trail.work == b.trail.work) &&
           std::ranges::equal(a.trail.frees, b.trail.frees, std::less_equal<>()) &&
           a.profile.dominates(b.profile);
  }

  const Book& book_;
  std::unordered_map<std::uint64_t, std::vector<Entry>> entries_;
  std::size_t size_ = 0;
};

class OrderTree : public Prover {
 public:
  OrderTree(const Book& book, const Grain& grain, const std::optional<Prices>& prices, bool prunes,
            Runtime& runtime)
      : book_(book),
        grain_(grain),
        prunes_(prunes),
        runtime_(runtime),
        freedom_(freedom_in(book)),
        stepper_(book, first_choices(book)),
        relaxed_(relaxed_jobs(book, book.stages - 1)),
        from_machine_(book.machines),
        memory_(book),
        open_{Prefix{.orders = {{}}, .trail = stepper_.start(0)}} {
    assert(book.size() <= kMostTreeJobs);
    for (JobNumber job = 0; job < book.size(); ++job) {
      must_stay_ |= book.charges[job] == kInf ? bit(job) : 0;
      for (std::size_t machine = 0; machine < book.machines; ++machine)
        from_machine_[machine] |= book.may_run(job, machine) ? bit(job) : 0;
    }
    for (std::size_t i = book.machines - 1; i > 0; --i) from_machine_[i - 1] |= from_machine_[i];
    if (!prices || freedom_.any()) return;
    Shopper shopper(prices_.emplace(*prices));
    for (const RelaxedJob& job : relaxed_) priced_.push_back(shopper.choose(job, 0).least);
  }

  void advance(Draft& best, double work) override {
    best_ = &best;
    for (work += work_; !open_.empty() && work_ < work;) {
      runtime_.poll();
      least_ = std::min(least_, best.cost);
      std::vector<Prefix> children;
      if (!is_closed(open_.back().bound)) children = expand(open_.back());
      open_.pop_back();
      std::ranges::stable_sort(children, std::greater<>(), &Prefix::bound);
      std::ranges::move(children, std::back_inserter(open_));
    }
    least_ = std::min(least_, best.cost);
  }

  double bound() const override {
    double bound = least_;
    for (const Prefix& prefix : open_) bound = std::min(bound, prefix.bound);
    return bound;
  }

  bool is_stuck_at(double /*cost*/) const override { return open_.empty(); }

 private:
  bool is_closed(double bound) const { return prunes_ && bound >= grain_.cutoff(best_->cost); }

  std::vector<Prefix> expand(const Prefix& prefix) {
    runtime_.count(Counter::prefixes);
    const auto count = static_cast<std::size_t>(std::popcount(prefix.placed));
    if (count >= book_.least_count && (must_stay_ & ~prefix.placed) == 0) offer(prefix);
    std::vector<Prefix> children;
    const std::vector<std::size_t> machines = next_machines(prefix);
    for (JobNumber job = 0; job < book_.size() && count < book_.most_count; ++job) {
      if ((prefix.placed & bit(job)) != 0) continue;
      for (const std::size_t machine : machines) add_child(prefix, job, machine, children);
    }
    return children;
  }

  /// The machine at hand, and the first later one of each kind.
  std::vector<std::size_t> next_machines(const Prefix& prefix) {
    std::vector<std::size_t> machines{prefix.orders.size() - 1};
    const std::size_t end =
        book_.machines_differ ? book_.machines : std::min(book_.machines, machines[0] + 2);
    for (std::size_t machine = machines[0] + 1; machine < end; ++machine, ++work_) {
      const auto is_alike = [&](std::size_t other) {
        return book_.park[other].kind == book_.park[machine].kind;
      };
      if (std::none_of(machines.begin() + (prefix.orders.back().empty() ? 0 : 1), machines.end(),
                       is_alike))
        machines.push_back(machine);
    }
    return machines;
  }

  /// The jobs that may still be placed. Where machines are alike, the memory finds that out.
  /// Without it, they must ascend in their lowest job numbers.
  std::uint64_t placeable(const Prefix& prefix) const {
    const std::size_t machines = prefix.orders.size();
    if (book_.machines_differ) return ~prefix.placed & from_machine_[machines - 1];
    if (!freedom_.any() || !prunes_ || machines < 2) return ~prefix.placed;
    return ~prefix.placed & ~(bit(std::ranges::min(prefix.orders[machines - 2])) - 1);
  }

  void add_child(const Prefix& parent, JobNumber job, std::size_t machine,
                 std::vector<Prefix>& children) {
    const bool on_next_machine = machine >= parent.orders.size();
    if (!book_.may_take(job, machine, on_next_machine ? 1 : parent.trail.count + 1)) return;
    work_ += 250 + 6 * static_cast<double>(book_.size());
    Prefix child = parent;
    if (on_next_machine) {
      child.orders.resize(machine + 1);
      child.trail = stepper_.start(machine);
    }
    const std::uint64_t open = placeable(child);
    if ((open & bit(job)) == 0 || (must_stay_ & ~child.placed & ~open) != 0) return;
    child.orders.back().push_back(job);
    child.placed |= bit(job);
    const Step step = stepper_.next(job, child.trail);
    if (!freedom_.any()) {
      child.profile.extend(on_next_machine ? Profile(0, parent.cost) : parent.profile, step);
      child.cost = child.profile.least();
    }
    const double rest = least_for_rest(child, open & ~bit(job));
    if (freedom_.any() && prunes_ && !is_closed(child.cost + rest))
      child.cost = std::max(child.cost, time(child, grain_.cutoff(best_->cost) - rest).bound);
    child.bound = std::max(parent.bound, child.cost + rest);
    if (is_closed(child.bound)) return;
    if (prunes_ && prices_) child.bound = std::max(child.bound, priced_bound(child));
    if (is_closed(child.bound)) return runtime_.count(Counter::prefixes_priced_out);
    if (prunes_ && !freedom_.any() && memory_.has_better(child, work_))
      return runtime_.count(Counter::prefixes_beaten);
    children.push_back(std::move(child));
  }

  double least_for_rest(const Prefix& prefix, std::uint64_t open) const {
    const bool is_last = prefix.orders.size() == book_.machines && !freedom_.any();
    const double free = is_last ? prefix.profile.pieces()[0].from : 0;
    double sum = 0;
    for (JobNumber job = 0; job < book_.size(); ++job) {
      if ((prefix.placed & bit(job)) != 0) continue;
      sum += (open & bit(job)) != 0 ? least_alone(relaxed_[job], free) : book_.charges[job];
    }
    return sum;
  }

  // The other jobs can rent this machine once it is free, and the machines after it.
  double priced_bound(const Prefix& prefix) {
    const Prices& prices = prices_.value();
    const auto pieces = prefix.profile.pieces();
    double least = kInf;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const auto [from, cost, fall] = pieces[i];
      const double to = fall > 0 ? pieces[i + 1].from : from;
      least = std::min(least, cost + fall * (to - from) + prices.until(from));
      if (fall == 0) continue;
      for (std::size_t point = prices.locate(from).first + 1;
           point < prices.points && prices.time_of(point) < to; ++point, ++work_)
        least = std::min(least, cost + fall * (to - prices.time_of(point)) + prices.sums[point]);
    }
    const auto machines = static_cast<double>(book_.machines - prefix.orders.size() + 1);
    double bound = least - prices.until(kNever);
    for (std::size_t machine = prefix.orders.size(); machine < book_.machines; ++machine)
      bound -= prices.from(book_.park[machine].opens.back());
    for (JobNumber job = 0; job < book_.size(); ++job)
      bound += (prefix.placed & bit(job)) == 0 ? priced_[job] : 0;
    return bound - kSumRounding * machines * prices.total();
  }

  ProvedChoices time(const Prefix& prefix, double cutoff) {
    return best_choices(book_, prefix.orders, stepper_.choices(), freedom_, cutoff, runtime_, work_,
                        work_ + tuning::kWorkPerTiming);
  }

  void offer(const Prefix& prefix) {
    const double bought = book_.outsourcing_cost(prefix.orders);
    if (is_closed(prefix.cost + bought)) return;
    ProvedChoices timed{prefix.cost, prefix.cost, stepper_.choices()};
    if (freedom_.any()) timed = time(prefix, best_->cost - bought);
    if (timed.cost + bought < best_->cost) {
      *best_ = {prefix.orders, timed.choices, timed.cost + bought};
      best_->orders.resize(book_.machines);
    }
    if (timed.bound + bought < grain_.cutoff(best_->cost))
      least_ = std::min(least_, timed.bound + bought);
  }

  const Book& book_;
  const Grain& grain_;
  bool prunes_;
  Runtime& runtime_;
  Freedom freedom_;
  Stepper stepper_;
  std::vector<RelaxedJob> relaxed_;
  std::optional<Prices> prices_;
  std::vector<double> priced_;  ///< by job: its least cost at those
  std::uint64_t must_stay_ = 0;
  std::vector<std::uint64_t>
      from_machine_;  ///< by machine: the jobs that may use it or a later one
  Memory memory_;
  std::vector<Prefix> open_;  ///< the last is next
  Draft* best_ = nullptr;
  double least_ = kInf;  ///< for the plans that are no longer open
  double work_ = 0;
};

}  // namespace

std::unique_ptr<Prover> order_tree(const Book& book, const Grain& grain,
                                   const std::optional<Prices>& prices, bool prunes,
                                   Runtime& runtime) {
  return std::make_unique<OrderTree>(book, grain, prices, prunes, runtime);
}

}  // namespace duewin::books
