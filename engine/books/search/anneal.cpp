#include "books/search/anneal.hpp"

#include <cmath>
#include <type_traits>
#include <utility>

#include "books/search/finish_lane.hpp"
#include "books/search/moves.hpp"
#include "books/search/rebuild.hpp"
#include "books/timing/window.hpp"

namespace duewin::books {
namespace {

/// In nanoseconds.
constexpr double kPollWork = 200'000;

template <class AnyLane>
class Annealer {
 public:
  Annealer(const Book& book, Draft& draft, const Annealing& annealing, Runtime& runtime)
      : book_(book), annealing_(annealing), runtime_(runtime), shop_(book, draft, annealing.seed) {
    moves_.choose_kinds(annealing.changes_orders, annealing.freedom.resources);
  }

  ~Annealer() {
    runtime_.count(Counter::moves_tried, tried_);
    runtime_.count(Counter::moves_taken, shop_.taken);
    runtime_.count(Counter::rebuilds, rebuilds_);
  }

  void run() {
    focus_.before = focus_.after = std::vector<std::size_t>(book_.machines);
    for (std::size_t lane = 0; lane < book_.machines; ++lane) focus_.before[lane] = fixed_on(lane);
    std::vector<Stop> part = stops();
    narrow(part, annealing_.part.first, annealing_.part.second);
    const Focus whole_part = focus_;
    for (bool kicks = annealing_.kicks; !is_done(); kicks = false) {
      kicks ? kick(part) : episode(part);
      if (!shop_.settle()) shop_.go_back();
      focus_ = whole_part;
      if (!is_done()) part = stops();
    }
  }

  void save() { shop_.save(); }

 private:
  static constexpr bool kHasProfiles = std::is_same_v<AnyLane, Lane>;

  struct Stop {
    double time;
    std::size_t lane, place;
    bool is_tardy = false;
    bool is_idle = false;  ///< its job pays nothing for its time, nor would it a little later
  };

  /// How many jobs at the lane's start no move can change.
  std::size_t fixed_on(std::size_t lane) const {
    return annealing_.freedom.resources ? 0 : book_.park[lane].frozen.size();
  }

  /// From the first number to the second, evenly in their logarithms.
  double between(double low, double high) { return low * std::pow(high / low, shop_.dice.share()); }

  /// Keeps the stops between two shares of them, and leaves the other jobs alone.
  void narrow(std::vector<Stop>& stops, double from, double to) {
    const auto size = static_cast<double>(stops.size());
    const auto first = stops.begin() + std::lround(from * size);
    const auto last = stops.begin() + std::lround(to * size);
    for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
      if ((stop < first || stop >= last) && shop_.lanes[stop->lane].size() > fixed_on(stop->lane))
        ++(stop < first ? focus_.before : focus_.after)[stop->lane];
    }
    stops = {first, last};
  }

  // Either a hot episode, or a usual one in which a tardy job's lateness is far dearer, so that the
  // others make room for it.
  void kick(std::vector<Stop> part) {
    std::vector<Stop> tardy;
    std::ranges::copy_if(part, std::back_inserter(tardy), &Stop::is_tardy);
    const double most_work = tuning::kKickShare * annealing_.work;
    if (tardy.empty() || shop_.dice.below(3) == 0) {
      narrow_at_random(part);
      cool(std::move(part), between(tuning::kMostHeat, tuning::kKickHeat), most_work, false);
    } else {
      const Stop& stop = tardy[shop_.dice.below(tardy.size())];
      shop_.stepper.stress(shop_.lanes[stop.lane].order()[stop.place], tuning::kKickStress);
      shop_.recount();
      cool(std::move(part), between(tuning::kLeastHeat, tuning::kMostHeat), most_work, false);
      shop_.stepper.set_window(shop_.stepper.choices().window);
      shop_.recount();
    }
    shop_.forget_best();
  }

  /// Says whether it has left all the stops.
  bool narrow_at_random(std::vector<Stop>& part) {
    const double least = std::max(1 / tuning::kEpisodeSpread,
                                  tuning::kShortestEpisode / static_cast<double>(part.size() + 1));
    if (least >= 1 || shop_.dice.share() < tuning::kWholeShare) return true;
    const double share = between(least, 1);
    // Some begin or end with the part, so that its first and last jobs get their turn as often.
    const double from =
        std::clamp((1 - share / 2) * shop_.dice.share() - share / 4, 0.0, 1 - share);
    narrow(part, from, std::min(1.0, from + share));
    return false;
  }

