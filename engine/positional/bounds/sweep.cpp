#include "positional/bounds/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace duewin {
namespace {

/// Summing so many terms plainly loses less than lowered() has taken off them.
constexpr std::size_t kRunLength = 64;

constexpr auto kBarred = [] {
  std::array<double, kRunLength> costs{};
  costs.fill(kNoCell);
  return costs;
}();

/// Of two that are equal, the first.
Sum lesser(const Sum& a, const Sum& b) {
  return b.value() < a.value() ? b : a;
}

/// The number of the last run that passes the test, or kNone.
template <class Runs, class Test>
std::size_t last_run(const Runs& runs, std::size_t end, Test test) {
  while (end-- > 0 && !test(runs[end])) {
  }
  return end;
}

}  // namespace

Sweep::Paths Sweep::Run::after() const {
  return {before.early + cost[kEarly], lesser(before.inside + cost[kInside], opening()),
          lesser(before.tardy + cost[kTardy], lesser(closing(), dating()))};
}

Sweep::Sweep(const PositionCosts& costs, double price_sum, const Box& box, Range counts)
    : cost_(costs), box_(box), counts_(counts), to_count_(width(counts)), least_(width(counts)) {
  cut_runs();
  cost_.problem.runtime.for_pieces(runs_.size(), 2 * kRunLength,
                                   [&](std::size_t first, std::size_t last) {
                                     for (Run& run : std::span(runs_).subspan(first, last - first))
                                       cross(run);
                                   });
  Paths paths{Sum(price_sum), Sum(kNoCell), Sum(kNoCell)};
  for (Run& run : runs_) {
    run.before = paths;
    const States<double> from{paths.early.value(), paths.inside.value(), paths.tardy.value()};
    for (std::size_t r = std::max(run.positions.first, counts.first); r <= run.positions.last;
         ++r) {
      const auto& [early, inside, tardy] = to_count_[r - counts.first];
      least_[r - counts.first] =
          std::min({from.early + early, from.inside + inside, from.tardy + tardy, kNoCell});
    }
    paths = run.after();
  }
}

// Each pair is allowed in the whole of a run or nowhere in it. Position 0 is a run of its own.
void Sweep::cut_runs() {
  const auto before = [](std::size_t r) { return r > 0 ? Range{0, r - 1} : kEmptyRange; };
  const auto after = [&](std::size_t r) { return Range{r + 1, counts_.last}; };
  allowed_.fill(kEmptyRange);
  allowed_[kEarly] = before(box_.starts.last);
  allowed_[kTardy] = after(box_.ends.first);
  allowed_[kEarlyTardy] = overlap(box_.starts, box_.ends);
  if (box_.spans) {
    allowed_[kEarlyInside] = overlap(box_.starts, before(box_.ends.last));
    allowed_[kInside] = strictly_between(box_.starts.first, box_.ends.last);
    allowed_[kInsideTardy] = overlap(after(box_.starts.first), box_.ends);
  }
  // A few runs are later walked position by position, so in a short sweep they are short too.
  const std::size_t length =
      std::clamp<std::size_t>(std::lround(std::sqrt(counts_.last)), 4, kRunLength);
  runs_.reserve(counts_.last / length + 2 * kPairs + 2);
  for (std::size_t first = 0; first <= counts_.last; first = runs_.back().positions.last + 1) {
    std::size_t last = first == 0 ? 0 : std::min(counts_.last, first + length - 1);
    for (const Range range : allowed_) {
      if (!is_empty(range) && first <= range.last)
        last = std::min(last, first < range.first ? range.first - 1 : range.last);
    }
    runs_.push_back({{first, last}});
  }
}

