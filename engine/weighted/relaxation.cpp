#include "weighted/relaxation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "model/rounding.hpp"

namespace duewin::weighted {

Relaxation::Relaxation(const Jobs& jobs, std::optional<std::size_t> count)
    : jobs(&jobs), by_tardy_(jobs.by_tardy) {
  for (std::uint32_t j = 0; j < jobs.size(); ++j) {
    const WeightedJob& job = jobs.all[j];
    const bool may_go = job.charge < kInfinity;
    const States allowed = only(kEarly) | only(kTardy) | (jobs.widest > 0 ? only(kInside) : 0) |
                           (may_go ? only(kBought) : 0);
    items.push_back(
        {j,
         allowed,
         job.time,
         job.early_ratio,
         job.tardy_ratio,
         {job.fixed + job.early_fee - job.early_rate * job.time / 2, job.fixed,
          job.fixed + job.tardy_fee + job.tardy_rate * job.time / 2, may_go ? job.charge : 0},
         {0.5, 0, 0.5, 0}});
  }
  const auto paying = static_cast<double>(count.value_or(jobs.must_stay));
  const double per_start = paying * jobs.per_start;
  limits[kBefore] = {jobs.agreed.start, per_start, jobs.is_free ? per_start : kInfinity, per_start};
  limits[kWithin] = {jobs.agreed.end - jobs.agreed.start, 0,
                     jobs.per_size < kInfinity ? paying * jobs.per_size : kInfinity};
  if (count) limits[kCount] = {paying, -kInfinity, kInfinity};
}

void Relaxation::remove_items(const std::vector<char>& gone) {
  std::vector<std::uint32_t> places(items.size());
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    places[i] = kept;
    if (gone[i] == 0) items[kept++] = items[i];
  }
  items.resize(kept);
  std::erase_if(by_tardy_, [&](std::uint32_t i) { return gone[i] != 0; });
  for (std::uint32_t& i : by_tardy_) i = places[i];
}

void Relaxation::fold(const std::vector<char>* spared) {
  std::vector<char> gone(items.size());
  Folded fresh{folded_};
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    if (!std::has_single_bit(item.allowed) || (spared != nullptr && (*spared)[item.job] != 0))
      continue;
    const auto state = static_cast<State>(std::countr_zero(item.allowed));
    const WeightedJob& job = jobs->all[item.job];
    gone[i] = 1;
    fresh.states.emplace_back(item.job, state);
    constant_ += item.costs[state];
    if (state != kBought) --limits[kCount].room;
    if (state == kEarly) limits[kBefore].room -= item.time;
    if (state == kEarly) overhang(kEarly).rate += job.early_rate;
    if (state == kTardy) overhang(kTardy).rate += job.tardy_rate;
    if (state == kInside) limits[kWithin].room -= item.time;
    if (state == kInside) longest_inside = std::max(longest_inside, item.time);
  }
  if (fresh.states.empty()) return;
  for (const State side : {kEarly, kTardy}) {
    constant_ += spread(
        items, by_tardy_, side,
        [&](std::size_t i) {
          return gone[i] != 0 && items[i].allowed == only(side) ? items[i].time : 0;
        },
        [&](std::size_t i, double rate) { items[i].costs[side] += rate * items[i].time; });
  }
  remove_items(gone);
  folded_ = std::make_shared<const Folded>(std::move(fresh));
}

void Relaxation::narrow(State side, double low, double high) {
  Overhang& own = overhang(side);
  const double before = own.low + own.share * (own.high - own.low);
  if (const double tick = jobs->grain.tick; tick > 0) {
    low = tick * std::ceil(low / tick - 1e-6);
    high = tick * std::floor(high / tick + 1e-6);
  }
  const double rise = std::max(0.0, low - own.low);
  own.low += rise;
  own.high = std::min(own.high, high);
  own.share =
      own.high > own.low ? std::clamp((before - own.low) / (own.high - own.low), 0.0, 1.0) : 0;
  if (rise == 0) return;
  constant_ += own.rate * rise;
  limits[kWithin].room += rise;
  if (side == kEarly) limits[kBefore].room -= rise;
  for (Item& item : items)
    item.costs[side] += rise * item.time * (side == kEarly ? item.early_ratio : item.tardy_ratio);
}

