// A search that starts from the memory of the last; see memory.hpp.
#include <algorithm>
#include <numeric>
#include <utility>

#include "kernels/tuning.hpp"
#include "model/job.hpp"
#include "positional/search/rounds.hpp"
#include "positional/search/search.hpp"

namespace duewin {
namespace {

/// The last schedule without the jobs that have gone, and with those that must now stay at its end.
/// Nothing if that has too few or too many.
std::optional<Incumbent> last_schedule(const Problem& problem, Range counts, const Memory& memory,
                                       const Recall& recall) {
  std::vector<std::uint32_t> now(memory.kinds.kind_of.size(), kNoIndex);
  for (std::uint32_t job = 0; job < recall.origins.size(); ++job) {
    if (recall.origins[job] != kNoIndex) now[recall.origins[job]] = job;
  }
  std::vector<std::uint32_t> order;
  std::vector<char> is_placed(problem.jobs.size());
  Cell cell;
  for (std::size_t r = 1; r <= memory.order.size(); ++r) {
    if (const std::uint32_t job = now[memory.order[r - 1]]; job != kNoIndex)
      is_placed[order.emplace_back(job)] = 1;
    if (r == memory.cell.start) cell.start = order.size();
    if (r == memory.cell.end) cell.end = order.size();
  }
  for (std::uint32_t job = 0; job < is_placed.size(); ++job) {
    if (is_placed[job] == 0 && problem.prepared.outside[job] == kInfinity) order.push_back(job);
  }
  if (!holds(counts, cell.count = order.size())) return {};
  if (problem.instance.due_date) cell.end = cell.start;
  return Incumbent(problem, cell, order);
}

class Replay {
 public:
  Replay(const Problem& problem, Range counts, const Memory& memory, const Recall& recall,
         Rounds& rounds)
      : problem_(problem),
        counts_(counts),
        memory_(memory),
        carrier_(problem, memory, recall),
        rounds_(rounds) {
    for (const JournalEntry& entry : memory.journal) {
      if (carrier_.keeps_bounds() && (!entry.anchor || entry.anchor->count <= problem.jobs.size()))
        past_.push_back({entry});
    }
  }

  void run() {
    solve_best_count();
    while (step() && std::ranges::any_of(rounds_.regions, &Region::open)) rounds_.report();
  }

  bool keeps_bounds() const { return carrier_.keeps_bounds(); }

 private:
  struct Past {
    JournalEntry entry;
    bool is_carried = false;
    bool is_used = false;
  };

  // The optimum is mostly where it was, and the replay needs its cost to close the rest.
  void solve_best_count() {
    const Cell& last = memory_.cell;
    const std::size_t count = std::clamp(last.count, counts_.first, counts_.last);
    const auto distance = [&](const JournalEntry& entry) {
      if (!entry.anchor || !entry.home.holds(last) || entry.anchor->count > problem_.jobs.size())
        return kernels::kNone;
      return std::max(entry.anchor->count, count) - std::min(entry.anchor->count, count);
    };
    const auto nearest =
        std::ranges::min_element(memory_.journal.rbegin(), memory_.journal.rend(), {}, distance);
    if (nearest == memory_.journal.rend() || distance(*nearest) == kernels::kNone) return;
    const double best = rounds_.best.value();
    Anchor start = carrier_.carried(*nearest->anchor, best);
    const bool is_near = carrier_.keeps_bounds() && distance(*nearest) <= tuning::kNearCounts;
    if (is_near && start.count == count && start.bound >= rounds_.cutoff()) return;
    if (start.count != count) start = {count, std::move(start.prices), {}, start.layout};

    const auto around = [](std::size_t edge) {
      return Range{edge - std::min(edge, tuning::kNearCounts), edge + tuning::kNearCounts};
    };
    const Box useful = useful_box(problem_.instance, problem_.positions, count).trimmed(count);
    const Box home = is_near ? nearest->home : kAllWindows;
    Box box = overlap(overlap(useful, home), {around(last.start), around(last.end)}).trimmed(count);
    if (!is_near || box.empty()) box = useful;
    const Goal goal =
        is_near ? Goal{.best = best, .share = kTolerance / 2, .purpose = Purpose::optimum_from_near}
                : Goal{.best = best, .share = tuning::kBestAccuracy, .purpose = Purpose::optimum};
    problem_.runtime.count(Counter::anchors);
    Placer placer;
    CountSolution solution = solve_count(problem_, std::move(start), box, goal, placer);
    rounds_.keep(solution);
    std::erase_if(past_, [&](const Past& past) {
      return is_near && past.entry.anchor == nearest->anchor && past.entry.anchor->count == count;
    });
    past_.push_back(
        {{home, {count, count}, std::make_shared<const Anchor>(std::move(solution.anchor))}, true});
  }

  const std::shared_ptr<const Anchor>& take(Past& past) {
    if (!std::exchange(past.is_carried, true))
      past.entry.anchor = std::make_shared<const Anchor>(
          carrier_.carried(*past.entry.anchor, rounds_.best.value()));
    if (!std::exchange(past.is_used, true)) rounds_.journal.push_back(past.entry);
    return past.entry.anchor;
  }

