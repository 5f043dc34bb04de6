#include "cell/sweep.hpp"

namespace duewin {

PositionCosts::PositionCosts(const Problem& problem, const Curves& curves, const Curves& tardy)
    : table_(problem.positions) {
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    const Pair same = representative(problem.instance, static_cast<Pair>(pair));
    curves_[pair] = &(has_tardy_weight(same) ? tardy : curves)[same];
  }
}

void PositionCosts::add(Sum& sum, Pair pair, std::size_t first, std::size_t last) const {
  first = std::max<std::size_t>(first, 1);
  if (first >= last) return;
  const Curve& curve = *curves_[pair];
  const double* least = &curve.least[first - curve.positions.first];
  if (!curve.delay.empty()) {
    const double* delay = &curve.delay[first - curve.positions.first];
    sum.add_all(0, last - first, [=](std::size_t i) { return delay[i]; });
  }
  if (pair == kInside) return sum.add_all(0, last - first, [=](std::size_t i) { return least[i]; });
  const double* fee = &(pair == kEarly ? table_.early_fee : table_.tardy_fee)[first];
  sum.add_all(0, last - first, [=](std::size_t i) { return least[i] + fee[i]; });
}

Sweep::Sweep(const PositionCosts& costs, double price_sum, const Box& box, Range counts)
    : cost_(costs),
      box_(box),
      counts_(counts),
      least_(width(counts), kNoCell),
      to_start_(width(box.starts)),
      to_end_(width(box.ends)),
      best_{counts.last, box.starts.first, box.ends.first} {
  // The cheapest paths whose next gap is in each state. Position 0 stands for time 0.
  Sum early(price_sum);
  Sum inside(kNoCell);
  Sum tardy(kNoCell);
  std::size_t inside_start = 0;
  cost_.add(early, kEarly, 0, box.starts.first);
  for (std::size_t r = box.starts.first; r <= counts.last; ++r) {
    // Outside the box's ranges, all paths are in one state.
    if (r > box.starts.last && r < box.ends.first) {
      cost_.add(inside, kInside, r, box.ends.first);
      r = box.ends.first;
    } else if (r > box.ends.last && r < counts.first) {
      cost_.add(tardy, kTardy, r, counts.first);
      r = counts.first;
    }
    const bool starts = holds(box.starts, r);
    if (r > box.ends.first) tardy += cost_(kTardy, r);
    if (holds(box.ends, r)) {
      Sum ending =
          box_.spans && r > box.starts.first ? inside + cost_(kInsideTardy, r) : Sum(kNoCell);
      std::size_t start = inside_start;
      if (starts && box.dates) {
        const Sum dated = early + cost_(kEarlyTardy, r);
        if (dated.value() < ending.value()) {
          ending = dated;
          start = r;
        }
      }
      to_end_[r - box.ends.first] = ending.value();
      if (ending.value() < tardy.value()) {
        tardy = ending;
        best_.start = start;
        best_.end = r;
      }
    }
    if (r >= counts.first) least_[r - counts.first] = tardy.value() + cost_.toll(r);
    if (box_.spans && r < box.ends.last) {
      if (r > box.starts.first) inside += cost_(kInside, r);
      if (starts) {
        const Sum opening = early + cost_(kEarlyInside, r);
        if (opening.value() < inside.value()) {
          inside = opening;
          inside_start = r;
        }
      }
    }
    if (starts) to_start_[r - box.starts.first] = early.value();
    if (r < box.starts.last) early += cost_(kEarly, r);
  }
}

// The same sweep backward gives the cheapest way on from each state, less the limit of the count at
// which it stops. A start or an end is kept if the way there and the way on sum to less than 0.
Box Sweep::below(std::span<const double> limits) const {
  Box kept;
  Sum inside(kNoCell);
  Sum tardy(kNoCell);
  for (std::size_t r = counts_.last + 1; r-- > box_.starts.first;) {
    if (r < counts_.first && r > box_.ends.last) {
      cost_.add(tardy, kTardy, box_.ends.last + 1, r + 1);
      r = box_.ends.last;
    } else if (r < box_.ends.first && r > box_.starts.last) {
      cost_.add(inside, kInside, box_.starts.last + 1, r + 1);
      r = box_.starts.last;
    }
    if (r >= counts_.first && cost_.toll(r) - limits[r - counts_.first] < tardy.value())
      tardy = Sum(-limits[r - counts_.first]) + cost_.toll(r);
    const bool ends = holds(box_.ends, r);
    if (ends && (tardy + to_end_[r - box_.ends.first]).value() < 0) include(kept.ends, {r, r});
    if (r <= box_.starts.last) {
      const double there = to_start_[r - box_.starts.first];
      if ((ends && box_.dates && (tardy + cost_(kEarlyTardy, r) + there).value() < 0) ||
          (box_.spans && r < box_.ends.last &&
           (inside + cost_(kEarlyInside, r) + there).value() < 0))
        include(kept.starts, {r, r});
    }
    if (box_.spans && r > box_.starts.first) {
      if (r < box_.ends.last) inside += cost_(kInside, r);
      if (ends) {
        const Sum ending = tardy + cost_(kInsideTardy, r);
        if (ending.value() < inside.value()) inside = ending;
      }
    }
    if (r > box_.ends.first) tardy += cost_(kTardy, r);
  }
  return kept;
}

}  // namespace duewin
