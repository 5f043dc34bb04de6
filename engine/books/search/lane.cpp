#include "books/search/lane.hpp"

#include <algorithm>
#include <array>

namespace duewin::books {
namespace {

using kernels::Profile;

// Rough nanoseconds.
constexpr double kExtendWork = 12;
constexpr double kPieceWork = 2.4;

double extend_work(const Profile& made) {
  return kExtendWork + kPieceWork * static_cast<double>(made.size());
}

/// Where waiting never pays, a profile is one time and one cost.
struct PromptWalk {
  double add(const Step& step) {
    end = std::max(end + step.lead, step.earliest);
    const double late = end - step.close;
    cost += step.fixed +
            (late > kernels::kSameTime * end ? step.tardy_fee + step.tardy_rate * late : 0);
    if (end > step.latest) cost = kInf;
    return 1;
  }
  double least() const { return cost; }
  double meet(const Profile& tail, double& work) const {
    work += 12;
    return cost + tail.at(-end);
  }

  double end, cost;
};

struct WaitingWalk {
  double add(const Step& step) {
    Profile& next = (*scratch)[profile == scratch->data() ? 1 : 0];
    next.extend(*profile, step);
    profile = &next;
    return extend_work(next);
  }
  double least() const { return profile->least(); }
  double meet(const Profile& tail, double& work) const {
    work += extend_work(*profile);
    return profile->meet(tail);
  }

