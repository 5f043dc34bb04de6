#include "books/books.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "books/rounds.hpp"
#include "books/search/anneal.hpp"
#include "books/search/editor.hpp"
#include "books/search/first_plan.hpp"
#include "books/timing/starts.hpp"
#include "books/timing/window.hpp"
#include "kernels/tuning.hpp"
#include "runtime/outcome.hpp"

namespace duewin {
namespace {

/// A convex job that takes so many times as long as its first guess has next to no resource.
constexpr double kNextToEndless = 1e6;

void warn_of_endless_jobs(const books::Book& book, Result& result) {
  for (const ScheduledJob& row : result.schedule) {
    if (book.instance.processing != Processing::convex ||
        row.processing_time - book.instance.deterioration * row.start <
            kNextToEndless * book.mean_time * static_cast<double>(book.size()))
      continue;
    result.warnings.push_back(
        fmt::format("job {} gets next to no resource and hardly ends: its time costs nothing. Set "
                    "min_resource to bound the time",
                    row.id));
  }
}

books::Draft draft_of(const books::Book& book, const EarlierPlan& plan) {
  books::Draft draft{.choices = books::first_choices(book)};
  if (book.has_free_window) draft.choices.window = plan.window;
  for (const std::vector<std::size_t>& order : plan.orders) {
    const books::Order& own = draft.orders.emplace_back(order.begin(), order.end());
    for (const std::size_t job : order) {
      if (job != own.back() || !book.ends_freely(own))
        draft.choices.resources[job] = plan.resources[job];
    }
  }
  draft.orders.resize(book.machines);
  draft.cost = books::Stepper(book, draft.choices).cost(draft.orders);
  return draft;
}

}  // namespace

BookPlan steadied_book(const Instance& instance, const EarlierPlan& found,
                       const EarlierPlan& earlier) {
  const books::Book book(instance);
  return books::timed(book, books::steadied(book, draft_of(book, found), earlier));
}

std::vector<double> added_costs(const Instance& instance, const EarlierPlan& plan,
                                std::span<const std::size_t> jobs, Runtime& runtime) {
  const books::Book book(instance);
  return books::added_costs(book, draft_of(book, plan), jobs, runtime);
}

Result solve_book(const Instance& instance, const Options& options, Runtime& runtime) {
  const books::Book book(instance);
  const auto [draft, outcome] = books::search_in_rounds(book, options, runtime);
  Result result =
      conclude(instance, options, runtime, books::timed(book, draft), draft.cost, outcome);
  warn_of_endless_jobs(book, result);
  return result;
}

TimedOrders best_timing(const Instance& instance, const GivenOrders& given, Runtime& runtime) {
  books::Book book(instance);
  books::Draft draft{.choices = books::first_choices(book)};
  for (const std::vector<std::size_t>& order : given.machines)
    draft.orders.emplace_back(order.begin(), order.end());
  book.machines = std::max<std::size_t>(draft.orders.size(), 1);
  draft.orders.resize(book.machines);
  book.park.resize(book.machines, books::Machine(book.park[0]));
  if (given.resources) draft.choices.resources = *given.resources;
  book.takes_back = !given.resources;
  if (given.window && book.has_free_window) draft.choices.window = *given.window;
  const books::Freedom freedom{book.has_free_window && !given.window,
                               book.has_flexible_jobs && !given.resources};
  books::Stepper stepper(book, draft.choices);
  if (freedom.window) stepper.set_window(books::window_without_waits(stepper, draft.orders));
  draft.choices = stepper.choices();
  draft.cost = stepper.cost(draft.orders);
  if (!freedom.resources && !(freedom.window && book.has_earliness))
    return {books::timed(book, draft)};
  books::anneal(book, draft,
                {.work = tuning::kSettlingPerJob * static_cast<double>(book.size()),
                 .changes_orders = false,
                 .freedom = freedom},
                runtime);
  const bool exact = books::settle_choices(book, draft, freedom, tuning::kWorkForOwnPlan, runtime);
  return {books::timed(book, draft), exact};
}

}  // namespace duewin
