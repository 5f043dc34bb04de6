// The problem to solve. Each field has the name of its key in the instance file; the comments give
// its symbol in docs/model.md.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "duewin/calendar.hpp"
#include "duewin/export.h"

namespace duewin {

/// Bad input. The message names the place and the cause.
class DUEWIN_API InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// No plan keeps the caps, or none was found. The message says which, and names the caps.
class DUEWIN_API NoPlanError : public InputError {
 public:
  using InputError::InputError;
};

/// (d1, d2).
struct Window {
  double start = 0;
  double end = 0;

  bool operator==(const Window&) const = default;
};

enum class WindowKind { common, slack };
enum class Processing { fixed, linear, convex, proportional };

struct Job {
  std::string id;                          ///< unique; empty stands for J1, J2, ... by place
  double time = 0;                         ///< p
  double learning = 0;                     ///< a
  double compression = 0;                  ///< b
  double min_resource = 0;                 ///< u_min
  std::optional<double> max_resource;      ///< u_max
  double resource_cost = 0;                ///< v
  std::optional<double> outsourcing_cost;  ///< e; without it the job must stay in-house
  double learning_floor = 0;               ///< f
  std::optional<double> deterioration;  ///< δ_j; proportional processing has it in place of time
  double in_house_cost = 0;             ///< h

  // The job's own weights. Each that is set replaces that of the job's position.
  std::optional<double> earliness_cost;  ///< α
  std::optional<double> tardiness_cost;  ///< β
  std::optional<double> early_fee;       ///< σ
  std::optional<double> tardy_fee;       ///< γ

  std::optional<double> due;  ///< with it, the job is due from due − due_width to due
  double due_width = 0;
  double release = 0;                ///< neither the job nor its changeover begins sooner
  std::string family;                ///< for changeovers; empty if it has none
  std::vector<double> times;         ///< in a flow shop: one per stage, in place of time
  std::vector<std::size_t> machine;  ///< the machines that may make it, from 1; empty for any
};

struct Weights {
  double window_start = 0;  ///< ρ
  double window_size = 0;   ///< η
  double resource = 1;      ///< λ
  double outsourcing = 1;   ///< ε
  double scheduling = 1;    ///< κ
};

/// One number for all positions, or a list with at least one entry per job.
using PositionWeight = std::variant<double, std::vector<double>>;

struct Positions {
  PositionWeight early_fee = 0.0;    ///< σ
  PositionWeight tardy_fee = 0.0;    ///< γ
  PositionWeight earliness = 0.0;    ///< α
  PositionWeight tardiness = 0.0;    ///< β
  PositionWeight time_factor = 1.0;  ///< multiplies the base time
};

/// By the family before, then by the family after. A pair that is not listed takes no time.
using ChangeoverTable = std::map<std::string, std::map<std::string, double>>;
/// One time between any two different families, or a table.
using Changeover = std::variant<double, ChangeoverTable>;

/// One number for all machines, or one for each.
using MachineTimes = std::variant<double, std::vector<double>>;

struct Instance {
  WindowKind window = WindowKind::common;
  bool due_date = false;  ///< d1 = d2
  Processing processing = Processing::fixed;
  double delivery_rate = 0;    ///< X
  double convex_exponent = 1;  ///< m
  Weights weights;
  Positions positions;
  std::vector<Job> jobs;
  std::size_t min_in_house = 0;
  std::optional<std::size_t> max_in_house;
  double deterioration = 0;          ///< δ, one rate for all jobs
  std::optional<double> start_time;  ///< t0, for proportional processing alone; by default 1

  // Caps. The first three are on sums before their weights λ, ε and κ.
  std::optional<double> max_resource_spend;
  std::optional<double> max_outsourcing_spend;
  std::optional<double> max_scheduling_cost;
  std::optional<double> max_machine_time;
  std::optional<double> max_window_size;
  std::optional<Window> agreed_window;  ///< (a, b); the machine may then start later than at 0

  std::size_t machines = 1;  ///< identical ones, side by side
  Changeover changeover = 0.0;
  std::string start_family;  ///< what every machine is set up for at first; empty for nothing
  double machine_rate = 0;   ///< cost per time unit of processing

  MachineTimes available_from = 0.0;  ///< no job or changeover begins sooner
  std::vector<std::string> frozen;    ///< the ids of jobs that run first, in this order
  std::size_t jobs_done = 0;          ///< position r learns as jobs_done + r

  std::optional<Calendar> calendar;  ///< with it, all times are working hours from its start
};

/// Throws InputError at the first broken rule; otherwise returns warnings.
DUEWIN_API std::vector<std::string> validate(const Instance& instance);

}  // namespace duewin
