// The price is the least cost with the job in-house, less the least cost without the job. The plan
// at hand has one of the two, and one more solve from its memory gives the other. Where solves take
// too long for that, the job is only taken out of the plan or put into it.
#include "solver/break_even.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "books/books.hpp"
#include "kernels/tuning.hpp"
#include "model/job.hpp"
#include "model/order_book.hpp"
#include "model/replanning.hpp"
#include "solver/methods.hpp"

namespace duewin {
namespace {

class Appraisal {
 public:
  Appraisal(const Instance& instance, const Result& solved, const Recall& recall,
            const Options& options, Runtime& runtime)
      : instance_(instance),
        solved_(solved),
        recall_(recall),
        options_(options),
        runtime_(runtime),
        is_in_house_(instance.jobs.size()),
        is_frozen_(instance.jobs.size()) {
    for (const std::vector<std::size_t>& order : recall.plan.value().orders) {
      for (const std::size_t job : order) is_in_house_[job] = 1;
    }
    for (const std::vector<std::size_t>& order : frozen_jobs(instance)) {
      for (const std::size_t job : order) is_frozen_[job] = 1;
    }
    for (std::size_t job = 0; job < instance.jobs.size(); ++job) staying_ += must_stay(job) ? 1 : 0;
  }

  bool has_choice(std::size_t job) const {
    return is_frozen_[job] == 0 && instance_.weights.outsourcing > 0 &&
           instance_.min_in_house < instance_.jobs.size() &&
           (must_stay(job) || staying_ < instance_.max_in_house.value_or(staying_ + 1));
  }

  /// Runs of jobs that are all in-house or all outsourced, and in which neighbours are alike.
  std::vector<std::vector<std::size_t>> chains_of(std::span<const std::size_t> jobs) const {
    std::vector<char> is_asked(instance_.jobs.size());
    for (const std::size_t job : jobs) is_asked[job] = 1;
    std::vector<std::vector<std::size_t>> lists = recall_.plan.value().orders;
    lists.push_back(jobs.size() > 1 ? sorted_by_figures(instance_.jobs)
                                    : std::vector(jobs.begin(), jobs.end()));
    std::vector<std::vector<std::size_t>> chains;
    for (const std::vector<std::size_t>& list : lists) {
      for (std::size_t taken = 0; const std::size_t job : list) {
        if (std::exchange(is_asked[job], 0) == 0) continue;
        if (taken++ % tuning::kPricesPerChain == 0) chains.emplace_back();
        chains.back().push_back(job);
      }
    }
    return chains;
  }

  /// Each job's variant of the instance is that of the job before, with the two exchanged. That is
  /// a far smaller edit than the first. `threads` is for each solve.
  void solve_along(std::span<const std::size_t> chain, std::size_t threads,
                   std::span<std::optional<BreakEven>> found) const {
    Instance other = instance_;
    for (std::size_t j = 0; j < other.jobs.size(); ++j) other.jobs[j].id = job_id(other, j);
    Recall recall = recall_;
    recall.keeps = chain.size() > 1;
    recall.origins.resize(other.jobs.size(), kNoIndex);
    const std::size_t first = chain[0];
    const bool is_made = is_in_house_[first] != 0;
    Job asked = other.jobs[first];
    if (is_made) {
      other.jobs.erase(other.jobs.begin() + static_cast<std::ptrdiff_t>(first));
      recall.origins.erase(recall.origins.begin() + static_cast<std::ptrdiff_t>(first));
      recall.plan.value().remove_job(first);
    }
    for (const std::size_t job : chain) {
      if (job != first) std::swap(asked, other.jobs[job - (is_made && job > first ? 1 : 0)]);
      if (!is_made) (other.jobs[first] = asked).outsourcing_cost.reset();
      // The exact search starts from its memory, and need not be steady.
      if (recall.has_same_plan) recall.plan.reset();
      found[job] = price_from(job, solve_variant(other, recall, threads));
    }
  }

