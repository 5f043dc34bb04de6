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
      : book_(book),
        annealing_(annealing),
        runtime_(runtime),
        shop_(book, draft, first_temperature(book, draft), annealing.seed) {
    moves_.choose_kinds(annealing.changes_orders, annealing.freedom.resources);
  }

  ~Annealer() {
    runtime_.count(Counter::moves_tried, tried_);
    runtime_.count(Counter::moves_taken, shop_.taken);
    runtime_.count(Counter::rebuilds, rebuilds_);
  }

  void run() {
    while (!is_done()) {
      if constexpr (kHasProfiles) {
        if (annealing_.freedom.window) move_window();
      }
      sweep(stops());
    }
  }

  void save() { shop_.save(); }

 private:
  static constexpr bool kHasProfiles = std::is_same_v<AnyLane, Lane>;

  struct Stop {
    double time;
    std::size_t lane, place;
  };

  // On the cold side, since the thermostat warms without harm.
  static double first_temperature(const Book& book, const Draft& draft) {
    const double per_job = draft.cost / static_cast<double>(book.size());
    const double per_shift = book.mean_rate * book.mean_time;
    return tuning::kFirstTemperature * (per_shift > 0 ? std::min(per_job, per_shift) : per_job);
  }

  double work() const { return shop_.stepper.work; }
  bool is_done() const { return work() >= annealing_.work || shop_.least() <= annealing_.enough; }

  /// Every job, by its time.
  std::vector<Stop> stops() {
    std::vector<Stop> all;
    shop_.stepper.unpin();
    for (std::size_t lane = 0; lane < book_.machines; ++lane) {
      const Order& order = shop_.lanes[lane].order();
      std::vector<double> ends(order.size());
      if (kHasProfiles) {
        ends = shop_.stepper.timing(order).ends;
        if (order.size() > tuning::kLongestUnpinned) pin(order, ends);
      }
      // An empty lane has a stop too, from which jobs can be taken in.
      for (std::size_t place = 0; place < std::max<std::size_t>(order.size(), 1); ++place)
        all.push_back({order.empty() ? 0 : ends[place], lane, place});
    }
    std::ranges::stable_sort(all, {}, &Stop::time);
    shop_.stepper.work += 500 + 20 * static_cast<double>(all.size());
    shop_.recount();
    return all;
  }

  // A profile has a piece for each job that a shift would take across an edge of its window. In a
  // long order those are too many, so for one sweep some jobs may shift only as far as few cross.
  void pin(const Order& order, const std::vector<double>& ends) {
    const std::vector<Step> steps = shop_.stepper.steps(order);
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

  void sweep(const std::vector<Stop>& stops) {
    focus_.places.assign(book_.machines, 0);
    for (const Stop& stop : stops) {
      if (work() >= next_poll_) {
        runtime_.poll();
        next_poll_ = work() + kPollWork;
      }
      if (is_done()) return;
      shop_.thermostat.aim_at(
          annealing_.first_heat *
          std::pow(annealing_.last_heat / annealing_.first_heat, work() / annealing_.work));
      focus_.lane = stop.lane;
      focus_.time = stop.time;
      focus_.places[stop.lane] = stop.place;
      for (std::size_t i = 0; i < tuning::kMovesPerStop; ++i, ++tried_) moves_.try_one();
      const double share = kHasProfiles ? tuning::kRebuildShare : tuning::kFinishRebuildShare;
      for (; annealing_.changes_orders && rebuild_work_ < share * work(); ++rebuilds_) {
        rebuild_work_ -= work();
        rebuild_.try_one();
        rebuild_work_ += work();
      }
    }
  }

  // The window stands still during a sweep. Between two, it is improved and then moved at random by
  // the time of a few jobs, which the moves alone would never make room for.
  void move_window() {
    Stepper& stepper = shop_.stepper;
    Dice& dice = shop_.dice;
    const std::vector<Order> orders = shop_.orders();
    shop_.save();
    stepper.unpin();
    double cost = improve_window(stepper, orders, stepper.cost(orders));
    shop_.take(std::min(0.0, cost - shop_.cost));
    for (std::size_t trial = 0; trial < tuning::kWindowTrials; ++trial) {
      shop_.save();
      const Window before = stepper.choices().window;
      const auto job = static_cast<JobNumber>(dice.below(book_.size()));
      const double shift = (dice.coin() ? 1 : -1) * book_.time(job, book_.stages - 1) *
                           static_cast<double>(dice.reach(book_.size() / 8 + 1)) /
                           static_cast<double>(dice.reach(16));
      const std::size_t edges = book_.instance.due_date ? 2 : dice.below(3);
      const double start = std::max(0.0, before.start + (edges != 0 ? shift : 0));
      stepper.set_window({start, std::max(start, before.end + (edges != 1 ? shift : 0))});
      const double moved = stepper.cost(orders);
      if (moved <= cost + shop_.thermostat.allowance(dice)) {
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
