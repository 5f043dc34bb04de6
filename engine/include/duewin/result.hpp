// What a solve returns. Each field has the name of its key in the result file.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "duewin/instance.hpp"

namespace duewin {

// Values are only ever appended to these two.
enum class Status { optimal, feasible };
enum class StopReason { proved, gap, time_limit, interrupted, cell, effort, cutoff };

/// From `first` to `last`, both included.
struct Range {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// When a job of a flow shop is on the machine of one stage.
struct Stage {
  double start = 0;
  double completion = 0;
};

/// A time that is unbounded is +infinity here and null in a file.
struct ScheduledJob {
  std::string id;
  std::size_t position = 0;  ///< from 1, on its machine
  double resource = 0;
  double start = 0;  ///< after the changeover
  double processing_time = 0;
  double completion = 0;  ///< delivery included
  double due_start = 0;
  double due_end = 0;
  double earliness = 0;
  double tardiness = 0;
  std::size_t machine = 1;  ///< from 1
  double changeover = 0;
  std::vector<Stage> stages;  ///< empty unless the jobs have `times`
};

struct Costs {
  double early_fee = 0;
  double tardy_fee = 0;
  double earliness = 0;
  double tardiness = 0;
  double window_start = 0;
  double window_size = 0;
  double resource = 0;
  double outsourcing = 0;
  double in_house = 0;
  double machine_time = 0;
};

struct Budget {
  std::string cap;  ///< its key in the instance, such as max_machine_time
  double limit = 0;
  double used = 0;
  double price = 0;  ///< about what one more unit would save
};

struct Stats {
  double seconds = 0;
  std::size_t cells_solved = 0;
  std::size_t threads = 0;
  std::string simd;
};

/// The least cost with exactly `in_house` jobs. A stopped solve leaves out the counts that it did
/// not finish.
struct TradeoffPoint {
  std::size_t in_house = 0;
  double objective = 0;
  double lower_bound = 0;
};

/// The outsourcing_cost at which making a job and buying it cost the same in all. Above it, the job
/// is best made. It is NaN if the limits on the count or `frozen` leave no choice.
struct BreakEven {
  std::string id;
  double price = 0;
  bool exact = false;  ///< or else it is an estimate
};

/// Job prices that rule out every schedule cheaper than a result's; see docs/certificates.md.
struct Certificate {
  /// One price vector, and the in-house counts that it bounds.
  struct Step {
    std::vector<std::size_t> counts;  ///< ascending; stands for all from the first to the last
    std::vector<double> prices;       ///< one per job, in the instance's order
  };

  /// Prices that move evenly from those of one step, at its count, to those of another.
  struct Blend {
    Range steps;   ///< the two, by their places in `steps` from 0
    Range counts;  ///< the cells that it bounds have these counts, starts and ends
    Range starts;
    Range ends;
  };

  std::string instance;  ///< fingerprint of the instance
  std::vector<Step> steps;
  std::vector<Blend> blends;
};

/// By the names of their flags, with underscores.
using SettingValue = std::variant<double, bool, std::string, Window, std::vector<double>>;
using Settings = std::map<std::string, SettingValue>;

struct Result {
  Status status = Status::feasible;
  StopReason stop_reason = StopReason::proved;
  double objective = 0;
  double lower_bound = 0;
  double gap = 0;  ///< (objective - lower_bound) / objective
  Window window;
  std::vector<ScheduledJob> schedule;
  std::vector<std::string> outsourced;
  Costs costs;
  std::vector<std::string> warnings;
  Stats stats;
  std::vector<TradeoffPoint> tradeoff;     ///< empty unless asked for
  std::optional<Certificate> certificate;  ///< if asked for and the result is optimal
  std::optional<double> machine_start;     ///< s0, under an agreed window
  std::vector<Budget> budgets;             ///< one per cap
  Settings settings;                       ///< of the instance that was solved
  std::vector<BreakEven> break_even;       ///< if asked for, in the order of the jobs
  bool has_in_house_cost = false;          ///< some job has one, so files list costs.in_house
  std::optional<Calendar> calendar;        ///< the instance's, which gives the times their dates
};

}  // namespace duewin