void Sweep::cross(Run& run) {
  constexpr std::array<double, 1> kFree{};
  std::array<std::array<double, kRunLength>, kPairs> buffers;
  std::array<const double*, kPairs> at{};
  const auto [first, last] = run.positions;
  for (std::size_t pair = 0; pair < kPairs; ++pair) {
    at[pair] = !holds(allowed_[pair], first) ? kBarred.data()
               : first == 0
                   ? kFree.data()
                   : cost_.of(static_cast<Pair>(pair), run.positions, buffers[pair].data());
  }
  // Outside the box's ranges, all paths are in one state.
  if (last < counts_.first && std::ranges::count(at, kBarred.data()) == kPairs - 1) {
    for (std::size_t pair = 0; pair < kPairs; ++pair) {
      Sum sum(at[pair] == kBarred.data() ? kNoCell : 0);
      if (at[pair] != kBarred.data())
        sum.add_all(0, width(run.positions), [&](std::size_t i) { return at[pair][i]; });
      run.cost[pair] = sum.value();
    }
    return;
  }
  std::array<double, kPairs> way{};
  way[kEarlyInside] = way[kEarlyTardy] = way[kInsideTardy] = kNoCell;
  for (std::size_t i = 0, r = first; r <= last; ++i, ++r) {
    const double tardy = at[kTardy][i];
    way[kEarlyTardy] = std::min(
        way[kEarlyTardy] + tardy,
        std::min(way[kEarlyInside] + at[kInsideTardy][i], way[kEarly] + at[kEarlyTardy][i]));
    way[kInsideTardy] = std::min(way[kInsideTardy] + tardy, way[kInside] + at[kInsideTardy][i]);
    way[kTardy] += tardy;
    way[kEarlyInside] =
        std::min(way[kEarlyInside] + at[kInside][i], way[kEarly] + at[kEarlyInside][i]);
    way[kInside] += at[kInside][i];
    way[kEarly] += at[kEarly][i];
    if (r < counts_.first) continue;
    const double toll = cost_.problem.positions.toll(r);
    to_count_[r - counts_.first] = {way[kEarlyTardy] + toll, way[kInsideTardy] + toll,
                                    way[kTardy] + toll};
  }
  run.cost = way;
}

/// The run's positions, each as a run of its own.
std::vector<Sweep::Run> Sweep::by_position(const Run& run, const Paths& before) const {
  std::vector<Run> singles;
  singles.reserve(width(run.positions));
  for (std::size_t r = run.positions.first; r <= run.positions.last; ++r) {
    Run single{{r, r}, {}, singles.empty() ? before : singles.back().after()};
    for (std::size_t pair = 0; pair < kPairs; ++pair)
      single.cost[pair] = holds(allowed_[pair], r) ? cost_(static_cast<Pair>(pair), r) : kNoCell;
    singles.push_back(single);
  }
  return singles;
}

// The cheapest path became Tardy in the last run where that was cheaper than being so already, and
// likewise Inside. That run is walked again without the old path, so that rounding cannot hide it.
Cell Sweep::best() const {
  const auto ends = [](const Run& run) {
    return lesser(run.closing(), run.dating()).value() <
           (run.before.tardy + run.cost[kTardy]).value();
  };
  const auto opens = [](const Run& run) {
    return run.opening().value() < (run.before.inside + run.cost[kInside]).value();
  };
  const std::size_t end_run = last_run(runs_, runs_.size(), ends);
  if (end_run == kernels::kNone) return {counts_.last, box_.starts.first, box_.ends.first};
  Paths before = runs_[end_run].before;
  before.tardy = Sum(kNoCell);
  std::vector<Run> singles = by_position(runs_[end_run], before);
  const std::size_t end_single = last_run(singles, singles.size(), ends);
  const Run end = singles.at(end_single);
  const std::size_t r = end.positions.first;
  if (end.dating().value() < end.closing().value()) return {counts_.last, r, r};

  std::size_t start = last_run(singles, end_single, opens);
  if (start == kernels::kNone) {
    const Run& run = runs_.at(last_run(runs_, end_run, opens));
    singles = by_position(run, {run.before.early, Sum(kNoCell), Sum(kNoCell)});
    start = last_run(singles, singles.size(), opens);
  }
  return {counts_.last, singles.at(start).positions.first, r};
}