 private:
  BreakEven price_from(std::size_t job, const std::optional<Result>& variant) const {
    if (!variant) return {{}, std::nan("")};
    const double difference = is_in_house_[job] != 0
                                  ? solved_.objective - variant->objective
                                  : variant->objective - solved_.objective +
                                        outsourcing_charge(instance_, instance_.jobs[job]);
    // Under a cap on outsourcing, the price itself would decide whether the job can be bought.
    return {{},
            difference / instance_.weights.outsourcing,
            solved_.status == Status::optimal && variant->status == Status::optimal &&
                !instance_.max_outsourcing_spend};
  }

  bool must_stay(std::size_t job) const {
    return is_frozen_[job] != 0 || !instance_.jobs[job].outsourcing_cost;
  }

  /// Nothing if it has no plan.
  std::optional<Result> solve_variant(const Instance& other, Recall& recall,
                                      std::size_t threads) const {
    Options options{
        .threads = threads, .memory_limit = options_.memory_limit, .cancel = options_.cancel};
    // A time limit would replace the default effort of a search that has one.
    Runtime runtime(options, {}, &runtime_.counters());
    runtime.ends_with = &runtime_;
    runtime.recall = &recall;
    try {
      Result result = method_for(other, options).solve(Reduced(other).instance(), options, runtime);
      if (result.stop_reason == StopReason::time_limit ||
          result.stop_reason == StopReason::interrupted)
        throw Stopped{result.stop_reason};
      return result;
    } catch (const InputError&) {
      runtime.poll();
      return {};
    }
  }

  const Instance& instance_;
  const Result& solved_;
  const Recall& recall_;
  const Options& options_;
  Runtime& runtime_;
  std::vector<char> is_in_house_, is_frozen_;  ///< by job
  std::size_t staying_ = 0;                    ///< the jobs that must
};

}  // namespace

std::vector<BreakEven> break_even_prices(const Instance& instance, const Result& solved,
                                         const Recall& recall, std::span<const std::size_t> jobs,
                                         const Options& options, Runtime& runtime,
                                         std::optional<StopReason>& stopped) {
  const Appraisal appraisal(instance, solved, recall, options, runtime);
  const bool solves = instance.jobs.size() <= method_for(instance, {}).most_solved_again;
  // Twins have one price, so only the first of them is asked about.
  std::vector<std::uint32_t> twins(instance.jobs.size());
  std::iota(twins.begin(), twins.end(), 0);
  if (solves && jobs.size() > 1 && instance.frozen.empty()) twins = twin_numbers(instance);
  std::vector<std::size_t> asked;
  std::vector<std::optional<BreakEven>> found(instance.jobs.size());
  for (const std::size_t job : jobs) {
    if (!appraisal.has_choice(job)) {
      found[twins[job]] = {{}, std::nan(""), true};
    } else if (twins[job] == job) {
      asked.push_back(job);
    }
  }
  try {
    if (solves) {
      const auto work = 1000.0 * static_cast<double>(asked.size() * instance.jobs.size());
      const std::vector<std::vector<std::size_t>> chains = appraisal.chains_of(asked);
      runtime.for_each(chains.size(), work, [&](std::size_t i) {
        appraisal.solve_along(chains[i], chains.size() == 1 ? options.threads : 1, found);
      });
    } else {
      const std::vector<double> costs =
          added_costs(Reduced(instance).instance(), recall.plan.value(), asked, runtime);
      for (std::size_t i = 0; i < asked.size(); ++i)
        found[asked[i]] = {
            {}, std::isfinite(costs[i]) ? costs[i] / instance.weights.outsourcing : std::nan("")};
    }
  } catch (const Stopped& stop) {
    stopped = stop.reason;
  }
  std::vector<BreakEven> prices;
  for (const std::size_t job : jobs) {
    if (const std::optional<BreakEven>& price = found[twins[job]])
      prices.push_back({job_id(instance, job), price->price, price->exact});
  }
  return prices;
}

}  // namespace duewin
