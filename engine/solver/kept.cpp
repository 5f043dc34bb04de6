// The solver that is kept between edits.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "calendar/work_clock.hpp"
#include "duewin/solver.hpp"
#include "io/text.hpp"
#include "model/job.hpp"
#include "model/schema.hpp"
#include "model/validate.hpp"
#include "solver/break_even.hpp"
#include "solver/methods.hpp"
#include "solver/options.hpp"
#include "solver/solver.hpp"

namespace duewin {
namespace {

/// From the working hours of one calendar to those of the same moments in another.
class Redating {
 public:
  Redating(const Calendar& from, const Calendar& to) : from_(from), to_(to) {
    if (from.hours == to.hours && from.closed == to.closed) shift_ = from_.hours_at(to.start);
  }

  double due(double hours) const { return moved(hours, from_.closing(hours)); }

  /// 0 stands for "at once" in any calendar, and so does a moment that has passed.
  double earliest(double hours) const {
    return hours > 0 ? std::max(0.0, moved(hours, from_.opening(hours))) : hours;
  }

  void move(MachineTimes& times) const {
    if (auto* all = std::get_if<double>(&times)) {
      *all = earliest(*all);
    } else {
      for (double& time : std::get<std::vector<double>>(times)) time = earliest(time);
    }
  }

  void move(Window& window) const {
    const double end = due(window.end);
    const double start = moved(window.start, from_.opening(window.start));
    window = {window.start == window.end ? end : std::min(start, end), end};
  }

 private:
  double moved(double hours, std::optional<DateTime> date) const {
    if (shift_) return hours - *shift_;
    // A date is to the nearest minute, so the rest is carried over.
    return date ? to_.hours_at(*date) + (hours - from_.hours_at(*date)) : hours;
  }

  WorkClock from_, to_;
  std::optional<double> shift_;  ///< if only the starts differ
};

}  // namespace

struct Solver::State {
  std::size_t index_of(std::string_view id) const {
    const auto found = serials.find(std::string(id));
    if (found == serials.end()) throw InputError(fmt::format("no job has the id {}", quote(id)));
    return std::ranges::lower_bound(serial_at, found->second) - serial_at.begin();
  }

  void check_unused(const std::string& id) const {
    if (serials.contains(id))
      throw InputError(
          fmt::format("job {}: id must be unique, but a job has it already", printable(id)));
  }

  /// Keeps the edit that was just made if it leaves the instance valid, and else calls `undo`.
  /// Only the jobs from `first` to before `last` have changed.
  template <class Undo>
  void check(std::size_t first, std::size_t last, Undo undo) {
    try {
      check_edited(instance, first, last);
      method_for(instance, {});
    } catch (...) {
      undo();
      throw;
    }
    solved.reset();
  }

  void enter(std::size_t index) {
    serials.emplace(instance.jobs[index].id, next_serial);
    serial_at.push_back(next_serial++);
  }

  Instance instance;
  // A job's serial number stays when others are removed. They ascend along the jobs.
  std::unordered_map<std::string, std::size_t> serials;
  std::vector<std::size_t> serial_at;
  std::size_t next_serial = 0;

