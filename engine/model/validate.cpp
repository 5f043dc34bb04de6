#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <numbers>
#include <string_view>

#include "calendar/work_clock.hpp"
#include "io/text.hpp"
#include "model/book_plan.hpp"
#include "model/book_rules.hpp"
#include "model/calendar_rules.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"
#include "model/replanning.hpp"
#include "model/schema.hpp"

namespace duewin {
namespace {

/// Checks the range of one setting, whatever its type.
class SettingCheck {
 public:
  SettingCheck(const Setting& setting, const Instance& instance)
      : setting_(setting),
        jobs_(instance.jobs.size()),
        machines_(std::max(instance.machines, stage_count(instance))) {}

  void operator()(double number, std::string_view part = "") const {
    if (const std::string fault = setting_.allowed.fault_in(number); !fault.empty())
      throw InputError(fmt::format("{}{} {}", setting_.path(), part, fault));
  }

  void operator()(const Window& window) const {
    (*this)(window.start, ".start");
    (*this)(window.end, ".end");
  }

  void operator()(const std::vector<double>& list) const {
    const bool by_position = setting_.group() == "positions";
    if (!by_position && list.size() != machines_) {
      throw InputError(
          fmt::format("{} must be one number or a list of {} (one per machine), but lists {}",
                      setting_.path(), machines_, list.size()));
    }
    if (by_position && list.size() < jobs_) {
      throw InputError(
          fmt::format("{} must be one number or a list of at least {} (one per job), but lists {}",
                      setting_.path(), jobs_, list.size()));
    }
    for (std::size_t r = 0; r < list.size(); ++r) {
      if (!setting_.allowed.fault_in(list[r]).empty())
        (*this)(list[r], fmt::format(" at {} {}", by_position ? "position" : "machine", r + 1));
    }
  }

  void operator()(const PositionWeight& weight) const { std::visit(*this, weight); }
  void operator()(const Changeover& changeover) const { std::visit(*this, changeover); }
  void operator()(const ChangeoverTable& table) const {
    for (const auto& [from, row] : table) {
      for (const auto& [to, time] : row) {
        if (!setting_.allowed.fault_in(time).empty())
          (*this)(time, fmt::format(" from {} to {}", quote(from), quote(to)));
      }
    }
  }
  void operator()(const std::string& text) const {
    if (text.size() > kMaxIdBytes)
      throw InputError(fmt::format("{} must be at most {} bytes long, but has {}", setting_.path(),
                                   kMaxIdBytes, text.size()));
  }
  void operator()(const std::vector<std::string>& ids) const { std::ranges::for_each(ids, *this); }
  void operator()(std::size_t count) const {
    if (setting_.allowed.between || setting_.allowed.above_zero)
      (*this)(static_cast<double>(count));
  }
  void operator()(const Calendar& calendar) const { const WorkClock checked(calendar); }
  void operator()(bool /*flag*/) const {}
  void operator()(WindowKind /*kind*/) const {}
  void operator()(Processing /*kind*/) const {}
  template <class Value>
  void operator()(const std::optional<Value>& value) const {
    if (value) (*this)(*value);
  }