  void episode(std::vector<Stop> part) {
    const bool is_whole = narrow_at_random(part) && annealing_.part == Annealing().part;
    const double left = annealing_.work - work();
    const double length = std::max(static_cast<double>(part.size()) *
                                       between(tuning::kLeastEpisodeWork, tuning::kMostEpisodeWork),
                                   tuning::kWorkPerRetiming * stops_work_);
    cool(std::move(part), between(tuning::kLeastHeat, tuning::kMostHeat),
         length > 2 * left / 3 ? left : length,
         kHasProfiles && annealing_.freedom.window && is_whole);
  }

  void cool(std::vector<Stop> part, double heat, double length, bool moves_window) {
    runtime_.count(Counter::episodes);
    began_ = work();
    length_ = length;
    hottest_ = annealing_.scale * heat;
    for (double timed = work(); sweep(part);) {
      if (work() - timed < tuning::kWorkPerRetiming * stops_work_) continue;
      if (moves_window) move_window();
      part = stops();
      timed = work();
    }
  }

  double temperature() const {
    const double done = (work() - began_) / length_ / (1 - tuning::kQuenchShare);
    return done < 1 ? hottest_ * std::pow(tuning::kCooling, -done) : 0;
  }

  double work() const { return shop_.stepper.work; }
  bool is_done() const { return work() >= annealing_.work || shop_.least() <= annealing_.enough; }

  /// The jobs that may change, by their times.
  std::vector<Stop> stops() {
    stops_work_ = -work();
    std::vector<Stop> all;
    shop_.stepper.unpin();
    for (std::size_t lane = 0; lane < book_.machines; ++lane) {
      const Order& order = shop_.lanes[lane].order();
      std::vector<double> ends(order.size());
      std::vector<Step> steps;
      if (kHasProfiles) {
        ends = shop_.stepper.timing(order, lane).ends;
        steps = shop_.stepper.steps(order, lane);
        if (order.size() > tuning::kLongestUnpinned) pin(order, steps, ends);
      }
      // A lane without a job to change has a stop too, from which jobs can be taken in.
      if (order.size() == fixed_on(lane))
        all.push_back({book_.park[lane].opens.back(), lane, order.size()});
      for (std::size_t place = focus_.before[lane]; place + focus_.after[lane] < order.size();
           ++place) {
        Stop& stop = all.emplace_back(Stop{ends[place], lane, place});
        if (!kHasProfiles) continue;
        stop.is_tardy = stop.time > kernels::just_after(steps[place].close);
        stop.is_idle = book_.stages == 1 && steps[place].open + book_.mean_time < stop.time &&
                       stop.time + book_.mean_time < steps[place].close;
      }
    }
    std::ranges::stable_sort(all, {}, &Stop::time);
    shop_.stepper.work += 500 + 20 * static_cast<double>(all.size());
    shop_.recount();
    stops_work_ += work();
    return all;
  }

