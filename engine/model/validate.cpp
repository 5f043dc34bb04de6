// The rules of docs/model.md on an instance's values.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <string_view>

#include "duewin/instance.hpp"
#include "io/text.hpp"
#include "model/advice.hpp"
#include "model/caps.hpp"
#include "model/fields.hpp"
#include "model/job.hpp"
#include "model/limits.hpp"

namespace duewin {
namespace {

/// What is wrong with a number that must not be negative, or null.
const char* fault_in(double value) {
  if (!std::isfinite(value)) return "must be a finite number";
  if (value < 0) return "must be at least 0";
  if (value > kMaxMagnitude) return "must be at most 1e50";
  if (value > 0 && value < 1 / kMaxMagnitude) return "must not lie between 0 and 1e-50";
  return nullptr;
}

void check_setting(std::string_view field, double value) {
  if (const char* fault = fault_in(value)) {
    throw InputError(fmt::format("{} {}, but is {}", field, fault, value));
  }
}

void check_positions(std::string_view field, const PositionWeight& weight, std::size_t jobs) {
  const auto* list = std::get_if<std::vector<double>>(&weight);
  if (list == nullptr) return check_setting(field, std::get<double>(weight));
  if (list->size() < jobs) {
    throw InputError(
        fmt::format("{} must be one number or a list of at least {} (one per job), "
                    "but lists {}",
                    field, jobs, list->size()));
  }
  for (std::size_t r = 0; r < list->size(); ++r) {
    if (fault_in((*list)[r]) != nullptr) {
      check_setting(fmt::format("{} at position {}", field, r + 1), (*list)[r]);
    }
  }
}

void check_settings(const Instance& instance) {
  const std::size_t jobs = instance.jobs.size();
  if (jobs > kMaxJobs) {
    throw InputError(fmt::format("jobs must list at most {}, but lists {}", kMaxJobs, jobs));
  }
  check_setting("delivery_rate", instance.delivery_rate);
  const double m = instance.convex_exponent;
  if (!(m >= 1 / kMaxConvexExponent && m <= kMaxConvexExponent)) {
    throw InputError(
        fmt::format("convex_exponent must be greater than 0 (from {} to {}), but is {}",
                    1 / kMaxConvexExponent, kMaxConvexExponent, m));
  }
  check_setting("deterioration", instance.deterioration);
  for (const auto& field : kWeightFields)
    check_setting(fmt::format("weights.{}", field.name), instance.weights.*field.member);
  for (const auto& field : kPositionFields)
    check_positions(fmt::format("positions.{}", field.name), instance.positions.*field.member,
                    jobs);
}

void check_caps(const Instance& instance) {
  for (const CapField& cap : kCapFields)
    check_setting(cap.name, (instance.*cap.member).value_or(0));
  if (instance.processing == Processing::proportional && is_capped(instance)) {
    throw InputError(
        fmt::format("{} cannot be combined with proportional processing", first_cap(instance)));
  }
  if (!instance.agreed_window) return;
  const auto [start, end] = *instance.agreed_window;
  check_setting("agreed_window.start", start);
  check_setting("agreed_window.end", end);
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
  if (instance.deterioration != 0) {
    throw InputError(
        "deterioration, one rate for all jobs, cannot be combined with proportional processing, "
        "where each job has a deterioration of its own");
  }
  if (first_start(instance) <= 0)
    throw InputError(
        fmt::format("start_time must be greater than 0, but is {}", first_start(instance)));
  check_setting("start_time", first_start(instance));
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
  JobCheck(const Instance& instance, std::size_t index)
      : instance_(instance), job_(instance.jobs[index]), index_(index) {}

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
    if (job_.time <= 0) refuse(fmt::format("time must be greater than 0, but is {}", job_.time));
    amount("time", job_.time);
    if (!(std::abs(job_.learning) <= kMaxLearning)) {
      refuse(fmt::format(
          "learning must be from -{0} to {0}, but is {1}. It is an exponent, not a percentage",
          kMaxLearning, job_.learning));
    }
    if (!(job_.learning_floor >= 0 && job_.learning_floor <= 1))
      refuse(fmt::format("learning_floor must be from 0 to 1, but is {}", job_.learning_floor));
    amount("compression", job_.compression);
    amount("min_resource", job_.min_resource);
    amount("max_resource", job_.max_resource.value_or(0));
    amount("resource_cost", job_.resource_cost);
    amount("outsourcing_cost", job_.outsourcing_cost.value_or(0));
    if (job_.max_resource && *job_.max_resource < job_.min_resource) {
      refuse(fmt::format("max_resource must be at least min_resource ({}), but is {}",
                         job_.min_resource, *job_.max_resource));
    }
    if (instance_.processing == Processing::convex) convex();
    if (instance_.due_date) never_instant();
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
  [[noreturn]] void refuse(std::string_view rule) const {
    throw JobError(index_, fmt::format("job {}: {}", printable(job_id(instance_, index_)), rule));
  }

  void amount(std::string_view field, double value) const {
    if (const char* fault = fault_in(value)) {
      refuse(fmt::format("{} {}, but is {}", field, fault, value));
    }
  }

  double longest_base() const {
    return job_.learning > 0 ? base_time(job_, instance_.jobs.size()) : job_.time;
  }

  void proportional() const {
    for (const JobField& field : kJobFields) {
      if (field.optional == &Job::deterioration || !field.stated(job_)) continue;
      refuse(
          fmt::format("{} cannot be combined with proportional processing, where a job has only a "
                      "deterioration: no time of its own, learning, resource or outsourcing",
                      field.name));
    }
    if (!job_.deterioration) refuse("deterioration is required under proportional processing");
    if (*job_.deterioration <= 0)
      refuse(fmt::format("deterioration must be greater than 0, but is {}", *job_.deterioration));
    amount("deterioration", *job_.deterioration);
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
    if (!can_be_instant(instance_, job_)) return;
    refuse(fmt::format(
        "due_date needs times above zero, but this job can be compressed to zero "
        "time; set its max_resource below {}",
        std::min(job_.time, base_time(job_, instance_.jobs.size())) / job_.compression));
  }

  const Instance& instance_;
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

}  // namespace

std::vector<std::string> validate(const Instance& instance) {
  check_settings(instance);
  check_caps(instance);
  check_clock(instance);
  for (std::size_t j = 0; j < instance.jobs.size(); ++j) JobCheck(instance, j).run();
  check_ids(instance);
  check_counts(instance);
  const double growth = check_growth(instance);
  for (std::size_t j = 0; instance.deterioration > 0 && j < instance.jobs.size(); ++j)
    JobCheck(instance, j).deteriorated(growth);
  return advice_on(instance);
}

}  // namespace duewin
