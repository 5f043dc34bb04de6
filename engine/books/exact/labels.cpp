#include "books/exact/labels.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

struct JobSet {
  bool has(JobNumber job) const { return ((words[job / 64] >> (job % 64)) & 1U) != 0; }
  void add(JobNumber job) { words[job / 64] |= std::uint64_t{1} << (job % 64); }
  void add(const JobSet& other) { words = {words[0] | other.words[0], words[1] | other.words[1]}; }
  JobSet without(const JobSet& other) const {
    return {{words[0] & ~other.words[0], words[1] & ~other.words[1]}};
  }
  std::size_t size() const { return std::popcount(words[0]) + std::popcount(words[1]); }
  double sum_of(const std::vector<double>& by_job) const {
    double sum = 0;
    for (std::size_t i = 0; i < 2; ++i) {
      for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1)
        sum += by_job[64 * i + std::countr_zero(rest)];
    }
    return sum;
  }
  std::uint64_t hash() const {
    return (words[0] ^ std::rotl(words[1] * 0xbf58476d1ce4e5b9, 29)) * 0x9e3779b97f4a7c15;
  }
  bool operator==(const JobSet&) const = default;

  std::array<std::uint64_t, 2> words{};
};

struct Label {
  JobSet jobs;
  double cost;  ///< less the rewards
  std::uint32_t parent;
  JobNumber job;
};

class LabelSearch {
 public:
  LabelSearch(const Book& book, const Network& network, const std::vector<double>& rewards,
              double cutoff)
      : book_(book),
        network_(network),
        rewards_(rewards),
        all_rewards_(std::accumulate(rewards.begin(), rewards.end(), 0.0)),
        limit_(cutoff - all_rewards_),
        ahead_(network.nodes().size()),
        ends_{1} {
    network.costs_from(rewards, onward_);
    for (JobNumber job = 0; job < book.size(); ++job) {
      forfeits_.push_back(book.charges[job] - rewards[job]);
      assert(forfeits_.back() >= 0);
      if (forfeits_.back() > 0) forfeiting_.add(job);
    }
    for (std::size_t node = ahead_.size() - 1; node > 0; --node) {
      JobSet from_here = ahead_[node];
      if (job_at(node) != Network::kNoJob) from_here.add(job_at(node));
      for (const std::uint32_t source : network.sources(node)) ahead_[source].add(from_here);
    }
    work = 4 * network.pass_work();
  }

  Labelled run(double most_work, Runtime& runtime) {
    const std::size_t sink = ahead_.size() - 1;
    for (std::size_t node = 1; node <= sink; ++node) {
      if (work > most_work || labels_.size() > tuning::kMostLabels) return {};
      if (node % 256 == 0) runtime.poll();
      label(node);
    }
    Labelled found{.is_complete = true};
    for (std::size_t i = ends_[sink - 1]; i < labels_.size(); ++i) {
      const JobSet& jobs = labels_[i].jobs;
      const double cost =
          labels_[i].cost + all_rewards_ + forfeiting_.without(jobs).sum_of(forfeits_);
      if (cost < found.cost && jobs.size() >= book_.least_count && jobs.size() <= book_.most_count)
        found = {true, order_to(i), cost};
    }
    return found;
  }

  std::size_t labels() const { return labels_.size(); }

  double work = 0;

 private:
  JobNumber job_at(std::size_t node) const { return network_.nodes()[node].job; }

  void label(std::size_t node) {
    const JobNumber job = job_at(node);
    const double own = network_.net_cost(node, rewards_);
    const double room = limit_ - onward_[node];
    const JobSet behind = forfeiting_.without(ahead_[node]);
    fresh_.clear();
    for (const std::uint32_t source : network_.sources(node)) {
      // A node's labels ascend in cost.
      for (std::uint32_t i = source > 0 ? ends_[source - 1] : 0;
           i < ends_[source] && labels_[i].cost + own < room; ++i) {
        Label next{labels_[i].jobs, labels_[i].cost + own, i, job};
        work += 4;
        if (job != Network::kNoJob && next.jobs.has(job)) continue;
        if (job != Network::kNoJob) next.jobs.add(job);
        if (next.cost + behind.without(next.jobs).sum_of(forfeits_) < room) fresh_.push_back(next);
      }
    }
    std::ranges::stable_sort(fresh_, {}, &Label::cost);
    const auto bits = static_cast<unsigned>(std::bit_width(2 * fresh_.size() + 1));
    slots_.assign(std::size_t{1} << bits, 0);
    for (const Label& next : fresh_) {
      std::size_t slot = next.jobs.hash() >> (64U - bits);
      while (slots_[slot] != 0 && labels_[slots_[slot]].jobs != next.jobs)
        slot = (slot + 1) % slots_.size();
      if (slots_[slot] != 0) continue;
      slots_[slot] = labels_.size();
      labels_.push_back(next);
    }
    ends_.push_back(labels_.size());
    work += 15 + 55 * static_cast<double>(fresh_.size());
  }

  Order order_to(std::size_t label) const {
    Order order;
    for (; label != 0; label = labels_[label].parent) {
      if (labels_[label].job != Network::kNoJob) order.push_back(labels_[label].job);
    }
    std::ranges::reverse(order);
    return order;
  }

  const Book& book_;
  const Network& network_;
  const std::vector<double>& rewards_;
  double all_rewards_;
  double limit_;
  std::vector<double> forfeits_;  ///< by job: what outsourcing it costs beyond its reward
  JobSet forfeiting_;
  // By node.
  std::vector<double> onward_;
  std::vector<JobSet> ahead_;        ///< the jobs that some path on from it has
  std::vector<std::uint32_t> ends_;  ///< after its labels
  std::vector<Label> labels_{{{}, 0, 0, Network::kNoJob}};
  std::vector<Label> fresh_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace

Labelled search_labels(const Book& book, const Network& network, const std::vector<double>& rewards,
                       double cutoff, double most_work, double& work, Runtime& runtime) {
  assert(book.size() <= kMostLabelledJobs);
  LabelSearch search(book, network, rewards, cutoff);
  Labelled found = search.run(most_work, runtime);
  runtime.count(Counter::labels, search.labels());
  work += search.work;
  return found;
}

}  // namespace duewin::books
