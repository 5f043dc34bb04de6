#include "books/bounds/price_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "books/bounds/climb.hpp"
#include "books/timing/stepper.hpp"
#include "kernels/tuning.hpp"
#include "model/sum.hpp"

namespace duewin::books {
namespace {

/// Each rent is a difference of running sums, and has this share of them as its error.
constexpr double kRentRounding = 2e-15;

/// Jobs that are priced together, and where.
struct Market {
  std::vector<RelaxedJob> jobs;
  bool has_free_window = false;
  std::vector<double> opens;  ///< of its machines
  Range counts;
  double horizon = 0;  ///< about when a good plan ends
  double longest = 0;  ///< of the times for which a job holds a machine
};

/// The best prices so far for the plans that have some numbers of jobs in-house.
struct Stall {
  Range counts;
  double origin = 0;
  double spacing = 0;
  double softness = 0;
  /// Each interval's rent, and last what a job pays in-house for the most and gains for the least
  /// of the counts.
  Vector rents;
  std::size_t level = 0;
  bool is_final = false;
  double bound = 0;
  Prices prices;  ///< that gave the bound
  std::vector<Hint> hints;

  std::size_t intervals() const { return rents.size() - 2; }
};

class PriceSearch {
 public:
  PriceSearch(const Book& book, Market market, double cost, double tick, Runtime& runtime)
      : book_(book), market_(std::move(market)), cost_(cost), tick_(tick), runtime_(runtime) {
    Stall stall{.counts = market_.counts, .softness = cost / jobs() / 2};
    const double span = market_.horizon * (market_.has_free_window ? 2 : 1);
    stall.spacing = span / tuning::kFirstIntervals;
    if (tick > 0)
      stall.spacing = tick * std::exp2(std::max(0.0, std::ceil(std::log2(stall.spacing / tick))));
    const double intervals = std::ceil(market_.horizon / stall.spacing);
    stall.origin = market_.has_free_window ? -intervals * stall.spacing : 0;
    stall.rents.resize(static_cast<std::size_t>(intervals) * (market_.has_free_window ? 2 : 1) + 2);
    stalls_.push_back(std::move(stall));
  }

  const Stall& weakest() const { return *std::ranges::min_element(stalls_, {}, &Stall::bound); }

  void run(double work) {
    most_work_ = work;
    while (work_ < most_work_) {
      Stall& stall = *std::ranges::min_element(stalls_, {}, &Stall::bound);
      if (stall.bound >= cost_) return;
      if (is_worth_splitting(stall)) {
        runtime_.count(Counter::count_splits);
        Stall upper = stall;
        stall.counts.last = (stall.counts.first + stall.counts.last) / 2;
        upper.counts.first = stall.counts.last + 1;
        improve(stall);
        improve(stalls_.emplace_back(std::move(upper)));
        continue;
      }
      if (stall.is_final) return;
      if (stall.level++ > 0) refine(stall);
      improve(stall);
    }
  }

 private:
  double jobs() const { return static_cast<double>(market_.jobs.size()); }
  double machines() const { return static_cast<double>(market_.opens.size()); }

  // A range of counts loses about the share of the window's cost that its width is of the count.
  bool is_worth_splitting(const Stall& stall) const {
    const auto width = static_cast<double>(stall.counts.last - stall.counts.first);
    const bool is_priced = book_.window_charge({1, book_.instance.due_date ? 1.0 : 2.0}) > 0;
    return market_.has_free_window && is_priced && stall.level > 1 &&
           width > (stall.is_final ? 0
                                   : static_cast<double>(stall.counts.last) *
                                         std::exp2(2 - static_cast<double>(stall.level)));
  }

  void refine(Stall& stall) const {
    const bool is_fine = stall.spacing <= std::max(tick_, book_.mean_time / tuning::kFinestGrid) ||
                         stall.intervals() >= tuning::kMostIntervals;
    if (!is_fine) {
      Vector finer(2 * stall.intervals() + 2);
      for (std::size_t i = 0; i < 2 * stall.intervals(); ++i) finer[i] = stall.rents[i / 2] / 2;
      for (const std::size_t i : {1, 2})
        finer[finer.size() - i] = stall.rents[stall.rents.size() - i];
      stall.rents = std::move(finer);
      stall.spacing /= 2;
    }
    const double per_job = stall.bound / jobs();
    stall.softness =
        std::clamp(tuning::kSoftnessShare * per_job, stall.softness / 4, stall.softness / 2);
    stall.is_final = (is_fine && stall.softness < tuning::kLeastSoftness * per_job) ||
                     stall.level == tuning::kMostPriceLevels;
  }

  // Time counts from a free window, so it is not known when a machine opens.
  void count_machines(const Stall& stall) {
    const std::size_t size = stall.intervals();
    open_machines_ = Vector(machines(), size);
    for (const double opens : market_.opens) {
      const double closed =
          market_.has_free_window ? 0 : opens / stall.spacing * (1 - kSumRounding);
      for (std::size_t i = 0; i < size && static_cast<double>(i) < closed; ++i)
        open_machines_[i] -= std::min(1.0, closed - static_cast<double>(i));
    }
  }

