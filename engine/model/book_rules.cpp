#include "model/book_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/text.hpp"
#include "model/book_plan.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// The index of the first job that passes the test.
template <class Test>
std::optional<std::size_t> first_job(const Instance& instance, Test test) {
  const auto job = std::ranges::find_if(instance.jobs, test);
  if (job == instance.jobs.end()) return {};
  return job - instance.jobs.begin();
}

bool has_family(const Job& job) {
  return !job.family.empty();
}

std::set<std::string_view> families_in(const ChangeoverTable& table) {
  std::set<std::string_view> names;
  for (const auto& [from, row] : table) {
    names.insert(from);
    for (const auto& [to, time] : row) names.insert(to);
  }
  return names;
}

void refuse_under_proportional(const Instance& instance) {
  constexpr std::string_view kRule = "{} cannot be combined with proportional processing";
  for (const Setting& setting : kSettings) {
    if (setting.is_for_books && !setting.has_default(instance))
      throw InputError(fmt::format(kRule, setting.key));
  }
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    if (const std::string_view key = first_book_field(instance.jobs[j]); !key.empty())
      refuse_job(instance, j, fmt::format(kRule, key));
  }
}

/// `model` is the first job that has times.
void check_times(const Instance& instance, std::size_t index, std::size_t model) {
  const Job& job = instance.jobs[index];
  const auto refuse = [&](const std::string& rule) { refuse_job(instance, index, rule); };
  const std::size_t stages = instance.jobs[model].times.size();
  if (job.times.size() > kMaxStages)
    refuse(fmt::format("times must list at most {} stages, but lists {}", kMaxStages,
                       job.times.size()));
  if (job.times.size() != stages)
    refuse(
        fmt::format("times must list {}, one per stage as for job {}, but {}", stages,
                    printable(job_id(instance, model)),
                    job.times.empty() ? "is missing" : fmt::format("lists {}", job.times.size())));
  if (job.time != 0) refuse("time and times exclude each other; give one of them");
  for (std::size_t stage = 0; stage < stages; ++stage) {
    if (const std::string fault = Allowed().fault_in(job.times[stage]); !fault.empty())
      refuse(fmt::format("times at stage {} {}", stage + 1, fault));
  }
  if (std::ranges::max(job.times) == 0) refuse("times must be greater than 0 at some stage");
}

void check_flow_shop(const Instance& instance) {
  const auto refuse = [&](std::string_view what, std::string_view why) {
    throw InputError(fmt::format("{} cannot be combined with a flow shop (times of {} stages): {}",
                                 what, stage_count(instance), why));
  };
  if (instance.processing != Processing::fixed)
    refuse(fmt::format("{} processing", name_of(instance.processing, kProcessingNames)),
           "its jobs take no resource, so processing must be fixed");
  if (instance.deterioration > 0) refuse("deterioration", "its stages do not wear");
  if (instance.machines > 1) refuse("machines", "each stage has one machine");
}

// A shop's table may well list families that are not among today's jobs.
void check_table(const Instance& instance, const ChangeoverTable& table) {
  const std::set<std::string_view> names = families_in(table);
  if (names.contains("")) throw InputError("changeover must not have a family without a name");
  if (names.empty() || instance.jobs.empty() || names.contains(instance.start_family) ||
      first_job(instance, [&](const Job& job) { return names.contains(job.family); }))
    return;
  const std::size_t j = first_job(instance, has_family).value_or(0);
  const std::string& own = instance.jobs[j].family;
  refuse_job(instance, j,
             fmt::format("changeover names no job's family: it has {}, but this job {}",
                         quote(*names.begin()),
                         own.empty() ? "has no family" : "has the family " + quote(own)));
}

