#include "books/timing/starts.hpp"

#include "books/timing/stepper.hpp"

namespace duewin::books {
namespace {

// The search knows a job's start only as its end less its time, and so only to the rounding of
// that end. A slack window is compared with the start itself. So a start that nearly meets an edge
// is moved there, or else the end of a free window is.
double at_slack_edge(const Book& book, double start, double soonest, double end, double delivery,
                     Window& window) {
  const double doubt = 2 * kernels::kSameTime * end;
  if (const double early = window.start - delivery - start; early > 0 && early <= doubt)
    return window.start - delivery;
  if (const double late = start + delivery - window.end; late <= 0 || late > doubt) return start;
  start = std::max(soonest, window.end - delivery);
  if (book.has_free_window) window.end = std::max(window.end, start + delivery);
  if (book.has_free_window && book.instance.due_date) window.start = window.end;
  return start;
}

// The starts are summed forward as verify sums them, so that rounding cannot make two jobs overlap.
std::vector<Turn> turns_of(const Book& book, const Order& order, std::size_t machine,
                           const Choices& choices, Window& window) {
  const Instance& instance = book.instance;
  const std::vector<double> ends = Stepper(book, choices).timing(order, machine).ends;
  std::vector<Turn> turns;
  std::vector<double> frees = book.park[machine].available;
  std::uint32_t family = book.start_family;
  double work = 0;
  for (const JobNumber job : order) {
    const std::size_t position = turns.size() + 1;
    Turn& turn = turns.emplace_back(Turn{job, book.resource(job, position, choices), {}});
    const double changeover = book.changeover(family, book.families[job]);
    double ready = book.releases[job];
    for (std::size_t stage = 0; stage + 1 < book.stages; ++stage) {
      const double start = turn.starts.emplace_back(std::max(frees[stage], ready) + changeover);
      frees[stage] = ready =
          start + book.time(job, stage) * learning_factor(instance, instance.jobs[job], position);
    }
    const double time = book.step(job, position, work, choices).lead;
    const double end = ends[position - 1];
    const double soonest = std::max(frees.back(), ready) + changeover;
    double start = end > (soonest + time) * (1 + kernels::kSameTime / 100) ? end - time : soonest;
    if (instance.window == WindowKind::slack && book.stages == 1 && book.shares_window(job))
      start = at_slack_edge(book, start, soonest, end, instance.delivery_rate * work, window);
    turn.starts.push_back(start);
    frees.back() = start + time;
    family = book.families[job];
    work += time;
  }
  if (book.ends_freely(order))
    turns.back().resource = book.least_resource(order.back(), order.size());
  return turns;
}

}  // namespace

BookPlan timed(const Book& book, const Draft& draft) {
  BookPlan plan{.window = draft.choices.window};
  for (const Order& order : draft.orders)
    plan.machines.push_back(
        turns_of(book, order, plan.machines.size(), draft.choices, plan.window));
  return plan;
}

}  // namespace duewin::books
