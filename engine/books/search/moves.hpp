// Small random changes of a plan. Each is priced before it is made.
#pragma once

#include <algorithm>
#include <cassert>

#include "books/search/shop.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {

template <class AnyLane>
class Moves {
 public:
  Moves(Shop<AnyLane>& shop, const Focus& focus)
      : shop_(shop), book_(shop.book), dice_(shop.dice), focus_(focus) {}

  /// The kinds that the book has use for, each as often as it is to be tried.
  void choose_kinds(bool orders, bool resources) {
    const auto add = [&](bool useful, std::size_t times, void (Moves::*kind)()) {
      if (useful) kinds_.insert(kinds_.end(), times, kind);
    };
    add(orders, 4, &Moves::shift);
    add(orders, 3, &Moves::swap);
    add(orders && book_.machines > 1, 9, &Moves::trade);
    add(orders && book_.machines > 1, 1, &Moves::trade_ends);
    add(orders && book_.least_count < book_.size(), 3, &Moves::make_or_buy);
    add(resources, 2, &Moves::change_resource);
  }

  void try_one() {
    shop_.stepper.work += 30;
    lane_ = focus_.lane;
    if (order().empty() || kinds_.empty()) return;
    place_ = std::min(place_on(lane_), order().size() - 1);
    allowance_ = shop_.allowance();
    jobs_.clear();
    (this->*kinds_[dice_.below(kinds_.size())])();
  }

 private:
  // Places count within the part of a lane that may change.
  Jobs order(std::size_t lane) const {
    const Order& whole = shop_.lanes[lane].order();
    return {whole.data() + focus_.before[lane], whole.data() + whole.size() - focus_.after[lane]};
  }
  Jobs order() const { return order(lane_); }
  std::size_t place_on(std::size_t lane) const { return focus_.places[lane] - focus_.before[lane]; }
  double price(std::size_t lane, std::size_t first, Jobs jobs, std::size_t rest, std::size_t last,
               double limit) {
    return shop_.lanes[lane].price(focus_.before[lane] + first, jobs, shop_.lanes[rest],
                                   focus_.before[rest] + last, limit);
  }
  Jobs part(std::size_t first, std::size_t last) const {
    return order().subspan(first, last - first);
  }
  void append(Jobs jobs) { jobs_.insert(jobs_.end(), jobs.begin(), jobs.end()); }

  /// A few jobs from the focus on, or the whole run of its family: the first and the one after.
  std::pair<std::size_t, std::size_t> block() {
    const std::size_t size = order().size();
    if (!book_.has_changeovers || dice_.below(3) > 0)
      return {place_, place_ + (dice_.below(3) > 0 ? 1 : dice_.reach(size - place_))};
    const auto is_kin = [&](std::size_t place) {
      return book_.families[order()[place]] == book_.families[order()[place_]];
    };
    std::size_t first = place_;
    std::size_t last = place_ + 1;
    while (first > 0 && is_kin(first - 1)) --first;
    while (last < size && is_kin(last)) ++last;
    return {first, last};
  }

  /// From 1 to `most`. On one stage without waits, a far move is cheap enough to be tried often.
  std::size_t distance(std::size_t most) {
    if (book_.has_earliness || book_.stages > 1 || dice_.below(tuning::kOddsOfFarMove) > 0)
      return dice_.reach(most);
    return 1 + dice_.below(std::min(most, tuning::kFarReach));
  }

  /// From 0 to `most`.
  std::size_t near(std::size_t place, std::size_t most) {
    place = std::min(place, most);
    return dice_.coin() ? place + distance(most - place + 1) - 1 : place + 1 - distance(place + 1);
  }

  void put(std::size_t lane, std::size_t first, std::size_t last, Jobs jobs, double cost) {
    shop_.lanes[lane].replace(focus_.before[lane] + first, focus_.before[lane] + last, jobs);
    shop_.costs[lane] = cost;
    assert(shop_.is_priced_rightly(lane));
  }

  /// Puts `jobs_` in place of those from `first` to before `last`, if that is cheap enough with the
  /// change `other` of the other costs.
  bool try_stretch(std::size_t first, std::size_t last, double other = 0) {
    const double limit = shop_.costs[lane_] + allowance_ - other;
    const double cost = price(lane_, first, jobs_, lane_, last, limit);
    if (!(cost <= limit)) return false;
    shop_.take(cost - shop_.costs[lane_] + other);
    put(lane_, first, last, jobs_, cost);
    return true;
  }

  void shift() {
    auto [first, last] = block();
    std::size_t middle = last;
    if (first > 0 && (last == order().size() || dice_.coin())) {
      middle = first;
      first -= distance(first);
    } else if (last < order().size()) {
      last += distance(order().size() - last);
    } else {
      return;
    }
    append(part(middle, last));
    append(part(first, middle));
    try_stretch(first, last);
  }

