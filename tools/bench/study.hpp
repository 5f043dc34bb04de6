// Timing both methods over a list of thread counts.
//
// A *run* is one method on one number of threads. A *round* solves one instance once in every run,
// so that a machine whose speed drifts slows all runs alike. A *case* is the rounds on one
// instance, or on several of a kind, and a *study* is a list of cases.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "duewin/solve.hpp"

namespace duewin::bench {

/// In seconds.
struct Spread {
  double least = 0;
  double mean = 0;
  double greatest = 0;
};

struct Run {
  Method method = Method::bounded;
  std::size_t threads = 0;
  std::vector<double> samples;  ///< seconds, one for each round; never empty in a study
  double objective = 0;         ///< in the first round
  double lower_bound = 0;

  double median() const;
  Spread spread() const;
};

struct Case {
  std::string name;
  std::size_t jobs = 0;
  std::vector<Run> runs;          ///< by method, then by rising threads
  std::string skipped;            ///< why the exhaustive method was not timed, if it was not
  std::optional<Spread> printed;  ///< in the paper

  /// The median of the same method on the fewest threads, over that of `run`.
  double speedup(const Run& run) const;
};

struct Study {
  std::string cpu;
  std::size_t cores = 0;  ///< that this process may use
  std::string simd;
  std::vector<Case> cases;  ///< each has a run
  std::vector<std::string> notes;
  std::vector<std::string> faults;  ///< costs that disagree
  bool interrupted = false;

  bool is_of_paper() const { return !cases.empty() && cases.front().printed; }
};

struct Protocol {
  Options options;                   ///< but for the method and the threads
  std::vector<std::size_t> threads;  ///< rising, and not empty
  std::size_t rounds = 1;
  /// The exhaustive method is timed if a trial on the fewest threads ends within so many seconds.
  double exhaustive_limit = 0;
  std::function<void(const std::string&)> progress;
  std::function<Result(const Instance&, const Options&)> solve = duewin::solve;
};

/// One that names this machine, and has no cases yet.
Study begin_study();

/// Adds a case, unless it is interrupted before any solve is timed. The rounds take the instances
/// in turn. Throws what the bounded method throws.
void measure(Case added, std::span<const Instance> instances, const Protocol& protocol,
             Study& study);

}  // namespace duewin::bench