/// The name without what a typist may vary: case, spaces, full stops, full-width forms, and whether
/// an accent is a character of its own.
std::string loosely(std::string_view name) {
  std::string key;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto byte = [&](std::size_t ahead) {
      return i + ahead < name.size() ? static_cast<unsigned char>(name[i + ahead]) : 0U;
    };
    if (byte(0) == 0xef && (byte(1) == 0xbc || byte(1) == 0xbd)) {  // U+FF00 on
      key += static_cast<char>(' ' + (byte(1) - 0xbc) * 64 + byte(2) % 64);
      i += 2;
    } else if (byte(0) == 0xcc || (byte(0) >= 0xc3 && byte(0) <= 0xc5)) {
      if (byte(0) == 0xcc && !key.empty()) key.pop_back();  // the letter under a combining accent
      key += '?';
      ++i;
    } else if (name[i] != '.') {
      key += name[i];
    }
  }
  return squeezed(key);
}

std::optional<std::string> lookalike_families(const Instance& instance) {
  std::map<std::string, std::string_view> spellings;
  if (!instance.start_family.empty())
    spellings.emplace(loosely(instance.start_family), instance.start_family);
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    const std::string& own = instance.jobs[j].family;
    if (own.empty()) continue;
    const std::string_view first = spellings.emplace(loosely(own), own).first->second;
    if (first != own)
      return fmt::format("job {}: its family {} looks like {}, but counts as another one",
                         printable(job_id(instance, j)), quote(own), quote(first));
  }
  return {};
}

std::optional<std::string> idle_families(const Instance& instance) {
  const std::optional<std::size_t> named = first_job(instance, has_family);
  if (instance.changeover == Changeover(0.0)) {
    if (named)
      return "the jobs' family makes no difference, since there is no changeover (--changeover)";
    if (instance.start_family.empty()) return {};
    return "start_family makes no difference, since there is no changeover (--changeover)";
  }
  if (!named) return "changeover makes no difference, since no job has a family";
  const auto* table = std::get_if<ChangeoverTable>(&instance.changeover);
  if (table == nullptr) return lookalike_families(instance);
  const std::set<std::string_view> names = families_in(*table);
  const auto is_unlisted = [&](const std::string& family) {
    return !family.empty() && !names.contains(family);
  };
  if (const auto j = first_job(instance, [&](const Job& job) { return is_unlisted(job.family); }))
    return fmt::format("job {}: changeover does not list its family {}, which so needs none",
                       printable(job_id(instance, *j)), quote(instance.jobs[*j].family));
  if (!is_unlisted(instance.start_family)) return {};
  return fmt::format("changeover does not list the start_family {}, so a first job needs none",
                     quote(instance.start_family));
}

}  // namespace

void check_book_rules(const Instance& instance) {
  if (instance.processing == Processing::proportional) return refuse_under_proportional(instance);
  if (const auto* table = std::get_if<ChangeoverTable>(&instance.changeover))
    check_table(instance, *table);
  if (!states_book_fields(instance)) return;
  const auto model = first_job(instance, [](const Job& job) { return !job.times.empty(); });
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) {
    if (model) check_times(instance, j, *model);
    if (const std::size_t size = instance.jobs[j].family.size(); size > kMaxIdBytes)
      refuse_job(
          instance, j,
          fmt::format("family must be at most {} bytes long, but has {}", kMaxIdBytes, size));
  }
  if (stage_count(instance) > 1) check_flow_shop(instance);
}

std::vector<std::string> idle_book_keys(const Instance& instance) {
  if (instance.jobs.empty() || (instance.changeover == Changeover(0.0) &&
                                instance.start_family.empty() && !states_book_fields(instance)))
    return {};
  std::vector<std::string> warnings;
  if (auto warning = idle_families(instance)) warnings.push_back(std::move(*warning));
  if (const auto j =
          first_job(instance, [](const Job& job) { return job.due_width > 0 && !job.due; }))
    warnings.push_back(fmt::format("job {}: due_width makes no difference, since it has no due",
                                   printable(job_id(instance, *j))));
  if (instance.agreed_window && !first_job(instance, [](const Job& job) { return !job.due; }))
    warnings.emplace_back("agreed_window makes no difference, since every job has its own due");
  return warnings;
}

}  // namespace duewin
