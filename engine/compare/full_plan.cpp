#include "compare/full_plan.hpp"

#include <algorithm>
#include <cmath>

#include "model/book_plan.hpp"
#include "model/order_book.hpp"
#include "model/replanning.hpp"
#include "model/settings_record.hpp"
#include "proof/audit.hpp"
#include "proof/stated_plan.hpp"

namespace duewin {
namespace {

/// Reads the decisions as the checks do.
class Decisions : Audit {
 public:
  Decisions(const Instance& instance, const Result& stated)
      : Audit(instance, stated), rows_(stated.schedule) {
    order_rows(rows_);
    jobs_ = read_jobs(rows_);
    resources_ = read_resources(rows_, jobs_);
  }

  Result on_one_machine(double objective) {
    StatedWindow stated{read_window()};
    if (instance_.agreed_window)
      stated.machine_start =
          result_.machine_start.value_or(rows_.empty() ? 0 : std::fmax(rows_[0].start, 0));
    return describe_as_meant(instance_, {.order = jobs_, .resources = resources_}, stated,
                             objective);
  }

  Result in_order_book(double objective) {
    BookPlan plan{std::vector<std::vector<Turn>>(instance_.machines), read_window()};
    const std::vector<double> at_once(stage_count(instance_));
    for (std::size_t i = 0; i < rows_.size(); ++i)
      plan.machines[rows_[i].machine - 1].push_back({jobs_[i], resources_[i], at_once});
    set_starts(plan);
    // A job that misses its window by rounding is charged if the objective says so.
    for (const double rounding : {kSumRounding, kStatedRounding}) {
      Result full = describe(instance_, plan, rounding);
      if (std::abs(objective - full.objective) <= kAgreement * objective) return full;
    }
    return describe(instance_, plan, 0);
  }

 private:
  /// A start that is not stated is the earliest. Since all starts are still 0, the plan's
  /// description gives the time that each job takes at each stage.
  void set_starts(BookPlan& plan) const {
    const Rows lengths = describe(instance_, plan).schedule;
    std::vector<double> free(stage_count(instance_));
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const ScheduledJob& row = rows_[i];
      std::vector<double>& starts = plan.machines[row.machine - 1][row.position - 1].starts;
      double ready = instance_.jobs[jobs_[i]].release;
      for (std::size_t stage = 0; stage < starts.size(); ++stage) {
        if (row.position == 1) free[stage] = available_from(instance_, row.machine - 1 + stage);
        double start = row.stages.empty() ? std::nan("") : row.stages[stage].start;
        if (stage == 0 && std::isnan(start)) start = row.start;
        starts[stage] = std::fmax(start, std::max(free[stage], ready) + lengths[i].changeover);
        ready = free[stage] =
            starts[stage] + (lengths[i].stages.empty() ? lengths[i].processing_time
                                                       : lengths[i].stages[stage].completion);
      }
    }
  }

  Rows rows_;
  std::vector<std::size_t> jobs_;  ///< by row
  std::vector<double> resources_;  ///< likewise
};

}  // namespace

Result full_plan(const Instance& instance, const Result& stated, double objective) {
  const Reduced reduced(instance);
  Decisions decisions(reduced.instance(), stated);
  Result full =
      is_book(instance) ? decisions.in_order_book(objective) : decisions.on_one_machine(objective);
  full.settings = recorded_settings(instance);
  full.calendar = instance.calendar;
  return full;
}

}  // namespace duewin
