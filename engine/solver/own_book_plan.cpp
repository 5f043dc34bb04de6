#include "solver/own_book_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "books/books.hpp"
#include "model/book_plan.hpp"
#include "model/job.hpp"
#include "model/settings_record.hpp"
#include "solver/sheet_decisions.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

class BookCompletion {
 public:
  BookCompletion(const Instance& instance, PlanSheet sheet, Remarks& remarks)
      : instance_(instance),
        sheet_(std::move(sheet)),
        remarks_(remarks),
        resources_(sheet_.schedule.size()) {}

  Result run() {
    auto found = find_jobs(instance_, sheet_, remarks_);
    if (!found) return bare_decisions(sheet_, resources_);
    jobs_ = std::move(*found);
    take_orders();
    take_resources();
    take_window();
    Result stated = bare_decisions(sheet_, resources_);
    stated.window = instance_.agreed_window.value_or(given_.window.value_or(Window()));
    if (!verify(instance_, stated).faults.empty()) return stated;

    const Options options{.threads = 1};
    Runtime runtime(options);
    const TimedOrders timed = best_timing(instance_, given_, runtime);
    Result best = describe(instance_, timed.plan);
    // Of equally good starts, the planner's own stand.
    if (!chooses_resources() && !chooses_window() && take_starts(stated, best.objective))
      return stated;
    best.settings = recorded_settings(instance_);
    tell_choices(best, timed.exact);
    warn_if_stale(sheet_, best, remarks_);
    return decisions_of(best);
  }

 private:
  bool chooses_resources() const {
    return instance_.processing != Processing::fixed && !given_.resources;
  }

  bool chooses_window() const {
    return !given_.window && !instance_.agreed_window &&
           std::ranges::any_of(jobs_, [&](std::size_t j) { return !instance_.jobs[j].due; });
  }

  void take_orders() {
    given_.machines.resize(instance_.machines);
    for (std::size_t i = 0; i < jobs_.size(); ++i)
      given_.machines[sheet_.schedule[i].machine - 1].push_back(jobs_[i]);
  }

  void take_resources() {
    std::vector<double> by_job(instance_.jobs.size());
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      const Job& job = instance_.jobs[jobs_[i]];
      const ScheduledJob& row = sheet_.schedule[i];
      const ResourceRange range =
          resource_range(instance_, job, base_time(instance_, job, row.position));
      // Until they are chosen, any will do with which the job ends.
      resources_[i] = !sheet_.has_resources      ? range.settle(1)
                      : std::isnan(row.resource) ? range.low
                                                 : row.resource;
      by_job[jobs_[i]] = range.settle(resources_[i]);
    }
    if (sheet_.has_resources) given_.resources = std::move(by_job);
  }

  void take_window() {
    if (instance_.agreed_window) return;
    std::vector<ScheduledJob> sharing;
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      if (!instance_.jobs[jobs_[i]].due) sharing.push_back(sheet_.schedule[i]);
    }
    const std::optional<SheetWindow> found = window_in(instance_, sharing, remarks_);
    if (!found) return;
    Window window = found->window;
    if (instance_.due_date && std::abs(window.end - window.start) <= kStatedRounding * window.end)
      window.end = window.start;
    given_.window = window;
  }

  /// False unless the sheet has starts that are feasible, and cost no more than `least`.
  bool take_starts(Result& stated, double least) const {
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      if (std::isnan(sheet_.schedule[i].start)) return false;
      stated.schedule[i].start = sheet_.schedule[i].start;
      const std::size_t stages = stage_count(instance_);
      if (stages > 1 && sheet_.schedule[i].stages.size() == stages)
        stated.schedule[i].stages = sheet_.schedule[i].stages;
    }
    const Verdict verdict = verify(instance_, stated);
    return verdict.faults.empty() &&
           verdict.objective.value_or(kInfinity) <= least * (1 + kSumRounding);
  }

  void tell_choices(const Result& best, bool exact) {
    if (chooses_resources())
      remarks_.notes.emplace_back(
          "the plan has no column \"resource\", so it gets the best resources for its order");
    if (chooses_window())
      remarks_.notes.push_back("the plan has no window, so it gets the best for its order: " +
                               promise(best));
    if (!exact)
      remarks_.warnings.emplace_back(
          "the window and resources that were chosen are the best found, but not proved so");
  }

  Result decisions_of(const Result& best) {
    std::ranges::transform(best.schedule, resources_.begin(), &ScheduledJob::resource);
    Result result = bare_decisions(sheet_, resources_);
    result.window = best.window;
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      result.schedule[i].start = best.schedule[i].start;
      result.schedule[i].stages = best.schedule[i].stages;
    }
    return result;
  }

  const Instance& instance_;
  PlanSheet sheet_;
  Remarks& remarks_;
  std::vector<std::size_t> jobs_;  ///< by row
  std::vector<double> resources_;  ///< likewise
  GivenOrders given_;
};

}  // namespace

Result complete_book_plan(const Instance& instance, PlanSheet sheet, Remarks& remarks) {
  return BookCompletion(instance, std::move(sheet), remarks).run();
}

}  // namespace duewin