std::vector<double> Sweep::turning(std::size_t first) const {
  const Range wanted{first, std::max(first, box_.ends.last)};
  std::vector<double> costs;
  costs.reserve(width(wanted));
  for (const Run& run : runs_) {
    if (is_empty(overlap(run.positions, wanted))) continue;
    for (const Run& single : by_position(run, run.before)) {
      if (!holds(wanted, single.positions.first)) continue;
      const Sum cost =
          costs.empty() ? single.after().tardy : lesser(single.closing(), single.dating());
      costs.push_back(std::min(cost.value(), kNoCell));
    }
  }
  return costs;
}

/// From each state before a run: the cheapest way to stop within it, less that count's limit.
Sweep::States<double> Sweep::stops(const Run& run, std::span<const double> limits) const {
  States<double> least{kNoCell, kNoCell, kNoCell};
  const auto [first, last] = run.positions;
  for (std::size_t r = std::max(first, counts_.first); r <= last; ++r) {
    const double toll = cost_.problem.positions.toll(r);
    const auto [early, inside, tardy] =
        first < last ? to_count_[r - counts_.first]
                     : States<double>{run.cost[kEarlyTardy] + toll, run.cost[kInsideTardy] + toll,
                                      run.cost[kTardy] + toll};
    const double limit = limits[r - counts_.first];
    least = {std::min(least.early, early - limit), std::min(least.inside, inside - limit),
             std::min(least.tardy, tardy - limit)};
  }
  return least;
}

// The same walk backward gives the cheapest way on from each state, less the limit of the count at
// which it stops. A run has a start or an end to keep if the way there and the way on sum to less
// than 0. Calls keep(number of the run, the ways on after it, has a start, has an end).
template <class Keep>
void Sweep::walk_back(std::span<const Run> runs, Paths onward, std::span<const double> limits,
                      Keep keep) const {
  for (std::size_t i = runs.size(); i-- > 0 && runs[i].positions.last >= box_.starts.first;) {
    const Run& run = runs[i];
    const States<double> stop = stops(run, limits);
    const Sum opening = onward.inside + run.cost[kEarlyInside];
    const Sum dating = lesser(onward.tardy + run.cost[kEarlyTardy], Sum(stop.early));
    const Sum closing = lesser(onward.tardy + run.cost[kInsideTardy], Sum(stop.inside));
    const auto gains = [](const Sum& there, const Sum& on) {
      return (there + on.value()).value() < 0;
    };
    const bool both = gains(run.before.early, dating);
    keep(i, onward, both || gains(run.before.early, opening),
         both || gains(run.before.inside, closing));
    onward = {{},
              lesser(onward.inside + run.cost[kInside], closing),
              lesser(onward.tardy + run.cost[kTardy], Sum(stop.tardy))};
  }
}

// Only the first and the last run with a start or an end need be looked at position by position.
Box Sweep::below(std::span<const double> limits) const {
  std::vector<Paths> onward(runs_.size());
  Box runs;
  walk_back(runs_, {{}, Sum(kNoCell), Sum(kNoCell)}, limits,
            [&](std::size_t i, const Paths& on, bool start, bool end) {
              onward[i] = on;
              if (start) include(runs.starts, {i, i});
              if (end) include(runs.ends, {i, i});
            });
  Box kept;
  for (const auto side : {&Box::starts, &Box::ends}) {
    const auto [first, last] = runs.*side;
    if (first < last)
      kept.*side = {runs_[first].positions.last + 1, runs_[last].positions.first - 1};
  }
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    if (i != runs.starts.first && i != runs.starts.last && i != runs.ends.first &&
        i != runs.ends.last)
      continue;
    const std::vector<Run> singles = by_position(runs_[i], runs_[i].before);
    walk_back(singles, onward[i], limits, [&](std::size_t j, const Paths&, bool start, bool end) {
      if (start) include(kept.starts, singles[j].positions);
      if (end) include(kept.ends, singles[j].positions);
    });
  }
  return kept;
}

}  // namespace duewin
