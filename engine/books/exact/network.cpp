#include "books/exact/network.hpp"

#include <algorithm>
#include <cmath>

#include "books/search/first_plan.hpp"
#include "books/timing/stepper.hpp"
#include "kernels/tuning.hpp"
#include "model/rounding.hpp"

namespace duewin::books {
namespace {

constexpr std::uint32_t kNoNode = 0xffffffff;

/// No best plan ends later.
double last_end(const Book& book) {
  const Choices choices = first_choices(book);
  double last_start = 0;
  double busy = 0;
  for (JobNumber job = 0; job < book.size(); ++job) {
    const Step step = book.step(job, 1, 0, choices);
    last_start = std::max({last_start, book.releases[job], step.open});
    busy += step.lead + book.longest_changeover(job);
  }
  return last_start + busy;
}

/// A frozen job's release is when the one before it can end, so `earliest` is its soonest end.
std::vector<std::pair<JobNumber, Step>> frozen_steps(const Book& book) {
  const Order& frozen = book.park[0].frozen;
  std::vector<std::pair<JobNumber, Step>> all;
  for (const Step& step : Stepper(book, first_choices(book)).steps(frozen, 0))
    all.emplace_back(frozen[all.size()], step);
  return all;
}

}  // namespace

class NetworkBuilder {
 public:
  NetworkBuilder(const Book& book, const Grain& grain, double cutoff)
      : book_(book), tick_(grain.tick), cutoff_(cutoff), horizon_(ticks(last_end(book))) {
    network_.unit = grain.coin > 0 ? grain.coin : std::exp2(std::floor(std::log2(cutoff)) - 46);
    rounding_ = grain.coin > 0 ? 0.5 : 0;
    const Choices choices = first_choices(book);
    for (JobNumber job = 0; job < book.size(); ++job) {
      const Step step = book.step(job, 1, 0, choices);
      jobs_.push_back(
          {step, ticks(step.lead), ticks(book.releases[job]), ticks(book.longest_changeover(job))});
    }
  }

  /// Returns how many turns the prices have ruled out.
  std::size_t choose_turns(const Prices& prices) {
    const std::vector<RelaxedJob> relaxed = relaxed_jobs(book_, 0);
    Shopper shopper(prices);
    std::vector<double> least;
    double bound = -prices.from(book_.park[0].opens[0]) - kSumRounding * prices.total();
    for (const RelaxedJob& job : relaxed) bound += least.emplace_back(shopper.choose(job, 0).least);
    // Without changeovers, no other job is the worse for it if a job is outsourced.
    const bool may_buy = !book_.has_changeovers && book_.instance.min_in_house == 0;
    std::vector<long> frozen_ends(book_.size());
    for (const auto& [job, step] : frozen_steps(book_)) frozen_ends[job] = ticks(step.earliest);
    std::size_t ruled_out = 0;
    turns_.resize(static_cast<std::size_t>(horizon_) + 1);
    for (JobNumber job = 0; job < book_.size(); ++job) {
      const Timed& own = jobs_[job];
      const long last = book_.is_frozen[job] != 0 ? frozen_ends[job] : horizon_;
      for (long end = book_.is_frozen[job] != 0 ? last : own.release + own.length; end <= last;
           ++end) {
        const double time = tick_ * static_cast<double>(end);
        const double cost = own.step.cost_at(time);
        if (may_buy && cost > book_.charges[job]) continue;
        if (bound + cost + prices.rent(relaxed[job].modes[0], time) - least[job] >= cutoff_) {
          ++ruled_out;
          continue;
        }
        turns_[end].push_back({job, kNoNode});
      }
    }
    work += 8 * static_cast<double>(book_.size()) * static_cast<double>(horizon_);
    return ruled_out;
  }

  double linking_work() const {
    double sum = 0;
    const auto families = static_cast<double>(book_.family_count());
    for (const std::vector<Turn>& turns : turns_) {
      const auto count = static_cast<double>(turns.size());
      sum += 5 * count * (count + families) + 10 * families;
    }
    return sum;
  }

