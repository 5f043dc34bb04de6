// Checking a result, from any program, against the definition.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "duewin/solve.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/schedule.hpp"
#include "model/settings_record.hpp"
#include "model/validate.hpp"
#include "proof/optimality.hpp"
#include "proof/stated_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {
namespace {

constexpr std::size_t kMaxFaults = 20;

class Check {
 public:
  Check(const Instance& instance, const Result& result)
      : instance_(instance), result_(result), rows_(result.schedule) {}

  Verdict run(const VerifyOptions& options) {
    check(options);
    if (verdict_.faults.empty() && !result_.certificate && result_.status == Status::optimal &&
        result_.gap > kAgreement)
      fault("status is stated as optimal, but the gap as {}", result_.gap);
    if (!verdict_.faults.empty()) blame_settings();
    return verdict_;
  }

 private:
  void check(const VerifyOptions& options) {
    order_rows();
    read_jobs();
    if (verdict_.faults.empty()) read_resources();
    read_window();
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

  // One setting that differs makes many figures differ, and is the news.
  void blame_settings() {
    if (result_.settings.empty()) return;
    const Settings own = recorded_settings(instance_);
    std::vector<std::string> differences;
    const auto value_in = [](const Settings& settings, const std::string& name) {
      const auto found = settings.find(name);
      return found == settings.end() ? std::nullopt : std::optional(found->second);
    };
    const auto compare_setting = [&](const std::string& name) {
      const std::optional<SettingValue> there = value_in(result_.settings, name);
      const std::optional<SettingValue> here = value_in(own, name);
      if (there == here || differences.size() == kMaxFaults) return;
      differences.push_back(fmt::format(
          "the result was made with other settings: {} is {} there, but {} here", name,
          there ? setting_text(*there) : "not set", here ? setting_text(*here) : "not set"));
    };
    for (const auto& [name, value] : result_.settings) compare_setting(name);
    for (const auto& [name, value] : own) {
      if (!result_.settings.contains(name)) compare_setting(name);
    }
    if (differences.empty()) return;
    if (!verdict_.objective) differences.insert(differences.begin(), verdict_.faults[0]);
    verdict_.faults = std::move(differences);
  }

  template <class... Args>
  void fault(fmt::format_string<Args...> text, Args&&... args) {
    if (verdict_.faults.size() < kMaxFaults)
      verdict_.faults.push_back(fmt::format(text, std::forward<Args>(args)...));
  }

  // Position 0 means not stated: the row's place in the list.
  void order_rows() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].position == 0) rows_[i].position = i + 1;
    }
    std::stable_sort(rows_.begin(), rows_.end(),
                     [](const auto& a, const auto& b) { return a.position < b.position; });
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].position == i + 1) continue;
      return fault(
          "job {}: position is {}, but the positions must run from 1 to {} without gaps or repeats",
          rows_[i].id, rows_[i].position, rows_.size());
    }
  }

  void read_jobs() {
    std::unordered_map<std::string, std::size_t> index;
    for (std::size_t j = 0; j < instance_.jobs.size(); ++j) index[job_id(instance_, j)] = j;
    std::vector<char> seen(instance_.jobs.size());
    const auto claim = [&](const std::string& id, bool in_house) {
      const auto found = index.find(id);
      if (found == index.end()) return fault("job {} is not in the instance", id);
      if (std::exchange(seen[found->second], 1) != 0)
        return fault("job {} appears more than once", id);
      if (in_house) return plan_.order.push_back(found->second);
      if (!instance_.jobs[found->second].outsourcing_cost)
        fault("job {} is outsourced, but must stay in-house", id);
    };
    for (const ScheduledJob& row : rows_) claim(row.id, true);
    for (const std::string& id : result_.outsourced) claim(id, false);
    for (std::size_t j = 0; j < seen.size(); ++j) {
      if (seen[j] == 0) fault("job {} is neither scheduled nor outsourced", job_id(instance_, j));
    }
    if (rows_.size() < instance_.min_in_house)
      fault("{} jobs are in-house, but min_in_house is {}", rows_.size(), instance_.min_in_house);
    if (const std::size_t most = instance_.max_in_house.value_or(rows_.size());
        rows_.size() > most) {
      fault("{} jobs are in-house, but max_in_house is {}", rows_.size(), most);
    }
  }

  void read_resources() {
    for (const ScheduledJob& row : rows_) {
      const Job& job = instance_.jobs[plan_.order[row.position - 1]];
      const ResourceRange range = resource_range(instance_, job, base_time(job, row.position));
      const auto [low, high] = range;
      const double resource = std::isnan(row.resource) ? 0 : row.resource;
      if (resource < low * (1 - kStatedRounding) || resource > high * (1 + kStatedRounding) ||
          std::isinf(resource)) {
        fault("job {}: resource is {}, but must be from {} to {}", row.id, resource, low, high);
      } else if (instance_.processing == Processing::convex && resource == 0 &&
                 !(instance_.window == WindowKind::slack && row.position == rows_.size())) {
        fault("job {}: with no resource it never ends", row.id);
      }
      plan_.resources.push_back(range.settle(resource));
    }
  }

  void read_window() {
    const auto [start, end] = stated_.window = result_.window;
    if (!(start >= 0 && start <= end * (1 + kStatedRounding) && std::isfinite(end))) {
      fault("the window is {} to {}, but must have 0 <= start <= end", start, end);
    } else if (instance_.due_date && end > start * (1 + kStatedRounding)) {
      fault("the window is {} to {}, but a due date needs start = end", start, end);
    }
    if (instance_.due_date || end < start) stated_.window.end = start;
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
    const auto [from, to] = result_.window;
    if (std::abs(from - agreed->start) > kStatedRounding * agreed->start ||
        std::abs(to - agreed->end) > kStatedRounding * agreed->end) {
      fault("the window is {} to {}, but the agreed one is {} to {}", from, to, agreed->start,
            agreed->end);
    }
    stated_ = {*agreed, start};
  }

  /// `scale` is the size of what the figure is a difference of, and `offset` a part of it that is
  /// known but for rounding.
  void agree(std::string_view place, std::string_view field, double stated, double actual,
             double scale, double offset = 0) {
    if (std::isnan(stated) || stated == actual ||
        (std::isfinite(actual) &&
         std::abs(stated - actual) <=
             kAgreement * std::max(scale, actual - offset) + kSheetRounding * offset))
      return;
    fault("{}{} is stated as {}, but is {}", place, field, stated, actual);
  }

  void compare_gap(double objective) {
    const double bound = result_.lower_bound;
    const double gap = result_.gap;
    // A Result that states no objective has zeros in these unless it sets them.
    if (std::isnan(result_.objective) && bound == 0 && gap == 0) return;
    if (!std::isnan(bound)) agree("", "gap", gap, relative_gap(objective, bound), 1);
    if (std::isnan(bound) && gap < -kAgreement)
      fault("gap is stated as {}, but must be at least 0", gap);
  }

  void compare(const Result& actual) {
    agree("", "objective", result_.objective, actual.objective, 0);
    if (result_.lower_bound > actual.objective * (1 + kAgreement)) {
      fault("lower_bound is stated as {}, but this schedule costs only {}", result_.lower_bound,
            actual.objective);
    }
    compare_gap(actual.objective);
    for (const auto& [name, label, member] : kCostFields)
      agree("costs.", name, result_.costs.*member, actual.costs.*member, actual.objective);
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
                           base_time(instance_.jobs[plan_.order[row.position - 1]], row.position));
        agree(place, name, rows_[row.position - 1].*member, row.*member, scale,
              own_size ? 0 : offset);
      }
    }
  }

  const Instance& instance_;
  const Result& result_;
  std::vector<ScheduledJob> rows_;
  Plan plan_;  ///< without its window
  StatedWindow stated_;
  Verdict verdict_;
};

}  // namespace

Verdict verify(const Instance& instance, const Result& result) {
  return verify(instance, result, {});
}

Verdict verify(const Instance& instance, const Result& result, const VerifyOptions& options) {
  check_instance(instance);
  return Check(instance, result).run(options);
}

}  // namespace duewin
