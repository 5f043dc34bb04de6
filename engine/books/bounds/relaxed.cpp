#include "books/bounds/relaxed.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/tuning.hpp"
#include "model/job.hpp"

namespace duewin::books {
namespace {

double least_weight(const PositionWeight& weight, std::size_t positions) {
  const auto* list = std::get_if<std::vector<double>>(&weight);
  return list != nullptr ? *std::min_element(list->data(), list->data() + positions)
                         : std::get<double>(weight);
}

/// By family: the least changeover that a job of it can have.
std::vector<double> least_changeovers(const Book& book) {
  std::vector<double> least(book.family_count());
  if (!book.has_changeovers) return least;
  std::vector<std::size_t> members(book.family_count());
  for (const std::uint32_t family : book.families) ++members[family];
  for (std::uint32_t to = 0; to < least.size(); ++to) {
    least[to] = book.changeover(book.start_family, to);
    for (std::uint32_t from = 0; from < least.size() && least[to] > 0; ++from) {
      if (members[from] > (from == to ? 1U : 0U))
        least[to] = std::min(least[to], book.changeover(from, to));
    }
  }
  return least;
}

class Relaxer {
 public:
  Relaxer(const Book& book, std::size_t stage)
      : book_(book),
        instance_(book.instance),
        stage_(stage),
        positions_(std::max<std::size_t>(book.most_count, 1)),
        factors_(instance_, {1, positions_}),
        changeovers_(least_changeovers(book)) {
    const Positions& weights = instance_.positions;
    least_ = {
        least_weight(weights.earliness, positions_), least_weight(weights.early_fee, positions_),
        least_weight(weights.tardiness, positions_), least_weight(weights.tardy_fee, positions_)};
  }

  RelaxedJob relax(JobNumber job) const {
    const Job& own = instance_.jobs[job];
    const double shortest = factors_.least(own);
    const double longest = factors_.greatest(own);
    const double base = book_.time(job, stage_) * shortest;
    const ResourceRange range = resource_range(instance_, own, base);
    std::vector<double> levels{range.low};
    for (std::size_t i = 1; i < tuning::kResourceModes && book_.is_flexible(job); ++i) {
      const double share = static_cast<double>(i) / tuning::kResourceModes;
      const double most_weight = 8 * book_.usual_time_weight();
      levels.push_back(
          instance_.processing == Processing::linear
              ? range.low + share * (range.high - range.low)
              : book_.resource_for(
                    job,
                    most_weight * std::pow(4.0 * static_cast<double>(book_.size()), share - 1)));
    }
    levels.push_back(range.high);
    RelaxedJob relaxed{job, book_.charges[job], {}};
    for (std::size_t i = 1; i < levels.size(); ++i) {
      const double time = processing_time(instance_, own, base, levels[i]);
      Step& mode = relaxed.modes.emplace_back(mode_of(job, time, shortest, longest));
      mode.fixed += instance_.weights.resource * own.resource_cost * levels[i - 1];
    }
    return relaxed;
  }

 private:
  // A job that takes longer than `time` is taken to hold the machine for just that long: up to its
  // end, or under a slack window from its start, since that is what its cost depends on.
  Step mode_of(JobNumber job, double time, double shortest, double longest) const {
    const Job& own = instance_.jobs[job];
    double before = 0;
    double after = 0;
    for (std::size_t stage = 0; stage < book_.stages; ++stage) {
      if (stage != stage_) (stage < stage_ ? before : after) += book_.time(job, stage);
    }
    const double changeover = changeovers_[book_.families[job]];
    const bool is_frozen = book_.is_frozen[job] != 0;
    double ready = book_.releases[job] + before * shortest;
    if (stage_ > 0)
      ready = std::max(ready, (is_frozen ? book_.park[0].available : book_.park[0].opens)[stage_]);
    const double scale = instance_.weights.scheduling;
    Step mode{
        .lead = changeover + time,
        .earliest = ready + changeover + time,
        .early_rate = scale * own.earliness_cost.value_or(least_.early_rate),
        .early_fee = scale * own.early_fee.value_or(least_.early_fee),
        .tardy_rate = scale * own.tardiness_cost.value_or(least_.tardy_rate),
        .tardy_fee = scale * own.tardy_fee.value_or(least_.tardy_fee),
        .fixed = own.in_house_cost + instance_.machine_rate * (time + (before + after) * shortest)};
    Window due = own.due ? Window{*own.due - own.due_width, *own.due}
                         : instance_.agreed_window.value_or(Window{});
    if (!own.due) mode.fixed += book_.window_charge(due);
    const bool is_free = !own.due && book_.has_free_window;
    if (is_free) mode.earliest = -kNever;
    // The other jobs can rent a machine only from when it opens.
    if (is_frozen && !is_free) mode.lead = 0;
    // A window can be taken for a date only if each mark lies within its job's time at this stage.
    const bool is_shrunk = is_free && !instance_.due_date;
    bool can_wait = stage_ + 1 < book_.stages || instance_.delivery_rate > 0;
    bool can_be_late = true;
    if (!own.due && instance_.window == WindowKind::slack) {
      due = {due.start + before * shortest + time, due.end + before * longest + time};
      can_be_late = !(is_shrunk && stage_ > 0);
      can_wait |= !can_be_late;
    } else if (!is_shrunk) {
      due.end -= after * shortest;
    }
    if (!can_wait && mode.early_rate + mode.early_fee > 0) mode.open = due.start;
    if (can_be_late && mode.tardy_rate + mode.tardy_fee > 0) mode.close = due.end;
    return mode;
  }

  const Book& book_;
  const Instance& instance_;
  std::size_t stage_;
  std::size_t positions_;
  FactorLimits factors_;
  std::vector<double> changeovers_;
  JobWeights least_{};  ///< of the positions
};

}  // namespace

std::vector<RelaxedJob> relaxed_jobs(const Book& book, std::size_t stage) {
  if (book.size() == 0) return {};
  const Relaxer relaxer(book, stage);
  std::vector<RelaxedJob> jobs;
  for (JobNumber job = 0; job < book.size(); ++job) jobs.push_back(relaxer.relax(job));
  return jobs;
}

double least_alone(const RelaxedJob& job, double free) {
  double least = job.charge;
  for (const Step& mode : job.modes) {
    const double end = mode.earliest > -kNever
                           ? std::max({mode.earliest, free + mode.lead, mode.open})
                           : mode.open;
    least = std::min(least, mode.cost_at(end));
  }
  return least;
}

}  // namespace duewin::books
