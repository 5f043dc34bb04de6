#include "books/books.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "books/rounds.hpp"
#include "books/search/anneal.hpp"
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

// Every time in an order book's plan is one number. A job that is shorter than the rounding of
// that number can seem to be on time together with its neighbour.
void refuse_lost_times(const Instance& instance, const Result& result) {
  for (std::size_t i = 1; i < result.schedule.size(); ++i) {
    const ScheduledJob& row = result.schedule[i];
    const bool slack = instance.window == WindowKind::slack && row.position > 1;
    const ScheduledJob& hidden = result.schedule[slack ? i - 1 : i];
    const double rounding = 2 * kSumRounding * row.start;
    if (hidden.processing_time == 0 || hidden.processing_time > rounding || row.tardiness > 0 ||
        row.due_end - row.completion > rounding)
      continue;
    throw InputError(fmt::format(
        "job {} takes {:.3g} at the time {:.3g}, which is too little to tell whether job {} is on "
        "time. In an order book, no time may be below 1e-11 of the time at which it runs",
        hidden.id, hidden.processing_time, hidden.start, row.id));
  }
}

}  // namespace

Result solve_book(const Instance& instance, const Options& options, Runtime& runtime) {
  const books::Book book(instance);
  auto [draft, outcome] = books::search_in_rounds(book, options, runtime);
  Result result = describe(instance, books::timed(book, draft));
  // The proof is of the search's own cost. Only numbers that are very far apart make that differ.
  if (outcome.stop_reason == StopReason::proved &&
      result.objective > draft.cost * (1 + kOptimalGap / 2))
    outcome.stop_reason = StopReason::effort;
  refuse_lost_times(instance, result);
  warn_of_endless_jobs(book, result);
  return conclude(std::move(result), options, runtime, outcome);
}

TimedOrders best_timing(const Instance& instance, const GivenOrders& given, Runtime& runtime) {
  books::Book book(instance);
  books::Draft draft{.choices = books::first_choices(book)};
  for (const std::vector<std::size_t>& order : given.machines)
    draft.orders.emplace_back(order.begin(), order.end());
  book.machines = std::max<std::size_t>(draft.orders.size(), 1);
  draft.orders.resize(book.machines);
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