  // Swapping neighbours is a shift.
  void swap() {
    const std::size_t size = order().size();
    std::size_t first = place_;
    std::size_t last = place_ + 1;
    if (first > 1 && (last + 2 > size || dice_.coin())) {
      first -= 1 + distance(first - 1);
    } else if (last + 2 <= size) {
      last += 1 + distance(size - last - 1);
    } else {
      return;
    }
    const std::size_t longer = last - first > 3 ? dice_.below(6) : 2;
    const std::size_t gap_first = first + (longer == 0 ? 2 : 1);
    const std::size_t gap_last = last - (longer == 1 ? 2 : 1);
    append(part(gap_last, last));
    append(part(gap_first, gap_last));
    append(part(first, gap_first));
    try_stretch(first, last);
  }

  std::size_t other_lane() {
    const std::size_t other = dice_.below(book_.machines - 1);
    return other + (other >= lane_ ? 1 : 0);
  }

  /// A stretch of each of two lanes changes places. With `ends`, no job follows either.
  void try_trade(std::size_t first, std::size_t last, std::size_t other, std::size_t other_first,
                 std::size_t other_last, bool ends) {
    const Jobs given = part(first, last);
    const Jobs gained = order(other).subspan(other_first, other_last - other_first);
    const double before = shop_.costs[lane_] + shop_.costs[other];
    const double limit = before + allowance_;
    const double own = ends ? price(lane_, first, {}, other, other_first, limit)
                            : price(lane_, first, gained, lane_, last, limit);
    if (!(own <= limit)) return;
    const double theirs = ends ? price(other, other_first, {}, lane_, first, limit - own)
                               : price(other, other_first, given, other, other_last, limit - own);
    if (!(own + theirs <= limit)) return;
    shop_.take(own + theirs - before);
    append(given);
    put(lane_, first, last, gained, own);
    put(other, other_first, other_last, jobs_, theirs);
  }

  void trade() {
    const auto [first, last] = block();
    const std::size_t other = other_lane();
    const std::size_t size = order(other).size();
    const std::size_t place = near(place_on(other), size);
    const std::size_t length = place == size || dice_.below(4) == 0 ? 0
                               : dice_.below(3) > 0                 ? 1
                                                                    : dice_.reach(size - place);
    try_trade(first, last, other, place, place + length, false);
  }

  void trade_ends() {
    const std::size_t other = other_lane();
    const std::size_t size = order(other).size();
    try_trade(place_, order().size(), other, near(place_on(other), size), size,
              focus_.after[lane_] + focus_.after[other] == 0);
  }

  // Outsources the job, takes another in, or does both.
  void make_or_buy() {
    const JobNumber leaving = order()[place_];
    const std::size_t kind = shop_.out.empty() ? 0 : dice_.below(4);
    if (kind != 1 && book_.charges[leaving] == kInf) return;
    if (kind == 0) {
      if (shop_.count() > book_.least_count &&
          try_stretch(place_, place_ + 1, book_.charges[leaving]))
        shop_.send_out(leaving);
      return;
    }
    const std::size_t index = dice_.coin()
                                  ? dice_.below(shop_.out.size())
                                  : near(shop_.first_out_from(focus_.time), shop_.out.size() - 1);
    const JobNumber coming = shop_.out[index];
    if (kind == 1) {
      const std::size_t place = place_ + dice_.below(2);
      jobs_.push_back(coming);
      if (shop_.count() < book_.most_count && try_stretch(place, place, -book_.charges[coming]))
        shop_.take_in(index);
      return;
    }
    const std::size_t place = near(place_, order().size() - 1);
    append(part(place_ + 1, std::max(place, place_) + 1));
    jobs_.push_back(coming);
    append(part(std::min(place, place_), place_));
    if (!try_stretch(std::min(place, place_), std::max(place, place_) + 1,
                     book_.charges[leaving] - book_.charges[coming]))
      return;
    shop_.take_in(index);
    shop_.send_out(leaving);
  }

  // The steps are of every size, so that the last digits settle too.
  void change_resource() {
    const JobNumber job = order()[place_];
    if (!book_.is_flexible(job)) return;
    Stepper& stepper = shop_.stepper;
    const double before = stepper.choices().resources[job];
    const double used = book_.resource(job, focus_.before[lane_] + place_ + 1, stepper.choices());
    const double stride = (dice_.coin() ? 1 : -1) * std::exp2(1 - 10 * dice_.share());
    const Job& own = book_.instance.jobs[job];
    double wanted = used * std::exp(stride);
    if (book_.instance.processing == Processing::linear) {
      const double most = book_.resource_for(job, kInf);
      wanted = dice_.coin() ? used + stride * std::min(most, book_.time(job, 0) / own.compression)
               : stride > 0 ? most
                            : own.min_resource;
    }
    shop_.save();
    stepper.set_resource(job, book_.searchable(job, wanted));
    jobs_.push_back(job);
    if (!try_stretch(place_, place_ + 1)) stepper.set_resource(job, before);
  }

  Shop<AnyLane>& shop_;
  const Book& book_;
  Dice& dice_;
  const Focus& focus_;
  std::vector<void (Moves::*)()> kinds_;

  // The move at hand.
  std::size_t lane_ = 0;
  std::size_t place_ = 0;
  double allowance_ = 0;
  Order jobs_;
};

}  // namespace duewin::books
