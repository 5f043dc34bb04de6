// Which moves an annealing takes.
//
// It takes a move that costs x more with the chance exp(−x / temperature). No one temperature suits
// all books, whose fees and rates lie orders of magnitude apart. So the temperature is steered to
// make a given share of all moves dearer ones that are taken.
#pragma once

#include <array>
#include <cmath>

#include "books/search/dice.hpp"
#include "kernels/tuning.hpp"

namespace duewin::books {

class Thermostat {
 public:
  explicit Thermostat(double temperature) : temperature_(temperature) {
    for (std::size_t i = 0; i < draws_.size(); ++i)
      draws_[i] = -std::log((static_cast<double>(i) + 0.5) / static_cast<double>(draws_.size()));
  }

  void aim_at(double share) { warming_ = 1 + tuning::kThermostatStep * share; }

  /// How much more the next move may cost.
  double allowance(Dice& dice) {
    temperature_ = std::min(temperature_ * warming_, 1e250);
    return temperature_ * draws_[dice.below(draws_.size())];
  }

  void took_dearer_move() { temperature_ *= 1 - tuning::kThermostatStep; }
  double temperature() const { return temperature_; }

 private:
  double temperature_;
  double warming_ = 1;
  std::array<double, 256> draws_{};
};

}  // namespace duewin::books
