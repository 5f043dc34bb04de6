#include "books/rounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "books/bounds/beam.hpp"
#include "books/bounds/price_bound.hpp"
#include "books/exact/order_tree.hpp"
#include "books/exact/path_prover.hpp"
#include "books/search/anneal.hpp"
#include "books/search/dice.hpp"
#include "books/search/editor.hpp"
#include "books/search/finish_lane.hpp"
#include "books/search/splice.hpp"
#include "kernels/tuning.hpp"
#include "runtime/recall.hpp"

namespace duewin::books {
namespace {

constexpr std::size_t kMostExhaustiveJobs = 10;

class Rounds {
 public:
  Rounds(const Book& book, const Options& options, Runtime& runtime)
      : book_(book),
        options_(options),
        runtime_(runtime),
        grain_(book.instance),
        freedom_(freedom_in(book)),
        jobs_(static_cast<double>(book.size())),
        effort_(runtime.thresholds.book_effort *
                std::min(tuning::kBookEffortPerJob * jobs_, tuning::kMostBookEffort)),
        best_(listed_plan(book, plain_hints(book))) {
    for (const RelaxedJob& job : relaxed_jobs(book, book.stages - 1)) bound_ += least_alone(job, 0);
    const EarlierPlan* earlier = earlier_plan(runtime);
    if (std::optional<Draft> last = earlier != nullptr ? fitted(book, *earlier) : std::nullopt;
        last && last->cost <= best_.cost)
      best_ = std::move(*last);
    if (finish_rate(book)) bound_ = std::max(bound_, finish_bound(book));
  }

  std::pair<Draft, Outcome> run() {
    StopReason reason = StopReason::effort;
    try {
      check_gap();
      options_.method == Method::exhaustive ? try_every_plan() : search();
    } catch (const Stopped& stopped) {
      reason = stopped.reason;
      meet();
    }
    return {best_, {bound(), is_closed() ? StopReason::proved : reason}};
  }

 private:
  double bound() const {
    return std::min(best_.cost, grain_.rounded_up(std::max(bound_, priced_.bound)));
  }
  bool is_closed() const {
    return bound() >= std::min(grain_.cutoff(best_.cost), best_.cost * (1 - kOptimalGap / 2));
  }

  void check_gap() {
    runtime_.report(best_.cost, bound(), 0);
    if (is_closed() || relative_gap(best_.cost, bound()) <= options_.gap)
      throw Stopped{StopReason::gap};
    check_cutoff(options_, bound());
  }

  void try_every_plan() {
    prover_ = order_tree(book_, grain_, {}, false, runtime_);
    proved_ = best_;
    prover_->advance(proved_, kInf);
    meet();
  }

  void search() {
    try_listed_plans(book_, plain_hints(book_), best_, runtime_);
    check_gap();
    double length = tuning::kFirstRoundPerJob * jobs_;
    if (book_.size() <= tuning::kJobsAnnealedFirst) round(length);
    find_price_bound(book_, best_, grain_.tick, price_work(), runtime_, priced_);
    if (!priced_.hints.empty()) try_listed_plans(book_, priced_.hints, best_, runtime_);
    check_gap();
    choose_prover();
    for (double left = effort_; left > 0 || options_.time_limit;) {
      length = std::min(tuning::kRoundGrowth * length, tuning::kLongestRoundPerJob * jobs_);
      if (options_.time_limit) left = work_until_limit();
      const auto chains = static_cast<double>(tuning::kChains);
      const bool is_last = left < (1 + tuning::kRoundGrowth / 2) * length * chains;
      round(is_last ? left / chains : length);
      left = is_last ? 0 : left - length * chains;
      choose_prover();
    }
    if (!prover_ || book_.size() > tuning::kJobsWorthProving) return;
    proved_ = best_;
    prover_->advance(proved_, runtime_.thresholds.book_effort * tuning::kProofEffort);
    meet();
  }

  double price_work() const {
    const double usual = tuning::kPriceShare * effort_;
    // Until a round has shown the machine's speed, a unit of work counts as a nanosecond.
    return options_.time_limit
               ? tuning::kPriceShare * std::min(*options_.time_limit * 1e9, 4 * effort_)
               : usual;
  }

  /// At the speed of the last round, but never so little that the rounds could not end.
  double work_until_limit() const {
    return std::max(tuning::kFirstRoundPerJob * jobs_, 0.97 * speed_ * runtime_.seconds_left());
  }

  // The tree is the quicker on the smallest books, and takes over where the network is stuck.
  void choose_prover() {
    if (has_tree_ || (prover_ && !prover_->is_stuck_at(best_.cost))) return;
    if (!prover_ && priced_.prices && book_.size() > tuning::kJobsForTreeFirst &&
        book_.size() <= tuning::kMostNetworkJobs && Network::suits(book_, grain_)) {
      prover_ = path_prover(book_, grain_, *priced_.prices, tuning::kMostBuilding, runtime_);
    } else if (book_.size() <= tuning::kJobsForTree) {
      prover_ = order_tree(book_, grain_, priced_.prices, true, runtime_);
      has_tree_ = true;
    }
  }

  // What shifting a job by its time costs, unless the jobs cost far less than that.
  double temperature_scale() const {
    const double per_shift = book_.mean_rate * book_.mean_time + tuning::kFeeShare * book_.mean_fee;
    const double most = tuning::kMostScale * best_.cost / jobs_;
    return per_shift > 0 ? std::min(per_shift, most) : best_.cost / jobs_;
  }

