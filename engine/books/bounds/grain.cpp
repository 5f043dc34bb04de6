#include "books/bounds/grain.hpp"

#include <cmath>
#include <numeric>

#include "model/job.hpp"
#include "runtime/outcome.hpp"

namespace duewin::books {
namespace {

/// The greatest common divisor of numbers that are decimals of up to six places, or hours in whole
/// seconds.
class Divisor {
 public:
  void add(double number) {
    const double scaled = std::abs(number) * kScale;
    fits_ = fits_ && scaled < 1e14 && std::abs(scaled - std::round(scaled)) <= 1e-15 * scaled;
    if (fits_) units_ = std::gcd(units_, std::llround(scaled));
  }
  double value() const { return fits_ ? static_cast<double>(units_) / kScale : 0; }

 private:
  static constexpr double kScale = 9e6;
  long long units_ = 0;
  bool fits_ = true;
};

double tick_of(const Book& book) {
  const Instance& instance = book.instance;
  if (book.by_work || instance.processing != Processing::fixed) return 0;
  Divisor times;
  for (JobNumber job = 0; job < book.size(); ++job) {
    const Job& own = instance.jobs[job];
    if (own.learning != 0) return 0;
    for (std::size_t stage = 0; stage < book.stages; ++stage) times.add(book.time(job, stage));
    times.add(own.release);
    times.add(own.due.value_or(0));
    times.add(own.due ? own.due_width : 0);
  }
  if (const std::optional<Window>& agreed = instance.agreed_window) {
    times.add(agreed->start);
    times.add(agreed->end);
  }
  if (const auto* table = std::get_if<ChangeoverTable>(&instance.changeover)) {
    for (const auto& [from, row] : *table) {
      for (const auto& [to, time] : row) times.add(time);
    }
  } else {
    times.add(std::get<double>(instance.changeover));
  }
  return times.value();
}

double coin_of(const Book& book, double tick) {
  if (tick == 0) return 0;
  Divisor costs;
  const auto add = [&](const JobWeights& weights) {
    for (const double cost : {weights.early_rate * tick, weights.early_fee,
                              weights.tardy_rate * tick, weights.tardy_fee})
      costs.add(cost);
  };
  for (JobNumber job = 0; job < book.size(); ++job) {
    add(book.weights(job, 1));
    costs.add(book.instance.jobs[job].in_house_cost);
    if (book.charges[job] < kInf) costs.add(book.charges[job]);
  }
  const Instance& instance = book.instance;
  for (std::size_t position = 1; position <= book.size() && book.by_position; ++position) {
    const auto at = [&](const PositionWeight& weight) {
      return instance.weights.scheduling * weight_at(weight, position);
    };
    const Positions& weights = instance.positions;
    add({at(weights.earliness), at(weights.early_fee), at(weights.tardiness),
         at(weights.tardy_fee)});
  }
  costs.add(instance.machine_rate * tick);
  costs.add(book.window_charge({tick, tick}));
  costs.add(book.window_charge({0, tick}));
  return costs.value();
}

}  // namespace

Grain::Grain(const Book& book) : tick(tick_of(book)), coin(coin_of(book, tick)) {}

double Grain::rounded_up(double bound) const {
  if (coin == 0 || bound == kInf) return bound;
  return std::max(bound, coin * std::ceil(bound * (1 - kTolerance) / coin - 1e-6));
}

double Grain::cutoff(double cost) const {
  if (cost == kInf) return cost;
  const double close = cost * (1 - kTolerance);
  return coin == 0 ? close : std::min(close, rounded_up(close) - 0.99 * coin + kTolerance * cost);
}

}  // namespace duewin::books