  // A profile has a piece for each job that a shift would take across an edge of its window. In a
  // long order those are too many, so for a few sweeps some jobs may shift only as far as few
  // cross.
  void pin(const Order& order, const std::vector<Step>& steps, const std::vector<double>& ends) {
    std::vector<double> distances;
    for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
      distances.assign(1, tuning::kWidestPin * book_.mean_time);
      // Jobs beyond a long wait are out of reach.
      do {
        for (const double edge : {steps[last].open, steps[last].close}) {
          if (std::abs(edge - ends[last]) < distances[0])
            distances.push_back(std::abs(edge - ends[last]));
        }
      } while (++last < order.size() &&
               ends[last] - steps[last].lead < ends[last - 1] + distances[0]);
      const auto kept = distances.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                distances.size() - 1, tuning::kPinnedPieces));
      std::ranges::nth_element(distances, kept);
      const double room = *kept + 1e-9 * ends[last - 1];
      for (std::size_t place = first + shop_.dice.below(tuning::kPinSpacing); place < last;
           place += tuning::kPinSpacing) {
        shop_.stepper.pin(order[place], ends[place] - room, ends[place] + room);
        runtime_.count(Counter::pins);
      }
    }
  }

  /// Returns false once the episode is over.
  bool sweep(const std::vector<Stop>& stops) {
    focus_.places = focus_.before;
    for (const Stop& stop : stops) {
      if (work() >= next_poll_) {
        runtime_.poll();
        next_poll_ = work() + kPollWork;
      }
      if (is_done() || work() >= began_ + length_) return false;
      shop_.temperature = temperature();
      focus_.lane = stop.lane;
      focus_.time = stop.time;
      focus_.places[stop.lane] = stop.place;
      const std::size_t moves = stop.is_idle ? tuning::kMovesPerIdleStop : tuning::kMovesPerStop;
      for (std::size_t i = 0; i < moves; ++i, ++tried_) moves_.try_one();
      const double share = kHasProfiles ? tuning::kRebuildShare : tuning::kFinishRebuildShare;
      for (; annealing_.changes_orders && rebuild_work_ < share * work(); ++rebuilds_) {
        rebuild_work_ -= work();
        rebuild_.try_one();
        rebuild_work_ += work();
      }
    }
    return !stops.empty();
  }

  // The window stands still during a sweep. Between some, it is improved and then moved at random
  // by the time of a few jobs, which the moves alone would never make room for.
  void move_window() {
    Stepper& stepper = shop_.stepper;
    Dice& dice = shop_.dice;
    const std::vector<Order> orders = shop_.orders();
    shop_.save();
    stepper.unpin();
    const double first = stepper.cost(orders);
    double cost = improve_window(stepper, orders, first);
    shop_.take(std::min(0.0, cost - first));
    for (std::size_t trial = 0; trial < tuning::kWindowTrials; ++trial) {
      shop_.save();
      const Window before = stepper.choices().window;
      const auto job = static_cast<JobNumber>(dice.below(book_.size()));
      const double shift = (dice.coin() ? 1 : -1) * book_.stage_time(job) *
                           static_cast<double>(dice.reach(book_.size() / 8 + 1)) /
                           static_cast<double>(dice.reach(16));
      const std::size_t edges = book_.instance.due_date ? 2 : dice.below(3);
      const double start = std::max(0.0, before.start + (edges != 0 ? shift : 0));
      stepper.set_window({start, std::max(start, before.end + (edges != 1 ? shift : 0))});
      const double moved = stepper.cost(orders);
      if (moved <= cost + shop_.allowance()) {
        shop_.take(moved - std::exchange(cost, moved));
        runtime_.count(Counter::window_shifts);
      } else {
        stepper.set_window(before);
      }
    }
  }

  const Book& book_;
  const Annealing& annealing_;
  Runtime& runtime_;
  Shop<AnyLane> shop_;
  Focus focus_;
  Moves<AnyLane> moves_{shop_, focus_};
  Rebuild<AnyLane> rebuild_{shop_, focus_};
  // The episode at hand.
  double began_ = 0;
  double length_ = 0;
  double hottest_ = 0;

  double stops_work_ = 0;  ///< of the last call of stops()
  double rebuild_work_ = 0;
  double next_poll_ = 0;
  std::size_t tried_ = 0;
  std::size_t rebuilds_ = 0;
};

template <class AnyLane>
void anneal_with(const Book& book, Draft& draft, const Annealing& annealing, Runtime& runtime) {
  Annealer<AnyLane> annealer(book, draft, annealing, runtime);
  const auto finish = [&] {
    annealer.save();
    Stepper stepper(book, draft.choices);
    draft.cost = stepper.cost(draft.orders);
    if (annealing.freedom.window) draft.cost = improve_window(stepper, draft.orders, draft.cost);
    draft.choices = stepper.choices();
  };
  try {
    annealer.run();
  } catch (const Stopped&) {
    finish();
    throw;
  }
  finish();
}

}  // namespace

void anneal(const Book& book, Draft& draft, const Annealing& annealing, Runtime& runtime) {
  if (annealing.freedom.window && finish_rate(book))
    return anneal_with<FinishLane>(book, draft, annealing, runtime);
  anneal_with<Lane>(book, draft, annealing, runtime);
}

}  // namespace duewin::books