  void improve(Stall& stall) {
    const double share = static_cast<double>(stall.counts.first) / machines();
    const bool is_free = market_.has_free_window;
    const double cap =
        is_free && !book_.instance.due_date ? share * book_.window_charge({0, 1}) : kInf;
    const double floor = is_free ? std::min(cap, share * book_.window_charge({1, 1})) : 0;
    const std::size_t size = stall.intervals();
    count_machines(stall);
    Climb task{.low = Vector(size + 2),
               .high = Vector(cap * stall.spacing, size + 2),
               .first_step = stall.softness / machines(),
               .least_gain = tuning::kLeastPriceGain * stall.softness * jobs()};
    task.low[std::slice(0, size / 2, 1)] = floor * stall.spacing;
    task.high[size] = stall.counts.last < market_.jobs.size() ? kInf : 0;
    task.high[size + 1] = stall.counts.first > 0 ? kInf : 0;
    for (std::size_t i = 0; i < size + 2; ++i)
      stall.rents[i] = std::clamp(stall.rents[i], task.low[i], task.high[i]);
    std::size_t steps = 0;
    task.evaluate = [&](const Vector& rents, Vector& gradient) {
      ++steps;
      return evaluate(stall, floor, rents, gradient);
    };
    task.must_end = [&] {
      return work_ >= most_work_ || steps >= tuning::kPriceSteps || stall.bound >= cost_;
    };
    climb(task, stall.rents);
  }

  /// What a part of the jobs adds up to.
  struct Part {
    Sum least, soft;
    double in_house = 0;
    double work = 0;
    std::vector<double> gradient;
  };

  // The tolls are scaled down, since every job answers to them and only few to one interval's rent.
  double evaluate(Stall& stall, double floor, const Vector& rents, Vector& gradient) {
    runtime_.count(Counter::price_steps);
    const std::size_t size = stall.intervals();
    Prices prices(stall.origin, stall.spacing, &rents[0], size, floor, market_.longest);
    const double toll_scale = 1 / std::sqrt(static_cast<double>(size));
    const double for_most = rents[size] * toll_scale;
    const double for_least = rents[size + 1] * toll_scale;
    hints_.resize(market_.jobs.size());
    parts_.resize(std::clamp<std::size_t>(market_.jobs.size() / 32, 1, tuning::kPriceParts));
    runtime_.for_each(parts_.size(), last_work_, [&](std::size_t index) {
      Part& part = parts_[index] = {.gradient = std::move(parts_[index].gradient)};
      part.gradient.assign(prices.sums.size(), 0);
      Shopper shopper(prices);
      for (std::size_t j = index; j < market_.jobs.size(); j += parts_.size()) {
        const Shopper::Choice choice = shopper.choose(market_.jobs[j], for_most - for_least,
                                                      stall.softness, part.gradient.data());
        part.least += choice.least;
        part.soft += choice.soft;
        part.in_house += choice.in_house;
        hints_[j] = {choice.middle, choice.in_house};
      }
      part.work = shopper.work;
    });

    const auto [least_count, most_count] = stall.counts;
    const double all_time = Vector(rents[std::slice(0, size, 1)] * open_machines_).sum();
    const double spare_time = floor * -stall.origin;
    const double allowance = all_time - machines() * spare_time +
                             for_most * static_cast<double>(most_count) -
                             for_least * static_cast<double>(least_count);
    double bound = -allowance;
    double soft = -allowance;
    double in_house = 0;
    last_work_ = 0;
    for (const Part& part : parts_) {
      bound += part.least.value();
      soft += part.soft.value();
      in_house += part.in_house;
      last_work_ += part.work;
    }
    work_ += last_work_ + 1500 + 25 * static_cast<double>(prices.points);
    double held = 0;
    for (std::size_t point = prices.points - 1; point > prices.margin; --point) {
      for (const Part& part : parts_) held += part.gradient[point];
      const std::size_t interval = point - prices.margin - 1;
      if (interval < size) gradient[interval] = held - open_machines_[interval];
    }
    gradient[size] = toll_scale * (in_house - static_cast<double>(most_count));
    gradient[size + 1] = toll_scale * (static_cast<double>(least_count) - in_house);

    bound -= kRentRounding * (jobs() + machines() * static_cast<double>(size)) *
             (prices.sums.back() + for_most + for_least);
    if (bound > stall.bound || stall.hints.empty()) {
      stall.bound = std::max(bound, stall.bound);
      stall.prices = std::move(prices);
      stall.hints = hints_;
    }
    return soft;
  }

