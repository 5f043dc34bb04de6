// The units that an order book's times and costs come in.
//
// If all times are multiples of one *tick*, so are those of some best plan: its times are tied to
// each other and to the data by sums alone. If each weight times a tick, and each fee and charge,
// is a multiple of one *coin*, then so is the optimum, and a bound can be rounded up.
#pragma once

#include "duewin/instance.hpp"

namespace duewin {

struct Grain {
  explicit Grain(const Instance& instance);

  /// The least optimum that the bound allows.
  double rounded_up(double bound) const;
  /// A plan that is cheaper than `cost` costs less than this.
  double cutoff(double cost) const;

  double tick = 0;  ///< 0 if there is none, as is
  double coin = 0;
};

}  // namespace duewin
