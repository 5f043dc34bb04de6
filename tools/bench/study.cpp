#include "bench/study.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cassert>
#include <chrono>
#include <cmath>
#include <fstream>
#include <future>
#include <numeric>

#include "io/text.hpp"
#include "kernels/simd.hpp"
#include "model/fields.hpp"
#include "model/rounding.hpp"
#include "runtime/cores.hpp"

namespace duewin::bench {
namespace {

std::string cpu_name() {
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("model name")) return printable(trimmed(line.substr(line.find(':') + 1)));
  }
  utsname system{};
  return uname(&system) == 0 ? system.machine : "unknown";
}

bool is_cancelled(const Protocol& protocol) {
  return protocol.options.cancel != nullptr && *protocol.options.cancel;
}

Options options_of(const Run& run, const Protocol& protocol) {
  Options options = protocol.options;
  options.method = run.method;
  options.threads = run.threads;
  return options;
}

std::string run_name(const Run& run) {
  return fmt::format("the {} method on {} thread{}", name_of(run.method, kMethodNames), run.threads,
                     run.threads == 1 ? "" : "s");
}

/// Nothing if it is interrupted.
std::optional<Result> solve_once(const Instance& instance, const Run& run,
                                 const Protocol& protocol) {
  try {
    Result result = protocol.solve(instance, options_of(run, protocol));
    if (!is_cancelled(protocol)) return result;
  } catch (const NoPlanError&) {
    if (!is_cancelled(protocol)) throw;
  }
  return {};
}

/// Empty if the exhaustive method can be timed. The trial is cancelled and has no time limit, since
/// a search under caps would use all of one.
std::string try_exhaustive(const Instance& instance, const Protocol& protocol) {
  if (protocol.exhaustive_limit == 0) return "--exhaustive-limit is 0";
  std::atomic<bool> stop = false;
  Options options = options_of({Method::exhaustive, protocol.threads.front()}, protocol);
  options.cancel = &stop;
  const auto start = std::chrono::steady_clock::now();
  const std::chrono::duration<double> limit(protocol.exhaustive_limit);
  auto trial = std::async(std::launch::async, [&] { protocol.solve(instance, options); });
  while (trial.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready)
    stop = is_cancelled(protocol) || std::chrono::steady_clock::now() - start > limit;
  try {
    trial.get();
  } catch (const InputError& error) {
    if (!stop) return error.what();
  }
  if (!stop) return "";
  return fmt::format("a trial took more than {} s; --exhaustive-limit allows more", limit.count());
}

/// What one solve found.
struct Finding {
  const Run* run;
  double objective;
  double lower_bound;
};

// One method finds the same plan on any number of threads. Two methods may stop at different plans,
// but neither may beat the other's bound; for proved optima that too means equal costs.
std::string disagreement(const Finding& a, const Finding& b) {
  const double slack = kOptimalGap * std::max(a.objective, b.objective);
  if (a.run->method == b.run->method
          ? std::abs(a.objective - b.objective) <= slack
          : std::max(a.lower_bound, b.lower_bound) <= std::min(a.objective, b.objective) + slack)
    return "";
  return fmt::format("{} finds {} with the bound {}, but {} finds {} with the bound {}",
                     run_name(*a.run), a.objective, a.lower_bound, run_name(*b.run), b.objective,
                     b.lower_bound);
}

/// Returns the first disagreement, if there is one.
std::string time_rounds(Case& timed, std::span<const Instance> instances,
                        const Protocol& protocol) {
  std::string fault;
  std::vector<std::vector<Finding>> firsts(instances.size());  // of each method
  for (std::size_t round = 0; round < protocol.rounds; ++round) {
    const std::size_t which = round % instances.size();
    for (std::size_t turn = 0; turn < timed.runs.size(); ++turn) {
      // Back and forth, so that no run is always the later one.
      Run& run = timed.runs[round % 2 == 0 ? turn : timed.runs.size() - 1 - turn];
      if (protocol.progress)
        protocol.progress(fmt::format("{} jobs, {} of {}: {}", timed.jobs, round + 1,
                                      protocol.rounds, run_name(run)));
      const std::optional<Result> result = solve_once(instances[which], run, protocol);
      if (!result) {
        // Runs are compared over the same rounds.
        for (Run& each : timed.runs)
          each.samples.resize(std::min(each.samples.size(), std::max<std::size_t>(round, 1)));
        return fault;
      }
      run.samples.push_back(result->stats.seconds);
      if (round == 0) {
        run.objective = result->objective;
        run.lower_bound = result->lower_bound;
      }
      const Finding found{&run, result->objective, result->lower_bound};
      bool is_first = true;
      for (const Finding& first : firsts[which]) {
        if (fault.empty()) fault = disagreement(first, found);
        is_first = is_first && first.run->method != run.method;
      }
      if (is_first) firsts[which].push_back(found);
    }
  }
  return fault;
}

}  // namespace

double Run::median() const {
  std::vector<double> sorted = samples;
  std::ranges::sort(sorted);
  return std::midpoint(sorted[(sorted.size() - 1) / 2], sorted[sorted.size() / 2]);
}

Spread Run::spread() const {
  const auto [least, greatest] = std::ranges::minmax(samples);
  const double sum = std::accumulate(samples.begin(), samples.end(), 0.0);
  return {least, sum / static_cast<double>(samples.size()), greatest};
}

double Case::speedup(const Run& run) const {
  return std::ranges::find(runs, run.method, &Run::method)->median() / run.median();
}

Study begin_study() {
  return {.cpu = cpu_name(), .cores = default_threads(), .simd = kernels::simd_name()};
}

void measure(Case added, std::span<const Instance> instances, const Protocol& protocol,
             Study& study) {
  assert(!instances.empty() && !protocol.threads.empty());
  added.jobs = instances.front().jobs.size();
  const auto add_runs = [&](Method method) {
    for (const std::size_t threads : protocol.threads) added.runs.push_back({method, threads});
  };
  add_runs(Method::bounded);
  // A first solve is not timed, since it pays for cold caches and fresh memory.
  if (solve_once(instances.front(), added.runs.back(), protocol)) {
    if (added.skipped.empty()) added.skipped = try_exhaustive(instances.front(), protocol);
    if (added.skipped.empty()) add_runs(Method::exhaustive);
    if (const std::string fault = time_rounds(added, instances, protocol); !fault.empty())
      study.faults.push_back(
          fmt::format("the costs disagree on {} ({} jobs): {}", added.name, added.jobs, fault));
  }
  study.interrupted = is_cancelled(protocol);
  std::erase_if(added.runs, [](const Run& run) { return run.samples.empty(); });
  if (!added.runs.empty()) study.cases.push_back(std::move(added));
}

}  // namespace duewin::bench