  Recall recall{.keeps = true};
  std::optional<Result> solved;  ///< its status and objective, unless there was an edit since
};

Solver::Solver(Instance instance) : state_(std::make_unique<State>()) {
  check_instance(instance);
  method_for(instance, {});
  state_->instance = std::move(instance);
  std::vector<Job>& jobs = state_->instance.jobs;
  state_->serials.reserve(jobs.size());
  for (std::size_t j = 0; j < jobs.size(); ++j) {
    if (jobs[j].id.empty()) jobs[j].id = default_id(j);
    state_->enter(j);
  }
  state_->recall.origins.assign(jobs.size(), kNoIndex);
}

Solver::Solver(const Solver& other) : state_(std::make_unique<State>(*other.state_)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Solver& Solver::operator=(Solver other) noexcept {
  state_.swap(other.state_);
  return *this;
}

const Instance& Solver::instance() const {
  return state_->instance;
}

bool Solver::contains(std::string_view id) const {
  return state_->serials.contains(std::string(id));
}

const Job& Solver::job(std::string_view id) const {
  return state_->instance.jobs[state_->index_of(id)];
}

Instance Solver::settings() const {
  return without_jobs(state_->instance);
}

void Solver::add(Job job) {
  add_all({std::move(job)});
}

void Solver::add_all(std::vector<Job> jobs) {
  State& state = *state_;
  std::vector<Job>& all = state.instance.jobs;
  std::unordered_map<std::string, std::size_t> added;
  for (const Job& job : jobs) {
    if (job.id.empty()) continue;
    state.check_unused(job.id);
    if (added[job.id]++ > 0)
      throw InputError(fmt::format("job {}: id must be unique, but two of the new jobs have it",
                                   printable(job.id)));
  }
  std::size_t number = state.next_serial;
  for (Job& job : jobs) {
    if (!job.id.empty()) continue;
    do {
      job.id = default_id(number++);
    } while (state.serials.contains(job.id) || added.contains(job.id));
  }
  const std::size_t first = all.size();
  all.insert(all.end(), std::move_iterator(jobs.begin()), std::move_iterator(jobs.end()));
  state.check(first, all.size(), [&] { all.resize(first); });
  for (std::size_t j = first; j < all.size(); ++j) state.enter(j);
  state.next_serial = std::max(state.next_serial, number);
  state.recall.origins.resize(all.size(), kNoIndex);
  if (state.recall.plan) state.recall.plan->add_jobs(jobs.size());
}

void Solver::remove(std::string_view id) {
  State& state = *state_;
  Instance& instance = state.instance;
  const auto index = static_cast<std::ptrdiff_t>(state.index_of(id));
  Job job = std::move(instance.jobs[index]);
  std::vector<std::string> frozen = instance.frozen;
  instance.jobs.erase(instance.jobs.begin() + index);
  std::erase(instance.frozen, job.id);
  state.check(0, 0, [&] {
    instance.jobs.insert(instance.jobs.begin() + index, std::move(job));
    instance.frozen = std::move(frozen);
  });
  state.serials.erase(job.id);
  state.serial_at.erase(state.serial_at.begin() + index);
  state.recall.origins.erase(state.recall.origins.begin() + index);
  if (state.recall.plan) state.recall.plan->remove_job(index);
}

void Solver::update(std::string_view id, Job job) {
  State& state = *state_;
  Instance& instance = state.instance;
  const std::size_t index = state.index_of(id);
  Job& own = instance.jobs[index];
  if (job.id.empty()) job.id = own.id;
  if (job.id != own.id) state.check_unused(job.id);
  const auto exchange = [&] {
    std::ranges::replace(instance.frozen, own.id, job.id);
    std::swap(own, job);
  };
  exchange();
  state.check(index, index + 1, exchange);
  state.serials.erase(job.id);
  state.serials.emplace(own.id, state.serial_at[index]);
}

void Solver::set(const Instance& settings, const std::vector<std::string>& stated) {
  State& state = *state_;
  const Instance& now = state.instance;
  Instance other = without_jobs(settings);
  std::vector<std::pair<std::optional<double>, double>> dates;  // by job: due and release
  if (now.calendar && other.calendar && now.calendar != other.calendar) {
    const Redating redating(*now.calendar, *other.calendar);
    const auto follows = [&](std::string_view key, auto member) {
      return other.*member == now.*member && std::ranges::count(stated, key) == 0;
    };
    if (follows("available_from", &Instance::available_from)) redating.move(other.available_from);
    if (other.agreed_window && follows("agreed_window", &Instance::agreed_window))
      redating.move(*other.agreed_window);
    for (const Job& job : now.jobs)
      dates.emplace_back(job.due ? std::optional(redating.due(*job.due)) : std::nullopt,
                         redating.earliest(job.release));
  }
  const auto exchange = [&] {
    std::swap(state.instance, other);
    std::swap(state.instance.jobs, other.jobs);
    for (std::size_t j = 0; j < dates.size(); ++j) {
      std::swap(state.instance.jobs[j].due, dates[j].first);
      std::swap(state.instance.jobs[j].release, dates[j].second);
    }
  };
  exchange();
  state.check(0, state.instance.jobs.size(), exchange);
}

// A solve that throws leaves the last one's memory in place.
Result Solver::solve(const Options& options) {
  State& state = *state_;
  Runtime runtime(options);
  Recall recall = state.recall;
  Result result = solve_valid(state.instance, options, runtime, &recall);
  state.recall = std::move(recall);
  const bool is_final =
      result.stop_reason == StopReason::proved || result.stop_reason == StopReason::effort;
  state.solved = is_final
                     ? std::optional(Result{.status = result.status, .objective = result.objective})
                     : std::nullopt;
  return result;
}

BreakEven Solver::break_even(std::string_view id, const Options& options) {
  State& state = *state_;
  const std::array jobs{state.index_of(id)};
  const Options own{.threads = options.threads,
                    .time_limit = options.time_limit,
                    .cancel = options.cancel,
                    .progress = options.progress};
  check_ranges(own);
  method_for(state.instance, {.break_even = true});
  Runtime runtime(own);
  const Result solved = state.solved ? *state.solved : solve(own);
  std::optional<StopReason> stopped;
  std::vector<BreakEven> prices =
      break_even_prices(state.instance, solved, state.recall, jobs, own, runtime, stopped);
  return prices.empty() ? BreakEven{std::string(id), std::nan("")} : std::move(prices[0]);
}

}  // namespace duewin