  std::vector<Annealing> annealings(std::size_t count, double length, bool in_parts) {
    std::vector<Annealing> all;
    for (double from = 0; all.size() < count; from = all.back().part.second) {
      // The seams move from round to round.
      const double seam = (static_cast<double>(all.size()) + 0.7 + 0.6 * dice_.share()) /
                          static_cast<double>(count);
      all.push_back({.work = length,
                     .scale = temperature_scale(),
                     .seed = dice_.bits(),
                     .enough = bound() / (1 - std::max(options_.gap, kTolerance)),
                     .freedom = freedom_});
      if (in_parts) all.back().part = {from, all.size() == count ? 1 : seam};
    }
    return all;
  }

  void anneal_from_beam(Draft& draft, Annealing annealing, BeamTask task) const {
    task.work = tuning::kBeamShare * annealing.work;
    const std::optional<Draft> found =
        beam_search(book_, priced_.prices.value(), draft, task, runtime_);
    if (found) std::tie(draft, annealing.work) = std::pair(*found, annealing.work - task.work);
    anneal(book_, draft, annealing, runtime_);
  }

  // A plan that no episode improves may still lie in the wrong valley.
  void start_anew(Draft& draft, Annealing annealing, bool from_beams) const {
    const double starts = std::ceil(annealing.work / (tuning::kWorkPerStart * jobs_));
    annealing.work /= starts;
    annealing.kicks = !from_beams;
    Dice dice(annealing.seed);
    for (auto left = static_cast<std::size_t>(starts); left > 0 && draft.cost > annealing.enough;
         --left) {
      runtime_.count(Counter::new_starts);
      Draft other = draft;
      annealing.seed = dice.bits();
      const double gap = (best_.cost - bound()) / jobs_;
      const BeamTask task{.kept = tuning::kMostKept * std::sqrt(dice.share()),
                          .noise = gap * std::pow(tuning::kBeamNoise, 2 * dice.share() - 1),
                          .seed = dice.bits()};
      from_beams ? anneal_from_beam(other, annealing, task)
                 : anneal(book_, other, annealing, runtime_);
      if (other.cost <= draft.cost) draft = std::move(other);
    }
  }

  /// Each task of a round has a part to play, by its number.
  void improve(Draft& draft, const Annealing& annealing, std::size_t task, bool in_parts) const {
    const bool has_beam = !in_parts && priced_.prices && suits_beam(book_);
    if (task == 0 && has_beam && annealing.work > last_length_) {
      anneal_from_beam(draft, annealing, {});
    } else if (is_stalled_ && !in_parts && task != 1) {
      start_anew(draft, annealing, has_beam && task == 0);
    } else {
      anneal(book_, draft, annealing, runtime_);
    }
    if (freedom_.any() && draft.cost < best_.cost * (1 + tuning::kWorthSettling))
      settle_choices(book_, draft, freedom_, tuning::kSettlingShare * annealing.work, runtime_);
  }

  void round(double length) {
    const double began = runtime_.seconds();
    const bool proves = prover_ && !prover_->is_stuck_at(best_.cost);
    const bool in_parts =
        book_.size() >= tuning::kJobsInParts && ++rounds_ % tuning::kRoundsPerWhole != 0;
    drafts_.assign(tuning::kChains - (proves ? 1 : 0), best_);
    proved_ = best_;
    const std::vector<Annealing> tasks = annealings(drafts_.size(), length, in_parts);
    runtime_.for_each(tuning::kChains, length * tuning::kChains, [&](std::size_t i) {
      if (i == drafts_.size()) return prover_->advance(proved_, length);
      improve(drafts_[i], tasks[i], i, in_parts);
    });
    if (in_parts) {
      runtime_.count(Counter::splices);
      drafts_.push_back(spliced(book_, best_, drafts_));
    }
    const double before = best_.cost;
    meet();
    is_stalled_ = best_.cost >= before * (1 - kTolerance);
    speed_ = length * tuning::kChains / std::max(runtime_.seconds() - began, 1e-9);
    last_length_ = length;
    check_gap();
  }

  void meet() {
    for (Draft& draft : drafts_) {
      if (draft.cost < best_.cost) best_ = std::move(draft);
    }
    drafts_.clear();
    if (proved_.cost < best_.cost) best_ = proved_;
    if (prover_) bound_ = std::max(bound_, prover_->bound());
  }

  const Book& book_;
  const Options& options_;
  Runtime& runtime_;
  Grain grain_;
  Freedom freedom_;
  double jobs_;
  double effort_;
  Draft best_;
  double bound_ = 0;
  PriceBound priced_;
  std::unique_ptr<Prover> prover_;
  bool has_tree_ = false;
  Draft proved_;               ///< the prover's best plan
  std::vector<Draft> drafts_;  ///< of the round at hand
  Dice dice_{1};
  std::size_t rounds_ = 0;
  bool is_stalled_ = false;  ///< the last round found nothing cheaper
  double last_length_ = 0;
  double speed_ = 1e9;  ///< work per second
};

}  // namespace

std::pair<Draft, Outcome> search_in_rounds(const Book& book, const Options& options,
                                           Runtime& runtime) {
  if (options.method == Method::exhaustive && book.size() > kMostExhaustiveJobs) {
    throw InputError(fmt::format(
        "the exhaustive method tries every plan of an order book, and so takes at most {} jobs; "
        "this one has {}",
        kMostExhaustiveJobs, book.size()));
  }
  return Rounds(book, options, runtime).run();
}

}  // namespace duewin::books