  void split(const Region& region, const JournalEntry& entry, std::vector<Region>& parts) {
    rounds_.journal.push_back({region.home, region.counts, {}, entry.parts});
    for (const Box& home : entry.parts) {
      Region& part = parts.emplace_back(region);
      part.home = home;
      part.box = overlap(region.box, home);
      part.stale = {part.anchors[0] != nullptr, part.anchors[1] != nullptr};
    }
  }

  /// Takes the anchors that lie beyond the region's counts, but nearer than its own. Says whether
  /// there were any.
  bool close_in(Region& region, std::span<Past* const> candidates) {
    std::array<Past*, 2> nearest{};
    const auto count_of = [&](std::size_t side) -> std::optional<std::size_t> {
      const auto& anchor =
          nearest[side] != nullptr ? nearest[side]->entry.anchor : region.anchors[side];
      return anchor && (nearest[side] != nullptr || !region.stale[side])
                 ? std::optional(anchor->count)
                 : std::nullopt;
    };
    for (Past* past : candidates) {
      if (!past->entry.anchor) continue;
      const std::size_t count = past->entry.anchor->count;
      if (count < region.counts.first && count >= count_of(0).value_or(0)) nearest[0] = past;
      if (count > region.counts.last && count <= count_of(1).value_or(count)) nearest[1] = past;
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (nearest[side] == nullptr) continue;
      region.anchors[side] = take(*nearest[side]);
      region.stale[side] = false;
    }
    return nearest[0] != nullptr || nearest[1] != nullptr;
  }

  /// Says whether the journal has a step for the region, and if so adds the parts that it leaves.
  bool follow(Region& region, std::vector<Region>& parts) {
    std::vector<Past*> candidates;
    for (Past& past : past_) {
      if (!past.is_used && is_same(past.entry.home, region.home)) candidates.push_back(&past);
    }
    const bool has_moved = close_in(region, candidates);
    const auto next = std::ranges::find_if(candidates, [&](const Past* past) {
      const auto& [home, counts, anchor, halves] = past->entry;
      return anchor ? holds(region.counts, anchor->count)
                    : !is_empty(overlap(counts, region.counts));
    });
    if (next != candidates.end() && !(*next)->entry.anchor) {
      if (!region.anchors_in_use()[0]) return false;
      split(region, (*next)->entry, parts);
      return true;
    }
    if (next == candidates.end() && !has_moved) return false;
    if (next != candidates.end()) {
      const bool is_first = !region.anchors_in_use()[0];
      if (std::optional<Region> lower = region.take_anchor(take(**next)))
        parts.push_back(std::move(*lower));
      // Prices from one side alone close little, and take long to show that.
      if (is_first && follow(region, parts)) return true;
    }
    parts.push_back(std::move(region));
    return true;
  }

  /// False if the journal has nothing more for any open region.
  bool step() {
    problem_.runtime.poll();
    std::vector<Region> parts;
    std::vector<Region> waiting;
    for (Region region : rounds_.regions) {
      region.trim(rounds_.cutoff());
      if (region.open() && !follow(region, parts)) waiting.push_back(std::move(region));
    }
    const std::size_t changed = parts.size();
    std::ranges::move(waiting, std::back_inserter(parts));
    rounds_.regions = std::move(parts);
    rounds_.tighten_all(std::span(rounds_.regions).first(changed));
    return changed > 0;
  }

  const Problem& problem_;
  Range counts_;
  const Memory& memory_;
  Carrier carrier_;
  Rounds& rounds_;
  std::vector<Past> past_;
};

}  // namespace

Incumbent search_again(const Problem& problem, Range counts, Recall& recall, Certificate* proof) {
  const auto* kept = std::any_cast<std::shared_ptr<const Memory>>(&recall.memory);
  const std::shared_ptr<const Memory> memory = kept != nullptr ? *kept : nullptr;
  const std::optional<Incumbent> last =
      memory ? last_schedule(problem, counts, *memory, recall) : std::nullopt;
  const bool is_warm = last && recall.has_same_settings;
  Rounds rounds(problem, is_warm ? *last : first_guess(problem, counts), proof);
  if (last) rounds.best.offer(last->cell(), last->order(), last->value());
  rounds.keeps_journal = recall.keeps;
  rounds.regions.emplace_back(problem, counts, rounds.cutoff());
  std::optional<Replay> replay;
  if (memory && !memory->journal.empty()) replay.emplace(problem, counts, *memory, recall, rounds);
  Incumbent best = rounds.run([&] {
    if (!rounds.regions.front().open()) return;
    if (replay) {
      rounds.report();
      replay->run();
    } else {
      survey_if_hurried(problem, rounds);
    }
    rounds.close_all();
  });
  if (last && last->value() <= best.value() * (1 + kSumRounding))
    best.prefer(last->cell(), last->order());
  if (recall.plan) best.prefer(best.cell(), steady_order(problem, best, Ranks(*recall.plan)));
  // A search that ended early has not got to the finest anchors, which the older memory still has.
  recall.has_same_plan = recall.keeps && (best.stop_reason == StopReason::proved || !replay ||
                                          !replay->keeps_bounds());
  if (recall.has_same_plan) {
    recall.memory = std::make_shared<const Memory>(
        Memory{problem.kinds, problem.positions.unavoidable, std::move(rounds.journal), best.cell(),
               best.order()});
    recall.origins.resize(problem.jobs.size());
    std::iota(recall.origins.begin(), recall.origins.end(), 0);
    recall.has_same_settings = true;
  }
  return best;
}

}  // namespace duewin
