// Good windows for orders of any size, by trying those that their times suggest.
#pragma once

#include <vector>

#include "books/timing/stepper.hpp"

namespace duewin::books {

/// The cheapest window if no job waits longer than it must. That is the best of all windows if no
/// job pays for being early.
Window window_without_waits(Stepper& stepper, const std::vector<Order>& orders);

/// Gives the stepper a cheaper window for the orders, or one as cheap that opens sooner, if it
/// finds one. `cost` is that with its present window; it returns that with the new one.
double improve_window(Stepper& stepper, const std::vector<Order>& orders, double cost);

}  // namespace duewin::books
