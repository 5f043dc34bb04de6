// A result with what else the outputs for people draw on.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_set>

#include "calendar/work_clock.hpp"
#include "duewin/result.hpp"
#include "read/job_sheet.hpp"

namespace duewin {

/// Which date an hour gets that falls on a break: that of a start is after it, that of an end
/// before it.
enum class Side : bool { start, end };

class PlanContext {
 public:
  /// The instance and the sheet of its jobs may be null. All must outlive this.
  explicit PlanContext(const Result& plan, const Instance* solved = nullptr,
                       const JobOrigin* sheet = nullptr);

  /// None without a calendar, or beyond its years.
  std::optional<DateTime> date(double time, Side side) const;
  /// Machines count from 1, and each stage of a flow shop is one.
  double available_from(std::size_t machine) const;
  bool is_frozen(const std::string& id) const { return frozen_.contains(id); }

  const Result& result;
  const Instance* const instance;
  const JobOrigin* const origin;
  const std::optional<WorkClock> clock;
  /// Without an instance: the ids of the origin's jobs.
  std::span<const std::string> origin_ids;

 private:
  std::unordered_set<std::string> frozen_;
};

}  // namespace duewin
