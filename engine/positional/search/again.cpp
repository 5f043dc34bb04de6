// A search that starts from the memory of the last, and leaves one; see memory.hpp.
#include <algorithm>
#include <numeric>

#include "kernels/tuning.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "positional/search/moat.hpp"
#include "positional/search/replay.hpp"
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

/// Replays the coarse steps of a finished search with a margin.
std::optional<Moat> dig_moat(const Problem& problem, Range counts, const Incumbent& best,
                             std::vector<JournalEntry> journal) {
  const auto jobs = static_cast<double>(problem.jobs.size());
  const double margin = tuning::kMoatMargin * (best.value() - problem.positions.unavoidable) / jobs;
  std::erase_if(journal, [&](const JournalEntry& entry) {
    return !entry.anchor || entry.anchor->tolerance < tuning::kMoatTolerance * margin;
  });
  if (jobs < tuning::kJobsForMoat || problem.instance.deterioration > 0 || journal.empty() ||
      !(margin > 0) || best.cell().count == counts.last)
    return {};
  const Options options;
  const Problem uncut(problem.prepared, options, problem.runtime);
  Rounds rounds(uncut, best);
  rounds.gap = -margin / best.value();
  counts.first -= std::min(counts.first, tuning::kMoatSpareCounts);
  const Range covered = rounds.regions.emplace_back(uncut, counts, rounds.cutoff()).counts;
  try {
    for (Replay replay(uncut, counts, journal, nullptr, rounds); replay.step();) {
    }
    return moat_around(uncut, covered, rounds.regions, rounds.journal, rounds.cutoff());
  } catch (const Stopped&) {
    return {};
  }
}

class SearchAgain {
 public:
  SearchAgain(const Problem& problem, Range counts, Recall& recall, Certificate* proof)
      : problem_(problem),
        counts_(counts),
        recall_(recall),
        memory_(recall.memory.has_value()
                    ? std::any_cast<std::shared_ptr<const Memory>>(recall.memory)
                    : nullptr),
        carrier_(memory_ && !memory_->journal.empty()
                     ? std::optional<Carrier>(std::in_place, problem, *memory_, recall)
                     : std::nullopt),
        last_(memory_ ? last_schedule(problem, counts, *memory_, recall) : std::nullopt),
        rounds_(problem,
                last_ && carrier_ && carrier_->has_same_settings() ? *last_
                                                                   : first_guess(problem, counts),
                proof) {
    if (last_) rounds_.best.offer(last_->cell(), last_->order(), last_->value());
    rounds_.keeps_journal = recall.keeps;
    rounds_.regions.emplace_back(problem, counts, rounds_.cutoff());
    if (!carrier_) return;
    if (memory_->moat && carrier_->keeps_bounds() && proof == nullptr)
      moat_ = moat_after_edits(problem, *memory_, recall);
  }

  Incumbent run() {
    Incumbent best = rounds_.run([&] {
      if (!rounds_.regions.front().open()) return;
      carrier_ ? replay() : survey_if_hurried(problem_, rounds_);
      rounds_.close_all();
    });
    if (last_ && last_->value() <= best.value() * (1 + kSumRounding))
      best.prefer(last_->cell(), last_->order());
    if (recall_.plan) best.prefer(best.cell(), steady_order(problem_, best, Ranks(*recall_.plan)));
    // A search that ended early has not got to the finest anchors, which the older memory still
    // has.
    const bool is_proved = best.stop_reason == StopReason::proved;
    if (recall_.keeps && (is_proved || !carrier_ || !carrier_->keeps_bounds())) remember(best);
    return best;
  }

 private:
  void replay() {
    rounds_.report();
    Replay replay(problem_, counts_, memory_->journal, &carrier_.value(), rounds_);
    const double floor = moat_ ? floor_of(problem_, *moat_) : 0;
    // Where every job stayed, a new one is likely to stay too.
    const bool all_stayed = memory_->order.size() == memory_->kinds.kind_of.size();
    replay.solve_near(memory_->cell, all_stayed ? counts_.last : memory_->cell.count);
    if (moat_ && floor >= rounds_.cutoff()) {
      problem_.runtime.count(Counter::moats_used);
      Region& region = rounds_.regions.front();
      region.cut_to(moat_->core);
      region.box = overlap(region.box, moat_->box);
    } else {
      moat_.reset();
    }
    while (replay.step() && std::ranges::any_of(rounds_.regions, &Region::open)) rounds_.report();
  }

  void remember(const Incumbent& best) {
    if (!moat_ && best.stop_reason == StopReason::proved)
      moat_ = dig_moat(problem_, counts_, best, rounds_.journal);
    recall_.memory = std::make_shared<const Memory>(
        Memory{without_jobs(problem_.instance), problem_.kinds, problem_.positions.unavoidable,
               std::move(rounds_.journal), best.cell(), best.order(), std::move(moat_)});
    recall_.origins.resize(problem_.jobs.size());
    std::iota(recall_.origins.begin(), recall_.origins.end(), 0);
    recall_.has_same_plan = true;
  }

  const Problem& problem_;
  Range counts_;
  Recall& recall_;
  std::shared_ptr<const Memory> memory_;
  std::optional<Carrier> carrier_;
  std::optional<Incumbent> last_;
  Rounds rounds_;
  std::optional<Moat> moat_;
};

}  // namespace

Incumbent search_again(const Problem& problem, Range counts, Recall& recall, Certificate* proof) {
  return SearchAgain(problem, counts, recall, proof).run();
}

}  // namespace duewin