  Network link(Runtime& runtime) {
    const std::size_t families = book_.family_count();
    waits_.assign(turns_.size() * families, kNoNode);
    network_.nodes_.push_back({0, Network::kNoJob, 0});
    waits_[book_.start_family] = 0;
    for (long time = 1; time <= horizon_; ++time) {
      if (time % 64 == 0) runtime.poll();
      for (Turn& turn : turns_[time]) turn.node = add_turn(turn.job, time);
      std::erase_if(turns_[time], [](const Turn& turn) { return turn.node == kNoNode; });
      std::ranges::stable_sort(turns_[time], {}, [&](const Turn& turn) { return family(turn); });
      for (std::uint32_t family = 0; family < families; ++family)
        waits_[time * families + family] = add_wait(family, time);
    }
    network_.sources_.push_back(0);
    for (long time = 1; time <= horizon_; ++time) {
      for (const Turn& turn : turns_[time]) {
        if (may_wait_after(turn.job, time)) network_.sources_.push_back(turn.node);
      }
    }
    add_node(0, Network::kNoJob);
    return std::move(network_);
  }

  double work = 0;

 private:
  /// Its lengths are in ticks.
  struct Timed {
    Step step;
    long length, release, longest_changeover;
  };
  struct Turn {
    JobNumber job;
    std::uint32_t node;
  };

  long ticks(double time) const { return std::lround(time / tick_); }
  std::uint32_t family(const Turn& turn) const { return book_.families[turn.job]; }

  /// In units.
  double cost(JobNumber job, long end) const {
    const double own = jobs_[job].step.cost_at(tick_ * static_cast<double>(end));
    return std::floor(std::min(own, 4 * cutoff_ + network_.unit) / network_.unit + rounding_);
  }

  bool may_wait_after(JobNumber job, long end) const {
    return cost(job, end + 1) >= cost(job, end);
  }

  /// For two jobs of one family without a wait between them. The second ends at `end`.
  bool may_follow(JobNumber first, JobNumber second, long end) const {
    const Timed& a = jobs_[first];
    const Timed& b = jobs_[second];
    const long start = end - a.length - b.length;
    if (start < b.release + b.longest_changeover) return true;
    const double as_is = cost(first, start + a.length) + cost(second, end);
    const double swapped = cost(second, start + b.length) + cost(first, end);
    return std::tuple(as_is, a.length, first) < std::tuple(swapped, b.length, second);
  }

  /// Takes the arcs that were added since the last node; without any, there is no node.
  std::uint32_t add_node(double cost, JobNumber job) {
    const auto arcs = static_cast<std::uint32_t>(network_.sources_.size());
    if (arcs == network_.nodes_.back().last_arc) return kNoNode;
    network_.nodes_.push_back({cost, job, arcs});
    return network_.nodes_.size() - 1;
  }

  std::span<const Turn> turns_of(std::uint32_t wanted, long end) const {
    const auto key = [&](const Turn& turn) { return family(turn); };
    return {std::ranges::lower_bound(turns_[end], wanted, {}, key),
            std::ranges::upper_bound(turns_[end], wanted, {}, key)};
  }

  std::uint32_t add_turn(JobNumber job, long end) {
    const Timed& own = jobs_[job];
    const bool gains_by_waiting = cost(job, end - 1) > cost(job, end);
    for (std::uint32_t family = 0; family < book_.family_count(); ++family) {
      const long begin = end - own.length - ticks(book_.changeover(family, book_.families[job]));
      if (begin < own.release) continue;
      const std::uint32_t wait = waits_[begin * book_.family_count() + family];
      if (wait != kNoNode && (gains_by_waiting || begin == own.release))
        network_.sources_.push_back(wait);
      for (const Turn& before : turns_of(family, begin)) {
        if (before.job != job && (family != book_.families[job] || begin + own.length < end ||
                                  may_follow(before.job, job, end)))
          network_.sources_.push_back(before.node);
      }
    }
    return add_node(cost(job, end) * network_.unit, job);
  }

