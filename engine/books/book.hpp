// An order book as tables, and the decisions that its searches pass between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "duewin/instance.hpp"
#include "kernels/sequence/profile.hpp"

namespace duewin::books {

using kernels::kInf;
using kernels::kNever;
using kernels::Step;

using JobNumber = std::uint32_t;
/// The jobs of one machine.
using Order = std::vector<JobNumber>;

/// What a plan decides besides its orders and its times.
struct Choices {
  Window window;
  /// By job. Where a position does not allow that much or that little, the job gets the nearest.
  std::vector<double> resources;
};

/// A plan without its times, which follow from it. Jobs in no order are outsourced.
struct Draft {
  std::vector<Order> orders;
  Choices choices;
  double cost = kInf;
};

/// A job's weights, with the factor on the scheduling cost.
struct JobWeights {
  double early_rate, early_fee, tardy_rate, tardy_fee;
};

/// What sets one machine apart from the others.
struct Machine {
  Order frozen;
  // By stage.
  std::vector<double> available;  ///< from when on it can work
  std::vector<double> opens;      ///< it is not rid of its frozen jobs any sooner
  std::size_t kind = 0;           ///< the first machine that it can change places with
};

class Book {
 public:
  /// The instance must be valid, and outlive the book.
  explicit Book(const Instance& instance);

  std::size_t size() const { return instance.jobs.size(); }
  bool shares_window(JobNumber job) const { return !instance.jobs[job].due; }
  bool may_run(JobNumber job, std::size_t machine) const {
    return allowed_.empty() || allowed_[job * machines + machine];
  }
  /// Also by the frozen jobs. Positions count from 1.
  bool may_take(JobNumber job, std::size_t machine, std::size_t position) const {
    const Order& frozen = park[machine].frozen;
    return position <= frozen.size() ? frozen[position - 1] == job
                                     : is_frozen[job] == 0 && may_run(job, machine);
  }
  JobWeights weights(JobNumber job, std::size_t position) const;
  /// What each job that shares the window pays for it.
  double window_charge(const Window& window) const;

  /// Before learning. A job without `times` has one stage.
  double time(JobNumber job, std::size_t stage) const { return times_[job * stages + stage]; }
  /// The mean over the stages, which is above 0.
  double stage_time(JobNumber job) const {
    const double* first = &times_[job * stages];
    return std::accumulate(first, first + stages, 0.0) / static_cast<double>(stages);
  }
  /// Family 0 is none.
  double changeover(std::uint32_t from, std::uint32_t to) const {
    if (!matrix_.empty()) return matrix_[from * family_names_.size() + to];
    if (has_table_) return listed_changeover(from, to);
    return from != to && from != 0 && to != 0 ? flat_changeover_ : 0;
  }
  /// From any family.
  double longest_changeover(JobNumber job) const;
  std::size_t family_count() const { return family_names_.size(); }

  /// The job's turn at the last stage, after `work` there, but without its changeover and release.
  Step step(JobNumber job, std::size_t position, double work, const Choices& choices) const;
  double resource(JobNumber job, std::size_t position, const Choices& choices) const;
  /// The resource that is best if a time unit costs so much. It always lets the job end.
  double resource_for(JobNumber job, double time_weight) const;
  /// What a time unit costs in the middle of an order in which half of the jobs wait for it.
  double usual_time_weight() const {
    return mean_rate * static_cast<double>(size()) / static_cast<double>(4 * machines);
  }
  /// Whether more resource both shortens the job and costs something.
  bool is_flexible(JobNumber job) const;

  /// Under a slack window, the time of a machine's last job may cost nothing. That job is then best
  /// given its least resource, which can make it so long that its end no longer tells its start.
  /// So it is timed with its resource in the choices, and that is taken back afterwards.
  bool ends_freely(const Order& order) const;
  /// What that saves.
  double refund(const Order& order, const Choices& choices) const;
  double least_resource(JobNumber job, std::size_t position) const;
  /// A search takes no other resources: none that makes a job under a slack window that long, and
  /// none that makes a convex job so short that it would pass for being on time through rounding.
  double searchable(JobNumber job, double resource) const;

  /// What the jobs in none of the orders cost.
  double outsourcing_cost(const std::vector<Order>& orders) const;
  std::vector<JobNumber> outsourced(const std::vector<Order>& orders) const;

  const Instance& instance;
  std::size_t machines;  ///< if they are alike, no more than there are jobs
  std::size_t stages;
  std::size_t least_count, most_count;  ///< of jobs in-house

  std::vector<Machine> park;  ///< by machine

  // By job.
  std::vector<double> releases;  ///< or when a machine can be free for it, if that is later
  std::vector<char> is_frozen;
  std::vector<double> charges;          ///< for outsourcing it; infinite if it must stay
  std::vector<std::uint32_t> families;  ///< all 0 unless some changeover takes time
  std::uint32_t start_family = 0;

  bool by_position = false;  ///< a job's time or weights depend on its position
  bool by_work = false;      ///< its time or delivery depends on the work before it
  bool has_changeovers = false;
  bool has_frozen_jobs = false;
  bool machines_differ = false;
  bool has_tied_jobs = false;  ///< some that are not frozen may not use every machine
  bool has_earliness = false;  ///< or else waiting never pays
  bool has_free_window = false;
  bool has_flexible_jobs = false;
  bool takes_back = true;  ///< see ends_freely(); false where the resources are given
  double mean_time = 0;    ///< at one stage
  double mean_rate = 0;    ///< of earliness and tardiness together
  double mean_fee = 0;     ///< likewise

 private:
  void number_families();
  // In park.cpp.
  void set_up_machines();
  void freeze(Machine& machine);
  void find_kinds_of_machines();
  double listed_changeover(std::uint32_t from, std::uint32_t to) const;

  std::vector<double> times_;
  std::vector<bool> allowed_;  ///< by job and machine; empty if every job may use all
  std::vector<std::string> family_names_{""};
  std::vector<double> matrix_;
  bool has_table_ = false;
  double flat_changeover_ = 0;
};

}  // namespace duewin::books
