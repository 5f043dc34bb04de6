#include "model/grain.hpp"

#include <cmath>
#include <numeric>

#include "model/book_plan.hpp"
#include "model/job.hpp"
#include "model/replanning.hpp"
#include "model/rounding.hpp"

namespace duewin {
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

double tick_of(const Instance& instance) {
  if (instance.delivery_rate > 0 || instance.deterioration > 0 ||
      instance.processing != Processing::fixed || FactorLimits(instance).has_time_factors())
    return 0;
  Divisor times;
  for (std::size_t machine = 0; machine < std::max(instance.machines, stage_count(instance));
       ++machine)
    times.add(available_from(instance, machine));
  for (const Job& own : instance.jobs) {
    if (own.learning != 0) return 0;
    times.add(own.time);
    for (const double time : own.times) times.add(time);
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

double coin_of(const Instance& instance, double tick) {
  if (tick == 0) return 0;
  Divisor costs;
  const double fee = instance.weights.scheduling;
  const double rate = fee * tick;
  const Positions& positions = instance.positions;
  for (std::size_t r = 1; r <= instance.jobs.size(); ++r) {
    const Job& job = instance.jobs[r - 1];
    for (const double cost :
         {rate * job.earliness_cost.value_or(0), rate * weight_at(positions.earliness, r),
          rate * job.tardiness_cost.value_or(0), rate * weight_at(positions.tardiness, r),
          fee * job.early_fee.value_or(0), fee * weight_at(positions.early_fee, r),
          fee * job.tardy_fee.value_or(0), fee * weight_at(positions.tardy_fee, r),
          job.in_house_cost, job.outsourcing_cost ? outsourcing_charge(instance, job) : 0})
      costs.add(cost);
  }
  costs.add(instance.machine_rate * tick);
  costs.add(rate * instance.weights.window_start);
  costs.add(rate * instance.weights.window_size);
  return costs.value();
}

}  // namespace

Grain::Grain(const Instance& instance) : tick(tick_of(instance)), coin(coin_of(instance, tick)) {}

double Grain::rounded_up(double bound) const {
  if (coin == 0 || bound == kInfinity) return bound;
  return std::max(bound, coin * std::ceil(bound * (1 - kTolerance) / coin - 1e-6));
}

double Grain::cutoff(double cost) const {
  if (cost == kInfinity) return cost;
  const double close = cost * (1 - kTolerance);
  return coin == 0 ? close : std::min(close, rounded_up(close) - 0.99 * coin + kTolerance * cost);
}

}  // namespace duewin