// With a straddler the window is full. At a date, the machine then starts at 0, or else moving the
// jobs one way or the other would cost no more.
void Relaxation::make_straddler(std::uint32_t job) {
  const WeightedJob& own = jobs->all[straddler = job];
  std::vector<char> gone(items.size());
  gone[std::ranges::find(items, job, &Item::job) - items.begin()] = 1;
  remove_items(gone);
  constant_ += own.fixed + own.tardy_fee;
  limits[kWithin].room -= own.time;
  limits[kWithin].least_price = -kInfinity;
  if (jobs->widest == 0) limits[kBefore].least_price = -kInfinity;
  overhang(kTardy).rate += own.tardy_rate;
  overhang(kTardy).high = own.time;
  overhang(kEarly).high = std::max(overhang(kEarly).high, own.time - jobs->widest);
  narrow(kTardy, jobs->grain.tick, own.time - jobs->grain.tick);
}

void Relaxation::drop_dear(double cutoff) {
  const double gap = cutoff - bound;
  for (Item& item : items) {
    for (std::size_t state = 0; state < kStates; ++state) {
      if (item.surplus[state] >= gap) item.allowed &= ~only(state);
    }
  }
  for (const State side : {kEarly, kTardy}) {
    const Overhang& own = overhang(side);
    if (std::abs(own.slope) <= gap) continue;
    const double reach = gap / std::abs(own.slope) * (own.high - own.low);
    own.slope > 0 ? narrow(side, own.low, own.low + reach)
                  : narrow(side, own.high - reach, own.high);
  }
}

bool Relaxation::tighten() {
  const double rounding =
      kSumRounding * (jobs->agreed.end + jobs->mean_time * static_cast<double>(jobs->size()));
  const auto room = [&](LimitName name) {
    return limits[name].most_price < kInfinity ? kInfinity : limits[name].room + rounding;
  };
  for (std::size_t before = items.size() + 1; items.size() < before; fold()) {
    before = items.size();
    double longest = longest_inside;
    if (straddler != kNoJob)
      longest = std::max(longest, jobs->all[straddler].time - overhang(kTardy).low - jobs->widest);
    for (const Item& item : items) {
      if ((item.allowed & only(kInside)) != 0) longest = std::max(longest, item.time);
    }
    narrow(kEarly, 0, std::min(longest, overhang(kEarly).low + room(kBefore)));
    double within = room(kWithin);
    for (const Overhang& own : overhangs_) {
      if (own.high < own.low - rounding) return false;
      within += own.high - own.low;
    }
    // What is inside beyond the window's size must hang over.
    for (const State side : {kEarly, kTardy}) {
      const Overhang& own = overhang(side);
      if (within >= 0 && own.high - within > own.low) narrow(side, own.high - within, own.high);
    }
    const double count = limits[kCount].most_price > 0 ? limits[kCount].room : 0.5;
    if (within < 0 || count < 0 || std::floor(count) > static_cast<double>(items.size()))
      return false;
    for (Item& item : items) {
      if (item.time > room(kBefore)) item.allowed &= ~only(kEarly);
      if (item.time > within) item.allowed &= ~only(kInside);
      if (count == 0) item.allowed &= only(kBought);
      if (count == static_cast<double>(items.size())) item.allowed &= ~only(kBought);
      if (item.allowed == 0) return false;
    }
  }
  return true;
}

std::vector<State> Relaxation::rounded() const {
  std::vector<State> states(jobs->size(), kTardy);
  for (const Folded* folded = folded_.get(); folded != nullptr; folded = folded->before.get()) {
    for (const auto& [job, state] : folded->states) states[job] = state;
  }
  ByState owed{};
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    auto best = static_cast<State>(std::ranges::max_element(item->shares) - item->shares.begin());
    for (std::size_t state = 0; state < kStates; ++state)
      owed[state] += item->time * item->shares[state];
    for (std::size_t state = 0; state < kStates; ++state) {
      if (item->shares[state] > 0.02 && owed[state] > owed[best]) best = static_cast<State>(state);
    }
    owed[best] -= item->time;
    states[item->job] = best;
  }
  return states;
}

}  // namespace duewin::weighted