  std::uint32_t add_wait(std::uint32_t family, long time) {
    const std::uint32_t before = waits_[(time - 1) * book_.family_count() + family];
    for (const Turn& turn : turns_of(family, time - 1)) {
      if (may_wait_after(turn.job, time - 1)) network_.sources_.push_back(turn.node);
    }
    // If no job can have ended meanwhile, the last node stands for this time as well.
    if (network_.sources_.size() == network_.nodes_.back().last_arc) return before;
    if (before != kNoNode) network_.sources_.push_back(before);
    return add_node(0, Network::kNoJob);
  }

  const Book& book_;
  double tick_, cutoff_;
  long horizon_;
  double rounding_ = 0;
  std::vector<Timed> jobs_;
  std::vector<std::vector<Turn>> turns_;  ///< by their end
  std::vector<std::uint32_t> waits_;      ///< by time and family
  Network network_;
};

bool Network::suits(const Book& book, const Grain& grain) {
  return book.machines == 1 && book.stages == 1 && !book.by_position && !book.has_free_window &&
         grain.tick > 0 &&
         std::ranges::none_of(
             frozen_steps(book),
             [](const auto& each) { return each.second.open > each.second.earliest; }) &&
         last_end(book) / grain.tick * static_cast<double>(book.size()) <= tuning::kMostTurns;
}

std::optional<Network> Network::build(const Book& book, const Grain& grain, const Prices& prices,
                                      double cutoff, double most_work, double& work,
                                      Runtime& runtime) {
  NetworkBuilder builder(book, grain, cutoff);
  const std::size_t ruled_out = builder.choose_turns(prices);
  work += builder.work;
  if (builder.linking_work() > most_work) return {};
  runtime.count(Counter::turns_priced_out, ruled_out);
  work += builder.linking_work();
  return builder.link(runtime);
}

void Network::costs_to(const std::vector<double>& rewards, std::vector<double>& costs) const {
  costs.resize(nodes_.size());
  costs[0] = 0;
  for (std::size_t node = 1; node < nodes_.size(); ++node) {
    double least = kInf;
    for (const std::uint32_t source : sources(node)) least = std::min(least, costs[source]);
    costs[node] = least + net_cost(node, rewards);
  }
}

void Network::costs_from(const std::vector<double>& rewards, std::vector<double>& costs) const {
  costs.assign(nodes_.size(), kInf);
  costs.back() = 0;
  for (std::size_t node = nodes_.size() - 1; node > 0; --node) {
    const double cost = costs[node] + net_cost(node, rewards);
    for (const std::uint32_t source : sources(node)) costs[source] = std::min(costs[source], cost);
  }
}

Order Network::cheapest_path(const std::vector<double>& costs) const {
  Order jobs;
  for (std::size_t node = nodes_.size() - 1; node > 0;) {
    node = *std::ranges::min_element(sources(node), {}, [&](std::uint32_t i) { return costs[i]; });
    if (nodes_[node].job != kNoJob) jobs.push_back(nodes_[node].job);
  }
  return jobs;
}

std::size_t Network::prune(const std::vector<double>& rewards, double limit) {
  std::vector<double> to;
  std::vector<double> from;
  costs_to(rewards, to);
  costs_from(rewards, from);
  std::vector<std::uint32_t> numbers(nodes_.size(), kNoNode);
  numbers[0] = 0;
  std::uint32_t nodes = 1;
  std::uint32_t arcs = 0;
  for (std::size_t node = 1, arc = 0; node < nodes_.size(); ++node) {
    const double room = limit - from[node] - net_cost(node, rewards);
    for (; arc < nodes_[node].last_arc; ++arc) {
      const std::uint32_t source = sources_[arc];
      if (to[source] < room && numbers[source] != kNoNode) sources_[arcs++] = numbers[source];
    }
    if (arcs == nodes_[nodes - 1].last_arc && node + 1 < nodes_.size()) continue;
    nodes_[nodes] = {nodes_[node].cost, nodes_[node].job, arcs};
    numbers[node] = nodes++;
  }
  const std::size_t dropped = sources_.size() - arcs;
  nodes_.resize(nodes);
  sources_.resize(arcs);
  return dropped;
}

}  // namespace duewin::books
