#include "books/exact/path_prover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "books/exact/labels.hpp"
#include "books/timing/stepper.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {
namespace {

class PathProver : public Prover {
 public:
  PathProver(const Book& book, const Grain& grain, const Prices& prices, double most_building,
             Runtime& runtime)
      : book_(book),
        grain_(grain),
        prices_(prices),
        most_building_(most_building),
        runtime_(runtime),
        direction_(book.size()) {
    Shopper shopper(prices_);
    for (const RelaxedJob& job : relaxed_jobs(book, 0))
      rewards_.push_back(shopper.choose(job, 0).least);
  }

  void advance(Draft& best, double work) override {
    most_work_ += work;
    if (!network_) {
      network_ = Network::build(book_, grain_, prices_, grain_.cutoff(best.cost), most_building_,
                                work_, runtime_);
      if (!network_) stuck_at_ = best.cost * (1 - tuning::kWorthAnotherNetwork);
    }
    while (network_ && work_ < most_work_ && bound_ < best.cost && !is_stuck_at(best.cost)) {
      runtime_.poll();
      if (best.cost < pruned_for_ || work_ > next_pruning_) prune(best);
      if (stride_ > tuning::kLeastStride && steps_ < tuning::kMostRewardSteps) {
        step(best);
      } else if (book_.size() > kMostLabelledJobs) {
        stuck_at_ = 0;
      } else if (!label(best)) {
        break;
      }
    }
  }

  double bound() const override { return bound_; }
  bool is_stuck_at(double cost) const override { return cost >= stuck_at_; }

 private:
  static double sum(const std::vector<double>& rewards) {
    return std::accumulate(rewards.begin(), rewards.end(), 0.0);
  }
  /// Of a path's cost at the rewards.
  static double rounding(const std::vector<double>& rewards) {
    return 1e-13 * std::accumulate(rewards.begin(), rewards.end(), 0.0,
                                   [](double all, double each) { return all + std::abs(each); });
  }

  // The network lacks the plans that are no cheaper than the best one, so that one caps each bound.
  void raise(double bound, const Draft& best) {
    bound_ = std::max(bound_, bound >= grain_.cutoff(best.cost) ? best.cost : bound);
  }

  void prune(const Draft& best) {
    const double limit = grain_.cutoff(best.cost) - sum(rewards_) + rounding(rewards_);
    work_ += 3 * network_->pass_work();
    runtime_.count(Counter::arcs_pruned, network_->prune(rewards_, limit));
    pruned_for_ = best.cost;
    next_pruning_ = work_ + tuning::kPassesPerPruning * network_->pass_work();
  }

  // The volume algorithm: each trial goes from the best rewards along an average of the last
  // subgradients, which are 1 less the times that the cheapest path has each job.
  void step(Draft& best) {
    runtime_.count(Counter::reward_steps);
    std::vector<double> trial = rewards_;
    double length = 0;
    for (JobNumber job = 0; job < book_.size(); ++job) {
      if (direction_[job] < 0 || rewards_[job] < book_.charges[job])
        length += direction_[job] * direction_[job];
    }
    for (JobNumber job = 0; job < book_.size() && length > 0; ++job) {
      trial[job] = std::min(book_.charges[job],
                            trial[job] + stride_ * (best.cost - value_) / length * direction_[job]);
    }
    network_->costs_to(trial, costs_);
    work_ += 1000 + network_->pass_work();
    const double value = costs_.back() + sum(trial);
    raise(value - rounding(trial), best);
    if (value == kInf) return;

    std::vector<double> gradient(book_.size(), 1);
    for (const JobNumber job : network_->cheapest_path(costs_)) --gradient[job];
    double agreement = 0;
    const double share = steps_++ == 0 ? 1 : tuning::kNewestShare;
    for (JobNumber job = 0; job < book_.size(); ++job) {
      if (gradient[job] > 0 && trial[job] == book_.charges[job]) gradient[job] = 0;
      agreement += gradient[job] * direction_[job];
      direction_[job] += share * (gradient[job] - direction_[job]);
    }
    if (value > value_) {
      if (agreement >= 0) stride_ = std::min(2.0, stride_ * 1.1);
      std::tie(value_, rewards_) = std::pair(value, std::move(trial));
    } else {
      stride_ *= tuning::kStrideFall;
    }
  }

  /// Returns false if it needs more work than is left.
  bool label(Draft& best) {
    const double left = most_work_ - work_;
    if (left < label_work_) return false;
    const double gap = best.cost - value_;
    const double whole = grain_.cutoff(best.cost);
    const double cutoff =
        std::min(whole, std::max(bound_, value_) + tuning::kCutoffShare * gap + grain_.coin);
    const double before = work_;
    const Labelled found = search_labels(book_, *network_, rewards_, cutoff + rounding(rewards_),
                                         left, work_, runtime_);
    label_work_ = 2 * (work_ - before);
    if (!found.is_complete) {
      if (work_ < most_work_) stuck_at_ = 0;
      return false;
    }
    if (found.order) {
      Draft draft{{*found.order}, best.choices};
      draft.cost = Stepper(book_, draft.choices).cost(draft.orders);
      if (draft.cost < best.cost) best = std::move(draft);
      if (bound_ >= found.cost - rounding(rewards_)) stuck_at_ = 0;
    }
    raise(std::min(cutoff, found.cost - rounding(rewards_)), best);
    return true;
  }

  const Book& book_;
  const Grain& grain_;
  Prices prices_;
  double most_building_;
  Runtime& runtime_;
  std::optional<Network> network_;
  std::vector<double> rewards_, direction_, costs_;
  double value_ = -kInf;  ///< of the rewards
  double stride_ = tuning::kFirstStride;
  std::size_t steps_ = 0;
  double bound_ = 0;
  double stuck_at_ = kInf;
  double pruned_for_ = kInf;
  double next_pruning_ = 0;
  double label_work_ = 0;  ///< that the next search of labels is likely to need
  double work_ = 0;
  double most_work_ = 0;
};

}  // namespace

std::unique_ptr<Prover> path_prover(const Book& book, const Grain& grain, const Prices& prices,
                                    double most_building, Runtime& runtime) {
  return std::make_unique<PathProver>(book, grain, prices, most_building, runtime);
}

}  // namespace duewin::books
