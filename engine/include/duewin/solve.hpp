// Solving an instance and checking a result. Both are re-entrant. All that calls share is the
// process's limit on threads.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "duewin/cell.hpp"
#include "duewin/export.h"
#include "duewin/instance.hpp"
#include "duewin/result.hpp"

namespace duewin {

enum class Method { bounded, exhaustive };

struct Progress {
  double seconds = 0;
  double objective = 0;  ///< infinite while no plan that keeps the caps is known
  double lower_bound = 0;
  double gap = 0;
  std::size_t cells_solved = 0;
  /// Of a trade-off, once that has begun; both are 0 until then.
  std::size_t counts_done = 0;
  std::size_t counts_total = 0;
};

struct Options {
  Method method = Method::bounded;
  std::size_t threads = 0;           ///< 0: every core, within a container's quota
  std::optional<Cell> cell;          ///< solve this cell alone
  std::optional<double> time_limit;  ///< seconds of wall time
  double gap = 0;                    ///< stop at this relative gap
  /// Bytes for stored cost matrices; a cell that needs more computes its costs on the fly.
  std::size_t memory_limit = std::size_t{256} << 20U;
  bool certificate = false;
  /// Also find the least cost of each count in this range that the instance allows.
  std::optional<Range> tradeoff;
  /// Set it from any thread or a signal handler to stop with the best schedule so far.
  const std::atomic<bool>* cancel = nullptr;
  /// Called on the thread that called solve(), at least once. What it throws leaves solve().
  std::function<void(const Progress&)> progress;
  std::optional<double> cutoff;  ///< stop as soon as no plan can cost less than this
  bool break_even = false;       ///< also find each job's break-even price
  /// Among equally cheap plans, stay close to this one. Only its schedule's ids, machines, order
  /// and resources, its outsourced jobs and its window are read; ids that the instance lacks are
  /// passed over.
  const Result* previous = nullptr;
};

/// Throws InputError for an invalid instance or invalid options, and NoPlanError if it has no plan
/// that keeps the caps.
DUEWIN_API Result solve(const Instance& instance, const Options& options = {});

struct Verdict {
  std::vector<std::string> faults;  ///< why the result is refuted; empty if it stands
  std::optional<double> objective;  ///< recomputed from the definition, if the schedule is feasible
  bool proved_optimal = false;
  bool interrupted = false;  ///< the certificate is neither accepted nor refuted
};

/// For checking a certificate, which can take much longer than solving.
struct VerifyOptions {
  std::size_t threads = 0;                    ///< as in Options
  const std::atomic<bool>* cancel = nullptr;  ///< as in Options
  /// Called on the thread that called verify(), with the share of the work that is done.
  std::function<void(double)> progress;
};

/// Checks that the schedule is feasible and that its figures follow from the definition; with
/// `result.certificate`, also that it is optimal. A figure that is NaN counts as not stated.
DUEWIN_API Verdict verify(const Instance& instance, const Result& result);
DUEWIN_API Verdict verify(const Instance& instance, const Result& result,
                          const VerifyOptions& options);

/// "major.minor.patch".
DUEWIN_API const char* version();

}  // namespace duewin
