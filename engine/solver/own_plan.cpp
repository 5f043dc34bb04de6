#include "solver/own_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "duewin/io.hpp"
#include "model/best_window.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/schedule.hpp"
#include "positional/positional.hpp"
#include "read/plan_sheet.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

constexpr double kUnstated = std::numeric_limits<double>::quiet_NaN();
/// Beyond so many jobs, trying every window for the best resources takes too long.
constexpr std::size_t kMostOptimised = 1000;

class Completion {
 public:
  Completion(const Instance& instance, PlanSheet sheet, Remarks& remarks)
      : instance_(instance), sheet_(std::move(sheet)), remarks_(remarks) {
    if (instance.agreed_window) stated_ = {*instance.agreed_window, 0};
  }

  /// If jobs are unknown, repeated or wrongly outsourced, it is left for verify to say so.
  Result run() {
    plan_.resources.assign(sheet_.schedule.size(), 0);
    if (!find_jobs()) return decisions();
    const bool flexible =
        instance_.processing == Processing::linear || instance_.processing == Processing::convex;
    if (!flexible || sheet_.has_resources || !choose_resources()) {
      take_resources();
      if (!take_window()) choose_window();
    }
    warn_if_stale();
    return decisions();
  }

 private:
  void take_resources() {
    for (std::size_t i = 0; i < plan_.order.size(); ++i) {
      const Job& job = instance_.jobs[plan_.order[i]];
      const double stated = sheet_.schedule[i].resource;
      plan_.resources[i] =
          std::isnan(stated) ? resource_range(instance_, job, base_time(job, i + 1)).low : stated;
    }
  }

  bool find_jobs() {
    std::unordered_map<std::string, std::size_t> unlisted;
    for (std::size_t j = 0; j < instance_.jobs.size(); ++j) unlisted[job_id(instance_, j)] = j;
    bool valid = true;
    const auto take = [&](std::string& id) {
      // In CSV, duewin puts an apostrophe before an id that looks like a formula.
      if (id.starts_with('\'') && !unlisted.contains(id)) id.erase(0, 1);
      const auto found = unlisted.extract(id);
      valid = valid && !found.empty();
      return found.empty() ? 0 : found.mapped();
    };
    for (ScheduledJob& row : sheet_.schedule) plan_.order.push_back(take(row.id));
    for (std::string& id : sheet_.outsourced) {
      const std::size_t job = take(id);
      valid = valid && instance_.jobs[job].outsourcing_cost;
    }
    const std::size_t listed = sheet_.outsourced.size();
    for (std::size_t j = 0; j < instance_.jobs.size(); ++j) {
      if (!unlisted.contains(job_id(instance_, j))) continue;
      if (instance_.jobs[j].outsourcing_cost) sheet_.outsourced.push_back(job_id(instance_, j));
      valid = valid && instance_.jobs[j].outsourcing_cost;
    }
    if (sheet_.outsourced.size() > listed) {
      remarks_.notes.push_back(fmt::format(
          "jobs that the plan does not list are outsourced: {}{}", sheet_.outsourced[listed],
          sheet_.outsourced.size() > listed + 1
              ? fmt::format(" and {} more", sheet_.outsourced.size() - listed - 1)
              : ""));
    }
    return valid;
  }

  bool choose_resources() {
    if (plan_.order.size() > kMostOptimised) {
      remarks_.warnings.push_back(fmt::format(
          "the plan has no column \"resource\" and more than {} jobs, so each job gets its least",
          kMostOptimised));
      return false;
    }
    std::optional<Plan> best = best_plan_for_order(instance_, plan_.order, options_, runtime_);
    if (!best) {
      remarks_.warnings.emplace_back(
          "no resources were found with which this order keeps the caps, so each job gets its "
          "least");
      return false;
    }
    plan_ = std::move(*best);
    state(Timeline(instance_, plan_), plan_.window);
    remarks_.notes.push_back(
        "the plan has no column \"resource\", so it gets the best resources and window for its "
        "order: " +
        window_in_words());
    return true;
  }

