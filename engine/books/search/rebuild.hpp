// Ruin and rebuild: a few jobs near the focus are taken out, and each is put back where it then
// costs least. That makes changes whose single steps would be too dear.
#pragma once

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "books/search/shop.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {

template <class AnyLane>
class Rebuild {
 public:
  Rebuild(Shop<AnyLane>& shop, const Focus& focus)
      : shop_(shop), book_(shop.book), dice_(shop.dice), focus_(focus) {}

  void try_one() {
    shop_.save();
    shop_.stepper.work += 200;
    const double allowance = shop_.allowance();
    reach_ = dice_.below(tuning::kOddsOfFarRebuild) == 0 ? tuning::kFarReach : tuning::kNearReach;
    choose_lanes();
    edits_.clear();
    loose_.clear();
    sent_out_.clear();
    taken_in_.clear();
    double change = ruin();
    for (std::size_t i = 0; i < loose_.size() && change < kInf; ++i) {
      std::swap(loose_[i], loose_[i + dice_.below(loose_.size() - i)]);
      change += put_back(loose_[i], loose_.size() - i);
    }
    if (!(change <= allowance)) return undo();
    shop_.take(change);
    for (const JobNumber job : sent_out_) shop_.send_out(job);
    assert(shop_.is_priced_rightly(focus_.lane));
  }

 private:
  struct Edit {
    std::size_t lane, place;
    JobNumber job;
    bool inserts;
    double cost;  ///< of the lane before it
  };

  void choose_lanes() {
    lanes_.assign(1, focus_.lane);
    for (std::size_t i = 1; i < std::min(book_.machines, tuning::kLanesRebuilt); ++i) {
      const std::size_t lane = dice_.below(book_.machines);
      if (std::ranges::count(lanes_, lane) == 0) lanes_.push_back(lane);
    }
  }

  /// The places within so many of the focus: the first and the last.
  std::pair<std::size_t, std::size_t> around(std::size_t lane, std::size_t reach) const {
    const std::size_t size = shop_.lanes[lane].size() - focus_.after[lane];
    const std::size_t middle = std::min(focus_.places[lane], size);
    return {middle - std::min(middle - focus_.before[lane], reach), std::min(size, middle + reach)};
  }

  void apply(const Edit& edit, bool inserts) {
    shop_.lanes[edit.lane].replace(edit.place, edit.place + (inserts ? 0 : 1),
                                   Jobs(&edit.job, inserts ? 1 : 0));
  }

  double make(std::size_t lane, std::size_t place, JobNumber job, bool inserts, double cost) {
    apply(edits_.emplace_back(Edit{lane, place, job, inserts, shop_.costs[lane]}), inserts);
    return cost - std::exchange(shop_.costs[lane], cost);
  }

  double ruin() {
    double change = 0;
    const std::size_t wanted = 1 + dice_.below(tuning::kMostRuined);
    for (std::size_t i = 0; i < wanted; ++i) {
      const std::size_t index = lanes_[i % lanes_.size()];
      AnyLane& lane = shop_.lanes[index];
      const auto [first, last] = around(index, i == 0 ? 1 : dice_.reach(reach_));
      if (first == last) continue;
      const std::size_t place = first + dice_.below(last - first);
      loose_.push_back(lane.order()[place]);
      change +=
          make(index, place, loose_.back(), false, lane.price(place, {}, lane, place + 1, kInf));
    }
    for (std::size_t i = 0; i < wanted && !shop_.out.empty() && dice_.coin(); ++i) {
      const std::size_t due_here = shop_.first_out_from(focus_.time) + dice_.below(4);
      const bool is_near = dice_.coin() && due_here >= 2 && due_here - 2 < shop_.out.size();
      loose_.push_back(shop_.take_in(is_near ? due_here - 2 : dice_.below(shop_.out.size())));
      taken_in_.push_back(loose_.back());
      change -= book_.charges[loose_.back()];
    }
    return change;
  }

  // `left` counts this job and those after it. The first job never returns to the place that it
  // came from, or most rebuilds would change nothing.
  double put_back(JobNumber job, std::size_t left) {
    const std::size_t placed = shop_.count() - sent_out_.size() - left;
    double least = placed + left > book_.least_count ? book_.charges[job] : kInf;
    std::optional<Edit> best;
    for (const std::size_t index : lanes_) {
      AnyLane& lane = shop_.lanes[index];
      const auto [first, last] = around(index, reach_);
      for (std::size_t place = first; place <= last && placed < book_.most_count; ++place) {
        if (!edits_.empty() && job == edits_.back().job && place == edits_.back().place &&
            index == edits_.back().lane)
          continue;
        const double cost =
            lane.price(place, Jobs(&job, 1), lane, place, shop_.costs[index] + least);
        const double change = cost - shop_.costs[index];
        if (change < least || (change == least && best && dice_.coin()))
          std::tie(least, best) = std::pair(change, Edit{index, place, job, true, cost});
      }
    }
    if (best) return make(best->lane, best->place, job, true, best->cost);
    sent_out_.push_back(job);
    return least;
  }

  void undo() {
    for (auto edit = edits_.rbegin(); edit != edits_.rend(); ++edit) {
      apply(*edit, !edit->inserts);
      shop_.costs[edit->lane] = edit->cost;
    }
    for (const JobNumber job : taken_in_) shop_.send_out(job);
  }

  Shop<AnyLane>& shop_;
  const Book& book_;
  Dice& dice_;
  const Focus& focus_;

  // The rebuild at hand.
  std::size_t reach_ = 0;
  std::vector<std::size_t> lanes_;
  std::vector<Edit> edits_;
  std::vector<JobNumber> loose_, sent_out_, taken_in_;
};

}  // namespace duewin::books
