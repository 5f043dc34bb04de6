#include "proof/book_check.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/book_plan.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/replanning.hpp"
#include "proof/audit.hpp"

namespace duewin {
namespace {

class BookCheck : Audit {
 public:
  BookCheck(const Instance& instance, const Result& result)
      : Audit(instance, result), rows_(result.schedule), stages_(stage_count(instance)) {}

  Verdict run() {
    check();
    return std::move(verdict_);
  }

 private:
  /// A machine, or the line of a flow shop, after the jobs so far.
  struct Line {
    std::vector<double> free;  ///< by stage
    const std::string* family;
    double work = 0;
  };

  void check() {
    refuse_caps();
    order_rows(rows_);
    const std::vector<std::size_t> jobs = read_jobs(rows_);
    if (!verdict_.faults.empty()) return;
    check_places(jobs);
    const std::vector<double> resources = read_resources(rows_, jobs);
    if (std::ranges::any_of(jobs, [&](std::size_t j) { return !instance_.jobs[j].due; }))
      plan_.window = read_window();
    if (!verdict_.faults.empty()) return;

    plan_.machines.resize(instance_.machines);
    Line line{};
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].position == 1) line = line_at_start(rows_[i].machine - 1);
      Turn& turn = plan_.machines[rows_[i].machine - 1].emplace_back(Turn{jobs[i], resources[i]});
      read_starts(rows_[i], turn, line);
    }
    if (!verdict_.faults.empty()) return;

    const Result actual = as_meant();
    if (!std::isfinite(actual.objective)) return fault("the schedule's cost overflows");
    verdict_.objective = actual.objective;
    compare_totals(actual);
    for (const Budget& stated : result_.budgets)
      fault("budgets has {}, but the instance has no such cap", stated.cap);
    for (std::size_t i = 0; i < rows_.size(); ++i)
      compare_row(rows_[i], actual.schedule[i],
                  base_time(instance_, instance_.jobs[jobs[i]], rows_[i].position));
    if (result_.certificate) fault("a certificate cannot prove the plan of an order book optimal");
  }

  void refuse_caps() const {
    if (const std::string_view cap = first_cap(instance_); !cap.empty() && cap != "agreed_window")
      throw InputError(fmt::format("{} cannot be combined with an order book", cap));
  }

  /// `jobs` are those of the rows.
  void check_places(const std::vector<std::size_t>& jobs) {
    std::vector<const ScheduledJob*> row_of(instance_.jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const ScheduledJob& row = *(row_of[jobs[i]] = &rows_[i]);
      const Job& job = instance_.jobs[jobs[i]];
      if (!may_run_on(job, row.machine - 1))
        fault("job {}: it is on machine {}, but may only run on {}", row.id, row.machine,
              fmt::format("{}", fmt::join(job.machine, " or ")));
    }
    for (const std::vector<std::size_t>& frozen : frozen_jobs(instance_)) {
      for (std::size_t position = 1; position <= frozen.size(); ++position) {
        const ScheduledJob* row = row_of[frozen[position - 1]];
        if (row != nullptr && row->position == position) continue;
        fault("job {}: it is frozen at position {}, but is {}",
              job_id(instance_, frozen[position - 1]), position,
              row == nullptr ? "outsourced" : fmt::format("at position {}", row->position));
      }
    }
  }

  Line line_at_start(std::size_t machine) const {
    Line line{std::vector<double>(stages_), &instance_.start_family};
    for (std::size_t stage = 0; stage < stages_; ++stage)
      line.free[stage] = available_from(instance_, machine + stage);
    return line;
  }

  // A start that is too early by no more than rounding is moved, so that the plan which is costed
  // is feasible, and such gains cannot add up along a machine.
  void read_starts(const ScheduledJob& row, Turn& turn, Line& line) {
    const Job& job = instance_.jobs[turn.job];
    if (!row.stages.empty() && row.stages.size() != stages_)
      return fault("job {}: stages lists {}, but the instance has {}", row.id, row.stages.size(),
                   stages_);
    const double changeover = changeover_time(instance_, *line.family, job.family);
    double ready = job.release;
    double time = 0;
    for (std::size_t stage = 0; stage < stages_; ++stage) {
      const double earliest = std::max(line.free[stage], ready) + changeover;
      double start = row.stages.empty() ? std::nan("") : row.stages[stage].start;
      if (stage == 0 && std::isnan(start)) start = row.start;
      if (start < earliest * (1 - kStatedRounding) || std::isinf(start))
        fault("job {}: start{} is {}, but must be at least {}: {}{}", row.id,
              stages_ > 1 ? fmt::format(" at stage {}", stage + 1) : "", start, earliest,
              line.free[stage] >= ready ? fmt::format("the machine is free at {}", line.free[stage])
              : stage == 0              ? fmt::format("it is released at {}", ready)
                                        : fmt::format("it leaves stage {} at {}", stage, ready),
              changeover > 0 ? fmt::format(", and the changeover takes {}", changeover) : "");
      turn.starts.push_back(std::fmax(start, earliest));
      const double base = (job.times.empty() ? job.time : job.times[stage]) *
                          learning_factor(instance_, job, row.position);
      time = processing_time(instance_, job, base, turn.resource) +
             instance_.deterioration * line.work;
      ready = line.free[stage] = turn.starts.back() + time;
    }
    line.work += time;
    line.family = &job.family;
  }

  // Another program may print fewer digits, or charge a job that misses its window by rounding.
  Result as_meant() const {
    for (const double rounding : {kSumRounding, kStatedRounding, 0.0}) {
      Result actual = describe(instance_, plan_, rounding);
      if (!(std::abs(result_.objective - actual.objective) > kAgreement * actual.objective))
        return actual;
    }
    return describe(instance_, plan_);
  }

  void compare_row(const ScheduledJob& stated, const ScheduledJob& row, double base) {
    const std::string place = fmt::format("job {}: ", row.id);
    double clock = row.start;
    for (const double time : {row.completion, row.due_start, row.due_end})
      clock = std::isfinite(time) ? std::max(clock, std::abs(time)) : clock;
    for (const auto& [name, label, member] : kRowFields) {
      // A compressed time is a difference from the base time.
      const double scale = member == &ScheduledJob::resource          ? 0
                           : member == &ScheduledJob::processing_time ? std::min(clock, base)
                                                                      : clock;
      agree(place, name, stated.*member, row.*member, scale);
    }
    agree(place, kChangeoverField.name, stated.changeover, row.changeover, 0);
    for (std::size_t stage = 0; stage < std::min(stated.stages.size(), row.stages.size()); ++stage)
      agree(place, fmt::format("completion at stage {}", stage + 1),
            stated.stages[stage].completion, row.stages[stage].completion, clock);
  }

  Rows rows_;
  std::size_t stages_;
  BookPlan plan_;
};

}  // namespace

Verdict verify_book(const Instance& instance, const Result& result) {
  return BookCheck(instance, result).run();
}

}  // namespace duewin
