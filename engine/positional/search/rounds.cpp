#include "positional/search/rounds.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "kernels/tuning.hpp"
#include "positional/search/tears.hpp"
#include "positional/search/tighten.hpp"
#include "positional/search/warm_start.hpp"

namespace duewin {

/// A task on its way through a round.
struct Rounds::Work {
  const Region* region;
  Task task;
  std::optional<CountSolution> solution;
};

Rounds::Rounds(const Problem& problem, Incumbent first, Certificate* proof)
    : best(std::move(first)), problem_(problem), proof_(proof) {}

Incumbent Rounds::run(const std::function<void()>& steps) {
  try {
    if (best.stop_reason != StopReason::proved) throw Stopped{best.stop_reason};
    steps();
    if (aim() < best.value())
      best.stop_reason = aim() < best.value() * (1 - gap) ? StopReason::cutoff : StopReason::gap;
  } catch (const Stopped& stopped) {
    best.stop_reason = stopped.reason;
  }
  raise_lower_bound();
  return std::move(best);
}

double Rounds::aim() const {
  const double cutoff = problem_.options.cutoff.value_or(kernels::kInf);
  return std::min(best.value() * (1 - gap), std::max(0.0, cutoff) * (1 + 2 * kTolerance));
}

// Solving a count again for the same windows mostly adds nothing but accuracy.
void Rounds::note(const Region& region, const std::shared_ptr<const Anchor>& anchor) {
  if (!keeps_journal || gap > 0) return;
  const auto last = std::find_if(journal.rbegin(), journal.rend(), [&](const JournalEntry& entry) {
    return entry.anchor && entry.anchor->count == anchor->count && is_same(entry.home, region.home);
  });
  if (last != journal.rend() &&
      last->anchor->tolerance <= tuning::kRefinement * anchor->tolerance) {
    last->anchor = anchor;
  } else {
    journal.push_back({region.home, region.counts, anchor});
  }
}

void Rounds::close_all() {
  while (round()) {
  }
}

void Rounds::solve_first(std::span<const Task> tasks) {
  assert(regions.size() == 1);
  std::vector<Work> work;
  for (const Task& task : tasks) work.push_back({&regions.front(), task});
  solve_all(work);
  std::vector<Region> parts;
  divide(work, parts);
  regions = std::move(parts);
}

void Rounds::survey(std::span<const Task> first) {
  Region whole = regions.front();
  gap = tuning::kSurveyGap;
  is_surveying_ = true;
  if (!first.empty()) {
    solve_first(first);
    tighten_all(regions);
  }
  close_all();
  raise_lower_bound();
  gap = 0;
  is_surveying_ = false;
  const bool has_anchors = !surveyed_.empty();
  for (const auto& [count, anchor] : std::exchange(surveyed_, {})) {
    note(whole, anchor);
    if (auto lower = whole.take_anchor(anchor)) regions.push_back(std::move(*lower));
  }
  regions.push_back(std::move(whole));
  report();
  if (has_anchors) tighten_all(regions);
}

void Rounds::report() {
  raise_lower_bound();
  best.report();
  // A survey may close the gap altogether, but leaves no proof.
  const bool needs_proof = proof_ != nullptr && problem_.options.gap == 0;
  if (!needs_proof && relative_gap(best.value(), best.lower_bound) <= problem_.options.gap)
    throw Stopped{StopReason::gap};
  check_cutoff(problem_.options, best.lower_bound);
}

void Rounds::log(const std::array<std::shared_ptr<const Anchor>, 2>& anchors,
                 const std::vector<Certificate::Blend>& blends) {
  if (proof_ == nullptr || gap > 0 || blends.empty()) return;
  const auto step_of = [&](const std::shared_ptr<const Anchor>& anchor) {
    const auto [known, is_new] = steps_.try_emplace(anchor, proof_->steps.size());
    if (!is_new) return known->second;
    std::vector<double> by_job;
    for (const std::uint32_t kind : problem_.kinds.kind_of) by_job.push_back(anchor->prices[kind]);
    proof_->steps.push_back({{anchor->count}, std::move(by_job)});
    return known->second;
  };
  const Range steps{step_of(anchors[0]), step_of(anchors[1])};
  for (const Certificate::Blend& blend : blends) proof_->blends.emplace_back(blend).steps = steps;
}

void Rounds::raise_lower_bound() {
  double least = gap > 0 ? cutoff() : aim();
  for (const Region& region : regions) {
    if (region.open()) least = std::min(least, region.bound());
  }
  best.lower_bound = std::min(best.value(), std::max(best.lower_bound, least));
}

// Under deterioration a count can cost any multiple of the best. Prices of that size fit only
// their own window. Scaled down, they still close that one, and the others close for their sheer
// cost.
void Rounds::temper(Anchor& anchor) const {
  if (anchor.bound <= tuning::kHopeless * best.value()) return;
  const double factor = tuning::kHopeless * best.value() / anchor.bound;
  for (double& price : std::span(anchor.prices).first(problem_.kinds.size())) price *= factor;
  for (double* figure : {&anchor.cost, &anchor.bound, &anchor.loss, &anchor.tolerance})
    *figure *= factor;
}

void Rounds::work_on(Work& work) {
  const Task& task = work.task;
  const Box box = work.region->box.trimmed(task.count);
  if (task.way == Task::Way::levels) {
    problem_.runtime.count(Counter::anchors);
    auto [low, high] = work.region->anchors_in_use();
    if (const auto& seed = work.region->seed; seed && seed->count == task.count) low = high = seed;
    Anchor start =
        low ? start_between(problem_, *low, *high, task.count) : cold_start(problem_, task.count);
    work.solution = solve_count(problem_, std::move(start), box, task.goal, *placers_.borrow());
    if (problem_.instance.deterioration > 0) temper(work.solution->anchor);
  } else if (task.way == Task::Way::dense) {
    work.solution = solve_densely(problem_, {task.count, box.starts.first, box.ends.first});
  }
}

void Rounds::keep(const CountSolution& solution) {
  if (solution.anchor.cost == kernels::kInf) return;
  const auto& [cell, order, cost] = solution.schedule;
  ++best.cells_solved;
  if (!has_split_) solved_counts.push_back({cell.count, solution.anchor.bound});
  if (cost < best.value()) best.offer(cell, problem_.kinds.jobs_for(order), cost);
}

void Rounds::solve_all(std::vector<Work>& all) {
  std::optional<Stopped> stop;  // which must not lose the schedules of the tasks that ended
  try {
    const auto entries = static_cast<double>(all.size() * problem_.jobs.size());
    problem_.runtime.for_each(all.size(), 1000 * entries, [&](std::size_t i) { work_on(all[i]); });
  } catch (const Stopped& stopped) {
    stop = stopped;
  }
  for (const Work& work : all) {
    if (work.solution) keep(*work.solution);
  }
  if (stop) throw Stopped{stop->reason};
}

void Rounds::divide(std::span<Work> solved, std::vector<Region>& parts) {
  assert(std::ranges::is_sorted(solved, {}, [](const Work& work) { return work.task.count; }));
  Region rest = *solved.front().region;
  for (auto& [region, task, solution] : solved) {
    std::shared_ptr<const Anchor> anchor;
    if (solution) anchor = std::make_shared<const Anchor>(std::move(solution->anchor));
    if (task.way != Task::Way::levels) {
      // The region's one cell at this count is settled, whatever rounding does to its bound.
      rest.bounds[task.count - rest.counts.first] = kernels::kInf;
      if (!anchor) {
        best.tolerance = kAcceptedGap;
        continue;
      }
      log({anchor, anchor}, {{{}, {task.count, task.count}, rest.box.starts, rest.box.ends}});
    }
    note(rest, anchor);
    if (is_surveying_ && !has_split_) surveyed_[anchor->count] = anchor;
    if (std::optional<Region> lower = rest.take_anchor(anchor)) parts.push_back(std::move(*lower));
  }
  parts.push_back(std::move(rest));
}

void Rounds::tighten_all(std::span<Region> parts) {
  std::vector<std::array<std::shared_ptr<const Anchor>, 2>> anchors(parts.size());
  std::vector<std::vector<Certificate::Blend>> blends(parts.size());
  const auto entries = static_cast<double>(parts.size() * problem_.jobs.size());
  problem_.runtime.for_each(parts.size(), 300 * entries, [&](std::size_t i) {
    parts[i].trim(cutoff());
    anchors[i] = parts[i].anchors_in_use();
    if (!parts[i].open()) return;
    const bool passes = parts[i].is_passing;
    blends[i] =
        tighten(problem_, parts[i], cutoff(), {!passes && (gap > 0 || proof_ == nullptr), !passes});
  });
  for (std::size_t i = 0; i < parts.size(); ++i) log(anchors[i], blends[i]);
}

bool Rounds::can_be_halved(const Region& region) const {
  return region.probe && region.probe->bound >= cutoff();
}

bool Rounds::round() {
  for (Region& region : regions) {
    region.trim(cutoff());
    if (on_closed && !region.open()) on_closed(region);
  }
  std::erase_if(regions, [](const Region& region) { return !region.open(); });
  if (regions.empty()) return false;
  report();
  problem_.runtime.poll();
  problem_.runtime.count(Counter::rounds);

  join_torn(problem_, regions, aim());
  double greatest = 0;
  for (const Region& region : regions) {
    if (!can_be_halved(region)) greatest = std::max(greatest, stake(region, aim()));
  }
  std::vector<Work> work;
  std::vector<Region> parts;
  std::vector<Region*> waiting;
  for (Region& region : regions) {
    if (stake(region, aim()) < tuning::kRoundDepth * greatest || can_be_halved(region)) {
      waiting.push_back(&region);
      continue;
    }
    Steps steps = next_steps(problem_, region, aim(), best.cell().count,
                             tuning::kLossPerGap * gap * best.value());
    for (const Task& task : steps.tasks) work.push_back({&region, task});
    has_split_ = has_split_ || !steps.parts.empty();
    if (keeps_journal && gap == 0 && !steps.parts.empty() &&
        !is_same(steps.parts[0].home, region.home))
      journal.push_back(
          {region.home, region.counts, {}, {steps.parts[0].home, steps.parts[1].home}});
    std::ranges::move(steps.parts, std::back_inserter(parts));
  }
  solve_all(work);
  for (std::size_t first = 0, last = 0; first < work.size(); first = last) {
    while (last < work.size() && work[last].region == work[first].region) ++last;
    divide(std::span(work).subspan(first, last - first), parts);
  }
  // Halving a region stopped at its probe. If a better schedule has since lowered the cutoff, the
  // region is tightened again.
  std::erase_if(waiting, [&](const Region* region) {
    const bool outdated = can_be_halved(*region);
    if (outdated) parts.push_back(*region);
    return outdated;
  });
  // The parts' bounds are valid at every step, so a search that is stopped keeps what they gain.
  const std::size_t changed = parts.size();
  for (Region* region : waiting) parts.push_back(std::move(*region));
  regions = std::move(parts);
  tighten_all(std::span(regions).first(changed));
  return true;
}

}  // namespace duewin