 private:
  const Setting& setting_;
  std::size_t jobs_;
  std::size_t machines_;
};

void check_settings(const Instance& instance) {
  const std::size_t jobs = instance.jobs.size();
  if (jobs > kMaxJobs) {
    throw InputError(fmt::format("jobs must list at most {}, but lists {}", kMaxJobs, jobs));
  }
  for (const Setting& setting : kSettings) setting.visit(instance, SettingCheck(setting, instance));
}

void check_agreed_window(const Instance& instance) {
  if (!instance.agreed_window) return;
  const auto [start, end] = *instance.agreed_window;
  if (end < start)
    throw InputError(fmt::format(
        "agreed_window must not end before it starts, but is from {} to {}", start, end));
  if (instance.due_date && end > start)
    throw InputError(fmt::format(
        "due_date needs an agreed_window of one date, but it is from {} to {}", start, end));
}

void check_clock(const Instance& instance) {
  if (instance.processing != Processing::proportional) {
    if (!instance.start_time) return;
    throw InputError(
        fmt::format("start_time is only for proportional processing, but processing is {}",
                    name_of(instance.processing, kProcessingNames)));
  }
  if (FactorLimits(instance).has_time_factors()) {
    throw InputError(
        "positions.time_factor cannot be combined with proportional processing, where a job has no "
        "time of its own");
  }
  if (instance.deterioration != 0) {
    throw InputError(
        "deterioration, one rate for all jobs, cannot be combined with proportional processing, "
        "where each job has a deterioration of its own");
  }
}

/// Returns the factor by which deterioration can stretch a schedule.
double check_growth(const Instance& instance) {
  const double limit = std::log(kMaxGrowth);
  if (instance.processing == Processing::proportional) {
    double growth = 0;
    for (const Job& job : instance.jobs) growth += std::log1p(job.deterioration.value_or(0));
    if (growth <= limit) return std::exp(growth);
    throw InputError(fmt::format(
        "the jobs' deterioration is too great: the product of all (1 + deterioration) must be at "
        "most 1e100, but is about 1e{:.0f}",
        std::ceil(growth / std::numbers::ln10)));
  }
  const std::size_t most = allowed_counts(instance).last;
  const double step = std::log1p(instance.deterioration);
  const double growth = step * static_cast<double>(most);
  if (growth <= limit) return std::exp(growth);
  throw InputError(fmt::format(
      "deterioration is too great for {0} jobs in-house: (1 + {1})^{0} must be at most 1e100, but "
      "is about 1e{2:.0f}. Lower it, or set max_in_house to {3:.0f} or less",
      most, instance.deterioration, std::ceil(growth / std::numbers::ln10),
      std::floor(limit / step)));
}

class JobCheck {
 public:
  JobCheck(const Instance& instance, const FactorLimits& factors, std::size_t index)
      : instance_(instance),
        factors_(factors),
        staged_(instance.jobs[index].times.empty() ? nullptr
                                                   : at_longest_stage(instance.jobs[index])),
        job_(staged_ ? *staged_ : instance.jobs[index]),
        index_(index) {}

  void run() const {
    if (job_.id.size() > kMaxIdBytes) {
      throw JobError(index_,
                     fmt::format("job number {}: id must be at most {} bytes long, but has {}",
                                 index_ + 1, kMaxIdBytes, job_.id.size()));
    }
    if (instance_.processing == Processing::proportional) return proportional();
    if (job_.deterioration) {
      refuse(
          "a deterioration per job needs processing \"proportional\". With any other processing, "
          "give one rate for all jobs as the instance's key deterioration (--deterioration)");
    }
    for (const JobField& field : fields_of(job_)) check_range(field);
    if (job_.max_resource && *job_.max_resource < job_.min_resource) {
      refuse(fmt::format("max_resource must be at least min_resource ({}), but is {}",
                         job_.min_resource, *job_.max_resource));
    }
    check_factors();
    if (instance_.processing == Processing::convex) convex();
    if (instance_.due_date && !job_.due) never_instant();
  }

  /// `growth` is the factor by which deterioration can stretch the job's time.
  void deteriorated(double growth) const {
    const bool convex = instance_.processing == Processing::convex;
    if (convex && !job_.max_resource) return;
    const double time =
        processing_time(instance_, job_, longest_base(), convex ? *job_.max_resource : 0);
    if (time * growth > kMaxTime) {
      refuse(fmt::format("its time, grown {:.3g} times by deterioration, must be at most {}",
                         growth, kMaxTime));
    }
  }

 private:
  static std::unique_ptr<Job> at_longest_stage(const Job& job) {
    auto copy = std::make_unique<Job>(job);
    copy->time = std::ranges::max(job.times);
    return copy;
  }

  [[noreturn]] void refuse(std::string_view rule) const { refuse_job(instance_, index_, rule); }

  void check_range(const JobField& field) const {
    if (field.plain == nullptr && !(job_.*field.optional)) return;
    const std::string fault = field.allowed.fault_in(field.stated(job_).value_or(0));
    if (!fault.empty()) refuse(fmt::format("{} {}", field.name, fault));
  }

  double longest_base() const { return job_.time * factors_.greatest(job_); }

  // The range of learning alone keeps this.
  void check_factors() const {
    if (instance_.jobs_done == 0 && !factors_.has_time_factors()) return;
    for (const double factor : {factors_.least(job_), factors_.greatest(job_)}) {
      if (factor >= 1 / kMaxTimeFactor && factor <= kMaxTimeFactor) continue;
      refuse(fmt::format(
          "learning, jobs_done and positions.time_factor together must multiply its time by 1e-60 "
          "to 1e60, but multiply it by {:.3g}",
          factor));
    }
  }

  void proportional() const {
    for (const JobField& field : kCommonJobFields) {
      const bool applies =
          field.optional == &Job::deterioration || field.plain == &Job::in_house_cost;
      if (applies) check_range(field);
      if (applies || !field.stated(job_)) continue;
      refuse(
          fmt::format("{} cannot be combined with proportional processing, where a job has only a "
                      "deterioration: no time of its own, learning, resource or outsourcing",
                      field.name));
    }
    if (!job_.deterioration) refuse("deterioration is required under proportional processing");
  }

