#include "proof/audit.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/fields.hpp"
#include "model/job.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

void Audit::order_rows(Rows& rows) {
  std::vector<std::size_t> counts(instance_.machines + 1);
  for (ScheduledJob& row : rows) {
    if (row.machine < 1 || row.machine > instance_.machines)
      return fault("job {}: machine is {}, but must be from 1 to {}", row.id, row.machine,
                   instance_.machines);
    ++counts[row.machine];
    if (row.position == 0) row.position = counts[row.machine];
  }
  const auto place = [](const ScheduledJob& row) { return std::pair(row.machine, row.position); };
  if (!std::ranges::is_sorted(rows, {}, place)) std::ranges::stable_sort(rows, {}, place);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ScheduledJob& row = rows[i];
    const bool first = i == 0 || rows[i - 1].machine != row.machine;
    if (row.position == (first ? 1 : rows[i - 1].position + 1)) continue;
    return fault(
        "job {}: position is {}, but the positions{} must run from 1 to {} without gaps or repeats",
        row.id, row.position,
        instance_.machines > 1 ? fmt::format(" on machine {}", row.machine) : "",
        counts[row.machine]);
  }
}

std::vector<std::size_t> Audit::read_jobs(const Rows& rows) {
  std::unordered_map<std::string, std::size_t> index;
  for (std::size_t j = 0; j < instance_.jobs.size(); ++j) index[job_id(instance_, j)] = j;
  std::vector<char> seen(instance_.jobs.size());
  std::vector<std::size_t> jobs;
  const auto claim = [&](const std::string& id, bool in_house) {
    const auto found = index.find(id);
    if (found == index.end()) return fault("job {} is not in the instance", id);
    if (std::exchange(seen[found->second], 1) != 0)
      return fault("job {} appears more than once", id);
    if (in_house) return jobs.push_back(found->second);
    if (!instance_.jobs[found->second].outsourcing_cost)
      fault("job {} is outsourced, but must stay in-house", id);
  };
  for (const ScheduledJob& row : rows) claim(row.id, true);
  for (const std::string& id : result_.outsourced) claim(id, false);
  for (std::size_t j = 0; j < seen.size(); ++j) {
    if (seen[j] == 0) fault("job {} is neither scheduled nor outsourced", job_id(instance_, j));
  }
  if (rows.size() < instance_.min_in_house)
    fault("{} jobs are in-house, but min_in_house is {}", rows.size(), instance_.min_in_house);
  if (const std::size_t most = instance_.max_in_house.value_or(rows.size()); rows.size() > most)
    fault("{} jobs are in-house, but max_in_house is {}", rows.size(), most);
  return jobs;
}

std::vector<double> Audit::read_resources(const Rows& rows, const std::vector<std::size_t>& jobs) {
  std::vector<double> resources;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ScheduledJob& row = rows[i];
    const Job& job = instance_.jobs[jobs[i]];
    const ResourceRange range =
        resource_range(instance_, job, base_time(instance_, job, row.position));
    const auto [low, high] = range;
    const double resource = std::isnan(row.resource) ? 0 : row.resource;
    const bool last = i + 1 == rows.size() || rows[i + 1].machine != row.machine;
    if (resource < low * (1 - kStatedRounding) || resource > high * (1 + kStatedRounding) ||
        std::isinf(resource)) {
      fault("job {}: resource is {}, but must be from {} to {}", row.id, resource, low, high);
    } else if (instance_.processing == Processing::convex && resource == 0 &&
               !(instance_.window == WindowKind::slack && last && !job.due)) {
      fault("job {}: with no resource it never ends", row.id);
    }
    resources.push_back(range.settle(resource));
  }
  return resources;
}

Window Audit::read_window() {
  const auto [start, end] = result_.window;
  const std::optional<Window>& agreed = instance_.agreed_window;
  const auto misses = [](double stated, double edge) {
    return !(std::abs(stated - edge) <= kStatedRounding * std::abs(edge));
  };
  if (agreed && (misses(start, agreed->start) || misses(end, agreed->end))) {
    fault("the window is {} to {}, but the agreed one is {} to {}", start, end, agreed->start,
          agreed->end);
  }
  if (agreed) return *agreed;
  if (!(start >= 0 && start <= end * (1 + kStatedRounding) && std::isfinite(end))) {
    fault("the window is {} to {}, but must have 0 <= start <= end", start, end);
  } else if (instance_.due_date && end > start * (1 + kStatedRounding)) {
    fault("the window is {} to {}, but a due date needs start = end", start, end);
  }
  return {start, instance_.due_date || end < start ? start : end};
}

void Audit::agree(std::string_view place, std::string_view field, double stated, double actual,
                  double scale, double offset) {
  if (std::isnan(stated) || stated == actual ||
      (std::isfinite(actual) &&
       std::abs(stated - actual) <=
           kAgreement * std::max(scale, actual - offset) + kSheetRounding * offset))
    return;
  fault("{}{} is stated as {}, but is {}", place, field, stated, actual);
}

void Audit::compare_gap(double objective) {
  const double bound = result_.lower_bound;
  const double gap = result_.gap;
  // A Result that states no objective has zeros in these unless it sets them.
  if (std::isnan(result_.objective) && bound == 0 && gap == 0) return;
  if (!std::isnan(bound)) agree("", "gap", gap, relative_gap(objective, bound), 1);
  if (std::isnan(bound) && gap < -kAgreement)
    fault("gap is stated as {}, but must be at least 0", gap);
}

void Audit::compare_totals(const Result& actual) {
  agree("", "objective", result_.objective, actual.objective, 0);
  if (result_.lower_bound > actual.objective * (1 + kAgreement)) {
    fault("lower_bound is stated as {}, but this schedule costs only {}", result_.lower_bound,
          actual.objective);
  }
  compare_gap(actual.objective);
  for (const auto& [name, label, member] : kCostFields)
    agree("costs.", name, result_.costs.*member, actual.costs.*member, actual.objective);
}

}  // namespace duewin
