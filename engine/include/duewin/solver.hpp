// A solver that is kept: edit its instance, solve again, and ask what a job is worth.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "duewin/export.h"
#include "duewin/solve.hpp"

namespace duewin {

/// Each solve starts from what the last one found, and among equally cheap plans stays close to its
/// plan. Use a solver on one thread at a time. An edit that would make the instance invalid throws
/// InputError, and leaves the solver as it was.
class DUEWIN_API Solver {
 public:
  /// Fills in missing ids. Throws InputError for an invalid instance.
  explicit Solver(Instance instance);
  /// A copy is as warm as the original, and independent of it.
  Solver(const Solver& other);
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver other) noexcept;
  ~Solver();

  const Instance& instance() const;
  bool contains(std::string_view id) const;
  const Job& job(std::string_view id) const;

  /// Appends all or none. A job without an id gets one that the solver has never had, such as J31.
  void add_all(std::vector<Job> jobs);
  void add(Job job);
  /// Also takes the job out of `frozen`.
  void remove(std::string_view id);
  /// Replaces the job. It keeps its id unless `job` has one.
  void update(std::string_view id, Job job);
  /// Takes every setting of `settings`, whose jobs are not read. If one calendar replaces another,
  /// each job's `due` and `release` keep their dates. So do `available_from` and `agreed_window`,
  /// unless they differ from the present ones or `stated` has their keys.
  void set(const Instance& settings, const std::vector<std::string>& stated = {});
  /// The instance without its jobs, to change and pass to set().
  Instance settings() const;

  /// `options.previous`, if given, stands in for the last plan.
  Result solve(const Options& options = {});
  /// Solves first, if the last solve does not stand. Of the options it reads the threads, the time
  /// limit, the flag to cancel and `progress`.
  BreakEven break_even(std::string_view id, const Options& options = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace duewin