  bool take_window() {
    if (sheet_.schedule.empty()) return true;
    if (instance_.agreed_window) {
      // The earliest start is the machine's, wherever its row has been moved.
      double start = kInfinity;
      for (const ScheduledJob& row : sheet_.schedule) start = std::fmin(start, row.start);
      if (start < kInfinity) stated_.machine_start = std::max(0.0, start);
      return start < kInfinity;
    }
    const auto window_of = [&](const ScheduledJob& row) {
      const double shift = instance_.window == WindowKind::slack ? row.processing_time : 0;
      return Window{std::max(row.due_start - shift, 0.0), std::max(row.due_end - shift, 0.0)};
    };
    // A slack window is shifted by each job's time. The shortest job leaves most of its digits.
    const auto shift_of = [&](const ScheduledJob& row) {
      if (std::isnan(window_of(row).start + window_of(row).end)) return kInfinity;
      return instance_.window == WindowKind::slack ? row.processing_time : 0;
    };
    const ScheduledJob& stating = *std::ranges::min_element(sheet_.schedule, {}, shift_of);
    if (shift_of(stating) == kInfinity) return false;
    const Window window = stated_.window = window_of(stating);
    if (std::ranges::any_of(sheet_.schedule, [&](const ScheduledJob& row) {
          const double rounding = 1e-6 * (window.end + std::fmax(row.processing_time, 0));
          return std::abs(window_of(row).start - window.start) > rounding ||
                 std::abs(window_of(row).end - window.end) > rounding;
        }))
      remarks_.warnings.push_back(fmt::format(
          "the jobs' due_start and due_end are not one window; that of {} is taken", stating.id));
    if (shift_of(stating) > 0 && window.start <= window.end) {
      const Timeline timeline(instance_, plan_);
      const double doubt = kSheetRounding * shift_of(stating);
      const Edges meant = meant_window(instance_, timeline, window, doubt);
      if (timeline.is_finite()) state(timeline, meant);
    }
    return true;
  }

  void state(const Timeline& timeline, const Edges& window) {
    stated_ = state_window(instance_, timeline, window);
  }

  void choose_window() {
    const Timeline timeline(instance_, plan_);
    if (!timeline.is_finite()) return;
    state(timeline, best_window(instance_, timeline));
    remarks_.notes.push_back("the plan has no window, so it gets the best for its order: " +
                             window_in_words());
  }

  Result described() const {
    const Timeline timeline(instance_, plan_);
    return describe(instance_, plan_, timeline, stated_,
                    literal_window(timeline, stated_.from_machine_start()));
  }

  std::string window_in_words() const { return promise(described()); }

  void warn_if_stale() const {
    const Result actual = described();
    for (std::size_t i = 0; i < actual.schedule.size(); ++i) {
      const double completion = actual.schedule[i].completion;
      if (!(std::abs(sheet_.schedule[i].completion - completion) > 1e-6 * completion + 0.005))
        continue;
      remarks_.warnings.push_back(fmt::format(
          "job {} is complete at {} in this order, not at {}; the sheet's times are not used",
          actual.schedule[i].id, figure(completion), figure(sheet_.schedule[i].completion)));
      return;
    }
  }

  Result decisions() {
    Result result{.objective = kUnstated,
                  .lower_bound = kUnstated,
                  .gap = kUnstated,
                  .window = stated_.window,
                  .machine_start = stated_.machine_start};
    for (const auto& field : kCostFields) result.costs.*field.member = kUnstated;
    for (ScheduledJob& row : sheet_.schedule) {
      for (const auto& field : kRowFields) row.*field.member = kUnstated;
      row.resource = plan_.resources[row.position - 1];
    }
    result.schedule = std::move(sheet_.schedule);
    result.outsourced = std::move(sheet_.outsourced);
    return result;
  }

  const Instance& instance_;
  PlanSheet sheet_;
  Remarks& remarks_;
  Options options_{.threads = 1};
  Runtime runtime_{options_};
  Plan plan_;  ///< without its window
  StatedWindow stated_;
};

}  // namespace

Result read_plan(const std::string& name, std::string_view bytes, const Instance& instance,
                 const LoadOptions& options, Remarks& remarks) {
  if (is_json(name, bytes)) return result_from_json(bytes);
  // The planner may have kept the header that the jobs' ids have.
  Renames renames = options.sheets.columns;
  std::erase_if(renames, [](const auto& rename) { return rename.first != "id"; });
  const Grid grid = table_in(bytes, options.open_book, "plan", plan_columns(), renames, remarks);
  if (const auto header = find_header(grid, plan_columns(), renames); header && !renames.empty()) {
    if (std::ranges::count(grid.texts(header->row), squeezed(renames[0].second), squeezed) == 0)
      renames.clear();
  }
  return Completion(instance, plan_from_grid(grid, {options.sheets.decimal, renames}, remarks),
                    remarks)
      .run();
}

Result load_plan(const std::string& path, const Instance& instance, const LoadOptions& options,
                 Remarks& remarks) {
  Result result;
  read_named(path, kMaxOutputBytes, remarks, [&](const std::string& bytes, Remarks& own) {
    result = read_plan(path, bytes, instance, options, own);
  });
  return result;
}

}  // namespace duewin
