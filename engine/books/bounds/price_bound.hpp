// The bound from prices on machine time.
//
// Let each job pay rent for the time in which it holds a machine, and choose alone when to run or
// to be outsourced. No two jobs of a plan hold one machine at once, so all that they pay, less the
// rent of all machine time, is a bound. That holds for any prices that are not negative.
//
// Good prices are found on a coarse grid first, and then on finer ones. Each job's cheapest choice
// is softened, so that the bound is smooth in the prices; the softness falls with the spacing.
//
// Under a free window, time counts from the window. A window that opens later adds machine time
// before it, and a wider one adds time inside it. With c jobs on m machines, the first costs c·ρ/m
// per unit and the second c·η/m. If no price before the window is below the one, and none anywhere
// is above the other, then no window does better than one date at the grid's start. Since c is not
// known, its range is split.
#pragma once

#include <optional>
#include <vector>

#include "books/bounds/prices.hpp"
#include "books/search/first_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin::books {

struct PriceBound {
  double bound = 0;
  std::vector<Hint> hints;
  /// Of the last stage, unless the window is free.
  std::optional<Prices> prices;
};

/// `plan` gives the scale of times and costs. All times lie on multiples of `tick`, if that is not
/// 0. `found` is kept up to date, so that it is of use if this throws Stopped.
void find_price_bound(const Book& book, const Draft& plan, double tick, double work,
                      Runtime& runtime, PriceBound& found);

}  // namespace duewin::books
