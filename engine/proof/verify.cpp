// Checking a result, from any program, against the definition.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "duewin/solve.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/schedule.hpp"
#include "model/settings_record.hpp"
#include "model/validate.hpp"
#include "proof/audit.hpp"
#include "proof/book_check.hpp"
#include "proof/optimality.hpp"
#include "proof/stated_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {
namespace {

/// For one machine that does not wait once it has started.
class Check : Audit {
 public:
  Check(const Instance& instance, const Result& result)
      : Audit(instance, result), rows_(result.schedule) {}

  Verdict run(const VerifyOptions& options) {
    check(options);
    return std::move(verdict_);
  }

 private:
  void check(const VerifyOptions& options) {
    order_rows(rows_);
    plan_.order = read_jobs(rows_);
    if (verdict_.faults.empty()) plan_.resources = read_resources(rows_, plan_.order);
    stated_.window = read_window();
    read_machine_start();
    if (!verdict_.faults.empty()) return;

    const Result actual = describe_as_meant(instance_, plan_, stated_, result_.objective);
    if (!std::isfinite(actual.objective)) {
      fault("the schedule's cost overflows");
      return;
    }
    for (const Budget& budget : actual.budgets) {
      if (budget.used > budget.limit)
        fault("{} is {}, but the schedule uses {}", budget.cap, budget.limit, budget.used);
    }
    if (!verdict_.faults.empty()) return;
    verdict_.objective = actual.objective;
    compare(actual);
    if (!result_.certificate || !verdict_.faults.empty()) return;
    try {
      const auto why = check_optimality(instance_, *result_.certificate, actual.objective, options);
      if (why) fault("the certificate does not prove the schedule optimal: {}", *why);
      verdict_.proved_optimal = !why;
      if (options.progress) options.progress(1);
    } catch (const Stopped&) {
      verdict_.interrupted = true;
    }
  }

  // A result that does not state it starts the machine with its first job, or else at 0.
  void read_machine_start() {
    const std::optional<Window>& agreed = instance_.agreed_window;
    const bool timed = agreed && !rows_.empty() && !std::isnan(rows_[0].start);
    const double start = result_.machine_start.value_or(timed ? rows_[0].start : 0);
    if (!agreed) {
      if (start != 0)
        fault("machine_start is {}, but only an agreed window lets the machine wait", start);
      return;
    }
    if (!(start >= 0 && std::isfinite(start)))
      fault("machine_start is {}, but must be at least 0", start);
    stated_ = {*agreed, start};
  }

  void compare(const Result& actual) {
    compare_totals(actual);
    for (const Budget& stated : result_.budgets) {
      const auto budget = std::ranges::find(actual.budgets, stated.cap, &Budget::cap);
      if (budget == actual.budgets.end()) {
        fault("budgets has {}, but the instance has no such cap", stated.cap);
        continue;
      }
      const std::string place = fmt::format("budgets.{}.", stated.cap);
      agree(place, "limit", stated.limit, budget->limit, 0);
      agree(place, "used", stated.used, budget->used, budget->limit);
    }
    for (const ScheduledJob& row : actual.schedule) {
      const std::string place = fmt::format("job {}: ", row.id);
      const double offset = actual.machine_start.value_or(0);
      const double clock = std::max(std::isfinite(row.completion) ? row.completion : row.start,
                                    actual.window.start) -
                           offset;
      for (const auto& [name, label, member] : kRowFields) {
        const bool own_size =
            member == &ScheduledJob::resource || member == &ScheduledJob::processing_time;
        // A compressed time is a difference from the base time.
        const double scale =
            !own_size ? clock
            : name == "resource"
                ? 0
                : std::min(clock,
                           base_time(instance_, instance_.jobs[plan_.order[row.position - 1]],
                                     row.position));
        agree(place, name, rows_[row.position - 1].*member, row.*member, scale,
              own_size ? 0 : offset);
      }
      agree(place, kChangeoverField.name, rows_[row.position - 1].changeover, 0, clock);
    }
  }

  std::vector<ScheduledJob> rows_;
  Plan plan_;  ///< without its window
  StatedWindow stated_;
};

// One setting that differs makes many figures differ, and is the news.
void blame_settings(const Instance& instance, const Result& result, Verdict& verdict) {
  if (result.settings.empty()) return;
  const Settings own = recorded_settings(instance);
  std::vector<std::string> differences;
  const auto value_in = [](const Settings& settings, const std::string& name) {
    const auto found = settings.find(name);
    return found == settings.end() ? std::nullopt : std::optional(found->second);
  };
  const auto compare_setting = [&](const std::string& name) {
    const std::optional<SettingValue> there = value_in(result.settings, name);
    const std::optional<SettingValue> here = value_in(own, name);
    if (there == here || differences.size() == kMaxFaults) return;
    if (name == "machines" && !there) {
      differences.push_back(fmt::format(
          "the result was not made for an order book, but {} makes this one", book_key(instance)));
      return;
    }
    differences.push_back(
        fmt::format("the result was made with other settings: {} is {} there, but {} here", name,
                    there ? setting_text(name, *there) : "not set",
                    here ? setting_text(name, *here) : "not set"));
  };
  for (const auto& [name, value] : result.settings) compare_setting(name);
  for (const auto& [name, value] : own) {
    if (!result.settings.contains(name)) compare_setting(name);
  }
  if (differences.empty()) return;
  if (!verdict.objective) differences.insert(differences.begin(), verdict.faults[0]);
  verdict.faults = std::move(differences);
}

}  // namespace

Verdict verify(const Instance& instance, const Result& result) {
  return verify(instance, result, {});
}

Verdict verify(const Instance& instance, const Result& result, const VerifyOptions& options) {
  check_instance(instance);
  const Reduced reduced(instance);
  Verdict verdict = is_book(instance) ? verify_book(reduced.instance(), result)
                                      : Check(reduced.instance(), result).run(options);
  if (verdict.faults.empty() && !result.certificate && result.status == Status::optimal &&
      result.gap > kAgreement)
    verdict.faults.push_back(
        fmt::format("status is stated as optimal, but the gap as {}", result.gap));
  if (!verdict.faults.empty()) blame_settings(instance, result, verdict);
  return verdict;
}

}  // namespace duewin