  const Profile* profile;
  std::array<Profile, 2>* scratch;
};

}  // namespace

Lane::Lane(Stepper& stepper, std::size_t machine)
    : stepper_(stepper),
      book_(stepper.book),
      stride_(book_.stages > 1 || book_.by_work ? book_.stages : 0),
      trails_(stride_),
      heads_(1),
      tails_{Profile(-kNever, 0)},
      trail_(stepper.start(machine)),
      spare_trail_(trail_) {
  if (stride_ > 0) store(0, trail_);
}

void Lane::reset(const Order& order) {
  replace(0, size(), Order(order));
}

void Lane::load(std::size_t place, Trail& trail) const {
  trail.count = place;
  trail.family = place > 0 ? book_.families[order_[place - 1]] : book_.start_family;
  if (stride_ == 0) return;
  const double* kept = &trails_[place * stride_];
  trail.work = kept[0];
  std::copy(kept + 1, kept + stride_, trail.frees.begin());
}

void Lane::store(std::size_t place, const Trail& trail) {
  double* kept = &trails_[place * stride_];
  kept[0] = trail.work;
  std::ranges::copy(trail.frees, kept + 1);
}

Lane::Fit Lane::fit(std::size_t place, const Trail& trail) const {
  if (book_.by_position && trail.count != place) return Fit::other;
  if (book_.machines_differ && book_.park[trail.machine].kind != book_.park[trail_.machine].kind)
    return Fit::other;
  if (book_.has_changeovers &&
      trail.family != (place > 0 ? book_.families[order_[place - 1]] : book_.start_family))
    return Fit::other;
  if (stride_ == 0) return Fit::same;
  const double* kept = &trails_[place * stride_];
  if (book_.by_work && std::abs(trail.work - kept[0]) > kernels::kSameTime / 100 * kept[0])
    return Fit::other;
  Fit found = Fit::same;
  for (std::size_t stage = 0; stage + 1 < stride_; ++stage) {
    const double delay = trail.frees[stage] - kept[stage + 1];
    if (std::abs(delay) <= kernels::kSameTime / 100 * kept[stage + 1]) continue;
    if (delay < 0) return Fit::other;
    found = Fit::no_better;
  }
  return found;
}

void Lane::replace(std::size_t first, std::size_t last, Jobs jobs) {
  const auto splice = [&](auto& list, std::size_t from, std::size_t old_size, std::size_t size) {
    const auto at = list.begin() + static_cast<std::ptrdiff_t>(from);
    if (size > old_size) list.insert(at, size - old_size, {});
    if (size < old_size) list.erase(at, at + static_cast<std::ptrdiff_t>(old_size - size));
  };
  const bool renumbers = book_.by_position && jobs.size() != last - first;
  splice(order_, first, last - first, jobs.size());
  std::ranges::copy(jobs, order_.begin() + static_cast<std::ptrdiff_t>(first));
  stepper_.work += 25 + static_cast<double>(size() - first) * static_cast<double>(1 + stride_) / 40;

  // The steps from `unchanged` on are as they were.
  std::size_t unchanged = first + jobs.size() + (book_.has_changeovers ? 1 : 0);
  if (stride_ > 0) {
    splice(trails_, (first + 1) * stride_, (last - first) * stride_, jobs.size() * stride_);
    load(first, trail_);
    std::size_t place = first;
    while (place < size()) {
      stepper_.next(order_[place++], trail_);
      if (!renumbers && place > first + jobs.size() && fit(place, trail_) == Fit::same) break;
      store(place, trail_);
    }
    stepper_.work += (6 + stepper_.step_work()) * static_cast<double>(place - first);
    unchanged = place;
  }
  last_head_ = std::min(last_head_, first);
  last_tail_ = renumbers ? 0 : std::min(last_tail_, size() - std::min(unchanged, size()));
  if (heads_.size() <= size()) {
    heads_.resize(size() + 1);
    tails_.resize(size() + 1);
  }
}

const Profile& Lane::head(std::size_t place) {
  if (last_head_ < place) load(last_head_, spare_trail_);
  for (; last_head_ < place; ++last_head_) {
    Profile& next = heads_[last_head_ + 1];
    next.extend(heads_[last_head_], stepper_.next(order_[last_head_], spare_trail_));
    stepper_.work += stepper_.step_work() + extend_work(next);
  }
  return heads_[place];
}

const Profile& Lane::tail(std::size_t place) {
  for (; last_tail_ < size() - place; ++last_tail_) {
    const std::size_t added = size() - last_tail_ - 1;
    load(added, spare_trail_);
    Profile& next = tails_[last_tail_ + 1];
    next.extend(tails_[last_tail_], stepper_.next(order_[added], spare_trail_).mirrored());
    stepper_.work += stepper_.step_work() + extend_work(next);
  }
  return tails_[size() - place];
}

// The walk goes on into the rest until the trail fits there. While the earlier stages are only
// later than they were, the old tail is still a bound.
template <class Walk>
double Lane::walk(Walk walked, Jobs jobs, Lane& rest, std::size_t last, double limit) {
  double work = 0;
  const auto add = [&](JobNumber job) {
    if (!book_.may_run(job, trail_.machine)) return false;
    work += stepper_.step_work() + walked.add(stepper_.next(job, trail_));
    return walked.least() <= limit;
  };
  const auto priced = [&] {
    if (!std::ranges::all_of(jobs, add)) return kInf;
    for (std::size_t place = last; place < rest.size(); ++place) {
      const Fit fit = rest.fit(place, trail_);
      if (fit == Fit::same) return walked.meet(rest.tail(place), work);
      if (fit == Fit::no_better && (place - last) % 4 == 0 &&
          walked.meet(rest.tail(place), work) > limit)
        return kInf;
      if (!add(rest.order_[place])) return kInf;
    }
    return walked.least();
  };
  const double cost = priced();
  stepper_.work += work;
  return cost;
}

double Lane::price(std::size_t first, Jobs jobs, Lane& rest, std::size_t last, double limit) {
  // Where the frozen jobs are, only their resources may change.
  if (book_.has_frozen_jobs && first < book_.park[trail_.machine].frozen.size() &&
      !(&rest == this && std::ranges::equal(jobs, Jobs(order_).subspan(first, last - first))))
    return kInf;
  const Profile& before = head(first);
  if (before.size() == 0) return kInf;
  load(first, trail_);
  if (book_.has_earliness) return walk(WaitingWalk{&before, &scratch_}, jobs, rest, last, limit);
  return walk(PromptWalk{before.pieces()[0].from, before.least()}, jobs, rest, last, limit);
}

}  // namespace duewin::books