  const Book& book_;
  Market market_;
  double cost_;
  double tick_;
  Runtime& runtime_;
  std::vector<Stall> stalls_;
  Vector open_machines_;  ///< on average, by interval of the stall at hand
  std::vector<Part> parts_;
  std::vector<Hint> hints_;
  double work_ = 0;
  double most_work_ = 0;
  double last_work_ = 0;
};

/// The last stage, where jobs meet their windows, and the busiest of the others.
std::vector<std::size_t> stages_to_price(const Book& book) {
  if (book.stages == 1) return {0};
  std::vector<double> busy(book.stages - 1);
  for (JobNumber job = 0; job < book.size(); ++job) {
    for (std::size_t stage = 0; stage < busy.size(); ++stage) busy[stage] += book.time(job, stage);
  }
  const bool counts_starts = book.has_free_window && book.instance.window == WindowKind::slack;
  const std::size_t busiest = std::ranges::max_element(busy) - busy.begin();
  return {book.stages - 1, counts_starts ? 0 : busiest};
}

/// By machine: the least one that it is linked to by jobs which may use either.
std::vector<std::size_t> machine_groups(const Book& book) {
  std::vector<std::size_t> groups(book.machines);
  if (!book.has_tied_jobs) return groups;
  std::iota(groups.begin(), groups.end(), 0);
  for (JobNumber job = 0; job < book.size(); ++job) {
    std::size_t own = kernels::kNone;
    for (std::size_t machine = 0; machine < book.machines; ++machine) {
      if (!book.may_run(job, machine) || groups[machine] == own) continue;
      const auto [least, other] = std::minmax({own, groups[machine]});
      std::ranges::replace(groups, other, own = least);
    }
  }
  return groups;
}

/// Each group of machines is a market of its own, and so are its jobs that share a free window.
/// Leaving jobs out of a plan makes it no dearer for the others, so the bounds add up.
std::vector<Market> markets_at(const Book& book, std::size_t stage, double plan_end) {
  const std::vector<std::size_t> groups = machine_groups(book);
  std::vector<Market> markets(2 * book.machines);
  for (std::size_t i = 0; i < markets.size(); ++i) {
    markets[i].has_free_window = i % 2 == 1;
    markets[2 * groups[i / 2] + i % 2].opens.push_back(book.park[i / 2].opens[stage]);
  }
  for (RelaxedJob& job : relaxed_jobs(book, stage)) {
    std::size_t machine = 0;
    while (!book.may_run(job.job, machine)) ++machine;
    Market& market = markets[2 * groups[machine] +
                             (book.has_free_window && book.shares_window(job.job) ? 1 : 0)];
    market.counts.first += job.charge == kInf ? 1 : 0;
    market.horizon += job.modes.front().lead / static_cast<double>(market.opens.size());
    market.jobs.push_back(std::move(job));
  }
  std::erase_if(markets, [](const Market& market) { return market.jobs.empty(); });
  for (Market& market : markets) {
    const std::size_t others = book.size() - market.jobs.size();
    market.counts = {std::max(market.counts.first + others, book.least_count) - others,
                     std::min(market.jobs.size(), book.most_count)};
    market.horizon = tuning::kHorizonShare *
                         (market.has_free_window ? std::min(market.horizon, plan_end) : plan_end) +
                     book.mean_time;
    for (RelaxedJob& job : market.jobs) {
      for (Step& mode : job.modes) {
        // Holding the machine for less is a relaxation too, and keeps the grid's margins small.
        mode.lead = std::min(mode.lead, market.horizon);
        market.longest = std::max(market.longest, mode.lead);
      }
    }
  }
  return markets;
}

}  // namespace

void find_price_bound(const Book& book, const Draft& plan, double tick, double work,
                      Runtime& runtime, PriceBound& found) {
  Stepper stepper(book, plan.choices);
  double plan_end = 0;
  for (std::size_t machine = 0; machine < book.machines; ++machine) {
    const Order& order = plan.orders[machine];
    if (!order.empty()) plan_end = std::max(plan_end, stepper.timing(order, machine).ends.back());
  }
  const std::vector<std::size_t> stages = stages_to_price(book);
  for (const std::size_t stage : stages) {
    std::vector<Market> markets = markets_at(book, stage, plan_end);
    double bound = 0;
    std::vector<Hint> hints = plain_hints(book);
    for (Market& market : markets) {
      std::vector<JobNumber> jobs;
      for (const RelaxedJob& job : market.jobs) jobs.push_back(job.job);
      const double shift = market.has_free_window ? plan.choices.window.start : 0;
      PriceSearch search(book, std::move(market), plan.cost, tick, runtime);
      const auto take = [&] {
        const Stall& stall = search.weakest();
        for (std::size_t i = 0; i < stall.hints.size(); ++i) {
          hints[jobs[i]].in_house = stall.hints[i].in_house;
          if (stall.hints[i].in_house > 0) hints[jobs[i]].middle = stall.hints[i].middle + shift;
        }
        bound += stall.bound;
        if (bound >= found.bound) std::tie(found.bound, found.hints) = std::pair(bound, hints);
        if (stage + 1 == book.stages && !book.has_free_window) found.prices = stall.prices;
      };
      try {
        search.run(work / static_cast<double>(stages.size() * markets.size()));
      } catch (const Stopped&) {
        take();
        throw;
      }
      take();
    }
  }
}

}  // namespace duewin::books
