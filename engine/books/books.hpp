// The method for order books: own weights, dates and releases, changeovers, several machines and
// flow shops. This header is all that other parts of the engine may include of it.
//
// Its rooms, each of which uses only book.hpp and those before it:
//
//   timing/  the best times, window and resources for given orders
//   search/  first plans, and the annealing that improves them
//   bounds/  the bound from prices on machine time
//   exact/   the searches that close small books
//
// docs/search.md explains the method, and docs/glossary.md its terms.
#pragma once

#include <optional>
#include <vector>

#include "duewin/solve.hpp"
#include "model/book_plan.hpp"
#include "model/earlier_plan.hpp"
#include "runtime/runtime.hpp"

namespace duewin {

Result solve_book(const Instance& instance, const Options& options, Runtime& runtime);

/// A plan that is no dearer than `found`, which must be feasible, and closer to the earlier one.
BookPlan steadied_book(const Instance& instance, const EarlierPlan& found,
                       const EarlierPlan& earlier);

/// For each of the jobs: what it adds to the cost of a feasible plan, if the others keep their
/// order, resources and window. Caps are not heeded.
std::vector<double> added_costs(const Instance& instance, const EarlierPlan& plan,
                                std::span<const std::size_t> jobs, Runtime& runtime);

struct GivenOrders {
  std::vector<std::vector<std::size_t>> machines;
  std::optional<std::vector<double>> resources;  ///< by job
  std::optional<Window> window;
};

struct TimedOrders {
  BookPlan plan;
  bool exact = true;  ///< false if its window or resources could not be proved the best
};

/// The best times, and the best resources and window where they are not given.
TimedOrders best_timing(const Instance& instance, const GivenOrders& given, Runtime& runtime);

}  // namespace duewin
