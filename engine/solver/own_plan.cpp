#include "solver/own_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "duewin/io.hpp"
#include "model/best_window.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/schedule.hpp"
#include "positional/positional.hpp"
#include "solver/own_book_plan.hpp"
#include "solver/sheet_decisions.hpp"
#include "write/wording.hpp"

namespace duewin {
namespace {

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
    auto order = find_jobs(instance_, sheet_, remarks_);
    if (!order) return decisions();
    plan_.order = std::move(*order);
    const bool flexible =
        instance_.processing == Processing::linear || instance_.processing == Processing::convex;
    if (!flexible || sheet_.has_resources || !choose_resources()) {
      take_resources();
      if (!take_window()) choose_window();
    }
    warn_if_stale(sheet_, described(), remarks_);
    return decisions();
  }

 private:
  void take_resources() {
    for (std::size_t i = 0; i < plan_.order.size(); ++i) {
      const Job& job = instance_.jobs[plan_.order[i]];
      const double stated = sheet_.schedule[i].resource;
      plan_.resources[i] =
          std::isnan(stated) ? resource_range(instance_, job, base_time(instance_, job, i + 1)).low
                             : stated;
    }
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
    const std::optional<SheetWindow> found = window_in(instance_, sheet_.schedule, remarks_);
    if (!found) return false;
    const Window window = stated_.window = found->window;
    if (found->shift > 0 && window.start <= window.end) {
      const Timeline timeline(instance_, plan_);
      const double doubt = kSheetRounding * found->shift;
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

  Result decisions() {
    Result result = bare_decisions(sheet_, plan_.resources);
    result.window = stated_.window;
    result.machine_start = stated_.machine_start;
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

PlanSheet sheet_in(std::string_view bytes, const Instance& instance, bool is_earlier,
                   const LoadOptions& options, Remarks& remarks) {
  // The planner may have kept the header that the jobs' ids have.
  Renames renames = options.sheets.columns;
  std::erase_if(renames, [](const auto& rename) { return rename.first != "id"; });
  const Instance* book = is_earlier || is_book(instance) ? &instance : nullptr;
  const TableSpec columns = plan_columns(book);
  const Grid grid = table_in(bytes, options.open_book, "plan", columns, renames, remarks);
  if (const auto header = find_header(grid, columns, renames); header && !renames.empty()) {
    if (std::ranges::count(grid.texts(header->row), squeezed(renames[0].second), squeezed) == 0)
      renames.clear();
  }
  const Dating dating{instance.calendar, options.calendar.order};
  return plan_from_grid(grid, {options.sheets.decimal, renames, dating}, remarks, book, is_earlier);
}

}  // namespace

Result read_plan(const std::string& name, std::string_view bytes, const Instance& instance,
                 const LoadOptions& options, Remarks& remarks) {
  if (is_json(name, bytes)) return result_from_json(bytes);
  const Instance* book = is_book(instance) ? &instance : nullptr;
  PlanSheet sheet = sheet_in(bytes, instance, false, options, remarks);
  const Reduced reduced(instance);
  if (book != nullptr) return complete_book_plan(reduced.instance(), std::move(sheet), remarks);
  return Completion(reduced.instance(), std::move(sheet), remarks).run();
}

Result load_plan(const std::string& path, const Instance& instance, const LoadOptions& options,
                 Remarks& remarks) {
  Result result;
  read_named(path, kMaxOutputBytes, remarks, [&](const std::string& bytes, Remarks& own) {
    result = read_plan(path, bytes, instance, options, own);
  });
  return result;
}

Result read_previous(const std::string& name, std::string_view bytes, const Instance& instance,
                     const LoadOptions& options, Remarks& remarks) {
  std::unordered_map<std::string, const Job*> jobs;
  for (std::size_t j = 0; j < instance.jobs.size(); ++j)
    jobs.emplace(job_id(instance, j), &instance.jobs[j]);
  Result plan;
  if (is_json(name, bytes)) {
    plan = result_from_json(bytes);
  } else {
    PlanSheet sheet = sheet_in(bytes, instance, true, options, remarks);
    plan.schedule = sheet.schedule;
    plan.outsourced = std::move(sheet.outsourced);
    std::erase_if(sheet.schedule, [&](const ScheduledJob& row) {
      return !jobs.contains(row.id) || jobs.at(row.id)->due;
    });
    Remarks unused;  // the window is only a hint
    if (const auto found = window_in(instance, sheet.schedule, unused)) plan.window = found->window;
  }
  const auto is_known = [&](const std::string& id) { return jobs.contains(id); };
  if (!std::ranges::any_of(plan.schedule, is_known, &ScheduledJob::id) &&
      !std::ranges::any_of(plan.outsourced, is_known))
    remarks.warnings.emplace_back("the previous plan has none of these jobs, so it has no effect");
  return plan;
}

Result load_previous(const std::string& path, const Instance& instance, const LoadOptions& options,
                     Remarks& remarks) {
  Result plan;
  read_named(path, kMaxOutputBytes, remarks, [&](const std::string& bytes, Remarks& own) {
    plan = read_previous(path, bytes, instance, options, own);
  });
  return plan;
}

}  // namespace duewin
