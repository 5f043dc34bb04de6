// The plan that one annealing works on, and the best that it has been.
#pragma once

#include <algorithm>
#include <cassert>
#include <numeric>
#include <vector>

#include "books/search/dice.hpp"
#include "books/search/lane.hpp"

namespace duewin::books {

/// `AnyLane` is Lane or FinishLane.
template <class AnyLane>
class Shop {
 public:
  /// `best` is the plan to start from, and is kept up to date by save().
  Shop(const Book& book, Draft& best, std::uint64_t seed)
      : book(book), stepper(book, best.choices), dice(seed), costs(book.machines), best_(best) {
    for (std::size_t i = 0; i < book.machines; ++i) lanes.emplace_back(stepper, i);
    least_ = best.cost;
    for (const Order& order : best.orders) least_ += book.refund(order, best.choices);
    go_back();
  }

  /// To the best plan.
  void go_back() {
    save();
    stepper.set_choices(best_.choices);
    for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i].reset(best_.orders[i]);
    out = book.outsourced(best_.orders);
    std::ranges::stable_sort(out, {}, [&](JobNumber job) { return due(job); });
    cost = least_;
  }

  void forget_best() { least_ = cost; }

  /// Makes the plan the best one if it is as cheap, so that the search drifts between such plans.
  bool settle() { return is_best_ = cost <= least_ * (1 + kSumRounding); }

  std::size_t count() const { return book.size() - out.size(); }
  double due(JobNumber job) const { return book.instance.jobs[job].due.value_or(0); }
  std::size_t first_out_from(double time) const {
    return std::ranges::lower_bound(out, time, {}, [&](JobNumber job) { return due(job); }) -
           out.begin();
  }
  void send_out(JobNumber job) {
    out.insert(out.begin() + static_cast<std::ptrdiff_t>(first_out_from(due(job))), job);
  }
  JobNumber take_in(std::size_t index) {
    const JobNumber job = out[index];
    out.erase(out.begin() + static_cast<std::ptrdiff_t>(index));
    return job;
  }

  std::vector<Order> orders() const {
    std::vector<Order> all;
    for (const AnyLane& lane : lanes) all.push_back(lane.order());
    return all;
  }

  /// Call before the first move, and after the stepper has changed. It also sheds the rounding of
  /// many small changes.
  void recount() {
    cost = 0;
    for (const JobNumber job : out) cost += book.charges[job];
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      lanes[i].reset(lanes[i].order());
      cost += costs[i] = lanes[i].price(0, {}, lanes[i], 0, kInf);
    }
  }

  /// Call before a change that may cost more, while the plan is still as it was.
  void save() {
    if (!is_best_) return;
    best_ = {orders(), stepper.choices(), cost};
    stepper.work += 100 + static_cast<double>(book.size()) / 4;
    is_best_ = false;
  }

  /// How much more the next move may cost. One that costs x more is taken with the chance
  /// exp(−x / temperature), and one that costs the same but for rounding always.
  double allowance() { return temperature * dice.exponential() + kSumRounding / 4 * cost; }

  /// Enters a change of the cost. Unless it has been saved, the plan must still be as it was.
  void take(double change) {
    const double noise = kSumRounding * cost;
    if (change > noise) save();
    cost += change;
    if (cost < least_ - noise) std::tie(least_, is_best_) = std::pair(cost, true);
    ++taken;
  }

  double least() const { return least_; }

  /// Whether a lane costs what the last move said it would. A resource can bring a job to the very
  /// limit of the rounding that counts as on time, where two ways of summing disagree on its fee.
  bool is_priced_rightly(std::size_t lane) {
    if (book.has_flexible_jobs) return true;
    const double work = stepper.work;
    AnyLane fresh(stepper, lane);
    fresh.reset(lanes[lane].order());
    const double actual = fresh.price(fresh.size(), {}, fresh, fresh.size(), kInf);
    stepper.work = work;
    return std::abs(actual - costs[lane]) <= 1e-6 * (actual + book.mean_rate * book.mean_time);
  }

  const Book& book;
  Stepper stepper;
  Dice dice;
  double temperature = 0;
  std::vector<AnyLane> lanes;
  std::vector<double> costs;   ///< by lane
  std::vector<JobNumber> out;  ///< by due date
  double cost = 0;             ///< without refunds
  std::size_t taken = 0;

 private:
  Draft& best_;
  double least_ = kInf;
  bool is_best_ = false;  ///< and not yet saved
};

/// Where the moves are made: at one job, and at about the same time on the other machines.
struct Focus {
  std::size_t lane = 0;
  double time = 0;
  // By lane.
  std::vector<std::size_t> places;  ///< they may have fallen behind the lanes' changes
  std::vector<std::size_t> before;  ///< how many jobs at its start are left alone
  std::vector<std::size_t> after;   ///< and at its end
};

}  // namespace duewin::books