  void convex() const {
    if (!job_.max_resource) {
      if (job_.resource_cost > 0 &&
          (instance_.weights.resource > 0 || instance_.max_resource_spend))
        return;
      refuse(
          "max_resource is required under convex processing when the resource is free "
          "(resource_cost is 0, or weights.resource is 0 and there is no max_resource_spend)");
    }
    if (*job_.max_resource == 0) {
      refuse("max_resource must be greater than 0 under convex processing, or the job never ends");
    }
    if (processing_time(instance_, job_, longest_base(), *job_.max_resource) > kMaxTime) {
      refuse(fmt::format("(time / max_resource)^convex_exponent must be at most {}", kMaxTime));
    }
  }

  void never_instant() const {
    if (!can_be_instant(instance_, factors_, job_)) return;
    refuse(
        fmt::format("due_date needs times above zero, but this job can be compressed to zero "
                    "time; set its max_resource below {}",
                    job_.time * factors_.least(job_) / job_.compression));
  }

  const Instance& instance_;
  const FactorLimits& factors_;
  std::unique_ptr<Job> staged_;  ///< stands in for a job that has `times`
  const Job& job_;
  std::size_t index_;
};

// An open-addressed table of indices: a node-based set would take a tenth of a small solve. Each
// entry keeps part of its hash, so that the ids of other jobs, far away in memory, are not read.
void check_ids(const Instance& instance) {
  struct Slot {
    std::uint32_t number = 0;  ///< of the job, from 1
    std::uint32_t hash = 0;
  };
  // Hashing first keeps the second loop so short that its waits for memory overlap.
  std::vector<std::uint32_t> hashes(instance.jobs.size());
  for (std::size_t j = 0; j < hashes.size(); ++j)
    hashes[j] = static_cast<std::uint32_t>(std::hash<std::string>{}(job_id(instance, j)));
  std::vector<Slot> slots(std::bit_ceil(2 * instance.jobs.size() + 1));
  for (std::uint32_t j = 0; j < instance.jobs.size(); ++j) {
    const std::uint32_t hash = hashes[j];
    std::size_t at = hash & (slots.size() - 1);
    for (; slots[at].number != 0; at = (at + 1) & (slots.size() - 1)) {
      if (slots[at].hash != hash) continue;
      const std::string id = job_id(instance, j);
      if (job_id(instance, slots[at].number - 1) != id) continue;
      throw JobError(j, fmt::format("job {}: id must be unique, but jobs number {} and {} share it",
                                    printable(id), slots[at].number, j + 1));
    }
    slots[at] = {j + 1, hash};
  }
}

void check_counts(const Instance& instance) {
  const Range counts = allowed_counts(instance);
  if (counts.first <= counts.last) return;
  if (instance.min_in_house > counts.last) {
    throw InputError(
        fmt::format("min_in_house must be at most {} ({}), but is {}",
                    counts.last == instance.jobs.size() ? "the number of jobs" : "max_in_house",
                    counts.last, instance.min_in_house));
  }
  throw InputError(
      fmt::format("max_in_house must be at least the number of jobs without an "
                  "outsourcing_cost ({}), but is {}",
                  counts.first, counts.last));
}

void check_rules(const Instance& instance, std::size_t first, std::size_t last, bool with_ids) {
  check_settings(instance);
  check_agreed_window(instance);
  check_clock(instance);
  check_book_rules(instance);
  const FactorLimits factors(instance);
  for (std::size_t j = first; j < last; ++j) JobCheck(instance, factors, j).run();
  if (with_ids) check_ids(instance);
  check_counts(instance);
  check_replanning(instance);
  check_room_in_calendar(instance);
  const double growth = check_growth(instance);
  for (std::size_t j = 0; instance.deterioration > 0 && j < instance.jobs.size(); ++j)
    JobCheck(instance, factors, j).deteriorated(growth);
}

}  // namespace

void check_instance(const Instance& instance) {
  check_rules(instance, 0, instance.jobs.size(), true);
}

// A further position can take any job beyond a limit on its time.
void check_edited(const Instance& instance, std::size_t first, std::size_t last) {
  const bool may_have_grown = last == instance.jobs.size();
  const bool has_limits = instance.processing == Processing::convex || instance.due_date ||
                          instance.jobs_done > 0 || FactorLimits(instance).has_time_factors();
  check_rules(instance, may_have_grown && has_limits ? 0 : first, last, false);
}

}  // namespace duewin
