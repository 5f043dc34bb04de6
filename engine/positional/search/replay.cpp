#include "positional/search/replay.hpp"

#include <algorithm>
#include <utility>

#include "kernels/tuning.hpp"

namespace duewin {
namespace {

Range around(std::size_t edge) {
  return {edge - std::min(edge, tuning::kNearCounts), edge + tuning::kNearCounts};
}

}  // namespace

Replay::Replay(const Problem& problem, Range counts, std::span<const JournalEntry> journal,
               const Carrier* carrier, Rounds& rounds)
    : problem_(problem), counts_(counts), carrier_(carrier), rounds_(rounds) {
  const auto allowed = [&](std::size_t count) {
    return std::clamp(count, counts.first, counts.last);
  };
  for (const JournalEntry& entry : journal) {
    const std::size_t count = entry.anchor ? entry.anchor->count : entry.counts.first;
    Past& past = past_.emplace_back(Past{entry, allowed(count), carrier == nullptr});
    past.entry.counts = {allowed(entry.counts.first), allowed(entry.counts.last)};
    past.is_used = (carrier != nullptr && !carrier->keeps_bounds()) ||
                   (entry.anchor && apart(count, past.count) > tuning::kNearCounts);
  }
}

void Replay::solve_near(const Cell& last, std::size_t count) {
  count = std::clamp(count, counts_.first, counts_.last);
  const auto distance = [&](const Past& past) {
    const bool fits = past.entry.anchor && past.entry.home.holds(last);
    return fits ? apart(past.entry.anchor->count, count) : kernels::kNone;
  };
  const auto nearest = std::ranges::min_element(past_.rbegin(), past_.rend(), {}, distance);
  if (nearest == past_.rend() || distance(*nearest) == kernels::kNone) return;
  const double best = rounds_.best.value();
  Anchor start = carrier_->carried(*nearest->entry.anchor, count, best);
  const bool is_near = carrier_->keeps_bounds() && distance(*nearest) <= tuning::kNearCounts;
  if (is_near && distance(*nearest) == 0 && start.bound >= rounds_.cutoff()) return;

  const Box useful = useful_box(problem_.instance, problem_.positions, count).trimmed(count);
  const Box home = is_near ? nearest->entry.home : kAllWindows;
  Box box = overlap(overlap(useful, home), {around(last.start), around(last.end)}).trimmed(count);
  if (!is_near || box.empty()) box = useful;
  const Goal goal{.best = best,
                  .share = is_near ? kTolerance / 2 : tuning::kBestAccuracy,
                  .purpose = is_near ? Purpose::optimum_from_near : Purpose::optimum};
  problem_.runtime.count(Counter::anchors);
  Placer placer;
  CountSolution solution = solve_count(problem_, std::move(start), box, goal, placer);
  rounds_.keep(solution);
  nearest->is_used = nearest->is_used || nearest->count == count;
  const auto anchor = std::make_shared<const Anchor>(std::move(solution.anchor));
  past_.push_back({{home, {count, count}, anchor}, count, true});
}

bool Replay::is_for(const Past& past, const Region& region) {
  const auto& [home, counts, anchor, parts] = past.entry;
  return !past.is_used && is_same(home, region.home) &&
         (anchor ? holds(region.counts, past.count) : !is_empty(overlap(counts, region.counts)));
}

std::vector<Replay::Past>::iterator Replay::next_for(const Region& region) {
  return std::ranges::find_if(past_, [&](const Past& past) { return is_for(past, region); });
}

// If the region's next step is a split of several regions that were joined, they are joined again.
// False if it has to wait for one of them, or has become part of another.
bool Replay::joins_for_split(Region& region) {
  const auto next = next_for(region);
  if (next == past_.end() || next->entry.anchor) return true;
  std::vector<Region*> all;
  for (Region& other : rounds_.regions) {
    if (!other.open() || !is_for(*next, other)) continue;
    if (next_for(other) != next) return false;
    all.push_back(&other);
  }
  std::ranges::sort(all, {}, [](const Region* each) { return each->counts.first; });
  if (all.front() != &region) return false;
  for (Region* other : std::span(all).subspan(1)) region.join(*other);
  return true;
}

const std::shared_ptr<const Anchor>& Replay::take(Past& past) {
  if (!std::exchange(past.is_carried, true))
    past.entry.anchor = std::make_shared<const Anchor>(
        carrier_->carried(*past.entry.anchor, past.count, rounds_.best.value()));
  past.is_used = true;
  rounds_.journal.push_back(past.entry);
  return past.entry.anchor;
}

void Replay::split(const Region& region, const JournalEntry& entry, std::vector<Region>& parts) {
  rounds_.journal.push_back({region.home, region.counts, {}, entry.parts});
  for (const Box& home : entry.parts) {
    Region& part = parts.emplace_back(region);
    part.home = home;
    part.box = overlap(region.box, home);
    part.stale = {part.anchors[0] != nullptr, part.anchors[1] != nullptr};
  }
}

// Takes the anchors that lie beyond the region's counts, but nearer than its own. Says whether
// there were any.
bool Replay::close_in(Region& region) {
  std::array<Past*, 2> nearest{};
  const auto count_of = [&](std::size_t side) -> std::optional<std::size_t> {
    if (nearest[side] != nullptr) return nearest[side]->count;
    if (region.anchors[side] && !region.stale[side]) return region.anchors[side]->count;
    return {};
  };
  for (Past& past : past_) {
    if (past.is_used || !past.entry.anchor || !is_same(past.entry.home, region.home)) continue;
    const std::size_t count = past.count;
    if (count < region.counts.first && count >= count_of(0).value_or(0)) nearest[0] = &past;
    if (count > region.counts.last && count <= count_of(1).value_or(count)) nearest[1] = &past;
  }
  for (std::size_t side = 0; side < 2; ++side) {
    if (nearest[side] == nullptr) continue;
    region.anchors[side] = take(*nearest[side]);
    region.stale[side] = false;
  }
  return nearest[0] != nullptr || nearest[1] != nullptr;
}

// Says whether the journal has a step for the region, and if so adds the parts that it leaves.
bool Replay::follow(Region& region, std::vector<Region>& parts) {
  const bool has_moved = close_in(region);
  const auto next = next_for(region);
  const bool is_first = !region.anchors_in_use()[0];
  if (next == past_.end() ? !has_moved : is_first && !next->entry.anchor) return false;
  if (next != past_.end() && !next->entry.anchor) {
    split(region, next->entry, parts);
    return true;
  }
  if (next != past_.end()) {
    if (std::optional<Region> lower = region.take_anchor(take(*next)))
      parts.push_back(std::move(*lower));
    // Prices from one side alone close little, and take long to show that.
    if (is_first && follow(region, parts)) return true;
  }
  parts.push_back(std::move(region));
  return true;
}

bool Replay::step() {
  problem_.runtime.poll();
  std::vector<Region> parts;
  std::vector<Region> waiting;
  for (Region& region : rounds_.regions) region.trim(rounds_.cutoff());
  std::vector<char> is_ready;
  for (Region& region : rounds_.regions)
    is_ready.push_back(region.open() && joins_for_split(region) ? 1 : 0);
  for (std::size_t i = 0; i < is_ready.size(); ++i) {
    Region& region = rounds_.regions[i];
    if (!region.open() || (is_ready[i] != 0 && follow(region, parts))) continue;
    // Its one blend may have trimmed away the step that it was passing on to.
    (region.is_passing ? parts : waiting).push_back(std::move(region));
  }
  for (Region& part : parts) {
    part.trim(rounds_.cutoff());
    part.is_passing = next_for(part) != past_.end();
  }
  const std::size_t changed = parts.size();
  std::ranges::move(waiting, std::back_inserter(parts));
  rounds_.regions = std::move(parts);
  rounds_.tighten_all(std::span(rounds_.regions).first(changed));
  return changed > 0;
}

}  // namespace duewin
