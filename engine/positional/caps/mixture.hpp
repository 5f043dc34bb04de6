// The cheapest mixture of some columns that keeps the limits: a linear program with one row per
// limit, whose duals are the multipliers to try next.
//
// A limit may be passed at its `high` multiplier per unit, and what is left of it earns the `low`
// one. So there always is a solution, and the multipliers stay between the two. No result rests on
// its accuracy: any multipliers give a valid bound, and every plan is costed by the definition.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/caps.hpp"

namespace duewin {

struct Ingredient {
  double cost;
  Uses excess;  ///< use − limit
};

struct Mixture {
  struct Part {
    std::size_t index;
    double share;
  };

  std::vector<Part> parts;  ///< by falling share, which is above 0
  double cost = 0;
  Uses excess{};  ///< exactly 0 for a limit that it just meets
  Uses multipliers{};
};

/// There must be an ingredient.
Mixture cheapest_mixture(std::span<const Ingredient> ingredients, std::span<const Measure> capped,
                         const Uses& low, const Uses& high);

}  // namespace duewin
